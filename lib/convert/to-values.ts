// Turns arrays into JavaScript values.
import { constants } from 'node:buffer';
import type { Order } from '../core/arguments';
import { Complex } from '../core/complex';
import { describeShape } from '../core/describe';
import { MemoryError, ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { Access, bufferOf, byteOffsetOf, hasOrder, isAligned, type NDArray } from '../core/ndarray';
import { nativeOf } from '../dtype/dtype';
import { numberIfExact } from '../dtype/limits';
import type { DTypeName } from '../dtype/names';
import { type TypedArray, typedArrayOver } from '../dtype/typed-arrays';
import { copyAs, resolveOrder } from './assign';
import type { Element, Nested } from './value-types';

type Reader = (view: DataView, at: number, littleEndian: boolean) => Element;

function decodeHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  const magnitude = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -magnitude : magnitude;
}

// Two halves make most 64-bit integers without a bigint ever being allocated.
function reader64(signed: boolean): Reader {
  return (view, at, little) => {
    const high = view.getInt32(at + (little ? 4 : 0), little);
    if (Math.abs(high) < 2 ** 21 && (signed || high >= 0))
      return high * 2 ** 32 + view.getUint32(at + (little ? 0 : 4), little);
    return numberIfExact(signed ? view.getBigInt64(at, little) : view.getBigUint64(at, little));
  };
}

const READERS: Readonly<Record<DTypeName, Reader>> = {
  bool: (view, at) => view.getUint8(at) !== 0,
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: reader64(true),
  uint64: reader64(false),
  float16: (view, at, little) => decodeHalf(view.getUint16(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
  complex64: (view, at, little) =>
    new Complex(view.getFloat32(at, little), view.getFloat32(at + 4, little)),
  complex128: (view, at, little) =>
    new Complex(view.getFloat64(at, little), view.getFloat64(at + 8, little)),
};

/** The element `shift` bytes from the array's first. */
export function readElement(fn: string, a: NDArray, shift = 0): Element {
  if (!a.storage.memoryFor(fn).isSlab) bufferOf(fn, a);
  return READERS[a.dtype.name](a.storage.memory.view, byteOffsetOf(a) + shift, a.dtype.isnative);
}

// Running out of JavaScript heap ends the process, so a large conversion is weighed first.
function checkHeapRoom(fn: string, a: NDArray): void {
  const lists = a.dims.reduce((total, _, axis) => total + sizeOf(a.dims.slice(0, axis)), 0);
  const boxed = a.dtype.kind === 'c' ? 88 : a.dtype.itemsize === 8 && a.dtype.kind !== 'f' ? 32 : 8;
  const bytes = a.size * boxed + lists * 64;
  if (bytes < 2 ** 24) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  const room = (require('node:v8') as typeof import('node:v8')).getHeapStatistics()
    .total_available_size;
  // V8's arrays turn into slow dictionaries beyond this length.
  const tooLong = a.dims.some((length) => length > 2 ** 25);
  if (tooLong || bytes > room / 2) {
    throw new MemoryError(
      `${fn}: an array of shape ${describeShape(a.dims)} is too large for nested JavaScript arrays; use toTypedArray`,
    );
  }
}

export function toNested(fn: string, a: NDArray, bigint = false): Nested<Element> {
  const { dims, steps, dtype } = a;
  if (dims.length > 0) checkHeapRoom(fn, a);
  bufferOf(fn, a);
  const plain = READERS[dtype.name];
  const wide = bigint && (dtype.name === 'int64' || dtype.name === 'uint64');
  const read: Reader = wide
    ? (view, at, little) => BigInt(plain(view, at, little) as number)
    : plain;
  const view = a.size > 0 ? a.storage.memory.view : new DataView(new ArrayBuffer(0));

  function collect(axis: number, at: number): Nested<Element>[] {
    const [length, step] = [dims[axis], steps[axis]];
    const list = new Array<Nested<Element>>(length);
    if (axis < dims.length - 1)
      for (let i = 0; i < length; i++) list[i] = collect(axis + 1, at + i * step);
    else for (let i = 0; i < length; i++) list[i] = read(view, at + i * step, dtype.isnative);
    return list;
  }
  return dims.length === 0
    ? read(view, byteOffsetOf(a), dtype.isnative)
    : collect(0, byteOffsetOf(a));
}

function checkTypedArrayLength(fn: string, length: number): void {
  if (length > constants.MAX_LENGTH) {
    throw new ValueError(
      `${fn}: ${length} elements are more than a typed array holds in this runtime; convert slices`,
    );
  }
}

export function toTypedArray(a: NDArray): TypedArray {
  checkTypedArrayLength('toTypedArray', a.dtype.kind === 'c' ? 2 * a.size : a.size);
  bufferOf('toTypedArray', a);
  // A typed array cannot be read-only, so a protected array is copied.
  const shareable =
    a.size > 0 &&
    a.access === Access.Writeable &&
    a.dtype.isnative &&
    hasOrder(a, 'C') &&
    isAligned(a);
  const source = shareable ? a : copyAs('toTypedArray', a, nativeOf(a.dtype), 'C');
  const buffer = source.storage.expose();
  return typedArrayOver(source.dtype, buffer, byteOffsetOf(source), source.size);
}

export function toBytes(a: NDArray, order: Order): Uint8Array {
  checkTypedArrayLength('tobytes', a.nbytes);
  const copy = copyAs('tobytes', a, a.dtype, order === 'K' ? 'C' : resolveOrder(a, order));
  return new Uint8Array(copy.storage.expose());
}
