import { unary } from './ufunc';

/**
 * Rounds to the nearest whole number, and ties to the even one. The result is a float or complex.
 * @example
 * np.rint([0.5, 1.5, -2.6]).toArray(); // [0, 2, -3]
 */
export const rint = unary<'inexact'>('rint');

/**
 * Rounds down. Integers and bools keep their dtype.
 * @example
 * np.floor([1.7, -1.2]).toArray(); // [1, -2]
 */
export const floor = unary<'common'>('floor');

/**
 * Rounds up. Integers and bools keep their dtype.
 * @example
 * np.ceil([1.2, -1.7]).toArray(); // [2, -1]
 */
export const ceil = unary<'common'>('ceil');

/**
 * Rounds towards zero. Integers and bools keep their dtype.
 * @example
 * np.trunc([1.7, -1.7]).toArray(); // [1, -1]
 */
export const trunc = unary<'common'>('trunc');
