import { builtinGufunc } from '../gufunc/native-gufunc';
import type { BinaryGufunc } from '../gufunc/types';
import {
  MATMUL_OF_OBJECTS,
  MATVEC_OF_OBJECTS,
  VECDOT_OF_OBJECTS,
  VECMAT_OF_OBJECTS,
} from './object-loops';

/**
 * The matrix product, over stacks of matrices in the last two axes. A vector stands for a row on the
 * left and for a column on the right.
 * @example
 * np.matmul([[1, 2], [3, 4]], [[0, 1], [1, 0]]).toArray(); // [[2, 1], [4, 3]]
 */
export const matmul = builtinGufunc<BinaryGufunc<'common'>>('matmul', MATMUL_OF_OBJECTS);

/**
 * The dot product of vectors, `(n),(n)->()`. The first is conjugated.
 * @example
 * np.vecdot([[1, 2], [3, 4]], [10, 1]).toArray(); // [12, 34]
 */
export const vecdot = builtinGufunc<BinaryGufunc<'common'>>('vecdot', VECDOT_OF_OBJECTS);

/**
 * Matrices times vectors, `(m,n),(n)->(m)`.
 * @example
 * np.matvec([[1, 2], [3, 4]], [[1, 0], [0, 1]]).toArray(); // [[1, 3], [2, 4]]
 */
export const matvec = builtinGufunc<BinaryGufunc<'common'>>('matvec', MATVEC_OF_OBJECTS);

/**
 * Vectors times matrices, `(n),(n,m)->(m)`. The vectors are conjugated.
 * @example
 * np.vecmat([1, 10], [[1, 2], [3, 4]]).toArray(); // [31, 42]
 */
export const vecmat = builtinGufunc<BinaryGufunc<'common'>>('vecmat', VECMAT_OF_OBJECTS);
