import { binary, unary, unaryPair } from './ufunc';

/**
 * The fractional and the whole part, both with the sign of `x`.
 * @example
 * np.modf([2.5, -1.25]).map((part) => part.toArray()); // [[0.5, -0.25], [2, -1]]
 */
export const modf = unaryPair<'inexact', 'inexact'>('modf');

/**
 * The mantissa, of magnitude from 0.5 to below 1, and the exponent of two. Zeros, infinities and
 * NaN are their own mantissa, with exponent 0.
 * @example
 * np.frexp([8, -3]).map((part) => part.toArray()); // [[0.5, -0.75], [4, 2]]
 */
export const frexp = unaryPair<'inexact', 'int32'>('frexp');

/**
 * `x1 * 2 ** x2`, for integer `x2`. As in NumPy, a bare whole `x1` beside an integer array gives
 * `float16`: write `[1]` for `float64`.
 * @example
 * np.ldexp([0.5, -0.75], new Int32Array([4, 2])).toArray(); // [8, -3]
 */
export const ldexp = binary<'firstInexact'>('ldexp');

/**
 * The float next to `x1` in the direction of `x2`.
 * @example
 * np.nextafter([1], 2).toArray(); // [1.0000000000000002]
 */
export const nextafter = binary<'inexact'>('nextafter');

/**
 * The step from `x` to the next float away from zero. For `float16` it is the step upwards.
 * @example
 * np.spacing([1]).item(0) === Number.EPSILON; // true
 */
export const spacing = unary<'inexact'>('spacing');
