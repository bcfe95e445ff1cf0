// Areas of triangles, and straight lines between known values.
import { labGufunc } from './publish';
import type { In } from './types';

/**
 * The area of the triangle whose vertices are the three rows of `p`, in any number of dimensions:
 * `(3,n)->()`. Thin triangles keep their digits, and a repeated vertex gives exactly 0.
 * @example
 * np.lab.triArea([[0, 0], [4, 0], [0, 3]]).item(); // 6
 */
export const triArea = labGufunc<[p: In], 'real'>('triArea');

/**
 * `triArea` of the three rows of `p` that `i` names: `(m,n),(3)->()`. A negative index counts from
 * the end, and one outside `[-m, m)` throws an `IndexError`.
 * @example
 * const points = [[0, 0], [4, 0], [0, 3], [4, 1]];
 * np.lab.triAreaIndexed(points, [[0, 1, 2], [0, 1, -1]]).toArray(); // [6, 2]
 */
export const triAreaIndexed = labGufunc<[p: In, i: In], 'real', 1>('triAreaIndexed');

/**
 * The value at `x` of the broken line through the points `(xp, fp)`: `(),(n),(n)->()`. `xp` must
 * increase strictly, which is not checked. A knot gives exactly its `fp`; outside the knots the
 * result is NaN.
 * @example
 * np.lab.linearInterp1d([0.5, 2, 3], [0, 1, 3], [10, 20, 0]).toArray(); // [15, 10, 0]
 */
export const linearInterp1d = labGufunc<[x: In, xp: In, fp: In], 'real'>('linearInterp1d');

/**
 * Replaces each NaN by the line through the nearest other values on its two sides: `(n)->(n)`. A run
 * at either end repeats the nearest value, and a row of nothing but NaN stays as it is.
 * @example
 * np.lab.fillnan1d([NaN, 1, NaN, NaN, 7, NaN]).toArray(); // [1, 1, 3, 5, 7, 7]
 */
export const fillnan1d = labGufunc<[x: In], 'real'>('fillnan1d');
