// Reading and writing through an index. A masked array that is an index counts by its data.
import { assign, copyAs } from '../convert/assign';
import { IndexError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { getItems, setItems } from '../indexing/access';
import { checkWriteable } from './elementwise';
import { holdsMasked, toMasked } from './inputs';
import { attachMask, masked, MaskedArray, maskOf, orMasked, rearranged } from './masked-array';
import { extendMask, forEachLeafOf, masksAny, uniformMask } from './masks';

function plainIndices(fn: string, indices: readonly unknown[]): unknown[] {
  return indices.map((index) => {
    if (!(index instanceof MaskedArray)) return index;
    if (index.dtype.kind !== 'b' && masksAny(index.hidden))
      throw new IndexError(
        `${fn}: some indices are masked; pass index.compressed() or index.filled(i)`,
      );
    return index.data as NDArray;
  });
}

export function getMasked(a: MaskedArray, indices: readonly unknown[]): MaskedArray {
  const terms = plainIndices('get', indices);
  const result = rearranged(a, (part) => getItems(part, terms));
  // With '...' the result is a view, even of one element.
  return result.data.storage === a.data.storage ? result : orMasked(result);
}

/** What is to be stored: `value` laid over the present elements, but for those that are masked. */
function respectingMask(
  a: MaskedArray,
  terms: readonly unknown[],
  data: unknown,
  mask: NDArray | false,
): [NDArray, NDArray] {
  const old = rearranged(a, (part) => getItems(part, terms));
  const merged = copyAs('set', old.data, old.dtype, 'C');
  const hidden = uniformMask('set', merged, false);
  setItems(merged, ['...'], data);
  if (mask) setItems(hidden, ['...'], mask);
  extendMask(hidden, maskOf(old));
  forEachLeafOf([merged, old.data, hidden], (to, from, where) =>
    assign('set', to, from, 'unsafe', where),
  );
  return [merged, hidden];
}

export function setMasked(a: MaskedArray, indices: readonly unknown[], value: unknown): void {
  // An index that views the data would change between the two writes.
  const terms = plainIndices('set', indices).map((term) =>
    term instanceof NDArray && term.storage === a.data.storage ? term.copy() : term,
  );
  const storeMask = (flags: NDArray | boolean): void => {
    const mask = a.hidden ?? uniformMask('set', a.data, false);
    setItems(mask, terms, flags);
    if (a.hidden === undefined) attachMask('set', a, mask);
  };
  if (value === masked) return storeMask(true);
  checkWriteable('set', a);
  const source = holdsMasked(value) ? toMasked('set', value, a.dtype) : undefined;
  let [data, mask]: [unknown, NDArray | false] = [
    source ? source.data : value,
    source?.hidden ?? false,
  ];
  if (a.hidden && a.traits.isHard) [data, mask] = respectingMask(a, terms, data, mask);
  setItems(a.data, terms, data);
  // A condition computed from the array is no reason to unmask what it could not judge.
  const keepsMask =
    source === undefined && indices.length === 1 && indices[0] instanceof MaskedArray;
  if (mask || (a.hidden && !keepsMask)) storeMask(mask);
}
