// Bounded integers. Bounds are made inclusive first, since the end of a range may not fit its dtype.
import { copyAs } from '../convert/assign';
import { fromValues, toNDArray } from '../convert/from-values';
import { type Integer, readBoolean } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, sizeOf } from '../core/layout';
import { allocate, NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes, isInteger, readOptionalDType } from '../dtype/dtype';
import { isTypedArray } from '../dtype/typed-arrays';
import { subtract } from '../ufunc/arithmetic';
import { notEqual } from '../ufunc/comparison';
import { max, min } from '../ufunc/reductions';
import { floor } from '../ufunc/rounding';
import { drawBroadcast, readPositional } from './parameters';
import { INTEGERS, type Stream } from './stream';

const FN = 'integers';
const OPTIONS = ['low', 'high', 'size', 'dtype', 'endpoint'] as const;

/** How to read a bound. `excluded` says that it is one past the last value. */
interface Side {
  readonly name: 'low' | 'high';
  readonly dtype: DType;
  readonly excluded: boolean;
}

function readIntegerDType(value: unknown): DType {
  const dtype = readOptionalDType(FN, value) ?? dtypes.int64;
  if (!isInteger(dtype) && dtype !== dtypes.bool)
    throw new TypeError(`${FN}: 'dtype' must be an integer type or bool, not ${dtype.name}`);
  if (!dtype.isnative) throw new ValueError(`${FN}: 'dtype' must be in native byte order`);
  return dtype;
}

/** The count of values from 0 up, by item size. */
const UNSIGNED_ENDS = [0, 2 ** 8, 2 ** 16, 0, 2 ** 32, 0, 0, 0, 2 ** 64];

function readScalarBound(given: unknown, { name, dtype, excluded }: Side): Integer {
  const value = typeof given === 'boolean' ? Number(given) : (given as Integer);
  if (typeof value !== 'bigint' && !Number.isInteger(value))
    throw new TypeError(`${FN}: '${name}' must be whole, not ${describe(value)}`);
  const bound = Number.isSafeInteger(value)
    ? (value as number) - Number(excluded)
    : BigInt(value) - BigInt(excluded);
  const isSigned = dtype.kind === 'i';
  const end = dtype.kind === 'b' ? 2 : UNSIGNED_ENDS[dtype.itemsize] / (isSigned ? 2 : 1);
  const start = isSigned ? -end : 0;
  if (bound >= start && bound < end) return bound;
  if (excluded && bound < start)
    throw new ValueError(`${FN}: there is no ${dtype.name} below ${value}`);
  throw new ValueError(`${FN}: '${name}' is ${value}, which is out of bounds for ${dtype.name}`);
}

function readArrayBound(array: NDArray, side: Side): NDArray {
  const { name, dtype, excluded } = side;
  const isFloat = array.dtype.kind === 'f';
  if (!'biuf'.includes(array.dtype.kind) || array.itemsize > 8)
    throw new TypeError(`${FN}: '${name}' must hold whole numbers, not ${array.dtype.name}`);
  if (array.size === 0) return allocate(FN, array.dims, dtype, 'C', false);
  if (isFloat && notEqual.any(array, floor(array)))
    throw new TypeError(`${FN}: '${name}' must be whole, but holds a fraction or NaN`);
  const greatest: unknown = max(array);
  for (const extreme of [min(array), greatest]) readScalarBound(extreme, side);
  if (isFloat && (greatest as number) >= (dtype.kind === 'u' ? 2 ** 64 : 2 ** 63))
    throw new ValueError(`${FN}: to reach the end of ${dtype.name}, give '${name}' as bigints`);
  const wide = copyAs(FN, array, dtype.kind === 'u' ? dtypes.uint64 : dtypes.int64, 'C');
  // This wraps, which is right for an end that has just wrapped in the cast.
  if (excluded) subtract(wide, 1, wide);
  return wide.dtype === dtype ? wide : copyAs(FN, wide, dtype, 'C');
}

function isArray(value: unknown): boolean {
  return value instanceof NDArray || isTypedArray(value);
}

/** Keeps the nesting. No one dtype could hold every list of bigints as it is given. */
function readBounds(value: unknown, side: Side, depth = 0): unknown {
  if (isArray(value)) return readArrayBound(toNDArray(FN, value), side);
  if (!Array.isArray(value)) return readScalarBound(value, side);
  checkDimensions(FN, depth + 1);
  return Array.from(value, (item) => readBounds(item, side, depth + 1));
}

function readBound(value: unknown, side: Side): NDArray {
  const bounds = readBounds(value, side);
  return bounds instanceof NDArray ? (bounds as NDArray) : fromValues(FN, bounds, side.dtype);
}

export function drawIntegers(stream: Stream, args: unknown[]): unknown {
  if (args.length <= 2 && Number.isSafeInteger(args[0])) {
    const low = args.length === 1 ? 0 : (args[0] as number);
    const high = args[args.length - 1];
    if (Number.isSafeInteger(high))
      return stream.scalar(FN, INTEGERS, dtypes.int64, low, (high as number) - 1);
  }
  const [first, second, size, options] = readPositional(FN, args, OPTIONS);
  const dtype = readIntegerDType(options.dtype);
  const excluded = !readBoolean(FN, 'endpoint', options.endpoint, false);
  if (first === undefined) throw new TypeError(`${FN}: 'low' is required`);
  // A single bound is the upper one.
  const [low, high] = second === undefined || second === null ? [0, first] : [first, second];
  const lower: Side = { name: 'low', dtype, excluded: false };
  const upper: Side = { name: 'high', dtype, excluded };
  // As in NumPy, nothing can be drawn even from an empty range.
  if (size && sizeOf(size) === 0) return allocate(FN, size, dtype, 'C', false);
  if (typeof low === 'object' || typeof high === 'object') {
    return withTemporaries(() =>
      drawBroadcast(FN, stream, INTEGERS, [readBound(low, lower), readBound(high, upper)], size),
    );
  }
  const [least, greatest] = [readScalarBound(low, lower), readScalarBound(high, upper)];
  return size
    ? stream.array(FN, INTEGERS, size, dtype, least, greatest)
    : stream.scalar(FN, INTEGERS, dtype, least, greatest);
}
