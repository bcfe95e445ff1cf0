// Reductions of plain arrays that the core has no kernel for, composed from those that it has.
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes } from '../dtype/dtype';
import { flatOrAlong } from '../shape/inputs';
import { absolute, add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { equal, greaterEqual, maximum, minimum, notEqual } from '../ufunc/comparison';
import { reduce } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import { kernelOf } from '../ufunc/ufunc';
import { alongOneAxis } from '../ufunc/ufunc-methods';
import { where as choose } from '../ufunc/where';
import { broadcastTo } from '../shape/broadcast';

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

/** Two passes: the mean, then the squares of the deviations from it. */
export function variance(fn: string, a: NDArray, options: VarianceOptions): NDArray {
  const { axis, keepdims, ddof, where } = options;
  const dtype = options.dtype ?? ('biu'.includes(a.dtype.kind) ? dtypes.float64 : undefined);
  const over = (terms: NDArray, count: NDArray, kept: unknown, as?: DType): NDArray => {
    const total = reduce(fn, kernelOf(add), terms, { axis, keepdims: kept, where, dtype: as });
    return divide(total, count.reshape(total.dims), { out: total, casting: 'unsafe' });
  };
  return withTemporaries(() => {
    const count = countSelected(fn, a, where, { axis });
    const deviations = subtract(a, over(a, count, true, dtype), { where }) as NDArray;
    const isComplex = deviations.dtype.kind === 'c';
    const sizes = isComplex ? absolute(deviations) : deviations;
    const squares = multiply(sizes, sizes, sizes);
    return over(
      squares,
      maximum(subtract(count, ddof), 0),
      keepdims,
      isComplex ? undefined : dtype,
    );
  });
}

/** The index of the first smallest or largest element, or of the first NaN. */
export function argExtreme(
  fn: string,
  a: NDArray,
  side: 'lowest' | 'highest',
  span: Span,
): NDArray {
  return withTemporaries(() => {
    const kernel = kernelOf(side === 'lowest' ? minimum : maximum);
    const extremes = reduce(fn, kernel, a, { axis: span.axis, keepdims: true });
    const first = search(fn, 'first', kernelOf(equal), [a, extremes], span);
    // Nothing equals a NaN, so only then is another pass needed.
    if (greaterEqual.all(first, 0)) return first;
    return choose(
      greaterEqual(first, 0),
      first,
      search(fn, 'first', kernelOf(notEqual), [a, a], span),
    );
  });
}

/** With no axis, of the flattened array. */
export function cumulativeSum(fn: string, a: NDArray, axis: unknown, dtype: unknown): NDArray {
  const [source, along] = flatOrAlong(fn, a, axis);
  return alongOneAxis(fn, kernelOf(add), source, { axis: along, dtype });
}
