import { copyAs } from '../convert/assign';
import { toMask, toNDArray } from '../convert/from-values';
import { readAxes, sizeOf } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { type DType, dtypes, readOptionalDType } from '../dtype/dtype';
import { add, divide } from './arithmetic';
import { type TypedProduced, reduce, type ReduceOptions } from './reduce';
import { min, reduction } from './reductions';
import { kernelOf } from './ufunc';

/** @internal How many elements go into each result. `where` is known to broadcast to the array. */
export function countItems(
  fn: string,
  a: NDArray | TypedProduced,
  where: NDArray | undefined,
  { axis = null, keepdims }: ReduceOptions,
): NDArray {
  if (where === undefined) {
    const lengths =
      axis === null ? a.dims : readAxes(fn, axis, a.dims.length).map((one) => a.dims[one]);
    // A timedelta over a float would be rounded to 53 bits.
    return toNDArray(fn, sizeOf(lengths), a.dtype.kind === 'm' ? dtypes.int64 : undefined);
  }
  const missing = a.dims.length - where.ndim;
  const steps = a.dims.map((length, i) =>
    where.dims[i - missing] === length ? where.steps[i - missing] : 0,
  );
  return reduce(fn, kernelOf(add), viewOf(where, 0, a.dims, steps, where.dtype), {
    axis,
    keepdims,
  });
}

/** @internal The dtype in which a mean is summed, if not that of the data. */
export function sumDType({ kind, name }: DType): DType | undefined {
  if (name === 'float16') return dtypes.float32;
  return 'biu'.includes(kind) ? dtypes.float64 : undefined;
}

/** @internal */
export function computeMean(
  fn: string,
  a: NDArray | TypedProduced,
  options: ReduceOptions,
): NDArray {
  const { axis = null, keepdims, out } = options;
  if (axis !== null) readAxes(fn, axis, a.dims.length);
  const requested = readOptionalDType(fn, options.dtype);
  const where = toMask(fn, options.where);
  const total = reduce(fn, kernelOf(add), a, {
    axis,
    keepdims,
    out,
    where,
    dtype: requested ?? sumDType(a.dtype),
  });
  const count = countItems(fn, a, where, options);
  if (total.size > 0 && (where !== undefined || a.size === 0) && min(count) === 0)
    warnOnce('mean of an empty slice', 'RuntimeWarning');
  divide(total, count, total.dtype.kind === 'f' ? total : { out: total, casting: 'unsafe' });
  const narrows =
    a.dtype.name === 'float16' && requested === undefined && (out === undefined || out === null);
  return narrows ? copyAs(fn, total, dtypes.float16, 'K') : total;
}

/**
 * The arithmetic mean. Integers give `float64`, and `float16` is summed in `float32`. The mean of
 * timedeltas is a timedelta, rounded toward zero.
 * @example
 * np.mean([[1, 2], [3, 5]], 0).toArray(); // [2, 3.5]
 * np.mean([1, 2, 9], { where: [true, true, false] }); // 1.5
 */
export const mean = reduction<'mean'>(
  'mean',
  ['axis', 'dtype', 'out', 'keepdims', 'where'],
  (a, options) => computeMean('mean', a, options),
);
