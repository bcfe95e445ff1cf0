// Turns arrays into JavaScript values.
import { constants } from 'node:buffer';
import type { Order } from '../core/arguments';
import { Complex } from '../core/complex';
import { describeShape } from '../core/describe';
import { MemoryError, ValueError } from '../core/errors';
import { heapStatistics } from '../core/heap';
import { sizeOf } from '../core/layout';
import {
  Access,
  checkReachable,
  byteOffsetOf,
  hasOrder,
  isAligned,
  type NDArray,
} from '../core/ndarray';
import { checkViewable, type DType, isBasic, nativeOf } from '../dtype/dtype';
import { familyOf } from '../dtype/family';
import { numberIfExact } from '../dtype/limits';
import type { BasicName } from '../dtype/names';
import { entriesPerItem, type TypedArray, typedArrayOver } from '../dtype/typed-arrays';
import { allocateCopy, assignInCore, copyAs } from './assign';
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

const READERS: Readonly<Record<BasicName, Reader>> = {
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
  if (!a.storage.memoryFor(fn).isSlab) checkReachable(fn, a);
  if (!isBasic(a.dtype)) return familyOf(a.dtype).read(fn, a, shift, false) as Element;
  return READERS[a.dtype.type as BasicName](
    a.storage.memory.briefView,
    byteOffsetOf(a) + shift,
    a.dtype.isnative,
  );
}

/** About the most that one element takes as a JavaScript value. */
function heapBytesOf({ kind, itemsize, structure }: DType): number {
  if (structure?.fields)
    return structure.fields.reduce((sum, { dtype }) => sum + 16 + heapBytesOf(dtype), 32);
  if (structure)
    return structure.shape.reduceRight(
      (item, length) => 64 + length * item,
      heapBytesOf(structure.base),
    );
  if (kind === 'S' || kind === 'U') return 32 + itemsize;
  if (kind === 'V' || kind === 'M' || kind === 'c')
    return { V: 256 + itemsize, M: 104, c: 88 }[kind];
  return itemsize === 8 && kind !== 'f' ? 32 : 8;
}

function checkRoomForLists(fn: string, a: NDArray): void {
  const lists = a.dims.reduce((total, _, axis) => total + sizeOf(a.dims.slice(0, axis)), 0);
  const bytes = a.size * heapBytesOf(a.dtype) + lists * 64;
  if (bytes < 2 ** 24) return;
  const room = heapStatistics().total_available_size;
  // V8's arrays turn into slow dictionaries beyond this length.
  const tooLong = a.dims.some((length) => length > 2 ** 25);
  if (tooLong || bytes > room / 2) {
    throw new MemoryError(
      `${fn}: an array of shape ${describeShape(a.dims)} is too large for nested JavaScript arrays; use toTypedArray`,
    );
  }
}

function readerFor(fn: string, a: NDArray, bigint: boolean): Reader {
  const { dtype } = a;
  if (!isBasic(dtype)) {
    const [family, origin] = [familyOf(dtype), byteOffsetOf(a)];
    return (_, at) => family.read(fn, a, at - origin, bigint) as Element;
  }
  const plain = READERS[dtype.type as BasicName];
  const isWide = bigint && (dtype.type === 'int64' || dtype.type === 'uint64');
  return isWide ? (view, at, little) => BigInt(plain(view, at, little) as number) : plain;
}

export function toNested(fn: string, a: NDArray, bigint = false): Nested<Element> {
  const { dims, steps, dtype } = a;
  if (dims.length > 0) checkRoomForLists(fn, a);
  checkReachable(fn, a);
  const read = readerFor(fn, a, bigint);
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
  checkViewable('toTypedArray', a.dtype);
  checkTypedArrayLength('toTypedArray', a.size * entriesPerItem(a.dtype));
  checkReachable('toTypedArray', a);
  // A typed array cannot be read-only, so a protected array is copied.
  const shareable =
    a.size > 0 &&
    a.access === Access.Writeable &&
    a.dtype.isnative &&
    hasOrder(a, 'C') &&
    isAligned(a);
  const source = shareable ? a : copyAs('toTypedArray', a, nativeOf(a.dtype), 'C');
  const buffer = source.storage.expose('toTypedArray');
  return typedArrayOver(source.dtype, buffer, byteOffsetOf(source), source.size);
}

export function toBytes(a: NDArray, order: Order): Uint8Array {
  checkViewable('tobytes', a.dtype);
  checkTypedArrayLength('tobytes', a.nbytes);
  const copy = allocateCopy('tobytes', a, a.dtype, order === 'K' ? 'C' : order);
  assignInCore('tobytes', copy, a); // with the padding of records
  return new Uint8Array(copy.storage.expose('tobytes'));
}
