// Taking masked arrays apart. Each function also takes plain data, in which nothing is masked.
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { NDArray } from '../core/ndarray';
import { ravel } from '../shape/ravel';
import { logicalNot } from '../ufunc/logic';
import { defaultFill, readFill } from './fill';
import { toMasked } from './inputs';
import { filledWith, MaskedArray, type MaskedInput, type NameOfMasked } from './masked-array';
import { masksAny, uniformMask } from './masks';

type MaskOf<A> = NDArray<NameOfMasked<A> extends 'record' ? 'record' : 'bool'>;

export type FillOption = ArrayInput | null | { fillValue?: ArrayInput | object | null };

/**
 * What `getmask` gives for an array that has no mask.
 * @example
 * np.ma.getmask([1, 2]) === np.ma.nomask; // true
 */
export const nomask = false;

/**
 * All the elements, masked or not, without a copy.
 * @example
 * np.ma.getdata(np.ma.maskedEqual([1, 2], 2)).toArray(); // [1, 2]
 */
export function getdata<A extends MaskedInput>(a: A): NDArray<NameOfMasked<A>> {
  checkArgumentCount('ma.getdata', arguments.length, 1);
  return toMasked('ma.getdata', a).data as NDArray<NameOfMasked<A>>;
}

/**
 * The array's own mask, or `nomask`.
 * @example
 * np.ma.getmask(np.ma.maskedEqual([1, 2], 2)).toArray(); // [false, true]
 */
export function getmask<A extends MaskedInput>(a: A): MaskOf<A> | typeof nomask {
  checkArgumentCount('ma.getmask', arguments.length, 1);
  return (toMasked('ma.getmask', a).hidden as MaskOf<A> | undefined) ?? nomask;
}

/**
 * The array's own mask, or a new one that hides nothing.
 * @example
 * np.ma.getmaskarray([1, 2]).toArray(); // [false, false]
 */
export function getmaskarray<A extends MaskedInput>(a: A): MaskOf<A> {
  const fn = 'ma.getmaskarray';
  checkArgumentCount(fn, arguments.length, 1);
  const { data, hidden } = toMasked(fn, a);
  return (hidden ?? uniformMask(fn, data, false)) as MaskOf<A>;
}

/**
 * Whether the value is a masked array in which something is masked.
 * @example
 * np.ma.isMasked(np.ma.maskedEqual([1, 2], 2)); // true
 * np.ma.isMasked(np.ma.array([1, 2])); // false
 */
export function isMasked(value: unknown): boolean {
  checkArgumentCount('ma.isMasked', arguments.length, 1);
  return value instanceof MaskedArray && masksAny(value.hidden);
}

/**
 * Whether the value is a bool array or `nomask`.
 * @example
 * np.ma.isMask(np.array([true, false])); // true
 * np.ma.isMask([true, false]); // false
 */
export function isMask(value: unknown): boolean {
  checkArgumentCount('ma.isMask', arguments.length, 1);
  if (value instanceof NDArray || value instanceof MaskedArray) return value.dtype.kind === 'b';
  return value === nomask;
}

/**
 * A plain array with a value, by default the fill value, in the masked places. It is the data itself
 * if nothing is masked, and otherwise a copy.
 * @example
 * np.ma.filled(np.ma.maskedEqual([1, 2], 2), 0).toArray(); // [1, 0]
 */
export function filled<A extends MaskedInput>(a: A, options?: FillOption): NDArray<NameOfMasked<A>>;
export function filled(a: unknown, options?: unknown): NDArray {
  const fn = 'ma.filled';
  checkArgumentCount(fn, arguments.length, 2);
  const source = toMasked(fn, a);
  const given = readFill(fn, readOptions(fn, options, ['fillValue']).fillValue, source.dtype);
  if (!masksAny(source.hidden)) return source.data;
  return filledWith(fn, source, given ?? source.traits.fill ?? defaultFill(source.dtype));
}

/** @internal The mask of an array that is not of records. */
export function flatMask(fn: string, { hidden }: MaskedArray): NDArray | undefined {
  if (hidden?.dtype.names)
    throw new TypeError(
      `${fn}: records are masked field by field; take a field with a.field(name)`,
    );
  return hidden;
}

/**
 * The elements that are not masked, as a plain 1-D array in C order.
 * @example
 * np.ma.compressed(np.ma.maskedEqual([[1, 2], [2, 3]], 2)).toArray(); // [1, 3]
 */
export function compressed<A extends MaskedInput>(a: A): NDArray<NameOfMasked<A>>;
export function compressed(a: unknown): NDArray {
  const fn = 'ma.compressed';
  checkArgumentCount(fn, arguments.length, 1);
  const source = toMasked(fn, a);
  const mask = flatMask(fn, source);
  return mask ? source.data.get(logicalNot(mask)) : ravel(source.data);
}
