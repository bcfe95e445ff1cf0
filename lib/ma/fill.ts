// Fill values. Each is a 0-d array that is never written and belongs to no scope.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { describe, describeShape } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import { errstate } from '../core/float-errors';
import { allocate, NDArray } from '../core/ndarray';
import { outermost } from '../core/storage';
import { type DType, dtypes, nativeOf, readDType } from '../dtype/dtype';
import { integerRange } from '../dtype/limits';
import { Complex } from '../core/complex';
import { leavesOf } from './masks';

const FN = 'fillValue';
const NAT = -(2n ** 63n);

function ticks(count: bigint, dtype: DType): NDArray {
  return toNDArray(FN, count).view(nativeOf(dtype));
}

/** In the widest dtype of its kind, as in NumPy, so that it may not fit the data's own. */
export function defaultFill(dtype: DType): NDArray {
  if (dtype.names) {
    const record = allocate(FN, [], dtype, 'C', true);
    for (const leaf of leavesOf(record))
      assign(FN, leaf, castFill(defaultFill(leaf.dtype), leaf.dtype));
    return record;
  }
  switch (dtype.kind) {
    case 'b':
      return toNDArray(FN, true);
    case 'i':
      return toNDArray(FN, 999999, dtypes.int64);
    case 'u':
      return toNDArray(FN, 999999, dtypes.uint64);
    case 'f':
      return toNDArray(FN, 1e20);
    case 'c':
      return toNDArray(FN, new Complex(1e20, 0));
    case 'm':
    case 'M':
      return ticks(NAT, dtype);
    case 'S':
      return toNDArray(FN, 'N/A', readDType(FN, 'S3'));
    case 'U':
      return toNDArray(FN, 'N/A');
    case 'V':
      return toNDArray(FN, '???', readDType(FN, 'S3'));
    default:
      return toNDArray(FN, '?');
  }
}

export function castFill(fill: NDArray, dtype: DType): NDArray {
  if (fill.dtype === dtype) return fill;
  return errstate({ all: 'ignore' }, () => copyAs(FN, fill, dtype, 'C'));
}

export function lasting(fill: NDArray): NDArray {
  fill.storage.moveTo(outermost);
  return fill;
}

/** The fill value that an array of another dtype inherits: none if it cannot be converted. */
export function convertedFill(fill: NDArray | undefined, dtype: DType): NDArray | undefined {
  try {
    return fill && lasting(castFill(fill, dtype));
  } catch (error) {
    if (error instanceof TypeError || error instanceof ValueError) return undefined;
    throw error;
  }
}

/** The user's value in the dtype. Undefined and `null` stand for the default. */
export function readFill(fn: string, value: unknown, dtype: DType): NDArray | undefined {
  if (value === undefined || value === null) return undefined;
  const unfit = (): TypeError =>
    new TypeError(`${fn}: the fill value ${describe(value)} does not fit dtype ${dtype.name}`);
  if (typeof value === 'string' && 'biufc'.includes(dtype.kind)) throw unfit();
  let given: NDArray;
  try {
    given = toNDArray(fn, value, dtype);
  } catch (error) {
    throw error instanceof OverflowError || error instanceof ValueError ? unfit() : error;
  }
  if (given.ndim > 0) {
    throw new ValueError(
      `${fn}: the fill value must be a scalar, not of shape ${describeShape(given.dims)}`,
    );
  }
  return lasting(value instanceof NDArray ? copyAs(fn, given, dtype, 'C') : given);
}

/** The value that no other is above, or below. */
export function extremeOf(fn: string, dtype: DType, side: 'highest' | 'lowest'): NDArray {
  const isHigh = side === 'highest';
  const infinity = isHigh ? Infinity : -Infinity;
  switch (dtype.kind) {
    case 'b':
      return toNDArray(fn, isHigh);
    case 'i':
    case 'u':
      return toNDArray(fn, integerRange(dtype)[Number(isHigh)], dtype);
    case 'f':
      return toNDArray(fn, infinity, dtype);
    case 'c':
      return toNDArray(fn, new Complex(infinity, infinity), dtype);
    case 'm':
    case 'M':
      return ticks(isHigh ? -NAT - 1n : NAT + 1n, dtype);
    default:
      throw new TypeError(
        `${fn}: dtype ${dtype.name} has no ${side} value to stand for masked ones`,
      );
  }
}
