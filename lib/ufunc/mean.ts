import { copyAs } from '../convert/assign';
import { toMask, toNDArray } from '../convert/from-values';
import { readAxes, sizeOf } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { type DType, dtypes, readOptionalDType } from '../dtype/dtype';
import { add, divide } from './arithmetic';
import { reduce, type ReduceOptions } from './reduce';
import { min, reduction } from './reductions';
import { kernelOf } from './ufunc';

/** How many elements go into each result. `where` is known to broadcast to the array. */
function countItems(
  a: NDArray,
  where: NDArray | undefined,
  { axis = null, keepdims }: ReduceOptions,
): NDArray {
  if (where === undefined) {
    const lengths =
      axis === null ? a.dims : readAxes('mean', axis, a.ndim).map((one) => a.dims[one]);
    return toNDArray('mean', sizeOf(lengths));
  }
  const missing = a.ndim - where.ndim;
  const steps = a.dims.map((length, i) =>
    where.dims[i - missing] === length ? where.steps[i - missing] : 0,
  );
  return reduce('mean', kernelOf(add), viewOf(where, 0, a.dims, steps, where.dtype), {
    axis,
    keepdims,
  });
}

function sumDType({ kind, name }: DType): DType | undefined {
  if (name === 'float16') return dtypes.float32;
  return kind === 'f' || kind === 'c' ? undefined : dtypes.float64;
}

function computeMean(a: NDArray, options: ReduceOptions): NDArray {
  const { axis = null, keepdims, out } = options;
  if (axis !== null) readAxes('mean', axis, a.ndim);
  const requested = readOptionalDType('mean', options.dtype);
  const where = toMask('mean', options.where);
  const total = reduce('mean', kernelOf(add), a, {
    axis,
    keepdims,
    out,
    where,
    dtype: requested ?? sumDType(a.dtype),
  });
  const count = countItems(a, where, options);
  if (total.size > 0 && (where !== undefined || a.size === 0) && min(count) === 0)
    warnOnce('mean of an empty slice', 'RuntimeWarning');
  divide(total, count, { out: total, casting: 'unsafe' });
  const narrows =
    a.dtype.name === 'float16' && requested === undefined && (out === undefined || out === null);
  return narrows ? copyAs('mean', total, dtypes.float16, 'K') : total;
}

/**
 * The arithmetic mean. Integers give `float64`, and `float16` is summed in `float32`.
 * @example
 * np.mean([[1, 2], [3, 5]], 0).toArray(); // [2, 3.5]
 * np.mean([1, 2, 9], { where: [true, true, false] }); // 1.5
 */
export const mean = reduction<'mean'>(
  'mean',
  ['axis', 'dtype', 'out', 'keepdims', 'where'],
  computeMean,
);
