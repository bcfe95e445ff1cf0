/**
 * The ratio of a circle's circumference to its diameter.
 * @example
 * np.pi; // 3.141592653589793
 */
export const pi = Math.PI;

/**
 * The base of the natural logarithm.
 * @example
 * np.e; // 2.718281828459045
 */
export const e = Math.E;

/**
 * The Euler-Mascheroni constant.
 * @example
 * np.eulerGamma; // 0.5772156649015329
 */
export const eulerGamma: number = 0.5772156649015329;

/**
 * Positive infinity.
 * @example
 * np.inf; // Infinity
 */
export const inf = Infinity;

/**
 * Not a number.
 * @example
 * np.nan; // NaN
 */
export const nan = NaN;
