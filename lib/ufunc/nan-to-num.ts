import { assign, copyAs } from '../convert/assign';
import { toNDArray, toOperand } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { finfo } from '../dtype/float-limits';
import { imaginaryPart, realPart } from '../shape/reinterpret';
import { isnan } from './classes';
import { equal } from './comparison';

export interface NanToNumOptions {
  /** If false, the array is changed in place. Default true. */
  copy?: boolean;
  /** What replaces NaN. Default 0. */
  nan?: ArrayInput;
  /** What replaces infinity. Default: the dtype's largest value. */
  posinf?: ArrayInput | null;
  /** What replaces negative infinity. Default: the dtype's lowest value. */
  neginf?: ArrayInput | null;
}

/**
 * Replaces NaN and infinities by finite numbers, in each part of a complex number.
 * @example
 * np.nanToNum([NaN, Infinity, 2], { posinf: 99 }).toArray(); // [0, 99, 2]
 */
export function nanToNum<A extends ArrayInput>(
  x: A,
  options?: boolean | NanToNumOptions,
): NDArray<NameOfData<A>>;
export function nanToNum(x: unknown, options?: unknown): NDArray {
  checkArgumentCount('nanToNum', arguments.length, 2);
  const {
    copy,
    nan = 0,
    posinf,
    neginf,
  } = readOptions('nanToNum', options, ['copy', 'nan', 'posinf', 'neginf']);
  const source = toNDArray('nanToNum', x);
  const result = readBoolean('nanToNum', 'copy', copy, true)
    ? copyAs('nanToNum', source, source.dtype, 'K')
    : source;
  if (result.dtype.kind !== 'f' && result.dtype.kind !== 'c') return result;
  const { min, max } = finfo(result.dtype);
  const replacements = [nan, posinf ?? max, neginf ?? min].map((value) =>
    toOperand('nanToNum', value),
  );
  for (const part of result.dtype.kind === 'c'
    ? [realPart(result), imaginaryPart(result)]
    : [result]) {
    // All found before any is replaced, since a replacement may itself be infinite.
    const places = [isnan(part), equal(part, Infinity), equal(part, -Infinity)];
    places.forEach((where, i) => assign('nanToNum', part, replacements[i], 'same_kind', where));
    for (const { storage } of places) storage.dispose();
  }
  return result;
}
