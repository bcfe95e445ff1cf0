// Finds the distinct elements of a vector, or the distinct rows of a matrix, by sorting.
import { assign, copyAs } from '../convert/assign';
import { allocate, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { arange } from '../creation/arange';
import { dtypes } from '../dtype/dtype';
import { flatnonzero } from '../indexing/nonzero';
import { putAlongAxis, take, takeAlongAxis } from '../indexing/take';
import { listAlong } from '../shape/inputs';
import { reshaped } from '../shape/reshape';
import { sliceAxis } from '../shape/views';
import { indicesByKeys, orderedIndices, orderedValues } from '../sort/lanes';
import { add, multiply, subtract } from '../ufunc/arithmetic';
import { equal, notEqual } from '../ufunc/comparison';
import { logicalAnd } from '../ufunc/logic';

/** Items along the first axis, in runs of equal ones. */
export interface Runs {
  readonly sorted: NDArray;
  /** True where a run starts. */
  readonly isFirst: NDArray;
  /** Where each sorted item came from, if that was asked for. Equal items keep their order. */
  readonly order: NDArray | undefined;
}

export function flat(fn: string, a: NDArray): NDArray {
  return a.ndim === 1 ? a : reshaped(fn, a, [a.size]);
}

/** All items but the first, and all but the last. */
export function neighbours(a: NDArray): [later: NDArray, earlier: NDArray] {
  const length = a.dims[0];
  return [
    sliceAxis(a, 0, Math.min(1, length), length),
    sliceAxis(a, 0, 0, Math.max(length - 1, 0)),
  ];
}

function markChanges(fn: string, sorted: NDArray): NDArray {
  const isFirst = allocate(fn, [sorted.dims[0]], dtypes.bool, 'C', true);
  if (isFirst.size === 0) return isFirst;
  isFirst.set(0, true);
  if (isFirst.size === 1) return isFirst;
  const out = sliceAxis(isFirst, 0, 1, isFirst.size);
  if (sorted.ndim === 1) notEqual(...neighbours(sorted), out);
  else notEqual.any(...neighbours(sorted), { axis: 1, out });
  return isFirst;
}

export function runsOfElements(fn: string, a: NDArray, equalNan: boolean, tracks: boolean): Runs {
  const order = tracks ? orderedIndices(fn, { a, axis: 0 }) : undefined;
  const sorted = order ? take(a, order) : orderedValues(fn, { a, axis: 0 });
  const isFirst = markChanges(fn, sorted);
  if (equalNan && a.size > 1 && 'fcmM'.includes(a.dtype.kind)) {
    // NaNs sort last.
    const last = sliceAxis(sorted, 0, a.size - 1, a.size);
    const nans = notEqual.any(last, last) ? notEqual.count(sorted, sorted) : 0;
    if (nans > 1) assign(fn, sliceAxis(isFirst, 0, a.size - nans + 1, a.size), false);
  }
  return { sorted, isFirst, order };
}

/** Rows in the same order with half the columns: each pair becomes one integer, made of their ranks. */
function halved(fn: string, rows: NDArray): NDArray {
  const [count, width] = rows.dims;
  const order = orderedIndices(fn, { a: rows, axis: 0 });
  const [later, earlier] = neighbours(takeAlongAxis(rows, order, 0));
  const rises = allocate(fn, rows.dims, dtypes.int64, 'C', true);
  // NaNs sort last, and tie.
  logicalAnd(notEqual(later, earlier), equal(earlier, earlier), neighbours(rises)[0]);
  const ranks = allocate(fn, [count, width + (width % 2)], dtypes.int64, 'C', true);
  putAlongAxis(sliceAxis(ranks, 1, 0, width), order, add.accumulate(rises), 0);
  return add(multiply(ranks.get(':, ::2'), count), ranks.get(':, 1::2'));
}

/** A sort for each column would be mostly overhead when there are few rows and many columns. */
function orderOfRows(fn: string, rows: NDArray): NDArray {
  const [count, width] = rows.dims;
  if (width <= count || 'cV'.includes(rows.dtype.kind))
    return indicesByKeys(fn, listAlong(fn, rows, 1).reverse(), 0);
  return orderOfRows(
    fn,
    withTemporaries(() => halved(fn, rows)),
  );
}

export function runsOfRows(fn: string, rows: NDArray): Runs {
  const order = rows.size === 0 ? arange(rows.dims[0]) : orderOfRows(fn, rows);
  const sorted = take(rows, order, 0);
  return { sorted, isFirst: markChanges(fn, sorted), order };
}

export function distinct(fn: string, a: NDArray): NDArray {
  const { sorted, isFirst } = runsOfElements(fn, flat(fn, a), true, false);
  return sorted.get(isFirst);
}

export function firstIndices({ order, isFirst }: Runs): NDArray {
  return (order as NDArray).get(isFirst);
}

/** For each item in its original place, the number of its run. */
export function runNumbers(fn: string, { order, isFirst }: Runs): NDArray {
  const numbers = copyAs(fn, isFirst, dtypes.int64, 'C');
  if (numbers.size === 0) return numbers;
  numbers.set(0, 0);
  const inverse = allocate(fn, numbers.dims, dtypes.int64, 'C', false);
  inverse.set(order as NDArray, add.accumulate(numbers));
  return inverse;
}

export function runLengths(fn: string, { isFirst }: Runs): NDArray {
  const starts = flatnonzero(isFirst);
  const ends = allocate(fn, starts.dims, dtypes.int64, 'C', false);
  if (ends.size === 0) return ends;
  assign(fn, neighbours(ends)[1], neighbours(starts)[0]);
  ends.set(-1, isFirst.size);
  return subtract(ends, starts, ends);
}
