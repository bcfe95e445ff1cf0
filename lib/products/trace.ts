import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { WithDType } from '../dtype/option';
import { diagonalOf } from '../shape/diagonal';
import { add } from '../ufunc/arithmetic';
import { reduce } from '../ufunc/reduce';
import type { ReductionResult } from '../ufunc/reductions';
import { kernelOf } from '../ufunc/ufunc';

interface Diagonal {
  /** How far above the main diagonal. Default 0. */
  offset?: Integer;
  /** The axis of the rows. Default 0. */
  axis1?: Integer;
  /** The axis of the columns. Default 1. */
  axis2?: Integer;
}

export type TraceOptions<T extends DTypeLike> = Integer | WithDType<T, Diagonal & { out?: null }>;
export type TraceInto<Out> = WithDType<DTypeLike, Diagonal & { out: Out }>;

/**
 * The sum along a diagonal, in the dtype that `sum` would use.
 * @example
 * np.trace([[1, 2], [3, 4]]).item(); // 5
 * np.trace([[1, 2], [3, 4]], -1).item(); // 3
 */
export function trace<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: TraceOptions<T>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function trace<Out extends NDArray>(a: ArrayInput, options: TraceInto<Out>): Out;
export function trace(x: unknown, options?: unknown): NDArray {
  const fn = 'trace';
  checkArgumentCount(fn, arguments.length, 2);
  const given = readOptions(fn, options, ['offset', 'axis1', 'axis2', 'dtype', 'out']);
  const { dtype, out } = given;
  return reduce(fn, kernelOf(add), diagonalOf(fn, toNDArray(fn, x), given), {
    axis: -1,
    dtype,
    out,
  });
}
