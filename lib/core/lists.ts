/**
 * A list to be filled in, such as a shape. The first `push` to an empty list reserves 17 places, and
 * `new Array` is slower still, so the usual lengths are written out.
 */
export function listOf(length: number, value = 0): number[] {
  if (length === 1) return [value];
  if (length === 2) return [value, value];
  if (length === 3) return [value, value, value];
  const list: number[] = [];
  while (list.length < length) list.push(value);
  return list;
}

/**
 * The list itself, or if it is sparse, its items up to an `undefined` for the first hole. A sparse
 * list can claim billions of items, and `some`, `every` or a copy would go through them all.
 */
export function upToHole(list: readonly unknown[]): readonly unknown[] {
  for (let i = 0; i < list.length; i++) {
    if (list[i] === undefined && !(i in list)) return [...list.slice(0, i), undefined];
  }
  return list;
}
