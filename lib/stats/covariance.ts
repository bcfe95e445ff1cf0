// Covariance and correlation matrices.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  type Options,
  readBoolean,
  readNumber,
  readOptions,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { warnOnce } from '../core/warnings';
import { type DTypeLike, dtypes, readOptionalDType } from '../dtype/dtype';
import type { Chosen } from '../dtype/option';
import { commonDType, Weakness } from '../dtype/promotion';
import type { Promote } from '../dtype/result-types';
import { matmul } from '../products/matmul';
import { join } from '../shape/concatenate';
import { reshaped } from '../shape/reshape';
import { withDimensions } from '../shape/views';
import { divide, multiply, sqrt, subtract } from '../ufunc/arithmetic';
import { clip } from '../ufunc/clip';
import { less, notEqual } from '../ufunc/comparison';
import { computeMean } from '../ufunc/mean';
import { sum } from '../ufunc/reductions';
import { rint } from '../ufunc/rounding';
import { conjugate } from '../ufunc/sign';
import { weightedMean } from './average';
import { isInexact, requireKind } from './calls';

const CORRELATION_OPTIONS = ['y', 'rowvar', 'dtype'] as const;
const COVARIANCE_OPTIONS = [
  ...CORRELATION_OPTIONS,
  'bias',
  'ddof',
  'fweights',
  'aweights',
] as const;
type Settings = Options<(typeof COVARIANCE_OPTIONS)[number]>;

function readSamples(fn: string, name: string, value: unknown): NDArray {
  const a = toNDArray(fn, value);
  requireKind(fn, a, 'biufc');
  if (a.ndim <= 2) return a;
  throw new ValueError(
    `${fn}: ${name} can have 2 dimensions at most, but its shape is ${describeShape(a.dims)}`,
  );
}

/** A new matrix with a row for each variable. */
function readVariables(fn: string, data: unknown, options: Settings): NDArray {
  const rowvar = readBoolean(fn, 'rowvar', options.rowvar, true);
  const x = readSamples(fn, 'the data', data);
  const y = (options.y ?? null) === null ? undefined : readSamples(fn, "'y'", options.y);
  const dtype =
    readOptionalDType(fn, options.dtype) ??
    commonDType([x.dtype, (y ?? x).dtype, dtypes.float64], Weakness.Strong, fn);
  if (!isInexact({ dtype }))
    throw new TypeError(`${fn}: 'dtype' must be float or complex, not ${dtype.name}`);
  const first = rowvar || x.ndim < 2 ? withDimensions(fn, x, 2) : x.T;
  if (y === undefined || first.dims[0] === 0) return copyAs(fn, first, dtype, 'K');
  // As in NumPy, a `y` of one row is one variable, whatever `rowvar` says.
  const second = rowvar || y.ndim < 2 || y.dims[0] === 1 ? withDimensions(fn, y, 2) : y.T;
  if (first.dims[1] !== second.dims[1])
    throw new ValueError(
      `${fn}: the data has ${first.dims[1]} observations, but 'y' has ${second.dims[1]}`,
    );
  return join(fn, [first, second], 0, { dtype, casting: 'unsafe' });
}

function readWeights(
  fn: string,
  name: 'fweights' | 'aweights',
  options: Settings,
  count: number,
): NDArray<'float64'> | undefined {
  if ((options[name] ?? null) === null) return undefined;
  const given = toNDArray(`${fn} ('${name}')`, options[name]);
  requireKind(`${fn} ('${name}')`, given, 'biuf');
  const weights = copyAs(fn, given, dtypes.float64, 'C');
  if (name === 'fweights' && notEqual.any(weights, rint(weights)))
    throw new TypeError(`${fn}: 'fweights' must be whole numbers`);
  if (weights.ndim !== 1 || weights.size !== count) {
    throw new ValueError(
      `${fn}: '${name}' has shape ${describeShape(weights.dims)}, but there are ${count} observations`,
    );
  }
  if (less.any(weights, 0)) throw new ValueError(`${fn}: '${name}' cannot be negative`);
  return weights;
}

function readDdof(fn: string, options: Settings): number {
  const bias = readBoolean(fn, 'bias', options.bias, false);
  const ddof = readNumber(fn, 'ddof', options.ddof ?? (bias ? 0 : 1));
  if (Number.isInteger(ddof)) return ddof;
  throw new ValueError(`${fn}: 'ddof' must be a whole number, not ${ddof}`);
}

