// Samples from a range of integers or from an array.
import { fromValues, toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import { type Integer, readBoolean, readOptions } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, readAxis, sizeOf } from '../core/layout';
import { allocate, checkReachable, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes, isInteger } from '../dtype/dtype';
import { takeFromAxis } from '../indexing/gather';
import { readSize, type Size } from './parameters';
import { readReals } from './reals';
import { DISTINCT, INTEGERS, type Stream, WEIGHTED, WEIGHTED_DISTINCT } from './stream';

const FN = 'choice';
const OPTIONS = ['size', 'replace', 'p', 'axis', 'shuffle'] as const;

interface Method {
  readonly size: Size;
  readonly replace: boolean;
  readonly shuffle: boolean;
  readonly p: unknown;
}

/** How far the sum of `p` may be from 1: the square root of its dtype's precision. */
function toleranceOf({ dtype }: NDArray): number {
  return Math.sqrt(
    dtype.name === 'float16' ? 2 ** -10 : dtype.name === 'float32' ? 2 ** -23 : 2 ** -52,
  );
}

function drawWeighted(stream: Stream, count: Integer, { size = [], replace, p }: Method): NDArray {
  const given = toNDArray(`${FN} ('p')`, p);
  const weights = readReals(FN, 'p', given);
  if (given.ndim !== 1 || given.size !== Number(count)) {
    throw new ValueError(
      `${FN}: 'p' must have shape [${count}], like the population, not ${describeShape(given.dims)}`,
    );
  }
  const sampler = replace ? WEIGHTED : WEIGHTED_DISTINCT;
  return stream.array(FN, sampler, size, dtypes.int64, weights, fromValues(FN, toleranceOf(given)));
}

function checkPopulation(count: Integer, size: Size): void {
  if (count <= 0 && sizeOf(size ?? []) > 0)
    throw new ValueError(`${FN}: cannot take a sample from an empty population`);
}

function lastOf(count: Integer): Integer {
  return Number.isSafeInteger(count) ? (count as number) - 1 : BigInt(count) - 1n;
}

function drawIndices(stream: Stream, count: Integer, method: Method): NDArray {
  const { size = [], replace, shuffle, p } = method;
  if (p !== undefined) return drawWeighted(stream, count, method);
  if (!replace && sizeOf(size) > count)
    throw new ValueError(`${FN}: cannot take ${sizeOf(size)} of ${count} without replacement`);
  if (count <= 0) return allocate(FN, size, dtypes.int64, 'C', false);
  return replace
    ? stream.array(FN, INTEGERS, size, dtypes.int64, 0, lastOf(count))
    : stream.array(FN, DISTINCT, size, dtypes.int64, lastOf(count), Number(shuffle));
}

/** Whether the sample is one plain draw. Without replacement, a single draw is the same. */
function isOneDraw({ size, p }: Method): boolean {
  return size === undefined && p === undefined;
}

function fromRange(stream: Stream, given: unknown, method: Method): unknown {
  if (typeof given !== 'bigint' && !Number.isInteger(given))
    throw new ValueError(`${FN}: 'a' must be an array or a whole number, not ${describe(given)}`);
  const count = given as Integer;
  if (count > 2 ** 63) throw new ValueError(`${FN}: 'a' is ${count}, which is beyond 2^63`);
  checkPopulation(count, method.size);
  if (isOneDraw(method)) return stream.scalar(FN, INTEGERS, dtypes.int64, 0, lastOf(count));
  if (method.size) return drawIndices(stream, count, method);
  return withTemporaries(() => readElement(FN, drawIndices(stream, count, method)));
}

function fromArray(stream: Stream, a: NDArray, givenAxis: unknown, method: Method): unknown {
  const axis = readAxis(FN, givenAxis === undefined ? 0 : givenAxis, a.ndim);
  const count = a.dims[axis];
  checkPopulation(count, method.size);
  checkDimensions(FN, a.ndim - 1 + (method.size?.length ?? 0));
  checkReachable(FN, a); // a recycled or detached array is refused before anything is drawn
  if (!method.size && a.ndim === 1 && givenAxis === undefined)
    return readElement(FN, a, (fromRange(stream, count, method) as number) * a.steps[0]);
  return withTemporaries(() => takeFromAxis(FN, a, drawIndices(stream, count, method), axis));
}

export function drawChoice(stream: Stream, given: unknown, settings: unknown): unknown {
  const options = readOptions(FN, settings, OPTIONS);
  const method = {
    size: readSize(FN, options.size),
    replace: readBoolean(FN, 'replace', options.replace, true),
    shuffle: readBoolean(FN, 'shuffle', options.shuffle, true),
    p: options.p ?? undefined,
  };
  const a =
    typeof given === 'number' || typeof given === 'bigint' ? undefined : toNDArray(FN, given);
  if (a && a.ndim > 0) return fromArray(stream, a, options.axis, method);
  if (a && !isInteger(a.dtype))
    throw new ValueError(`${FN}: 'a' must be an array or a whole number, not one ${a.dtype.name}`);
  if (options.axis !== undefined) readAxis(FN, options.axis, 1);
  return fromRange(stream, a ? readElement(FN, a) : given, method);
}
