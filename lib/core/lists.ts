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
