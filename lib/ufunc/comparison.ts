import { binary, comparison } from './ufunc';

/**
 * Tests for equality. NaN equals nothing.
 * @example
 * np.equal([1, 2, 3], 2).toArray(); // [false, true, false]
 */
export const equal = comparison('equal');

/**
 * Tests for inequality.
 * @example
 * np.notEqual([1, 2, 3], 2).toArray(); // [true, false, true]
 */
export const notEqual = comparison('notEqual');

/**
 * Tests `x1 < x2`. Complex numbers are ordered by real part, then imaginary part.
 * @example
 * np.less([1, 2, 3], 2).toArray(); // [true, false, false]
 */
export const less = comparison('less');

/**
 * Tests `x1 <= x2`.
 * @example
 * np.lessEqual([1, 2, 3], 2).toArray(); // [true, true, false]
 */
export const lessEqual = comparison('lessEqual');

/**
 * Tests `x1 > x2`.
 * @example
 * np.greater([1, 2, 3], 2).toArray(); // [false, false, true]
 */
export const greater = comparison('greater');

/**
 * Tests `x1 >= x2`.
 * @example
 * np.greaterEqual([1, 2, 3], 2).toArray(); // [false, true, true]
 */
export const greaterEqual = comparison('greaterEqual');

/**
 * The larger of two values, or NaN if either is.
 * @example
 * np.maximum([1, 3, NaN], 2).toArray(); // [2, 3, NaN]
 */
export const maximum = binary<'common'>('maximum');

/**
 * The smaller of two values, or NaN if either is.
 * @example
 * np.minimum([1, 3, NaN], 2).toArray(); // [1, 2, NaN]
 */
export const minimum = binary<'common'>('minimum');
