// The statistics of plain arrays, in the form that the masked ones are built from.
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import type { DType } from '../dtype/dtype';
import { broadcastTo } from '../shape/broadcast';
import { varianceOf } from '../stats/moments';
import { positionFinder } from '../stats/positions';
import { running } from '../stats/totals';
import { add } from '../ufunc/arithmetic';
import { sumDType } from '../ufunc/mean';
import { reduce } from '../ufunc/reduce';
import { kernelOf } from '../ufunc/ufunc';

export interface Span {
  readonly axis?: unknown;
  readonly keepdims?: unknown;
}

/** How many elements go into each result. */
export function countSelected(
  fn: string,
  a: NDArray,
  where: NDArray | undefined,
  span: Span,
): NDArray {
  return reduce(fn, kernelOf(add), broadcastTo(where ?? true, a.dims), span);
}

interface VarianceOptions extends Span {
  readonly dtype: DType | undefined;
  readonly ddof: number;
  readonly where: NDArray | undefined;
}

/** Too few elements bring no warning, since the caller masks what comes of them. */
export function variance(fn: string, a: NDArray, options: VarianceOptions): NDArray {
  const { axis, keepdims, ddof, where } = options;
  const dtype = options.dtype ?? sumDType(a.dtype);
  return withTemporaries(() => {
    const result = varianceOf(fn, a, { axis, keepdims, where, dtype }, ddof);
    if (a.dtype.kind === 'c' && result.dtype.kind === 'c') return result.real.copy();
    return !options.dtype && a.dtype.name === 'float16' ? result.astype('float16') : result;
  });
}

export function argExtreme(
  fn: string,
  a: NDArray,
  side: 'lowest' | 'highest',
  span: Span,
): NDArray {
  return withTemporaries(() =>
    positionFinder(side === 'lowest' ? 'argmin' : 'argmax')(fn, a, span),
  );
}

/** With no axis, of the flattened array. */
export function cumulativeSum(fn: string, a: NDArray, axis: unknown, dtype: unknown): NDArray {
  return running(add)(fn, a, { axis, dtype });
}
