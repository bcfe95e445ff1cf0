import { binary, unary } from './ufunc';

/**
 * Adds. Integers wrap around, and bools are or-ed.
 * @example
 * np.add([[1], [2]], [10, 20]).toArray(); // [[11, 21], [12, 22]]
 */
export const add = binary<'common', 'widened'>('add');

/**
 * Subtracts. Two datetimes give a timedelta.
 * @example
 * np.subtract([5, 7], 2).toArray(); // [3, 5]
 */
export const subtract = binary<'difference'>('subtract');

/**
 * Multiplies.
 * @example
 * np.multiply([1, 2], [3, 4]).toArray(); // [3, 8]
 */
export const multiply = binary<'common', 'widened'>('multiply');

/**
 * Divides. Integers give `float64`, and so do two timedeltas.
 * @example
 * np.divide(np.arange(3), 2).toArray(); // [0, 0.5, 1]
 */
export const divide = binary<'quotient'>('divide');

/**
 * Changes the sign.
 * @example
 * np.negative([1, -2]).toArray(); // [-1, 2]
 */
export const negative = unary<'common'>('negative');

/**
 * The absolute value, or the modulus of a complex number.
 * @example
 * np.absolute([np.complex(3, 4), -2]).toArray(); // [5, 2]
 */
export const absolute = unary<'magnitude'>('absolute');

/**
 * The square root: NaN for a negative real, and the principal root for a complex number.
 * @example
 * np.sqrt([4, 9]).toArray(); // [2, 3]
 */
export const sqrt = unary<'inexact'>('sqrt');

/**
 * The real cube root.
 * @example
 * np.cbrt([-8, 27]).toArray(); // [-2, 3]
 */
export const cbrt = unary<'inexact'>('cbrt');
