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
