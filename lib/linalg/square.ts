// Functions of square matrices that rest on LU or Cholesky factors.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { type NDArray, viewOf } from '../core/ndarray';
import { type DType, dtypes } from '../dtype/dtype';
import type { RealPart } from '../dtype/result-types';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { commonInexact, readSquareMatrices, type Solved } from './arguments';

const SOLVE = new GufuncKernel('solve');
const INV = new GufuncKernel('inv');
const DET = new GufuncKernel('det');
const SLOGDET = new GufuncKernel('slogdet');
const CHOLESKY_LOWER = new GufuncKernel('choleskyLower');
const CHOLESKY_UPPER = new GufuncKernel('choleskyUpper');

function singleOf({ kind }: DType): DType {
  return kind === 'c' ? dtypes.complex64 : dtypes.float32;
}

/** The kernels compute in double precision, so single-precision results are rounded only once. */
function compute(fn: string, kernel: GufuncKernel, ...inputs: NDArray[]): NDArray[] {
  const dtype = commonInexact(fn, ...inputs);
  const results = kernel.call(inputs, undefined, fn);
  if (dtype !== singleOf(dtype)) return results;
  return results.map((result) => copyAs(fn, result, singleOf(result.dtype), 'K'));
}

/**
 * The solution `x` of `a x = b`. A 1-D `b` is one vector; otherwise its last two axes are a matrix
 * whose columns are the right-hand sides. Throws `LinAlgError` if `a` is singular.
 * @example
 * np.linalg.solve([[2, 1], [0, 4]], [4, 8]).toArray(); // [1, 2]
 */
export function solve<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
): NDArray<Solved<A, B>>;
export function solve(a: unknown, b: unknown): NDArray {
  checkArgumentCount('solve', arguments.length, 2);
  const matrices = readSquareMatrices('solve', a);
  const sides = toNDArray('solve', b);
  const n = matrices.dims[matrices.ndim - 1];
  if (sides.dims[Math.max(sides.ndim - 2, 0)] !== n) {
    throw new ValueError(
      `solve: 'a' has shape ${describeShape(matrices.dims)}, so 'b' must have shape [${n}] or ` +
        `[..., ${n}, k], not ${describeShape(sides.dims)}`,
    );
  }
  if (sides.ndim > 1) return compute('solve', SOLVE, matrices, sides)[0];
  const column = viewOf(sides, 0, [n, 1], [sides.steps[0], 0], sides.dtype);
  const [x] = compute('solve', SOLVE, matrices, column);
  return viewOf(x, 0, x.dims.slice(0, -1), x.steps.slice(0, -1), x.dtype);
}

/** @internal */
export function invert(fn: string, matrices: NDArray): NDArray {
  return compute(fn, INV, matrices)[0];
}

/**
 * The inverse of each matrix. Throws `LinAlgError` if one is singular.
 * @example
 * np.linalg.inv([[2, 1], [0, 4]]).toArray(); // [[0.5, -0.125], [0, 0.25]]
 */
export function inv<A extends ArrayInput>(a: A): NDArray<Solved<A>>;
export function inv(a: unknown): NDArray {
  checkArgumentCount('inv', arguments.length, 1);
  return invert('inv', readSquareMatrices('inv', a));
}

/**
 * The determinant of each matrix. Where it may leave the dtype's range, use `slogdet`.
 * @example
 * np.linalg.det([[1, 2], [4, 4]]).item(); // -4
 */
export function det<A extends ArrayInput>(a: A): NDArray<Solved<A>>;
export function det(a: unknown): NDArray {
  checkArgumentCount('det', arguments.length, 1);
  return compute('det', DET, readSquareMatrices('det', a))[0];
}

/**
 * The sign of each determinant, and the natural logarithm of its magnitude. A complex sign lies on
 * the unit circle, and a singular matrix gives 0 and `-Infinity`.
 * @example
 * np.linalg.slogdet([[0, 1], [1, 0]]).map((part) => part.item()); // [-1, 0]
 */
export function slogdet<A extends ArrayInput>(
  a: A,
): [sign: NDArray<Solved<A>>, logabsdet: NDArray<RealPart<Solved<A>>>];
export function slogdet(a: unknown): NDArray[] {
  checkArgumentCount('slogdet', arguments.length, 1);
  return compute('slogdet', SLOGDET, readSquareMatrices('slogdet', a));
}

export interface CholeskyOptions {
  /** Reads the upper triangle, and returns the upper factor `U` with `a = Uᴴ U`. */
  upper?: boolean;
}

/**
 * The lower triangular `L` with `a = L Lᴴ`, from the lower triangle of `a` alone. Throws
 * `LinAlgError` if a matrix is not positive definite.
 * @example
 * np.linalg.cholesky([[4, 2], [2, 10]]).toArray(); // [[2, 0], [1, 3]]
 */
export function cholesky<A extends ArrayInput>(
  a: A,
  options?: boolean | CholeskyOptions,
): NDArray<Solved<A>>;
export function cholesky(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('cholesky', arguments.length, 2);
  const { upper } = readOptions('cholesky', options, ['upper']);
  const kernel = readBoolean('cholesky', 'upper', upper, false) ? CHOLESKY_UPPER : CHOLESKY_LOWER;
  return compute('cholesky', kernel, readSquareMatrices('cholesky', a))[0];
}
