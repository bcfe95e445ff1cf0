// Functions whose result has an axis of a length that the caller chooses.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes, isInteger } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { max } from '../ufunc/reductions';
import { all } from '../ufunc/truth';
import { callSized, readIntegerArray, readLength, wrongDType } from './sized-call';

/** The options of the functions of `lab` whose result has a chosen length, such as `lab.oneHot`. */
interface SizedOptions<Out extends NDArray = NDArray> {
  /** Is overwritten and returned. It must have the shape and the dtype of the result. */
  out?: Out | null;
  /** Where the new axis sits in the result. Default -1. */
  axis?: Integer;
}

/** The options of `lab.bincount`. */
interface BincountOptions<Out extends NDArray = NDArray> extends SizedOptions<Out> {
  /** The number of bins. By default, enough for the greatest value in all of `x`. */
  m?: Integer | null;
  /** What to add for each value, in place of one. */
  weights?: ArrayInput | null;
}

const SIZED_OPTIONS = ['out', 'axis'] as const;
const FLOATS: readonly string[] = ['float32', 'float64'];
const INEXACT_WEIGHTS = [...FLOATS, 'complex64', 'complex128'];

const counter = new GufuncKernel('lab.bincount');
const summer = new GufuncKernel('lab.weightedBincount');
const digits = new GufuncKernel('lab.convertToBase');
const upward = new GufuncKernel('lab.nextnGreater');
const downward = new GufuncKernel('lab.nextnLess');
const marker = new GufuncKernel('lab.oneHot');

function readWeights(fn: string, value: unknown): NDArray {
  const weights = toNDArray(fn, value);
  if (isInteger(weights.dtype) || INEXACT_WEIGHTS.includes(weights.dtype.name)) return weights;
  throw wrongDType(fn, 'weights', weights, `integers or one of ${INEXACT_WEIGHTS.join(', ')}`);
}

function requireAxis(fn: string, name: string, a: NDArray): NDArray {
  if (a.ndim > 0) return a;
  throw new ValueError(`${fn}: '${name}' must have at least one dimension`);
}

function countBins(x: NDArray): number {
  return x.size === 0 ? 0 : Math.max(0, Number(max(x)) + 1);
}

/**
 * How often each of 0 to `m - 1` occurs along an axis of the integers `x`, as `uint64`; or with
 * `weights`, the sum of the weights at its places, in their dtype. Other values are skipped. `axis`
 * names that axis in `x`, in `weights` and in the result.
 * @example
 * np.lab.bincount([[0, 2, 2], [1, -1, 1]]).toArray(); // [[1, 0, 2], [0, 2, 0]]
 * np.lab.bincount([0, 1, 1, 7], { m: 2, weights: [0.5, 1, 2, 4] }).toArray(); // [0.5, 3]
 */
export function bincount<Out extends NDArray = NDArray<'uint64'>>(
  x: ArrayInput,
  options?: Integer | (BincountOptions<Out> & { weights?: null }),
): NoInfer<Out>;
export function bincount<W extends ArrayInput, Out extends NDArray = NDArray<NameOfData<W>>>(
  x: ArrayInput,
  options: BincountOptions<Out> & { weights: W },
): NoInfer<Out>;
export function bincount(x: ArrayInput, options?: BincountOptions): NDArray;
export function bincount(x: unknown, options?: unknown): NDArray {
  const fn = 'lab.bincount';
  checkArgumentCount(fn, arguments.length, 2);
  const { m, weights, out, axis } = readOptions(fn, options, ['m', 'weights', ...SIZED_OPTIONS]);
  return withTemporaries(() => {
    const values = requireAxis(fn, 'x', readIntegerArray(fn, 'x', x));
    const length = m === undefined || m === null ? countBins(values) : readLength(fn, 'm', m);
    const call = { alongAxis: true, length, out, axis };
    if (weights === undefined || weights === null)
      return callSized(fn, counter, { ...call, inputs: [values], dtype: dtypes.uint64 });
    const addends = requireAxis(fn, 'weights', readWeights(fn, weights));
    return callSized(fn, summer, { ...call, inputs: [values, addends], dtype: addends.dtype });
  });
}

/** Finds what the kernel would refuse, before it has written anything. */
function checkDigits(fn: string, k: NDArray, base: NDArray): void {
  if (!all(base)) throw new ValueError(`${fn}: 'base' cannot be 0`);
  // Only these can have a digit beyond int64, and only as their first.
  if (k.dtype.name === 'uint64' && base.dtype.name === 'uint64')
    callSized(fn, digits, { inputs: [k, base], length: 1, dtype: dtypes.int64 });
}

