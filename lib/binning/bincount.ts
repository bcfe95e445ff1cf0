// Counting and summing by index.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { checkSize } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes, isInteger } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { toIndexArray } from '../indexing/index-array';
import { max, min } from '../ufunc/reductions';
import { inDType, isGiven, requireSameShape, requireVector, safelyIn } from './inputs';

export interface BincountOptions {
  /** What to add for each index, in place of one. */
  weights?: ArrayInput | null;
  /** The least length of the result. */
  minlength?: Integer;
}

const counter = new GufuncKernel('bincount');
const summer = new GufuncKernel('weightedBincount');

/** @internal `int64` counts of the indices, or `float64` sums of their weights. */
export function tally(fn: string, indices: NDArray, b: number, weights?: NDArray): NDArray {
  checkSize(fn, [b], 8);
  const settings = { coreDims: { b } };
  return weights
    ? summer.call([indices, weights], settings, fn)[0]
    : counter.call([indices], settings, fn)[0];
}

function countBins(fn: string, indices: NDArray): number {
  if (indices.size === 0) return 0;
  // Read as unsigned, a negative index is the greatest, so one pass finds both.
  const greatest = max(viewOf(indices, 0, indices.dims, indices.steps, dtypes.uint64));
  if (greatest < 2 ** 63) return Number(greatest) + 1;
  throw new ValueError(`${fn}: 'x' cannot be negative, but holds ${min(indices)}`);
}

/**
 * How often each of 0, 1, 2 and so on occurs in a vector of whole numbers, or with `weights` the sum
 * of the weights at its places.
 * @example
 * np.bincount([0, 2, 2]).toArray(); // [1, 0, 2]
 * np.bincount([0, 2, 2], { weights: [0.5, 1, 2], minlength: 4 }).toArray(); // [0.5, 0, 3, 0]
 */
export function bincount(
  x: ArrayInput,
  options?: BincountOptions & { weights?: null },
): NDArray<'int64'>;
export function bincount(
  x: ArrayInput,
  options: ArrayInput | (BincountOptions & { weights: ArrayInput }),
): NDArray<'float64'>;
export function bincount(x: ArrayInput, options?: BincountOptions): NDArray<'int64' | 'float64'>;
export function bincount(x: unknown, options?: unknown): NDArray {
  const fn = 'bincount';
  checkArgumentCount(fn, arguments.length, 2);
  const { weights, minlength = 0 } = readOptions(fn, options, ['weights', 'minlength']);
  const least = readInteger(fn, 'minlength', minlength);
  if (least < 0) throw new ValueError(`${fn}: 'minlength' cannot be negative, but is ${least}`);
  return withTemporaries(() => {
    const given = requireVector(fn, 'x', toIndexArray(fn, x));
    if (!isInteger(given.dtype) && given.dtype.kind !== 'b')
      throw new TypeError(`${fn}: 'x' must hold integers, not ${given.dtype.name}`);
    const indices = inDType(fn, given, dtypes.int64);
    const addends = isGiven(weights)
      ? safelyIn(fn, 'weights', toNDArray(fn, weights), dtypes.float64)
      : undefined;
    if (addends) requireSameShape(fn, "'x' and 'weights'", indices, addends);
    return tally(fn, indices, Math.max(least, countBins(fn, indices)), addends);
  });
}
