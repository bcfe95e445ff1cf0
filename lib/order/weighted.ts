// Quantiles of weighted elements, by the inverted cumulative distribution.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { takeAlongAxis } from '../indexing/take';
import { reshaped } from '../shape/reshape';
import { stretch } from '../shape/views';
import { orderedIndices } from '../sort/lanes';
import { less, notEqual } from '../ufunc/comparison';
import { all, any } from '../ufunc/truth';
import { canHoldNan, type Estimator, missingValue } from './estimate';
import { asRows, type Lanes } from './lanes';

const weightedRanks = new GufuncKernel('weightedRanks');

/** The weights of each lane, as the rows of a matrix. */
export function readWeights(
  fn: string,
  value: unknown,
  a: NDArray,
  lanes: Lanes,
  hasAxis: boolean,
): NDArray {
  const weights = toNDArray(fn, value);
  if (!'biuf'.includes(weights.dtype.kind))
    throw new TypeError(`${fn}: 'weights' must be real numbers, not ${weights.dtype.name}`);
  const isFull = sameShape(weights.dims, a.dims);
  const laneShape = lanes.reduced.map((axis) => a.dims[axis]);
  if (!isFull && !sameShape(weights.dims, laneShape)) {
    const found = `${fn}: 'weights' has shape ${describeShape(weights.dims)} and the array ${describeShape(a.dims)}`;
    throw hasAxis
      ? new ValueError(`${found}, whose slices have ${describeShape(laneShape)}`)
      : new TypeError(`${found}; give 'axis' when they differ`);
  }
  if (less.any(weights, 0)) throw new ValueError(`${fn}: 'weights' cannot be negative`);
  if (isFull) return asRows(fn, weights, lanes);
  return stretch(fn, reshaped(fn, weights, [lanes.length]), [lanes.count, lanes.length]);
}

/** As `estimate`, with the rows that `readWeights` gives. */
export function estimateWeighted(
  fn: string,
  a: NDArray,
  lanes: Lanes,
  { fractions, skipsNan, dtype }: Estimator,
  weights: NDArray,
): NDArray {
  const rows = asRows(fn, a, lanes);
  const order = orderedIndices(fn, { a: rows, axis: 1 });
  const ordered = copyAs(fn, takeAlongAxis(weights, order, 1), dtypes.float64, 'C');
  const isNan = canHoldNan(dtype) ? takeAlongAxis(notEqual(rows, rows), order, 1) : undefined;
  if (isNan && skipsNan) {
    assign(fn, ordered, 0, 'unsafe', isNan);
    // A lane of nothing else has to pick a NaN.
    assign(fn, ordered, 1, 'unsafe', all(isNan, { axis: 1, keepdims: true }));
  }
  const [ranks] = weightedRanks.call([ordered, fractions], undefined, fn);
  const result = copyAs(fn, takeAlongAxis(rows, takeAlongAxis(order, ranks, 1), 1).T, dtype, 'C');
  if (isNan && !skipsNan) assign(fn, result, missingValue(fn, dtype), 'unsafe', any(isNan, 1));
  return result;
}
