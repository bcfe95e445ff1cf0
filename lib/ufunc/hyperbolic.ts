import { unary } from './ufunc';

/**
 * The hyperbolic sine.
 * @example
 * np.sinh([0, Math.LN2]).toArray(); // [0, 0.75]
 */
export const sinh = unary<'inexact'>('sinh');

/**
 * The hyperbolic cosine.
 * @example
 * np.cosh([0, Math.LN2]).toArray(); // [1, 1.25]
 */
export const cosh = unary<'inexact'>('cosh');

/**
 * The hyperbolic tangent.
 * @example
 * np.tanh([-50, 0, 50]).toArray(); // [-1, 0, 1]
 */
export const tanh = unary<'inexact'>('tanh');

/**
 * The inverse hyperbolic sine.
 * @example
 * np.arcsinh([0, 0.75]).toArray(); // [0, 0.6931471805599453]
 */
export const arcsinh = unary<'inexact'>('arcsinh');

/**
 * The inverse hyperbolic cosine: NaN for a real below 1.
 * @example
 * np.arccosh([1, 1.25]).toArray(); // [0, 0.6931471805599453]
 */
export const arccosh = unary<'inexact'>('arccosh');

/**
 * The inverse hyperbolic tangent: infinite at 1 and -1, and NaN for a real beyond them.
 * @example
 * np.arctanh([0, 0.5]).toArray(); // [0, 0.5493061443340549]
 */
export const arctanh = unary<'inexact'>('arctanh');