/**
 * The lowest `ndigits` digits of the integers `k` in `base`, least significant first, as `int64`.
 * Digit `j` is the remainder of `trunc(k / base ** j)` over `base`, so a negative `k` has the negated
 * digits of `-k`. A base of 0 throws a `ValueError`.
 * @example
 * np.lab.convertToBase([6, -11], 2, 4).toArray(); // [[0, 1, 1, 0], [-1, -1, 0, -1]]
 */
export function convertToBase<Out extends NDArray = NDArray<'int64'>>(
  k: ArrayInput,
  base: ArrayInput,
  ndigits: Integer,
  options?: Out | SizedOptions<Out>,
): NoInfer<Out>;
export function convertToBase(
  k: unknown,
  base: unknown,
  ndigits: unknown,
  options?: unknown,
): NDArray {
  const fn = 'lab.convertToBase';
  checkArgumentCount(fn, arguments.length, 4);
  const { out, axis } = readOptions(fn, options, SIZED_OPTIONS);
  const length = readLength(fn, 'ndigits', ndigits);
  return withTemporaries(() => {
    const inputs = [readIntegerArray(fn, 'k', k), readIntegerArray(fn, 'base', base)];
    checkDigits(fn, inputs[0], inputs[1]);
    return callSized(fn, digits, { inputs, length, dtype: dtypes.int64, out, axis });
  });
}

function neighbours(gufunc: GufuncKernel, x: unknown, n: unknown, options: unknown): NDArray {
  const fn = gufunc.name;
  const { out, axis } = readOptions(fn, options, SIZED_OPTIONS);
  const length = readLength(fn, 'n', n);
  return withTemporaries(() => {
    const starts = toNDArray(fn, x);
    if (!FLOATS.includes(starts.dtype.name)) throw wrongDType(fn, 'x', starts, FLOATS.join(' or '));
    return callSized(fn, gufunc, { inputs: [starts], length, dtype: starts.dtype, out, axis });
  });
}

/**
 * The `n` floats that follow `x`, in its dtype, which is `float32` or `float64`. They stop rising at
 * infinity.
 * @example
 * np.lab.nextnGreater(0, 2).toArray(); // [5e-324, 1e-323]
 */
export function nextnGreater<X extends ArrayInput, Out extends NDArray = NDArray<NameOfData<X>>>(
  x: X,
  n: Integer,
  options?: Out | SizedOptions<Out>,
): NoInfer<Out>;
export function nextnGreater(x: unknown, n: unknown, options?: unknown): NDArray {
  checkArgumentCount(upward.name, arguments.length, 3);
  return neighbours(upward, x, n, options);
}

/**
 * The `n` floats below `x`, nearest first, in its dtype, which is `float32` or `float64`. They stop
 * falling at minus infinity.
 * @example
 * np.lab.nextnLess(np.array(2 ** 24, 'float32'), 2).toArray(); // [16777215, 16777214]
 */
export function nextnLess<X extends ArrayInput, Out extends NDArray = NDArray<NameOfData<X>>>(
  x: X,
  n: Integer,
  options?: Out | SizedOptions<Out>,
): NoInfer<Out>;
export function nextnLess(x: unknown, n: unknown, options?: unknown): NDArray {
  checkArgumentCount(downward.name, arguments.length, 3);
  return neighbours(downward, x, n, options);
}

/**
 * For each of the integers `k`, `n` values of `int64` that are 0 but for a 1 at place `k`. A `k`
 * outside `[0, n)` gives only zeros.
 * @example
 * np.lab.oneHot([2, 0, -1], 3).toArray(); // [[0, 0, 1], [1, 0, 0], [0, 0, 0]]
 */
export function oneHot<Out extends NDArray = NDArray<'int64'>>(
  k: ArrayInput,
  n: Integer,
  options?: Out | SizedOptions<Out>,
): NoInfer<Out>;
export function oneHot(k: unknown, n: unknown, options?: unknown): NDArray {
  const fn = marker.name;
  checkArgumentCount(fn, arguments.length, 3);
  const { out, axis } = readOptions(fn, options, SIZED_OPTIONS);
  const length = readLength(fn, 'n', n);
  return withTemporaries(() => {
    const inputs = [readIntegerArray(fn, 'k', k)];
    return callSized(fn, marker, { inputs, length, dtype: dtypes.int64, out, axis });
  });
}