/** Always a matrix. */
function covariance(fn: string, data: unknown, options: Settings): NDArray {
  const ddof = readDdof(fn, options);
  const x = readVariables(fn, data, options);
  const [variables, count] = x.dims;
  if (variables === 0) return allocate(fn, [0, 0], dtypes.float64, 'C', true);
  const repeats = readWeights(fn, 'fweights', options, count);
  const trust = readWeights(fn, 'aweights', options, count);
  const weights = repeats && trust ? multiply(repeats, trust) : (repeats ?? trust);

  const span = { axis: 1, keepdims: true };
  subtract(x, weights ? weightedMean(fn, x, weights, span)[0] : computeMean(fn, x, span), x);
  const total = weights ? sum(weights) : count;
  const lost =
    weights && trust && ddof !== 0 ? (ddof * sum(multiply(weights, trust))) / total : ddof;
  if (total <= lost) warnOnce(`degrees of freedom <= 0 for a slice in ${fn}`, 'RuntimeWarning');

  const weighted: NDArray = weights ? multiply(x, weights) : x;
  const products: NDArray = matmul(x, (x.dtype.kind === 'c' ? conjugate(weighted) : weighted).T);
  const scale = divide(1, toNDArray(fn, Math.max(total - lost, 0)));
  return multiply(products, scale, products);
}

function squeezed(fn: string, matrix: NDArray): NDArray {
  return matrix.size === 1 ? reshaped(fn, matrix, []) : matrix;
}

type Covaried<A, Y, T> = Chosen<
  T,
  Promote<Promote<NameOfData<A>, 'float64'>, [Y] extends [never] ? 'float64' : NameOfData<Y>>
>;

interface CorrelationOptions<Y, T> {
  /** More variables, with the same observations. */
  y?: Y | null;
  /** Whether each row is a variable, as by default, or each column. */
  rowvar?: boolean;
  dtype?: T | null;
}

interface CovarianceOptions<Y, T> extends CorrelationOptions<Y, T> {
  /** Divides by the number of observations, not by one less. */
  bias?: boolean;
  /** Divides by the number of observations less this, whatever `bias` says. */
  ddof?: number | null;
  /** How many times each observation was made. */
  fweights?: ArrayInput | null;
  /** The relative importance of each observation. */
  aweights?: ArrayInput | null;
}

/**
 * The covariance of each pair of variables, which are the rows. One variable gives a 0-d array.
 * @example
 * np.cov([[0, 1, 2], [4, 2, 0]]).toArray(); // [[1, -2], [-2, 4]]
 * np.cov([0, 1, 2], [4, 2, 0]).item(0, 1); // -2
 */
export function cov<
  A extends ArrayInput,
  Y extends ArrayInput = never,
  T extends DTypeLike = never,
>(m: A, options?: CovarianceOptions<Y, T> | null): NDArray<Covaried<A, Y, T>>;
export function cov<A extends ArrayInput, Y extends ArrayInput>(
  m: A,
  y: Y,
): NDArray<Covaried<A, Y, never>>;
export function cov(m: unknown, options?: unknown): NDArray {
  checkArgumentCount('cov', arguments.length, 2);
  const settings = readOptions('cov', options, COVARIANCE_OPTIONS);
  return withTemporaries(() => squeezed('cov', covariance('cov', m, settings)));
}

/**
 * Pearson's correlation of each pair of variables, which are the rows. One variable gives a 0-d array.
 * @example
 * np.corrcoef([0, 1, 2], [4, 2, 0]).toArray(); // [[1, -1], [-1, 1]]
 */
export function corrcoef<
  A extends ArrayInput,
  Y extends ArrayInput = never,
  T extends DTypeLike = never,
>(x: A, options?: CorrelationOptions<Y, T> | null): NDArray<Covaried<A, Y, T>>;
export function corrcoef<A extends ArrayInput, Y extends ArrayInput>(
  x: A,
  y: Y,
): NDArray<Covaried<A, Y, never>>;
export function corrcoef(x: unknown, options?: unknown): NDArray {
  const fn = 'corrcoef';
  checkArgumentCount(fn, arguments.length, 2);
  const settings = readOptions(fn, options, CORRELATION_OPTIONS);
  return withTemporaries(() => {
    const c = covariance(fn, x, settings);
    if (c.size === 1) return squeezed(fn, divide(c, c, c));
    const deviations = sqrt(c.diagonal().real);
    divide(c, reshaped(fn, deviations, [deviations.size, 1]), c);
    divide(c, deviations, c);
    // Rounding can leave a coefficient just outside its range.
    for (const part of c.dtype.kind === 'c' ? [c.real, c.imag] : [c]) clip(part, -1, 1, part);
    return c;
  });
}
