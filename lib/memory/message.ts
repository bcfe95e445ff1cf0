// Carrying arrays through postMessage.
import { copyAs } from '../convert/assign';
import { requireArray } from '../convert/from-values';
import {
  checkArgumentCount,
  isPlainObject,
  readBoolean,
  readInteger,
  readIntegers,
  readOptions,
} from '../core/arguments';
import { describe } from '../core/describe';
import { checkView, readShape } from '../core/layout';
import { Access, byteOffsetOf, NDArray } from '../core/ndarray';
import { readBuffer } from '../creation/buffer';
import { checkViewable, portable, type PortableDType, readDType } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';

declare const dtypeName: unique symbol;

/** Plain data that `postMessage` and `structuredClone` can carry. */
export interface ArrayMessage<D extends DTypeName = DTypeName> {
  /** An `ArrayBuffer` here is the message's own, and may go in the transfer list. */
  readonly buffer: ArrayBufferLike;
  readonly dtype: PortableDType;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
  readonly writeable: boolean;
  /** Only the compiler sees this. */
  readonly [dtypeName]?: D;
}

const FIELDS = ['buffer', 'dtype', 'shape', 'strides', 'offset', 'writeable'] as const;

/**
 * A message for `fromMessage`. It refers to the array's memory if that is shared, and otherwise
 * holds a copy of the elements.
 * @example
 * const a = np.zeros(2, { shared: true });
 * np.fromMessage(structuredClone(np.toMessage(a))).set(1, 5);
 * a.toArray(); // [0, 5]
 */
export function toMessage<D extends DTypeName>(a: NDArray<D>): ArrayMessage<D> {
  checkArgumentCount('toMessage', arguments.length, 1);
  const given = requireArray('toMessage', 'a', a);
  checkViewable('toMessage', given.dtype);
  const { isShared, mapping } = given.storage.memoryFor('toMessage');
  const sent = isShared && !mapping ? given : copyAs('toMessage', given, given.dtype, 'K');
  const buffer = sent.storage.expose('toMessage');
  return {
    buffer,
    dtype: portable(sent.dtype),
    shape: [...sent.dims],
    strides: [...sent.strides],
    offset: sent.size === 0 ? 0 : byteOffsetOf(sent),
    writeable: sent.access === Access.Writeable,
  };
}

/**
 * The array in a message from `toMessage`, over the message's own buffer.
 * @example
 * np.fromMessage(np.toMessage(np.arange(3))).toArray(); // [0, 1, 2]
 */
export function fromMessage<D extends DTypeName>(message: ArrayMessage<D>): NDArray<D>;
export function fromMessage(message: unknown): NDArray {
  const fn = 'fromMessage';
  checkArgumentCount(fn, arguments.length, 1);
  if (!isPlainObject(message) || !FIELDS.every((field) => field in message))
    throw new TypeError(`${fn}: expected a message from toMessage, not ${describe(message)}`);
  const fields = readOptions(fn, message, FIELDS);
  const dtype = readDType(fn, fields.dtype);
  checkViewable(fn, dtype);
  const dims = readShape(fn, fields.shape);
  const steps = readIntegers(fn, 'strides', fields.strides);
  const offset = readInteger(fn, 'offset', fields.offset);
  const writeable = readBoolean(fn, 'writeable', fields.writeable, true);
  const storage = readBuffer(fn, fields.buffer);
  checkView(fn, storage.byteLength, offset, dims, steps, dtype.itemsize);
  const access = writeable ? Access.Writeable : Access.Locked;
  return NDArray.over(storage, offset, dims, steps, dtype, access);
}
