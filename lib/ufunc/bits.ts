import { binary, unary } from './ufunc';

/**
 * The bits set in both, for integers and bools.
 * @example
 * np.bitwiseAnd(np.arange(4), 2).toArray(); // [0, 0, 2, 2]
 */
export const bitwiseAnd = binary<'common'>('bitwiseAnd');

/**
 * The bits set in either, for integers and bools.
 * @example
 * np.bitwiseOr(np.arange(4), 2).toArray(); // [2, 3, 2, 3]
 */
export const bitwiseOr = binary<'common'>('bitwiseOr');

/**
 * The bits set in exactly one, for integers and bools.
 * @example
 * np.bitwiseXor(np.arange(4), 2).toArray(); // [2, 3, 0, 1]
 */
export const bitwiseXor = binary<'common'>('bitwiseXor');

/**
 * Flips every bit of an integer, or negates a bool.
 * @example
 * np.invert(new Uint8Array([0, 15])).toArray(); // [255, 240]
 */
export const invert = unary<'common'>('invert');

/**
 * Shifts bits left. A count that is negative, or not below the width, gives 0.
 * @example
 * np.leftShift(1, np.arange(4)).toArray(); // [1, 2, 4, 8]
 */
export const leftShift = binary<'number'>('leftShift');

/**
 * Shifts bits right, keeping the sign. A count that is negative, or not below the width, shifts
 * every bit out, which leaves 0 or -1.
 * @example
 * np.rightShift(new Int8Array([20, -20]), 2).toArray(); // [5, -5]
 */
export const rightShift = binary<'number'>('rightShift');

/**
 * The number of bits set in the absolute value of an integer.
 * @example
 * np.bitwiseCount(new Int16Array([7, -1, 256])).toArray(); // [3, 1, 1]
 */
export const bitwiseCount = unary<'uint8'>('bitwiseCount');
