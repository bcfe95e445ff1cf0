// Means that pass over NaN, and variances.
import { assign, copyAs } from '../convert/assign';
import { toMask, toNDArray, toOperand } from '../convert/from-values';
import { type Options, readNumber } from '../core/arguments';
import { Complex } from '../core/complex';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { readAxes } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { type DType, dtypes, readOptionalDType } from '../dtype/dtype';
import { reshaped } from '../shape/reshape';
import { stretch } from '../shape/views';
import { add, divide, multiply, sqrt, subtract } from '../ufunc/arithmetic';
import { callUfunc } from '../ufunc/call';
import { equal, lessEqual, maximum } from '../ufunc/comparison';
import { computeMean, countItems, sumDType } from '../ufunc/mean';
import { type Produced, reduce, type ReduceOptions } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import { conjugate } from '../ufunc/sign';
import { kernelOf } from '../ufunc/ufunc';
import { where as choose, whereKernel } from '../ufunc/where';
import { type Compute, isInexact, mayHoldNan, readOutput, requireKind } from './calls';
import { terms, termsOf } from '../ufunc/terms';
import { nanSquaredDeviation, squaredDeviation } from './terms';
import { nanTotal } from './totals';

export const MEAN_OPTIONS = ['axis', 'dtype', 'out', 'keepdims', 'where'] as const;
export const SPREAD_OPTIONS = [...MEAN_OPTIONS, 'ddof', 'correction', 'mean'] as const;
type SpreadKey = (typeof SPREAD_OPTIONS)[number];

const nanSum = nanTotal(add, 0);
const sum: typeof nanSum = (fn, a, options) => reduce(fn, kernelOf(add), a, options);

export interface Settings {
  readonly axis: unknown;
  readonly keepdims: unknown;
  readonly where: NDArray | undefined;
  /** The dtype of the sums, if not that of their terms. */
  readonly dtype: DType | undefined;
  readonly out?: NDArray | undefined;
  readonly skipsNan?: boolean;
}

function readSettings(fn: string, a: NDArray, options: ReduceOptions, skipsNan: boolean): Settings {
  const { axis = null, keepdims } = options;
  if (axis !== null) readAxes(fn, axis, a.ndim);
  const requested = readOptionalDType(fn, options.dtype);
  const out = readOutput(fn, options.out);
  const where = toMask(fn, options.where);
  if (where) stretch(`${fn} ('where')`, where, a.dims);
  for (const dtype of [requested, out?.dtype]) {
    if (dtype === undefined || isInexact({ dtype })) continue;
    if (skipsNan && dtype !== a.dtype)
      throw new TypeError(
        `${fn}: 'dtype' and 'out' must be able to hold NaN, unlike ${dtype.name}`,
      );
    if (!'biu'.includes(dtype.kind) && dtype !== a.dtype)
      throw new TypeError(`${fn}: 'dtype' and 'out' must be numeric, unlike ${dtype.name}`);
  }
  return { axis, keepdims, where, out, skipsNan, dtype: requested ?? sumDType(a.dtype) };
}

/** How many elements go into each result. It is 0-d if that is the same for all. */
function countOf(fn: string, a: NDArray, { axis, keepdims, where, skipsNan }: Settings): NDArray {
  return skipsNan
    ? search(fn, 'count', kernelOf(equal), [a, a], { axis, keepdims, where })
    : countItems(fn, a, where, { axis, keepdims });
}

function lacksAny(count: NDArray): boolean {
  return count.ndim === 0 ? Number(count.item()) <= 0 : lessEqual.any(count, 0);
}

function divideInPlace(fn: string, total: NDArray, count: NDArray): NDArray {
  const divisor = count.ndim === 0 ? count : reshaped(fn, count, total.dims);
  return callUfunc(kernelOf(divide), [total, divisor], { out: total, casting: 'unsafe' }, fn)[0];
}

/** A slice with no count gives NaN, but no floating-point error. */
function divideQuietly(
  fn: string,
  total: NDArray,
  count: NDArray,
  nan: number | Complex = NaN,
): NDArray {
  if (!lacksAny(count)) return divideInPlace(fn, total, count);
  const isVoid = reshaped(fn, lessEqual(count, 0), total.dims);
  divideInPlace(fn, total, choose(lessEqual(count, 0), 1, count));
  assign(fn, total, toNDArray(fn, nan), 'unsafe', isVoid);
  return total;
}

/** `float16` is computed in `float32`. */
function narrowed(fn: string, a: NDArray, options: ReduceOptions, result: NDArray): NDArray {
  const narrows = a.dtype.name === 'float16' && !(options.dtype ?? options.out);
  return narrows ? copyAs(fn, result, dtypes.float16, 'K') : result;
}

