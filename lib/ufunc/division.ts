import { binary, binaryPair } from './ufunc';

/**
 * Divides and rounds down. An integer over zero gives 0 and the divide flag.
 * @example
 * np.floorDivide([7, -7], 2).toArray(); // [3, -4]
 */
export const floorDivide = binary<'floorQuotient'>('floorDivide');

/**
 * What `floorDivide` leaves, which has the sign of the divisor.
 * @example
 * np.remainder([7, -7], 3).toArray(); // [1, 2]
 */
export const remainder = binary<'number'>('remainder');

/**
 * The remainder with the sign of the dividend, as JavaScript's `%` gives.
 * @example
 * np.fmod([7, -7], 3).toArray(); // [1, -1]
 */
export const fmod = binary<'number'>('fmod');

/**
 * The results of `floorDivide` and `remainder`.
 * @example
 * np.divmod([7, -7], 3).map((part) => part.toArray()); // [[2, -3], [1, 2]]
 */
export const divmod = binaryPair<'floorQuotient', 'number'>('divmod');

/**
 * The greatest common divisor of integers.
 * @example
 * np.gcd(new Int32Array([12, -9, 0]), 6).toArray(); // [6, 3, 6]
 */
export const gcd = binary<'common'>('gcd');

/**
 * The least common multiple of integers. It wraps around if it does not fit.
 * @example
 * np.lcm(new Int32Array([4, -9, 0]), 6).toArray(); // [12, 18, 0]
 */
export const lcm = binary<'common'>('lcm');
