import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import { checkArgumentCount, readChoice, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { type NDArray, viewOf } from '../core/ndarray';
import { conjugate } from '../ufunc/sign';
import type { Result } from '../ufunc/types';
import { builtinGufunc, GufuncKernel } from './native-gufunc';
import type { BinaryGufunc } from './types';

const MODES = ['full', 'same', 'valid'] as const;
type Mode = (typeof MODES)[number];
type ModeOption = Mode | { mode?: Mode };

/** Here a bare number is data, and so `float64`. */
type NameOfData<A extends ArrayInput> = NameOfOperand<A extends number | bigint ? A[] : A>;
type Convolved<A extends ArrayInput, V extends ArrayInput> = NDArray<
  Result<'common', NameOfData<A>, NameOfData<V>>
>;

const middle = new GufuncKernel('conv1dMiddle');

function readVector(fn: string, name: string, value: unknown, takesScalar: boolean): NDArray {
  const array = toNDArray(fn, value);
  if (array.ndim === 0 && takesScalar) return viewOf(array, 0, [1], [0], array.dtype);
  if (array.ndim !== 1)
    throw new ValueError(`${fn}: '${name}' must have one dimension, not ${array.ndim}`);
  if (array.size === 0) throw new ValueError(`${fn}: '${name}' cannot be empty`);
  return array;
}

function readMode(fn: string, options: unknown, fallback: Mode): Mode {
  return readChoice(fn, 'mode', readOptions(fn, options, ['mode']).mode, MODES, fallback);
}

/** `late` breaks the tie when the values of `mode` cannot be centred in the full convolution. */
function convolveIn(fn: string, mode: Mode, a: NDArray, v: NDArray, late: boolean): NDArray {
  const overhang = Math.min(a.size, v.size) - 1;
  const p = Math.max(a.size, v.size) + { full: overhang, same: 0, valid: -overhang }[mode];
  return middle.call([a, v, late], { coreDims: { p } }, fn)[0];
}

/**
 * The full convolution of vectors, `(m),(n)->(p)` with p = m + n - 1. One may be empty, but not both.
 * @example
 * np.conv1dFull([[1, 2], [3, 4]], [1, 10]).toArray(); // [[1, 12, 20], [3, 34, 40]]
 */
export const conv1dFull = builtinGufunc<BinaryGufunc<'common'>>('conv1dFull');

/**
 * The convolution of two vectors, summed directly. `mode` keeps every overlap (`'full'`, the default),
 * as many values as the longer vector has (`'same'`), or only complete overlaps (`'valid'`).
 * @example
 * np.convolve([1, 2, 3], [1, 10]).toArray(); // [1, 12, 23, 30]
 * np.convolve([1, 2, 3], [1, 10], 'valid').toArray(); // [12, 23]
 */
export function convolve<A extends ArrayInput, V extends ArrayInput>(
  a: A,
  v: V,
  options?: ModeOption,
): Convolved<A, V>;
export function convolve(a: unknown, v: unknown, options?: unknown): NDArray {
  const fn = 'convolve';
  checkArgumentCount(fn, arguments.length, 3);
  const [x, y] = [readVector(fn, 'a', a, true), readVector(fn, 'v', v, true)];
  return convolveIn(fn, readMode(fn, options, 'full'), x, y, false);
}

/**
 * The cross-correlation of two vectors: at lag k, the sum of `a[n + k] * conj(v[n])`. The modes are
 * those of `convolve`, but the default is `'valid'`.
 * @example
 * np.correlate([1, 2, 3], [1, 10]).toArray(); // [21, 32]
 */
export function correlate<A extends ArrayInput, V extends ArrayInput>(
  a: A,
  v: V,
  options?: ModeOption,
): Convolved<A, V>;
export function correlate(a: unknown, v: unknown, options?: unknown): NDArray {
  const fn = 'correlate';
  checkArgumentCount(fn, arguments.length, 3);
  const [x, y] = [readVector(fn, 'a', a, false), readVector(fn, 'v', v, false)];
  const mode = readMode(fn, options, 'valid');
  const taps: NDArray = y.dtype.kind === 'c' ? conjugate(y) : y;
  const [step] = taps.steps;
  const reversed = viewOf(taps, (taps.size - 1) * step, taps.dims, [0 - step], taps.dtype);
  // NumPy swaps a longer `v` to the front and reverses the result, which moves the centre.
  return convolveIn(fn, mode, x, reversed, y.size > x.size);
}
