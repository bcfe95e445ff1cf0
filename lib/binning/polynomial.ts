// Fitting and evaluating polynomials, whose coefficients run from the highest power down.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  readBoolean,
  readInteger,
  readNumber,
  readOptions,
} from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { LinAlgError, ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { warnOnce } from '../core/warnings';
import { zerosLike } from '../creation/filled';
import { dtypes, nativeOf } from '../dtype/dtype';
import { finfo } from '../dtype/float-limits';
import type { ComplexName, DTypeName, Named } from '../dtype/names';
import { commonDType, Weakness } from '../dtype/promotion';
import type { Promote } from '../dtype/result-types';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { inv, lstsq } from '../linalg/index';
import { scope } from '../memory/scope';
import { matmul } from '../products/matmul';
import { besideArrays, type Common } from '../shape/inputs';
import { reshaped } from '../shape/reshape';
import { insertAxes, pickAxis } from '../shape/views';
import { add, divide, multiply, sqrt } from '../ufunc/arithmetic';
import { isfinite } from '../ufunc/classes';
import { inDType, inOneRow, isGiven, refuseKinds } from './inputs';

export interface PolyfitOptions {
  /** Singular values below this share of the largest count as zero. Default `x.size` epsilons. */
  rcond?: number | null;
  /** A factor for each point's residual: one over its standard deviation. */
  w?: ArrayInput | null;
  /** Also returns the sums of squared residuals, the rank, the singular values and `rcond`. */
  full?: boolean;
  /** Also returns the coefficients' covariance, scaled by the residuals unless `'unscaled'`. */
  cov?: boolean | 'unscaled';
}

type Fitted<D extends DTypeName> = NDArray<D extends ComplexName ? 'complex128' : 'float64'>;
type Fit<X, Y> = Fitted<Named<Promote<NameOfData<X>, NameOfData<Y>>>>;

const horner = new GufuncKernel('polyval');

/** The sum starts from `0 * x`. For an integer that is never -0, as it would be in the kernel. */
function withLeadingZeroPositive(fn: string, coefficients: NDArray): NDArray {
  if (coefficients.item(0) !== 0) return coefficients;
  const copy = copyAs(fn, coefficients, coefficients.dtype, 'C');
  assign(fn, pickAxis(copy, 0, 0), 0);
  return copy;
}

/**
 * The value at `x` of the polynomial with coefficients `p`, from the highest power down.
 * @example
 * np.polyval([2, 0, 1], [0, 1, 3]).toArray(); // [1, 3, 19]
 */
export function polyval<P extends ArrayInput, X extends ArrayInput>(
  p: P,
  x: X,
): NDArray<Named<Promote<NameOfData<P>, Common<X>>>>;
export function polyval(p: unknown, x: unknown): NDArray {
  const fn = 'polyval';
  checkArgumentCount(fn, arguments.length, 2);
  return withTemporaries(() => {
    const [coefficients, points] = [toNDArray(fn, p), besideArrays(fn, x)];
    if (coefficients.ndim === 0) throw new TypeError(`${fn}: 'p' must be a list of coefficients`);
    refuseKinds(fn, 'p', coefficients, 'MSUV');
    refuseKinds(fn, 'x', points, 'MSUV');
    const dtype = nativeOf(commonDType([coefficients.dtype, points.dtype], Weakness.Strong, fn));
    const hasKernel = dtype === dtypes.float32 || dtype === dtypes.float64;
    if (hasKernel && coefficients.ndim === 1 && coefficients.size > 0) {
      const terms =
        points.dtype.kind === 'f' ? coefficients : withLeadingZeroPositive(fn, coefficients);
      const [values] = horner.call([terms, inOneRow(fn, points)], { dtype }, fn);
      return reshaped(fn, values, points.dims);
    }
    let values: NDArray = zerosLike(points);
    for (let k = 0; k < coefficients.dims[0]; k++) {
      const earlier = values;
      values = withTemporaries(() => add(multiply(earlier, points), pickAxis(coefficients, 0, k)));
      earlier.dispose();
    }
    return values;
  });
}

function readInexact(fn: string, name: string, value: unknown, mostDims: number): NDArray {
  const a = toNDArray(fn, value);
  if (a.ndim < 1 || a.ndim > mostDims) {
    throw new TypeError(
      `${fn}: '${name}' must be a vector${mostDims > 1 ? ' or a matrix' : ''}, but has shape ${describeShape(a.dims)}`,
    );
  }
  const { kind, itemsize } = a.dtype;
  if (!'biufc'.includes(kind) || itemsize > (kind === 'c' ? 16 : 8))
    throw new TypeError(`${fn}: '${name}' cannot have dtype ${a.dtype.name}`);
  return 'fc'.includes(kind) ? a : inDType(fn, a, dtypes.float64);
}

function requireLength(fn: string, name: string, a: NDArray, x: NDArray): void {
  if (a.dims[0] !== x.size)
    throw new TypeError(`${fn}: '${name}' has length ${a.dims[0]}, but 'x' has ${x.size}`);
}

/** The powers of `x` as columns, the highest first. */
function powersOf(fn: string, x: NDArray, count: number): NDArray {
  const dtype = x.dtype.kind === 'c' ? dtypes.complex128 : dtypes.float64;
  const powers = allocate(fn, [x.size, count], dtype, 'F', false);
  assign(fn, pickAxis(powers, 1, count - 1), 1);
  for (let k = count - 1; k > 0; k--)
    multiply(pickAxis(powers, 1, k), x, pickAxis(powers, 1, k - 1));
  return powers;
}

/** A vector, shaped to apply to the rows of `a`. */
function byRow(fn: string, vector: NDArray, a: NDArray): NDArray {
  return insertAxes(fn, vector, 1, a.ndim - 1);
}

interface System {
  /** Its columns have been divided by `norms`, which improves its condition. */
  readonly matrix: NDArray;
  readonly norms: NDArray;
  readonly sides: NDArray;
}

function setUp(fn: string, x: NDArray, y: NDArray, count: number, w: unknown): System {
  let [matrix, sides] = [powersOf(fn, x, count), y];
  if (isGiven(w)) {
    const weights = readInexact(fn, 'w', w, 1);
    requireLength(fn, 'w', weights, x);
    if (weights.dtype.kind === 'c') throw new TypeError(`${fn}: 'w' cannot be complex`);
    matrix = multiply(matrix, byRow(fn, weights, matrix), matrix);
    sides = inDType(fn, multiply(y, byRow(fn, weights, y)), nativeOf(y.dtype));
  }
  const norms: NDArray = sqrt(add.reduce(multiply(matrix, matrix), { axis: 0 }));
  if (!isfinite(norms).all() || !norms.all())
    throw new LinAlgError(`${fn}: a weighted power of 'x' is not finite, or is zero throughout`);
  return { matrix: divide(matrix, norms, matrix), norms, sides };
}

/** Without residuals it is unscaled. */
function covarianceOf(fn: string, { matrix, norms, sides }: System, residuals?: NDArray): NDArray {
  const [points, count] = matrix.dims;
  if (residuals && points <= count)
    throw new ValueError(`${fn}: scaling the covariance needs more than ${count} points`);
  if (residuals?.size === 0 && sides.size > 0)
    throw new ValueError(`${fn}: the fit is rank-deficient, so it has no scaled covariance`);
  const inverse = inv(matmul(matrix.T, matrix));
  const unscaled = divide(inverse, multiply(insertAxes(fn, norms, 1), norms));
  const factor = residuals ? divide(residuals, points - count) : 1;
  return multiply(insertAxes(fn, unscaled, 2, sides.ndim - 1), factor);
}

/**
 * The coefficients, from the highest power down, of the polynomial of degree `deg` that is nearest to
 * the points in the least-squares sense. Each column of a matrix `y` gets a column of coefficients.
 * @example
 * np.round(np.polyfit([0, 1, 2, 3], [1, 3, 9, 19], 2), 9).add(0).toArray(); // [2, 0, 1]
 */
export function polyfit<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  deg: Integer,
  options?: number | (PolyfitOptions & { full?: false; cov?: false }),
): Fit<X, Y>;
export function polyfit<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  deg: Integer,
  options: PolyfitOptions & { full: true; cov?: false },
): [
  p: Fit<X, Y>,
  residuals: NDArray<'float64'>,
  rank: NDArray<'int32'>,
  singularValues: NDArray<'float64'>,
  rcond: number,
];
export function polyfit<X extends ArrayInput, Y extends ArrayInput>(
  x: X,
  y: Y,
  deg: Integer,
  options: PolyfitOptions & { full?: false; cov: true | 'unscaled' },
): [p: Fit<X, Y>, covariance: Fit<X, Y>];
export function polyfit(x: unknown, y: unknown, deg: unknown, options?: unknown): unknown {
  const fn = 'polyfit';
  checkArgumentCount(fn, arguments.length, 4);
  const { cov = false, ...given } = readOptions(fn, options, ['rcond', 'full', 'w', 'cov']);
  const full = readBoolean(fn, 'full', given.full, false);
  if (typeof cov !== 'boolean' && cov !== 'unscaled')
    throw new TypeError(`${fn}: 'cov' must be true, false or 'unscaled', not ${describe(cov)}`);
  if (full && cov) throw new TypeError(`${fn}: give 'full' or 'cov', not both`);
  const count = readInteger(fn, 'deg', deg) + 1;
  if (count < 1) throw new ValueError(`${fn}: 'deg' cannot be negative, but is ${count - 1}`);
  return scope(() => {
    const [xs, ys] = [readInexact(fn, 'x', x, 1), readInexact(fn, 'y', y, 2)];
    if (xs.size === 0) throw new TypeError(`${fn}: 'x' cannot be empty`);
    requireLength(fn, 'y', ys, xs);
    const rcond = readNumber(fn, 'rcond', given.rcond ?? xs.size * Number(finfo(xs.dtype).eps));
    const system = setUp(fn, xs, ys, count, given.w);
    const sides =
      ys.dtype.name === 'float16' ? inDType(fn, system.sides, dtypes.float64) : system.sides;
    const [scaled, residuals, rank, singularValues] = lstsq(system.matrix, sides, rcond);
    const p: NDArray = divide(scaled, byRow(fn, system.norms, scaled));
    if (full) return [p, residuals, rank, singularValues, rcond];
    if (rank.item() !== count)
      warnOnce(`${fn}: the fit is poorly conditioned; lower 'deg' or centre 'x'`, 'RuntimeWarning');
    return cov ? [p, covarianceOf(fn, system, cov === true ? residuals : undefined)] : p;
  });
}
