// The edges of a histogram's bins along one axis.
import { toNDArray } from '../convert/from-values';
import { readInteger } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkSize } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { sampleEvenly } from '../creation/linspace';
import { type DType, dtypes, isInteger } from '../dtype/dtype';
import { resultType } from '../dtype/promotion';
import { isTypedArray } from '../dtype/typed-arrays';
import { pickAxis } from '../shape/views';
import { add, subtract } from '../ufunc/arithmetic';
import { isfinite } from '../ufunc/classes';
import { equal, greater, greaterEqual, lessEqual, maximum, minimum } from '../ufunc/comparison';
import { logicalAnd } from '../ufunc/logic';
import { inDType, isGiven, requireVector } from './inputs';
import { neighbours, readComparable } from './search';

/** A bare number is weak, and a 0-d array has a say in the dtype of the edges. */
export type Bound = number | bigint | NDArray;
export type Bounds = readonly [first: Bound, last: Bound];

const isBare = (bound: unknown): bound is number | bigint =>
  typeof bound === 'number' || typeof bound === 'bigint';

function showBounds(bounds: Bounds): string {
  return `[${bounds.map(String).join(', ')}]`;
}

function requireReal(fn: string, name: string, { kind, name: dtype }: DType): void {
  if (!'biuf'.includes(kind)) {
    throw new TypeError(
      `${fn}: equal bins need real numbers, but ${name} has dtype ${dtype}; give their edges as 'bins'`,
    );
  }
}

/** The two items of a list or of an array. */
export function readPair(fn: string, name: string, value: unknown): [unknown, unknown] {
  const list = isTypedArray(value) ? toNDArray(fn, value) : value;
  if (!Array.isArray(list) && !(list instanceof NDArray && list.ndim > 0))
    throw new TypeError(`${fn}: '${name}' must be a pair, not ${describe(value)}`);
  const length = list instanceof NDArray ? list.dims[0] : list.length;
  if (length !== 2) throw new ValueError(`${fn}: '${name}' must have two items, not ${length}`);
  return list instanceof NDArray
    ? [pickAxis(list, 0, 0), pickAxis(list, 0, 1)]
    : [list[0], list[1]];
}

function readRange(fn: string, range: unknown): Bounds {
  const [first, last] = readPair(fn, 'range', range).map((bound): Bound => {
    if (isBare(bound)) return bound;
    if (!(bound instanceof NDArray) || bound.ndim > 0)
      throw new TypeError(`${fn}: 'range' must hold numbers, not ${describe(bound)}`);
    requireReal(fn, "'range'", bound.dtype);
    return bound;
  });
  if (isBare(first) && isBare(last) ? first > last : greater(first, last).item())
    throw new ValueError(`${fn}: 'range' must ascend, but is ${showBounds([first, last])}`);
  return [first, last];
}

/** The first and last edge of equal bins: `range`, or else the extremes of the values. */
export function outerEdges(fn: string, values: NDArray, range: unknown): Bounds {
  requireReal(fn, 'the data', values.dtype);
  if (!isGiven(range) && values.size === 0) return [0, 1];
  const bounds: Bounds = isGiven(range)
    ? readRange(fn, range)
    : [minimum.reduce(values), maximum.reduce(values)];
  const isFinite = (bound: Bound): boolean =>
    isBare(bound) ? Number.isFinite(Number(bound)) : isfinite(bound).item();
  if (!bounds.every(isFinite)) {
    throw new ValueError(
      isGiven(range)
        ? `${fn}: 'range' must be finite, but is ${showBounds(bounds)}`
        : `${fn}: the data span ${showBounds(bounds)}, which is not finite; give a 'range'`,
    );
  }
  const [first, last] = bounds;
  if (isBare(first) && isBare(last))
    return first < last ? bounds : [Number(first) - 0.5, Number(last) + 0.5];
  return equal(first, last).item() ? [subtract(first, 0.5), add(last, 0.5)] : bounds;
}

/** Which values lie between the bounds, or on one. */
export function within(values: NDArray, [first, last]: Bounds): NDArray<'bool'> {
  return logicalAnd(greaterEqual(values, first), lessEqual(values, last));
}

export function readBinCount(fn: string, bins: unknown): number {
  const count = readInteger(fn, 'bins', bins);
  if (count < 1) throw new ValueError(`${fn}: 'bins' must be at least 1, but is ${count}`);
  return count;
}

export function spreadEdges(fn: string, [first, last]: Bounds, count: number): NDArray {
  checkSize(fn, [count + 1], 8);
  return sampleEvenly(fn, first, last, count + 1, true)[0];
}

/** Equal bins in the precision of the values, each of which must have a width. */
export function equalEdges(fn: string, values: NDArray, bounds: Bounds, count: number): NDArray {
  const common = resultType(...bounds, values);
  const edges = inDType(
    fn,
    spreadEdges(fn, bounds, count),
    isInteger(common) ? dtypes.float64 : common,
  );
  if (!greaterEqual.any(...neighbours(edges)) && isfinite(edges).all()) return edges;
  throw new ValueError(
    `${fn}: ${edges.dtype.name} cannot divide the range ${showBounds(bounds)} into ${count} bins`,
  );
}

/** Whether `bins` lists edges, rather than counts them. */
export function isList(bins: unknown): boolean {
  return bins instanceof NDArray ? bins.ndim > 0 : Array.isArray(bins) || isTypedArray(bins);
}

export function readEdges(fn: string, bins: unknown, values: NDArray): NDArray {
  const edges = requireVector(fn, 'bins', readComparable(fn, bins, values.dtype));
  if (!greater.any(...neighbours(edges))) return edges;
  throw new ValueError(`${fn}: the edges in 'bins' must be in ascending order`);
}
