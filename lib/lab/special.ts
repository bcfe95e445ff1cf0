// Special functions, for the places where their textbook formulas overflow or cancel.
import { labGufunc, labUfunc } from './publish';
import type { In } from './types';

/**
 * `ln k!` of integers, as `float64`, in constant time. A negative `k` gives NaN.
 *
 * @example
 * np.lab.logfactorial([0, 1, 2]).toArray(); // [0, 0, 0.6931471805599453]
 */
export const logfactorial = labUfunc<[k: In], 'float64', 0>('logfactorial');

/**
 * `(1 + x)^y - 1`, accurate for tiny `x` or `y`. It is NaN for `x < -1`. At `x = -1` it is -1, 0 or
 * infinity, as `y` is positive, zero or negative.
 *
 * @example
 * np.lab.pow1pm1(1e-20, 2).item(); // 2e-20
 */
export const pow1pm1 = labUfunc<[x: In, y: In], 'real'>('pow1pm1');

/**
 * The first Debye function: the mean of `t / (e^t - 1)` for `t` between 0 and `x`, of either sign.
 *
 * @example
 * np.lab.debye1([0, Infinity]).toArray(); // [1, 0]
 */
export const debye1 = labUfunc<[x: In], 'real'>('debye1');

/**
 * The exponential integral E₁: the integral of `e^-t / t` from `x` to infinity. It is infinite at 0
 * and NaN below.
 *
 * @example
 * np.lab.expint1(1).item().toFixed(6); // '0.219384'
 */
export const expint1 = labUfunc<[x: In], 'real'>('expint1');

/**
 * The logarithm of {@link expint1}, which stays finite where that underflows.
 *
 * @example
 * np.lab.logexpint1(800).item().toFixed(4); // '-806.6859'
 */
export const logexpint1 = labUfunc<[x: In], 'real'>('logexpint1');

/**
 * `ln(1 + z)` as `complex128`, with each part accurate by itself, even near the circle
 * `|1 + z| = 1`. At -1 the real part is `-Infinity`. If either part is NaN, both results are.
 *
 * @example
 * np.lab.log1pDoubledouble(1e-20).real.item(); // 1e-20
 */
export const log1pDoubledouble = labUfunc<[z: In], 'complex128'>('log1pDoubledouble');

/**
 * `ln(1 + z)` as `complex128`, with the same results as {@link log1pDoubledouble}.
 *
 * @example
 * np.lab.log1pTheorem4(-2).imag.item(); // 3.141592653589793
 */
export const log1pTheorem4 = labUfunc<[z: In], 'complex128'>('log1pTheorem4');

/**
 * `ln Γ(1 + x)`, accurate beside its zeros at 0 and 1. It is NaN for `x <= -1`.
 *
 * @example
 * np.lab.loggamma1p([0, 1]).toArray(); // [0, 0]
 * np.lab.loggamma1p(1e-20).item().toPrecision(5); // '-5.7722e-21'
 */
export const loggamma1p = labUfunc<[x: In], 'real'>('loggamma1p');

/**
 * The Yeo-Johnson transform. For `x >= 0` it is `((1 + x)^lmbda - 1) / lmbda`, or `ln(1 + x)` if
 * `lmbda` is 0. For `x < 0` it is `-yeoJohnson(-x, 2 - lmbda)`.
 *
 * @example
 * np.lab.yeoJohnson([0, Infinity], -0.5).toArray(); // [0, 2]
 */
export const yeoJohnson = labUfunc<[x: In, lmbda: In], 'real'>('yeoJohnson');

/**
 * The inverse of {@link yeoJohnson} for a given `lmbda`. Where the transform is bounded, the inverse
 * is infinite at the bound and NaN beyond it.
 *
 * @example
 * np.lab.invYeoJohnson(1, -0.5).item().toFixed(6); // '3.000000'
 */
export const invYeoJohnson = labUfunc<[y: In, lmbda: In], 'real'>('invYeoJohnson');

/**
 * The scaled complementary error function, `exp(x²) erfc(x)`. It falls like `1 / (x √π)` on the
 * right, and in `float64` overflows below about -26.63.
 *
 * @example
 * np.lab.erfcx(1000).item().toPrecision(6); // '0.000564189'
 */
export const erfcx = labUfunc<[x: In], 'real'>('erfcx');

/**
 * The standard normal distribution, with full relative accuracy in both tails.
 *
 * @example
 * np.lab.normal.cdf([-Infinity, 0, Infinity]).toArray(); // [0, 0.5, 1]
 */
export const normal = Object.freeze({
  /**
   * Φ(x), the probability of a value below `x`.
   *
   * @example
   * np.lab.normal.cdf(-30).item().toPrecision(5); // '4.9067e-198'
   */
  cdf: labUfunc<[x: In], 'real'>('normal.cdf'),
  /**
   * Φ(-x), the probability of a value above `x`.
   *
   * @example
   * np.lab.normal.sf(10).item().toPrecision(5); // '7.6199e-24'
   */
  sf: labUfunc<[x: In], 'real'>('normal.sf'),
  /**
   * `ln Φ(x)`, which stays finite where Φ underflows.
   *
   * @example
   * np.lab.normal.logcdf(-100).item().toFixed(3); // '-5005.524'
   */
  logcdf: labUfunc<[x: In], 'real'>('normal.logcdf'),
  /**
   * `ln Φ(-x)`, the mirror image of `logcdf`.
   *
   * @example
   * np.lab.normal.logsf(-10).item().toPrecision(5); // '-7.6199e-24'
   */
  logsf: labUfunc<[x: In], 'real'>('normal.logsf'),
});

/**
 * The logarithm of the multivariate beta function, `Σ ln Γ(xᵢ) - ln Γ(Σ xᵢ)`, with the signature
 * `(n)->()`. It is meant for positive values, and takes `ln |Γ|` of others. One value gives 0, and
 * none NaN.
 *
 * @example
 * np.lab.multivariateLogbeta([1, 2.5, 7.25, 3]).item().toFixed(6); // '-13.873747'
 */
export const multivariateLogbeta = labGufunc<[x: In], 'real'>('multivariateLogbeta');
