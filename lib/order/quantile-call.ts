// What the quantile functions share: their arguments, and the dtype and shape of the result.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { readChoice, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import { checkDimensions } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes, nativeOf } from '../dtype/dtype';
import { commonDType } from '../dtype/promotion';
import { reshaped } from '../shape/reshape';
import { divide } from '../ufunc/arithmetic';
import { greaterEqual, lessEqual } from '../ufunc/comparison';
import { finishReduction } from '../ufunc/reduce';
import { estimate, ofNothing, warnOfAllNan } from './estimate';
import { deliver, LANE_OPTIONS, readLanes } from './lanes';
import { METHODS, picks, type QuantileMethod } from './methods';
import { estimateWeighted, readWeights } from './weighted';

const OPTIONS = [...LANE_OPTIONS, 'method', 'weights'] as const;

interface Variant {
  /** The `q` of the greatest element. */
  readonly scale: 1 | 100;
  readonly skipsNan: boolean;
}

/** `q` from 0 to 1. It is of an integer dtype only if it came as such and needed no scaling. */
function readFractions(fn: string, value: unknown, scale: number): NDArray {
  if (value === undefined || value === null)
    throw new TypeError(`${fn}: 'q' must be a number or an array, not ${describe(value)}`);
  const q = toNDArray(fn, value, value === 0 || value === 1 ? dtypes.int64 : undefined);
  if (!'biuf'.includes(q.dtype.kind))
    throw new TypeError(`${fn}: 'q' must be real numbers, not of dtype ${q.dtype.name}`);
  const isValid =
    typeof value === 'number'
      ? value >= 0 && value <= scale
      : greaterEqual.all(q, 0) && lessEqual.all(q, scale);
  if (!isValid) {
    const found = q.ndim === 0 ? `, not ${describe(q.item())}` : '';
    throw new ValueError(`${fn}: 'q' must be from 0 to ${scale}${found}`);
  }
  return scale === 1 ? q : divide(q, scale);
}

/** `strong` is the dtype of `q`, unless that is a bare number. */
function resultDType(fn: string, data: DType, method: QuantileMethod, strong?: DType): DType {
  if (data.kind === 'c') throw new TypeError(`${fn}: needs real numbers, not dtype ${data.name}`);
  if (picks(method) || 'mMO'.includes(data.kind)) return nativeOf(data);
  if (!'iuf'.includes(data.kind)) {
    throw new TypeError(
      `${fn}: cannot interpolate between elements of dtype ${data.name}; use a method such as 'lower' or 'nearest'`,
    );
  }
  if (strong) return commonDType([data, strong.kind === 'f' ? strong : dtypes.float64]);
  return data.kind === 'f' ? nativeOf(data) : dtypes.float64;
}

/** The kernel gives the data's own dtype or float64. */
function workingDType(data: DType, result: DType): DType {
  return result === nativeOf(data) ? result : dtypes.float64;
}

function inDType(fn: string, a: NDArray, dtype: DType): NDArray {
  return a.dtype === dtype ? a : copyAs(fn, a, dtype, 'C');
}

export function computeQuantile(
  fn: string,
  data: unknown,
  shares: unknown,
  options: unknown,
  { scale, skipsNan }: Variant,
): unknown {
  const settings = readOptions(fn, options, OPTIONS);
  const asked = readChoice(fn, 'method', settings.method, METHODS, 'linear');
  const isWeighted = settings.weights !== undefined && settings.weights !== null;
  if (isWeighted && asked !== 'inverted_cdf')
    throw new ValueError(`${fn}: 'weights' needs the method 'inverted_cdf', not '${asked}'`);
  const a = toNDArray(fn, data);
  const lanes = readLanes(fn, a, settings);
  const isBare = typeof shares !== 'object';
  return withTemporaries(() => {
    const q = readFractions(fn, shares, scale);
    const method = asked === 'linear' && q.dtype.kind !== 'f' ? 'lower' : asked;
    const dtype = resultDType(fn, a.dtype, method, isBare ? undefined : q.dtype);
    const shape = [...q.dims, ...lanes.shape];
    checkDimensions(fn, shape.length);
    const weights = isWeighted
      ? readWeights(fn, settings.weights, a, lanes, (settings.axis ?? null) !== null)
      : undefined;
    let result: NDArray;
    if (lanes.length > 0) {
      const fractions = reshaped(fn, inDType(fn, q, dtypes.float64), [q.size]);
      const estimator = { fractions, method, skipsNan, dtype: workingDType(a.dtype, dtype) };
      const values = weights
        ? estimateWeighted(fn, a, lanes, estimator, weights)
        : estimate(fn, a, lanes, estimator);
      result = reshaped(fn, inDType(fn, values, dtype), shape);
      if (skipsNan) warnOfAllNan(fn, a, lanes, result);
    } else if (skipsNan) {
      result = ofNothing(fn, shape, 'biu'.includes(dtype.kind) ? dtypes.float64 : dtype);
    } else {
      throw new IndexError(`${fn}: an empty slice has no quantiles`);
    }
    result = deliver(fn, result, settings.out);
    return isBare ? finishReduction(fn, result, settings) : result;
  });
}
