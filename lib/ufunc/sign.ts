import { binary, unary } from './ufunc';

/**
 * The values unchanged. Bools are refused.
 * @example
 * np.positive([1, -2]).toArray(); // [1, -2]
 */
export const positive = unary<'common'>('positive');

/**
 * Negates the imaginary part.
 * @example
 * np.conjugate([np.complex(1, 2)]).item(0).im; // -2
 */
export const conjugate = unary<'number'>('conjugate');

/**
 * -1, 0 or 1, and NaN for NaN. A complex number is divided by its modulus.
 * @example
 * np.sign([-3, 0, 0.5]).toArray(); // [-1, 0, 1]
 */
export const sign = unary<'common'>('sign');

/**
 * The absolute value of a real number, as a float.
 * @example
 * np.fabs([-1.5, 2]).toArray(); // [1.5, 2]
 */
export const fabs = unary<'inexact'>('fabs');

/**
 * The magnitude of `x1` with the sign of `x2`.
 * @example
 * np.copysign([1, -2], [-0, 5]).toArray(); // [-1, 2]
 */
export const copysign = binary<'inexact'>('copysign');

/**
 * 0 where `x1` is negative, 1 where it is positive, and `x2` where it is zero.
 * @example
 * np.heaviside([-2, 0, 2], 0.5).toArray(); // [0, 0.5, 1]
 */
export const heaviside = binary<'inexact'>('heaviside');
