import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { WithDType } from '../dtype/option';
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
  const { offset = 0, axis1 = 0, axis2 = 1, dtype, out } = given;
  const a = toNDArray(fn, x);
  if (a.ndim < 2)
    throw new ValueError(
      `${fn}: needs at least 2 dimensions, but the shape is ${describeShape(a.dims)}`,
    );
  const above = readInteger(fn, 'offset', offset);
  const [down, across] = [
    readAxis(fn, axis1, a.ndim, 'axis1'),
    readAxis(fn, axis2, a.ndim, 'axis2'),
  ];
  if (down === across) throw new ValueError(`${fn}: 'axis1' and 'axis2' are both axis ${down}`);

  const [row, column] = [Math.max(-above, 0), Math.max(above, 0)];
  const length = Math.max(0, Math.min(a.dims[down] - row, a.dims[across] - column));
  const isKept = (_: number, axis: number) => axis !== down && axis !== across;
  const diagonal = viewOf(
    a,
    length > 0 && a.size > 0 ? row * a.steps[down] + column * a.steps[across] : 0,
    [...a.dims.filter(isKept), length],
    [...a.steps.filter(isKept), length > 1 ? a.steps[down] + a.steps[across] : 0],
    a.dtype,
  );
  return reduce(fn, kernelOf(add), diagonal, { axis: -1, dtype, out });
}
