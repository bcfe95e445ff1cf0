// Finding places in sorted arrays.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readChoice, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { allocate, NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes, isInteger, nativeOf } from '../dtype/dtype';
import { integerRange } from '../dtype/limits';
import { commonDType, Weakness } from '../dtype/promotion';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { toIndexArray } from '../indexing/index-array';
import { take } from '../indexing/take';
import { besideArrays } from '../shape/inputs';
import { reshaped } from '../shape/reshape';
import { insertAxes, pickAxis, reverseAxis, sliceAxis } from '../shape/views';
import { add, multiply, subtract } from '../ufunc/arithmetic';
import { equal, less } from '../ufunc/comparison';
import { logicalAnd, logicalNot, logicalOr } from '../ufunc/logic';
import { max, min } from '../ufunc/reductions';
import { inDType, inOneRow, isGiven, readVector, requireSameShape } from './inputs';

const SIDES = ['left', 'right'] as const;
type Side = (typeof SIDES)[number];

export interface SearchsortedOptions {
  /** Whether a value goes before (`'left'`, the default) or after the items that equal it. */
  side?: Side;
  /** The indices that put the array in order, as `argsort` gives them. */
  sorter?: ArrayInput | null;
}

const kernels = { left: new GufuncKernel('searchLeft'), right: new GufuncKernel('searchRight') };

function searchInCore(
  fn: string,
  table: NDArray,
  keys: NDArray,
  side: Side,
  sorter: NDArray = allocate(fn, [0], dtypes.int64, 'C', true),
): NDArray {
  return kernels[side].call([table, keys, sorter], undefined, fn)[0];
}

/** The arrays that decide the order of a vector's items, the most significant first. */
function columnsOf(fn: string, a: NDArray): NDArray[] {
  if (a.ndim > 1) {
    const rows = reshaped(fn, a, [a.dims[0], a.size / a.dims[0]]);
    return Array.from({ length: rows.dims[1] }, (_, i) =>
      columnsOf(fn, pickAxis(rows, 1, i)),
    ).flat();
  }
  return a.dtype.names?.flatMap((name) => columnsOf(fn, a.field(name))) ?? [a];
}

/** Whether each item of `x` sorts strictly before that of `y`. */
function precedes(fn: string, x: NDArray, y: NDArray): NDArray {
  if (x.dtype.kind === 'O') return less(x, y);
  if (!x.dtype.names) {
    const places = searchInCore(fn, insertAxes(fn, x, 1), insertAxes(fn, y, 1), 'left');
    return equal(pickAxis(places, 1, 0), 1);
  }
  const others = columnsOf(fn, y);
  return columnsOf(fn, x).reduceRight(
    (byLater: NDArray, column, i) =>
      logicalOr(
        precedes(fn, column, others[i]),
        logicalAnd(byLater, logicalNot(precedes(fn, others[i], column))),
      ),
    allocate(fn, x.dims, dtypes.bool, 'C', true),
  );
}

/** For records and objects, which the core cannot compare: each round halves every key's range. */
function searchInRounds(fn: string, table: NDArray, keys: NDArray, side: Side): NDArray {
  const places = allocate(fn, keys.dims, dtypes.int64, 'C', true);
  const advance = (offset: number, step: number): void =>
    withTemporaries(() => {
      const items: NDArray = take(table, add(places, offset));
      const isPassed =
        side === 'left' ? precedes(fn, items, keys) : logicalNot(precedes(fn, keys, items));
      add(places, multiply(isPassed, step), places);
    });
  if (table.size === 0 || keys.size === 0) return places;
  for (let rest = table.size; rest > 1; rest = Math.ceil(rest / 2))
    advance(Math.floor(rest / 2), Math.floor(rest / 2));
  advance(0, 1);
  return places;
}

function inOrderOf(fn: string, sorter: NDArray, table: NDArray): NDArray {
  if (table.size > 0 && (min(sorter) < 0 || max(sorter) >= table.size))
    throw new ValueError(`${fn}: 'sorter' has an index outside 0 to ${table.size - 1}`);
  return take(table, sorter);
}

/** @internal `searchsorted`, once its arguments are read. */
export function search(
  fn: string,
  a: NDArray,
  v: NDArray,
  side: Side,
  sorter?: NDArray,
): NDArray<'int64'> {
  const dtype = nativeOf(commonDType([a.dtype, v.dtype], Weakness.Strong, fn));
  const [table, keys] = [inDType(fn, a, dtype), inOneRow(fn, inDType(fn, v, dtype))];
  const places =
    dtype.kind === 'O' || dtype.names
      ? searchInRounds(fn, sorter ? inOrderOf(fn, sorter, table) : table, keys, side)
      : searchInCore(fn, table, keys, side, sorter);
  return (v.ndim === 1 ? places : reshaped(fn, places, v.dims)) as NDArray<'int64'>;
}

