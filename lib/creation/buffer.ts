// Arrays over existing bytes.
import { types } from 'node:util';
import {
  checkArgumentCount,
  type Integer,
  readInteger,
  readIntegers,
  readOptions,
  readOrder,
} from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import {
  checkSize,
  checkView,
  denseStrides,
  extentOf,
  readShape,
  type ShapeLike,
} from '../core/layout';
import { allocate, NDArray } from '../core/ndarray';
import { borrowStorage, type Storage } from '../core/storage';
import { checkViewable, type DTypeLike, dtypes, readAnyDType } from '../dtype/dtype';
import type { Chosen, DTypeOr } from '../dtype/option';
import { unfolded } from '../record/fields';
import { readShared, type SharedOption } from './shared';

/** An `ArrayBuffer`, a `SharedArrayBuffer`, or a view of part of one. */
export type BufferLike = ArrayBufferLike | ArrayBufferView;

/** @internal */
export function readBuffer(fn: string, value: unknown): Storage {
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) return borrowStorage(fn, value);
  throw new TypeError(
    `${fn}: 'buffer' must be an ArrayBuffer, a SharedArrayBuffer or a view of one, not ${describe(value)}`,
  );
}

function readOffset(fn: string, value: unknown, { byteLength }: Storage): number {
  const offset = readInteger(fn, 'offset', value ?? 0);
  if (offset >= 0 && offset <= byteLength) return offset;
  throw new ValueError(
    `${fn}: 'offset' is ${offset}, which is outside the buffer of ${byteLength} bytes`,
  );
}

export interface FrombufferOptions {
  /** How many items. Default -1: all that remain. */
  count?: Integer;
  /** Bytes to skip. */
  offset?: Integer;
}

/**
 * A 1-D array that shares a buffer's bytes.
 * @example
 * np.frombuffer(new Uint8Array([1, 2, 3, 4]), '>u2').toArray(); // [258, 772]
 */
export function frombuffer<T extends DTypeLike = never>(
  buffer: BufferLike,
  options?: DTypeOr<T, FrombufferOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function frombuffer(buffer: unknown, options?: unknown): NDArray {
  checkArgumentCount('frombuffer', arguments.length, 2);
  const settings = readOptions('frombuffer', options, ['dtype', 'count', 'offset']);
  const dtype = readAnyDType('frombuffer', settings.dtype ?? dtypes.float64);
  checkViewable('frombuffer', dtype);
  const storage = readBuffer('frombuffer', buffer);
  const offset = readOffset('frombuffer', settings.offset, storage);
  const count = readInteger('frombuffer', 'count', settings.count ?? -1);
  const available = storage.byteLength - offset;
  if (count < 0 && available % dtype.itemsize !== 0) {
    throw new ValueError(
      `frombuffer: ${available} bytes are not a whole number of ${dtype.name} items`,
    );
  }
  const shape = [count < 0 ? available / dtype.itemsize : count];
  checkView('frombuffer', storage.byteLength, offset, shape, [dtype.itemsize], dtype.itemsize);
  return unfolded('frombuffer', NDArray.over(storage, offset, shape, [dtype.itemsize], dtype));
}

export interface NdarrayOptions extends SharedOption {
  /** Default: new memory, holding zeros. */
  buffer?: BufferLike | null;
  /** Bytes from the start of `buffer` to the element at index zero. */
  offset?: Integer;
  /** In bytes. They may be negative, zero or unaligned. Default: dense, in `order`. */
  strides?: ShapeLike | null;
  order?: 'C' | 'F';
}

/**
 * An array with any layout over a buffer, checked against the buffer's bounds.
 * @example
 * const buffer = new Uint8Array([1, 2, 3, 4]);
 * np.ndarray([2], { dtype: 'uint8', buffer, offset: 3, strides: [-2] }).toArray(); // [4, 2]
 */
export function ndarray<T extends DTypeLike = never>(
  shape: ShapeLike,
  options?: DTypeOr<T, NdarrayOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function ndarray(shape: unknown, options?: unknown): NDArray {
  checkArgumentCount('ndarray', arguments.length, 2);
  const {
    buffer = null,
    strides = null,
    ...settings
  } = readOptions('ndarray', options, ['dtype', 'buffer', 'offset', 'strides', 'order', 'shared']);
  const dims = readShape('ndarray', shape);
  const dtype = readAnyDType('ndarray', settings.dtype ?? dtypes.float64);
  const order = readOrder('ndarray', settings.order, 'C', ['C', 'F']);
  const shared = readShared('ndarray', settings.shared);
  if (shared && buffer !== null)
    throw new TypeError(`ndarray: give 'buffer' or 'shared', not both`);
  checkViewable('ndarray', dtype);
  checkSize('ndarray', dims, dtype.itemsize);
  const storage =
    buffer === null
      ? allocate('ndarray', dims, dtype, order, true, shared).storage
      : readBuffer('ndarray', buffer);
  const offset = readOffset('ndarray', settings.offset, storage);
  const steps =
    strides === null
      ? denseStrides(dims, dtype.itemsize, order)
      : readIntegers('ndarray', 'strides', strides);
  // NumPy raises a TypeError for this case alone.
  if (strides === null && offset + extentOf(dims, steps, dtype.itemsize)[1] > storage.byteLength) {
    throw new TypeError(
      `ndarray: a buffer of ${storage.byteLength} bytes is too small for shape ${describeShape(dims)} of ${dtype.name} at offset ${offset}`,
    );
  }
  checkView('ndarray', storage.byteLength, offset, dims, steps, dtype.itemsize);
  return unfolded('ndarray', NDArray.over(storage, offset, dims, steps, dtype));
}
