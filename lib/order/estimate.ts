// Computes order statistics. Numbers and times go to the core; other elements are sorted.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { allocate, type NDArray } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { arange } from '../creation/arange';
import { type DType, dtypes } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { take } from '../indexing/take';
import { reshaped } from '../shape/reshape';
import { moveAxis, pickAxis, sliceAxis } from '../shape/views';
import { orderedValues } from '../sort/lanes';
import { add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { equal, less, notEqual } from '../ufunc/comparison';
import { ceil, floor } from '../ufunc/rounding';
import { all } from '../ufunc/truth';
import { where } from '../ufunc/where';
import { asBlocks, asRows, type Lanes } from './lanes';
import { type Method, picks, ruleOf } from './methods';

export interface Estimator {
  /** A float64 vector of values from 0 to 1. */
  readonly fractions: NDArray;
  readonly method: Method;
  readonly skipsNan: boolean;
  /** Of the result: the data's own in the machine's byte order, or float64. */
  readonly dtype: DType;
}

const laneQuantiles = new GufuncKernel('laneQuantiles');

export function canHoldNan({ kind }: DType): boolean {
  return 'fcmMO'.includes(kind);
}

function selectInCore(fn: string, blocks: NDArray, estimator: Estimator): NDArray {
  const { fractions, method, skipsNan, dtype } = estimator;
  const result = allocate(fn, [fractions.size, ...blocks.dims.slice(0, -3)], dtype, 'C', false);
  const rule = toNDArray(fn, ruleOf(method, skipsNan), dtypes.int64);
  const options = {
    out: moveAxis(result, 0, result.ndim - 1),
    dtype: dtype === dtypes.float64 ? dtype : undefined,
  };
  laneQuantiles.call([blocks, fractions, rule], options, fn);
  return result;
}

/** Each quantile of each row, as a matrix with a row for each fraction. */
function estimateBySorting(fn: string, rows: NDArray, estimator: Estimator): NDArray {
  const sorted = orderedValues(fn, { a: rows, axis: 1 }).T;
  const length = sorted.dims[0];
  // The quantiles of the ranks themselves say where those of the elements lie.
  const ranks = reshaped(fn, arange(length), [1, 1, length]);
  const places = selectInCore(fn, ranks, { ...estimator, dtype: dtypes.float64 });
  const at = (rounded: NDArray): NDArray => take(sorted, rounded.astype('int64'), 0);
  const lower = at(floor(places));
  if (picks(estimator.method)) return lower;
  const upper = at(ceil(places));
  if (estimator.method === 'median') return length % 2 ? lower : divide(add(lower, upper), 2);
  const share = reshaped(fn, subtract(places, floor(places)), [places.size, 1]);
  const gap = subtract(upper, lower);
  return where(
    less(share, 0.5),
    add(lower, multiply(gap, share)),
    subtract(upper, multiply(gap, subtract(1, share))),
  );
}

/** NaN has no place in the order of objects, so each row is sorted without it. */
function estimateObjects(fn: string, rows: NDArray, estimator: Estimator): NDArray {
  const isPresent = equal(rows, rows);
  if (all(isPresent)) return estimateBySorting(fn, rows, estimator);
  const result = allocate(fn, [estimator.fractions.size, rows.dims[0]], rows.dtype, 'C', true);
  for (let i = 0; i < rows.dims[0]; i++) {
    const present = pickAxis(rows, 0, i).get(pickAxis(isPresent, 0, i));
    const hasValue = estimator.skipsNan ? present.size > 0 : present.size === rows.dims[1];
    const column = hasValue
      ? estimateBySorting(fn, reshaped(fn, present, [1, present.size]), estimator)
      : toNDArray(fn, NaN);
    assign(fn, sliceAxis(result, 1, i, i + 1), column);
  }
  return result;
}

/** A C-contiguous array that has, for each fraction in turn, a value for each lane. No lane is empty. */
export function estimate(fn: string, a: NDArray, lanes: Lanes, estimator: Estimator): NDArray {
  const { fractions, dtype } = estimator;
  if (lanes.count === 0) return allocate(fn, [fractions.size, 0], dtype, 'C', true);
  if ('biufcmM'.includes(a.dtype.kind)) return selectInCore(fn, asBlocks(fn, a, lanes), estimator);
  const compute = a.dtype.kind === 'O' ? estimateObjects : estimateBySorting;
  return copyAs(fn, compute(fn, asRows(fn, a, lanes), estimator), dtype, 'C');
}

/** Only a result with NaN in it calls for another look at the data. */
export function warnOfAllNan(fn: string, a: NDArray, { reduced }: Lanes, result: NDArray): void {
  if (!canHoldNan(a.dtype) || !notEqual.any(result, result)) return;
  if (!all(equal.any(a, a, { axis: reduced })))
    warnOnce(`All-NaN slice encountered in ${fn}`, 'RuntimeWarning');
}

/** The statistic of lanes without elements: NaN, or NaT for times. */
export function ofNothing(fn: string, shape: readonly number[], dtype: DType): NDArray {
  if (!canHoldNan(dtype))
    throw new TypeError(`${fn}: dtype ${dtype.name} has no NaN to stand for an empty slice`);
  const result = allocate(fn, shape, dtype, 'C', true);
  assign(fn, result, missingValue(fn, dtype));
  if (result.size > 0) warnOnce(`${fn} of an empty slice`, 'RuntimeWarning');
  return result;
}

export function missingValue(fn: string, dtype: DType): NDArray {
  return toNDArray(fn, 'mM'.includes(dtype.kind) ? null : NaN, dtype);
}
