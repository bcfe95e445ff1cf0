import { binary, unary } from './ufunc';

/**
 * e to the power `x`.
 * @example
 * np.exp([0, -Infinity]).toArray(); // [1, 0]
 */
export const exp = unary<'inexact'>('exp');

/**
 * 2 to the power `x`, exact for whole numbers.
 * @example
 * np.exp2([-1, 10]).toArray(); // [0.5, 1024]
 */
export const exp2 = unary<'inexact'>('exp2');

/**
 * `exp(x) - 1`, accurate near zero.
 * @example
 * np.expm1([1e-20]).toArray(); // [1e-20]
 */
export const expm1 = unary<'inexact'>('expm1');

/**
 * The natural logarithm: `-Infinity` at zero, and NaN for a negative real.
 * @example
 * np.log([1, Math.E]).toArray(); // [0, 1]
 */
export const log = unary<'inexact'>('log');

/**
 * The logarithm to base 2, exact for powers of 2.
 * @example
 * np.log2([0.5, 1024]).toArray(); // [-1, 10]
 */
export const log2 = unary<'inexact'>('log2');

/**
 * The logarithm to base 10, exact for powers of 10.
 * @example
 * np.log10([1, 1000]).toArray(); // [0, 3]
 */
export const log10 = unary<'inexact'>('log10');

/**
 * `log(1 + x)`, accurate near zero.
 * @example
 * np.log1p([1e-20]).toArray(); // [1e-20]
 */
export const log1p = unary<'inexact'>('log1p');

/**
 * `x1` to the power `x2`. Integers wrap around, and refuse a negative exponent with a `ValueError`.
 * A negative real to a fractional power is NaN.
 * @example
 * np.power([1.5, -2], 3).toArray(); // [3.375, -8]
 */
export const power = binary<'number'>('power');

/**
 * `x1` to the power `x2` in `float64` or `complex128`, so integers may have negative exponents.
 * @example
 * np.floatPower(np.arange(1, 3), -2).toArray(); // [1, 0.25]
 */
export const floatPower = binary<'double'>('floatPower');

/**
 * `log(exp(x1) + exp(x2))`, also where the exponentials are out of range.
 * @example
 * np.logaddexp([1000, -Infinity], 5).toArray(); // [1000, 5]
 */
export const logaddexp = binary<'inexact'>('logaddexp');

/**
 * `log2(2 ** x1 + 2 ** x2)`, also where the powers are out of range.
 * @example
 * np.logaddexp2([3, 2000], [3, 2000]).toArray(); // [4, 2001]
 */
export const logaddexp2 = binary<'inexact'>('logaddexp2');
