// Which elements of one vector occur in another.
import { search } from '../binning/search';
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { allocate, type NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { integerRange } from '../dtype/limits';
import { take } from '../indexing/take';
import { join } from '../shape/concatenate';
import { pickAxis, sliceAxis } from '../shape/views';
import { subtract } from '../ufunc/arithmetic';
import { equal, greaterEqual, lessEqual, minimum } from '../ufunc/comparison';
import { logicalAnd, logicalOr } from '../ufunc/logic';
import { max, min } from '../ufunc/reductions';
import { distinct, runNumbers, runsOfElements } from './distinct';

/** Up to so many candidates, a pass for each is the fastest way. */
const FEW = 16;
/** A table may have this many bytes for each element of the two vectors. */
const TABLE_SHARE = 8;

function noneOf(fn: string, length: number): NDArray {
  return allocate(fn, [length], dtypes.bool, 'C', true);
}

function byComparing(fn: string, elements: NDArray, candidates: NDArray): NDArray {
  const found = noneOf(fn, elements.size);
  const hits = noneOf(fn, elements.size);
  for (let i = 0; i < candidates.size; i++)
    logicalOr(found, equal(elements, pickAxis(candidates, 0, i), hits), found);
  return found;
}

/** For integers of one dtype. Undefined if the candidates are too far apart. */
function byTable(fn: string, elements: NDArray, candidates: NDArray): NDArray | undefined {
  const least = min(candidates, 0);
  const span = Number(BigInt(max(candidates)) - BigInt(least.item() as number | bigint)) + 1;
  if (span > TABLE_SHARE * (elements.size + candidates.size)) return undefined;
  // Values below the least wrap to large offsets, and all of those share one last entry.
  const offsetsOf = (values: NDArray): NDArray => {
    const offsets = subtract(values, least, { dtype: 'uint64', casting: 'unsafe' });
    return minimum(offsets, span, offsets).view('int64');
  };
  const table = noneOf(fn, span + 1);
  table.set(offsetsOf(candidates), true);
  return take(table, offsetsOf(elements));
}

function bySearching(fn: string, elements: NDArray, candidates: NDArray): NDArray {
  const table = distinct(fn, candidates);
  return equal(elements, take(table, search(fn, table, elements, 'left'), { mode: 'clip' }));
}

/** Sorts both vectors together, and marks the runs that a candidate falls in. */
function bySorting(fn: string, elements: NDArray, candidates: NDArray): NDArray {
  const both = join(fn, [elements, candidates], 0);
  const numbers = runNumbers(fn, runsOfElements(fn, both, false, true));
  const isWanted = noneOf(fn, both.size);
  isWanted.set(sliceAxis(numbers, 0, elements.size, both.size), true);
  return take(isWanted, sliceAxis(numbers, 0, 0, elements.size));
}

/** A key that equal primitives share, since `1`, `1n` and `true` are equal as elements. */
function keyOf(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'bigint' &&
    Number.isFinite(Number(value)) &&
    BigInt(Number(value)) === value
    ? Number(value)
    : value;
}

/** Primitives are hashed, so they need no common order. Undefined if there are other objects. */
function byHashing(fn: string, elements: NDArray, candidates: NDArray): NDArray | undefined {
  const [values, wanted] = [elements, candidates].map(
    (a) => copyAs(fn, a, dtypes.object, 'C').toArray() as unknown[],
  );
  const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
  if (values.some(isObject) || wanted.some(isObject)) return undefined;
  const keys = new Set(wanted.map(keyOf));
  keys.delete(NaN);
  return toNDArray(
    fn,
    values.map((value) => keys.has(keyOf(value))),
  );
}

/** Promoting `int64` with `uint64` would round them, so candidates take the elements' dtype. */
function thatFit(fn: string, candidates: NDArray, { dtype }: NDArray): NDArray {
  if (candidates.dtype === dtype) return candidates;
  const [low, high] = integerRange(dtype);
  const fits = logicalAnd(greaterEqual(candidates, low), lessEqual(candidates, high));
  return copyAs(fn, candidates.get(fits), dtype, 'C');
}

function checkComparable(fn: string, { dtype: x }: NDArray, { dtype: y }: NDArray): void {
  const kinds = [x.kind, y.kind];
  const allAmong = (group: string): boolean => kinds.every((kind) => group.includes(kind));
  if (x.kind === y.kind || kinds.includes('O') || allAmong('biufc') || allAmong('bium')) return;
  throw new TypeError(`${fn}: elements of dtype ${x.name} cannot be compared with ${y.name}`);
}

export function membership(fn: string, elements: NDArray, given: NDArray): NDArray {
  if (elements.size === 0 || given.size === 0) return noneOf(fn, elements.size);
  checkComparable(fn, elements, given);
  const kinds = [elements.dtype.kind, given.dtype.kind];
  const areIntegers = kinds.every((kind) => kind === 'i' || kind === 'u');
  const candidates = areIntegers ? thatFit(fn, given, elements) : given;
  if (candidates.size <= FEW) return byComparing(fn, elements, candidates);
  if (kinds.includes('O'))
    return byHashing(fn, elements, candidates) ?? bySorting(fn, elements, candidates);
  if (kinds.includes('V')) return bySorting(fn, elements, candidates);
  const found = areIntegers ? byTable(fn, elements, candidates) : undefined;
  return found ?? bySearching(fn, elements, candidates);
}