/** @internal Values to compare with items of `dtype`, which says how to read plain ones. */
export function readComparable(fn: string, value: unknown, dtype: DType): NDArray {
  if (value instanceof NDArray) return value;
  if (dtype.kind === 'O' || dtype.names) return toNDArray(fn, value, dtype);
  if (typeof value === 'bigint' || Number.isInteger(value)) {
    const whole = value as number | bigint;
    const holder = [dtype, dtypes.int64, dtypes.uint64].filter(isInteger).find((candidate) => {
      const [least, greatest] = integerRange(candidate);
      return whole >= least && whole <= greatest;
    });
    return toNDArray(fn, value, holder ? nativeOf(holder) : dtypes.float64);
  }
  const array = besideArrays(fn, value);
  if (array.dtype.kind !== 'U') return array;
  if (dtype.kind === 'S') return toNDArray(fn, value, dtypes.bytes);
  return dtype.kind === 'M' ? toNDArray(fn, value, dtypes.datetime64) : array;
}

function readSorter(fn: string, value: unknown, a: NDArray): NDArray | undefined {
  if (!isGiven(value)) return undefined;
  const sorter = toIndexArray(fn, value);
  if (!isInteger(sorter.dtype))
    throw new TypeError(`${fn}: 'sorter' must hold integers, not ${sorter.dtype.name}`);
  requireSameShape(fn, "'a' and 'sorter'", a, sorter);
  return inDType(fn, sorter, dtypes.int64);
}

/**
 * For each of `v`, the index at which inserting it keeps the ascending vector `a` in order. NaN and
 * NaT come last, as `sort` leaves them. The order of `a` is not checked.
 * @example
 * np.searchsorted([10, 20, 20, 30], [5, 20, 25]).toArray(); // [0, 1, 3]
 * np.searchsorted([10, 20, 20, 30], 20, 'right').item(); // 3
 */
export function searchsorted(
  a: ArrayInput,
  v: ArrayInput,
  options?: Side | SearchsortedOptions,
): NDArray<'int64'>;
/** Among records or objects, `v` can be any value of theirs. */
export function searchsorted(
  a: NDArray<'record' | 'object'>,
  v: unknown,
  options?: Side | SearchsortedOptions,
): NDArray<'int64'>;
export function searchsorted(a: unknown, v: unknown, options?: unknown): NDArray {
  const fn = 'searchsorted';
  checkArgumentCount(fn, arguments.length, 3);
  const given = readOptions(fn, options, ['side', 'sorter']);
  const side = readChoice(fn, 'side', given.side, SIDES, 'left');
  return withTemporaries(() => {
    const table = readVector(fn, 'a', a);
    const keys = readComparable(fn, v, table.dtype);
    return search(fn, table, keys, side, readSorter(fn, given.sorter, table));
  });
}

/** @internal Each item of a vector but the last, and each but the first. */
export function neighbours(a: NDArray): [earlier: NDArray, later: NDArray] {
  return [sliceAxis(a, 0, 0, a.size - 1), sliceAxis(a, 0, Math.min(1, a.size), a.size)];
}

function isDescending(fn: string, bins: NDArray): boolean {
  const [earlier, later] = neighbours(bins);
  if (earlier.size === 0 || !precedes(fn, later, earlier).any()) return false;
  if (!precedes(fn, earlier, later).any()) return true;
  throw new ValueError(`${fn}: 'bins' must be in ascending or descending order`);
}

/**
 * The index of the bin that each value falls in: `i` where `bins[i - 1] <= x < bins[i]`. With `right`,
 * a bin includes its right edge instead. Descending `bins` reverse the inequalities.
 * @example
 * np.digitize([0.5, 1, 7], [0, 1, 5]).toArray(); // [1, 2, 3]
 * np.digitize([0.5, 1, 7], [0, 1, 5], { right: true }).toArray(); // [1, 1, 3]
 */
export function digitize(
  x: ArrayInput,
  bins: ArrayInput,
  options?: boolean | { right?: boolean },
): NDArray<'int64'>;
export function digitize(x: unknown, bins: unknown, options?: unknown): NDArray {
  const fn = 'digitize';
  checkArgumentCount(fn, arguments.length, 3);
  const right = readBoolean(fn, 'right', readOptions(fn, options, ['right']).right, false);
  const side = right ? 'left' : 'right';
  return withTemporaries(() => {
    const edges = readVector(fn, 'bins', bins);
    const values = readComparable(fn, x, edges.dtype);
    if (values.dtype.kind === 'c' || edges.dtype.kind === 'c')
      throw new TypeError(`${fn}: complex numbers do not fall in bins`);
    if (!isDescending(fn, edges)) return search(fn, edges, values, side);
    const places = search(fn, copyAs(fn, reverseAxis(edges, 0), edges.dtype, 'C'), values, side);
    return subtract(edges.size, places, places);
  });
}
