// Turns JavaScript values into bytes, str and void arrays.
import { types } from 'node:util';
import { assign, copyAs } from '../convert/assign';
import { blockAt, toNDArray } from '../convert/from-values';
import {
  describePosition,
  discoverShape,
  forEachLeaf,
  isByteString,
  notNumeric,
  survey,
} from '../convert/survey';
import { readElement } from '../convert/to-values';
import { Complex } from '../core/complex';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { checkAttached } from '../core/storage';
import { type DType, dtypes } from '../dtype/dtype';
import { styleOf } from '../print/elements';
import { lengthOf, writeItem } from './items';
import { lengthFor, withLength } from './lengths';

/** NumPy's size for a void when there is no data to go by. */
const DEFAULT_VOID_SIZE = 8;

/** What NumPy's `str` gives. A whole number counts as an int, as it does beside an array. */
function textOf(fn: string, value: unknown, path: readonly number[]): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') {
    if (Number.isInteger(value) && Math.abs(value) < 2 ** 63) return String(BigInt(value));
    return styleOf(dtypes.float64).scalar(value, dtypes.float64);
  }
  if (value instanceof Complex) return styleOf(dtypes.complex128).scalar(value, dtypes.complex128);
  if (types.isDate(value))
    return readElement(fn, copyAs(fn, toNDArray(fn, value), dtypes.str, 'C')) as string;
  if (value !== null) throw notNumeric(fn, value, path);
  throw new TypeError(
    `${fn}: ${describePosition(path)} is null, but text has no missing value; use '' or dtype 'object'`,
  );
}

function itemOf(
  fn: string,
  value: unknown,
  dtype: DType,
  path: readonly number[],
): string | Uint8Array {
  if (isByteString(value, dtype)) {
    if (value.length > 0) return value;
    // A view whose buffer has shrunk from under it is empty too, but its methods throw.
    checkAttached(fn, value.buffer);
    return new Uint8Array(0);
  }
  if (dtype.kind === 'V') {
    throw new TypeError(
      `${fn}: ${describePosition(path)} is ${describe(value)}, but a void element must be a Uint8Array`,
    );
  }
  const text = textOf(fn, value, path);
  if (dtype.kind === 'S' && /[\u0100-\uffff]/.test(text)) {
    throw new ValueError(
      `${fn}: ${describePosition(path)} is ${describe(text)}, which has a character that is no byte; use dtype 'U', or encode it with Buffer.from`,
    );
  }
  return text;
}

function measure(fn: string, data: unknown, shape: readonly number[], dtype: DType): DType {
  let longest: number | undefined;
  function include(length: number, path: readonly number[]): void {
    if (dtype.kind === 'V' && length !== (longest ?? length)) {
      throw new TypeError(
        `${fn}: ${describePosition(path)} has ${length} bytes and the first has ${longest}; give the void dtype a size`,
      );
    }
    longest = Math.max(longest ?? 0, length);
  }
  forEachLeaf(
    data,
    shape,
    {
      scalar(value, _, path) {
        const item = itemOf(fn, value, dtype, path);
        // No string has more code points than UTF-16 units.
        if (dtype.kind === 'V' || item.length > (longest ?? -1)) include(lengthOf(item), path);
      },
      block: (value, _, path) => include(lengthFor(fn, toNDArray(fn, value).dtype, dtype), path),
    },
    dtype,
  );
  return withLength(fn, dtype, longest ?? (dtype.kind === 'V' ? DEFAULT_VOID_SIZE : 1));
}

export function fromValues(fn: string, data: unknown, requested: DType): NDArray {
  const shape = discoverShape(fn, data, requested);
  survey(fn, data, shape, requested);
  const dtype = requested.itemsize > 0 ? requested : measure(fn, data, shape, requested);
  const a = allocate(fn, shape, dtype, 'C', true);
  forEachLeaf(
    data,
    shape,
    {
      scalar(value, position, path) {
        const item = itemOf(fn, value, dtype, path);
        if (path.length < shape.length) throw notNumeric(fn, value, path);
        writeItem(a, position, item);
      },
      block: (value, position, path) =>
        assign(fn, blockAt(a, position, path.length), toNDArray(fn, value)),
    },
    dtype,
  );
  return a;
}
