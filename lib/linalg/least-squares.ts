// Functions that treat small singular values as zero.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readNumber, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { LinAlgError, ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { zeros } from '../creation/filled';
import { dtypes } from '../dtype/dtype';
import { finfo } from '../dtype/float-limits';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { multiply } from '../ufunc/arithmetic';
import { greater, notEqual } from '../ufunc/comparison';
import { max, sum } from '../ufunc/reductions';
import { commonInexact, readMatrices, type Solved } from './arguments';
import { asInexact, type Factor, readInexactMatrices, type Spectrum } from './decompose';
import { singularValues } from './svd';

const fit = new GufuncKernel('lstsq');
const inverse = new GufuncKernel('pinv');
const inverseOfHermitian = new GufuncKernel('pinvHermitian');

function readTolerance(fn: string, name: string, value: unknown): NDArray {
  const tolerance = toNDArray(fn, value);
  if (!'biuf'.includes(tolerance.dtype.kind))
    throw new TypeError(`${fn}: '${name}' must be real, not ${tolerance.dtype.name}`);
  return asInexact(fn, tolerance, dtypes.float64);
}

function longerSide(a: NDArray): number {
  return Math.max(a.dims[a.ndim - 2], a.dims[a.ndim - 1]);
}

/**
 * The shortest `x` that minimises the norm of `a x - b`, for a vector `b` or for each of its columns.
 * Returns `[x, residuals, rank, singularValues]`. The residuals are sums of squares, and are empty
 * unless `a` has full rank and more rows than columns. Singular values up to `rcond` times the
 * largest count as zero; the default is max(m, n) times the epsilon of float64.
 * @example
 * const [x, residuals, rank] = np.linalg.lstsq([[1, 0], [1, 1], [1, 2]], [1, 3, 5]);
 * x.round(12).toArray(); // [1, 2]
 * rank.item(); // 2
 */
export function lstsq<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  options?: number | null | { rcond?: number | null },
): [NDArray<Solved<A, B>>, Spectrum<A, B>, NDArray<'int32'>, Spectrum<A, B>];
export function lstsq(a: unknown, b: unknown, options?: unknown): NDArray[] {
  checkArgumentCount('lstsq', arguments.length, 3);
  const { rcond } = readOptions('lstsq', options, ['rcond']);
  const [matrix, sides] = [toNDArray('lstsq', a), toNDArray('lstsq', b)];
  if (matrix.ndim !== 2 || sides.ndim > 2 || sides.dims[0] !== matrix.dims[0]) {
    throw new LinAlgError(
      `lstsq: needs shapes (m, n) and either (m,) or (m, k), but got ${describeShape(matrix.dims)} and ${describeShape(sides.dims)}`,
    );
  }
  const [m, n] = matrix.dims;
  const dtype = commonInexact('lstsq', matrix, sides);
  const ratio = readNumber('lstsq', 'rcond', rcond ?? Number.EPSILON * longerSide(matrix));
  const columns = sides.ndim === 1 ? sides.get(':', null) : sides;
  const [x, residuals, rank, values] = fit.call([
    asInexact('lstsq', matrix, dtype),
    asInexact('lstsq', columns, dtype),
    toNDArray('lstsq', ratio),
  ]);
  return [
    sides.ndim === 1 ? x.reshape([n]) : x,
    m > n && rank.item() === n ? residuals : zeros([0], residuals.dtype),
    rank,
    values,
  ];
}

export interface PinvOptions {
  /** Singular values up to this times the largest count as zero; one for all, or one per matrix. Default 1e-15. */
  rcond?: ArrayInput | null;
  /** In place of `rcond`. Here `null` means max(m, n) times the dtype's epsilon. */
  rtol?: ArrayInput | null;
  /** Takes the matrix to be Hermitian, and reads only its lower triangle. */
  hermitian?: boolean;
}

/**
 * The Moore-Penrose pseudo-inverse of each matrix.
 * @example
 * np.linalg.pinv([[2, 0, 0], [0, 0, 0]]).toArray(); // [[0.5, 0], [0, 0], [0, 0]]
 */
export function pinv<A extends ArrayInput>(
  a: A,
  options?: ArrayInput | null | PinvOptions,
): Factor<A>;
export function pinv(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('pinv', arguments.length, 2);
  const given = readOptions('pinv', options, ['rcond', 'hermitian', 'rtol']);
  const { rcond = null, rtol } = given;
  const hermitian = readBoolean('pinv', 'hermitian', given.hermitian, false);
  if (rcond !== null && rtol !== undefined)
    throw new ValueError("pinv: give 'rcond' or 'rtol', not both");
  const original = readMatrices('pinv', a);
  // NumPy keeps the dtype of an empty matrix, whatever it is.
  if (original.dims.slice(-2).includes(0)) return zeros(original.mT.dims, original.dtype);
  const matrix = readInexactMatrices('pinv', original, hermitian);
  const fallback = rtol === null ? longerSide(matrix) * finfo(matrix.dtype).eps : 1e-15;
  const ratio = readTolerance('pinv', rcond === null ? 'rtol' : 'rcond', rcond ?? rtol ?? fallback);
  return (hermitian ? inverseOfHermitian : inverse).call(
    [matrix, ratio],
    { order: 'C' },
    'pinv',
  )[0];
}

export interface MatrixRankOptions {
  /** Singular values up to this count as zero; one for all, or one per matrix. */
  tol?: ArrayInput | null;
  /** In place of `tol`, relative to the largest singular value. Default max(m, n) times the dtype's epsilon. */
  rtol?: ArrayInput | null;
  /** Takes the matrix to be Hermitian, and reads only its lower triangle. */
  hermitian?: boolean;
}

/**
 * How many singular values of each matrix exceed a tolerance. A vector has rank 1 unless it is zero.
 * @example
 * np.linalg.matrixRank([[1, 2], [2, 4]]).item(); // 1
 */
export function matrixRank(
  a: ArrayInput,
  options?: ArrayInput | null | MatrixRankOptions,
): NDArray<'int64'>;
export function matrixRank(a: unknown, options?: unknown): NDArray {
  const fn = 'matrixRank';
  checkArgumentCount(fn, arguments.length, 2);
  const given = readOptions(fn, options, ['tol', 'hermitian', 'rtol']);
  const { tol = null, rtol = null } = given;
  const hermitian = readBoolean(fn, 'hermitian', given.hermitian, false);
  if (tol !== null && rtol !== null) throw new ValueError(`${fn}: give 'tol' or 'rtol', not both`);
  const matrix = toNDArray(fn, a);
  if (matrix.ndim < 2) return toNDArray(fn, notEqual.any(matrix, 0) ? 1n : 0n);
  const values = singularValues(fn, matrix, hermitian);
  const ratio =
    rtol === null
      ? longerSide(matrix) * finfo(values.dtype).eps
      : readTolerance(fn, 'rtol', rtol).get('...', null);
  const cutoff =
    tol === null
      ? multiply(max(values, { axis: -1, keepdims: true, initial: 0 }), ratio)
      : readTolerance(fn, 'tol', tol).get('...', null);
  return sum(greater(values, cutoff), { axis: -1 });
}