export function meanWithoutNan(fn: string, a: NDArray, options: ReduceOptions): NDArray {
  if (!mayHoldNan(a)) return computeMean(fn, a, options);
  const settings = readSettings(fn, a, options, true);
  const count = countOf(fn, a, settings);
  const total = nanSum(fn, a, settings);
  const mean = divideQuietly(
    fn,
    total,
    count,
    total.dtype.kind === 'c' ? new Complex(NaN, NaN) : NaN,
  );
  if (lacksAny(count)) warnOnce('mean of an empty slice', 'RuntimeWarning');
  return narrowed(fn, a, options, mean);
}

function squaresOfObjects(a: NDArray, center: Operand, { where, skipsNan }: Settings): NDArray {
  const deviations = subtract(skipsNan ? choose(equal(a, a), a, center) : a, center, { where });
  return multiply(deviations, conjugate(deviations), { where });
}

function squares(a: NDArray, center: Operand, settings: Settings): NDArray | Produced {
  if (a.dtype.kind === 'O') return squaresOfObjects(a, center, settings);
  const kernel = settings.skipsNan ? nanSquaredDeviation : squaredDeviation;
  if (settings.where === undefined) return termsOf(kernel, a, center);
  // What is left out takes the value of the centre, so that it cannot overflow.
  return terms(
    a,
    [center, settings.where],
    [
      { kernel: whereKernel, values: [2, 0, 1] },
      { kernel, values: [3, 1] },
    ],
  );
}

/**
 * Two passes: the mean, then the squares of the deviations from it. So a large offset, which would
 * cancel in a difference of sums, does no harm. `warning` is for a slice with too few elements.
 */
export function varianceOf(
  fn: string,
  a: NDArray,
  settings: Settings,
  ddof: number,
  { center, warning }: { center?: Operand | undefined; warning?: string } = {},
): NDArray {
  const { axis, keepdims, where, dtype, out, skipsNan } = settings;
  const count = countOf(fn, a, settings);
  const freedom = ddof === 0 ? count : maximum(subtract(count, ddof), 0);
  const over = skipsNan ? divideQuietly : divideInPlace;
  if (warning !== undefined && lacksAny(freedom)) warnOnce(warning, 'RuntimeWarning');
  center ??= over(
    fn,
    (skipsNan ? nanSum : sum)(fn, a, { axis, keepdims: true, where, dtype }),
    count,
  );
  const total = reduce(fn, kernelOf(add), squares(a, center, settings), {
    axis,
    keepdims,
    where,
    dtype,
    out,
  });
  return over(fn, total, freedom);
}

function readDdof(fn: string, { ddof, correction }: Options<SpreadKey>): number {
  const given = readNumber(fn, 'ddof', ddof ?? 0);
  if (correction === undefined) return given;
  if (given !== 0) throw new ValueError(`${fn}: give 'ddof' or 'correction', not both`);
  return readNumber(fn, 'correction', correction);
}

function readCenter(fn: string, a: NDArray, mean: unknown): Operand | undefined {
  if (mean === undefined || mean === null) return undefined;
  const name = `${fn} ('mean')`;
  if (a.dtype.kind === 'O') return stretch(name, toNDArray(name, mean, a.dtype), a.dims);
  // Beside integers, a bare number is a float64 even if it is whole.
  const center = isInexact(a) ? toOperand(name, mean) : toNDArray(name, mean);
  if (!(center instanceof NDArray)) return center;
  requireKind(name, center, 'biufc');
  stretch(name, center, a.dims);
  return center;
}

export function spread(measure: 'var' | 'std', skipsNan = false): Compute<SpreadKey> {
  return (fn, a, options) => {
    requireKind(fn, a, 'biufcO');
    const settings = readSettings(fn, a, options, skipsNan && mayHoldNan(a));
    const { dtype, out } = settings;
    if (measure === 'std' && out && 'biu'.includes(out.dtype.kind))
      throw new TypeError(`${fn}: 'out' cannot hold a square root, having dtype ${out.dtype.name}`);
    const result = varianceOf(fn, a, settings, readDdof(fn, options), {
      center: readCenter(fn, a, options.mean),
      warning: `degrees of freedom <= 0 for a slice in ${fn}`,
    });
    // As in NumPy, only a lone root is truncated to an integer dtype.
    const casting = dtype && result.ndim === 0 ? 'unsafe' : 'same_kind';
    if (measure === 'std') callUfunc(kernelOf(sqrt), [result], { out: result, casting }, fn);
    return narrowed(fn, a, options, result);
  };
}
