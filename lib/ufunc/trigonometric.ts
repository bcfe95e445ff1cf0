import { binary, unary } from './ufunc';

/**
 * The sine of an angle in radians.
 * @example
 * np.sin([0, Math.PI / 2]).toArray(); // [0, 1]
 */
export const sin = unary<'inexact'>('sin');

/**
 * The cosine of an angle in radians.
 * @example
 * np.cos([0, Math.PI]).toArray(); // [1, -1]
 */
export const cos = unary<'inexact'>('cos');

/**
 * The tangent of an angle in radians.
 * @example
 * np.tan([0, 1]).item(1).toFixed(4); // '1.5574'
 */
export const tan = unary<'inexact'>('tan');

/**
 * The inverse sine, from -π/2 to π/2. A real beyond ±1 gives NaN.
 * @example
 * np.arcsin([0, 1]).toArray(); // [0, 1.5707963267948966]
 */
export const arcsin = unary<'inexact'>('arcsin');

/**
 * The inverse cosine, from 0 to π. A real beyond ±1 gives NaN.
 * @example
 * np.arccos([1, -1]).toArray(); // [0, 3.141592653589793]
 */
export const arccos = unary<'inexact'>('arccos');

/**
 * The inverse tangent, from -π/2 to π/2.
 * @example
 * np.arctan([0, Infinity]).toArray(); // [0, 1.5707963267948966]
 */
export const arctan = unary<'inexact'>('arctan');

/**
 * The angle of the point with y = `x1` and x = `x2`, from -π to π. The signs of zeros count.
 * @example
 * np.arctan2([0, 1], [-1, 0]).toArray(); // [3.141592653589793, 1.5707963267948966]
 */
export const arctan2 = binary<'inexact'>('arctan2');

/**
 * The hypotenuse `sqrt(x1² + x2²)`, with no overflow or underflow on the way.
 * @example
 * np.hypot([3, 5], [4, 12]).toArray(); // [5, 13]
 */
export const hypot = binary<'inexact'>('hypot');
