import { unary } from './ufunc';

/**
 * Multiplies each value by itself.
 * @example
 * np.square([3, -0.5]).toArray(); // [9, 0.25]
 */
export const square = unary<'number'>('square');

/**
 * `1 / x` in the dtype of `x`, so 0 for integers beyond -1 and 1.
 * @example
 * np.reciprocal([4, -0.5]).toArray(); // [0.25, -2]
 */
export const reciprocal = unary<'number'>('reciprocal');

/**
 * Converts degrees to radians.
 * @example
 * np.deg2rad([180]).toArray(); // [3.141592653589793]
 */
export const deg2rad = unary<'inexact'>('deg2rad');

/**
 * Converts degrees to radians, as `deg2rad` does.
 * @example
 * np.radians([180]).toArray(); // [3.141592653589793]
 */
export const radians = unary<'inexact'>('radians');

/**
 * Converts radians to degrees.
 * @example
 * np.rad2deg([Math.PI]).toArray(); // [180]
 */
export const rad2deg = unary<'inexact'>('rad2deg');

/**
 * Converts radians to degrees, as `rad2deg` does.
 * @example
 * np.degrees([Math.PI]).toArray(); // [180]
 */
export const degrees = unary<'inexact'>('degrees');
