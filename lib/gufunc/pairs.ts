import { allEqualOfObjects } from '../object/products';
import { builtinGufunc } from './native-gufunc';
import type { BinaryGufunc, UnaryGufunc } from './types';

/**
 * Whether two vectors are equal throughout, stopping at the first difference. With the signature
 * `(n|1),(n|1)->()`, either may be a scalar.
 * @example
 * np.allEqual([[1, 1], [1, 2]], 1).toArray(); // [true, false]
 */
export const allEqual = builtinGufunc<BinaryGufunc<'bool'>>('allEqual', {
  types: ['object', 'object', 'bool'],
  run: allEqualOfObjects,
});

/**
 * The distance between each pair of n points in d dimensions, `(n,d)->(p)` with p = n(n-1)/2, in the
 * order (0, 1), (0, 2), ..., (1, 2), and so on. There must be at least one point.
 * @example
 * np.euclideanPdist([[0, 0], [3, 4], [0, 8]]).toArray(); // [5, 8, 5]
 */
export const euclideanPdist = builtinGufunc<UnaryGufunc<'single'>>('euclideanPdist');
