// Turns JavaScript values into masked arrays.
import { toNDArray } from '../convert/from-values';
import { MAX_DIMS, nestedTooDeeply } from '../core/layout';
import { upToHole } from '../core/lists';
import { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { isTypedArray } from '../dtype/typed-arrays';
import { masked, MaskedArray, maskOf } from './masked-array';
import { maskDType, uniformMask } from './masks';

/** The first leaf of nested lists that passes the test, in a list of its own. */
function findLeaf(value: unknown, test: (leaf: unknown) => boolean): [unknown] | undefined {
  let found: [unknown] | undefined;
  // Lists that are too deep end the search, since they may hold themselves.
  function ends(item: unknown, depth: number): boolean {
    if (Array.isArray(item))
      return depth > MAX_DIMS || upToHole(item).some((inner) => ends(inner, depth + 1));
    if (test(item)) found = [item];
    return found !== undefined;
  }
  ends(value, 0);
  return found;
}

function mapLeaves(
  fn: string,
  value: unknown,
  map: (leaf: unknown) => unknown,
  depth = 0,
): unknown {
  if (!Array.isArray(value)) return map(value);
  if (depth > MAX_DIMS) throw nestedTooDeeply(fn);
  return upToHole(value).map((item) => mapLeaves(fn, item, map, depth + 1));
}

function isMaskedArray(value: unknown): value is MaskedArray {
  return value instanceof MaskedArray;
}

export function dataOf(value: unknown): unknown {
  return isMaskedArray(value) ? value.data : value;
}

function maskOfLeaf(fn: string, leaf: unknown): unknown {
  if (isMaskedArray(leaf)) return leaf === masked || maskOf(leaf);
  return (
    (leaf instanceof NDArray || isTypedArray(leaf)) && uniformMask(fn, toNDArray(fn, leaf), false)
  );
}

export function holdsMasked(value: unknown): boolean {
  return findLeaf(value, isMaskedArray) !== undefined;
}

/** The value itself if it is a masked array. `dtype` applies only to JavaScript values. */
export function toMasked(fn: string, value: unknown, dtype?: DType): MaskedArray {
  if (isMaskedArray(value)) return value;
  if (!holdsMasked(value)) return MaskedArray.over(toNDArray(fn, value, dtype));
  // Another element stands in for `masked`, so that it has no say in the dtype.
  const [other] = findLeaf(value, (leaf) => leaf !== masked) ?? [0];
  const standIn = dataOf(other);
  const values = mapLeaves(fn, value, (leaf) => (leaf === masked ? standIn : dataOf(leaf)));
  const data = toNDArray(fn, values, dtype);
  const flags = mapLeaves(fn, value, (leaf) => maskOfLeaf(fn, leaf));
  return MaskedArray.over(data, toNDArray(fn, flags, maskDType(data.dtype)));
}
