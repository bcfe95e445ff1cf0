// The values of one chunk of a type that has no children.
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { array } from '../creation/array';
import { frombuffer } from '../creation/buffer';
import { zeros } from '../creation/filled';
import { readDType } from '../dtype/dtype';
import type { TypedArray } from '../dtype/typed-arrays';
import { concatenate } from '../shape/concatenate';
import { unpackBits } from './bits';
import { type ArrowType, type Chunk, TIME_UNITS, TypeId } from './format';

/** Text goes through JavaScript strings, this many at a time, so that the heap stays small. */
const BATCH = 1 << 16;
const VIEW_BYTES = 16;
const LONGEST_INLINE_VIEW = 12;

/** The first `count` items of a buffer, in place. */
export function itemsOf(fn: string, buffer: TypedArray, spelling: string, count: number): NDArray {
  const dtype = readDType(fn, spelling);
  if (count === 0) return zeros(0, dtype);
  if (buffer.byteLength >= count * dtype.itemsize) return frombuffer(buffer, { dtype, count });
  throw new ValueError(`${fn}: a buffer of ${buffer.byteLength} bytes is too short for its column`);
}

export function bitsOf(fn: string, bitmap: TypedArray, { offset, length }: Chunk): NDArray {
  if (length === 0) return zeros(0, 'bool');
  return unpackBits(itemsOf(fn, bitmap, 'u1', Math.ceil((offset + length) / 8)), offset, length);
}

function bytesBetween(fn: string, bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (start >= 0 && start <= end && end <= bytes.length) return bytes.subarray(start, end);
  throw new ValueError(`${fn}: a value lies outside its buffer`);
}

function cellReader(fn: string, chunk: Chunk, isView: boolean): (i: number) => Uint8Array {
  const { valueOffsets: offsets, variadicBuffers } = chunk;
  const bytes = chunk.values as Uint8Array;
  if (!isView) return (i) => bytesBetween(fn, bytes, Number(offsets[i]), Number(offsets[i + 1]));
  return (i) => {
    const cell = bytesBetween(fn, bytes, VIEW_BYTES * i, VIEW_BYTES * (i + 1));
    const view = new DataView(cell.buffer, cell.byteOffset, VIEW_BYTES);
    const [length, , buffer, start] = [0, 4, 8, 12].map((at) => view.getInt32(at, true));
    return length <= LONGEST_INLINE_VIEW
      ? bytesBetween(fn, cell, 4, 4 + length)
      : bytesBetween(fn, variadicBuffers[buffer] ?? new Uint8Array(), start, start + length);
  };
}

function textOf(fn: string, chunk: Chunk, kind: 'S' | 'U', isView: boolean): NDArray {
  const cellAt = cellReader(fn, chunk, isView);
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  function itemAt(i: number): string | Uint8Array {
    if (!chunk.getValid(i)) return '';
    const cell = cellAt(i);
    if (cell.at(-1) === 0)
      throw new ValueError(`${fn}: a value ends in a zero byte, which fixed-width text would drop`);
    try {
      return kind === 'S' ? cell : decoder.decode(cell);
    } catch (cause) {
      throw new ValueError(`${fn}: a value is not valid UTF-8`, { cause });
    }
  }
  const batches: NDArray[] = [zeros(0, `${kind}1`)];
  for (let first = 0; first < chunk.length; first += BATCH) {
    const length = Math.min(BATCH, chunk.length - first);
    const items = Array.from({ length }, (_, i) => itemAt(first + i));
    batches.push(array(items, kind));
  }
  return concatenate(batches);
}

export function readValues(fn: string, type: ArrowType, chunk: Chunk): NDArray {
  const as = (dtype: string): NDArray => itemsOf(fn, chunk.values, dtype, chunk.length);
  const unit = TIME_UNITS[type.unit];
  switch (type.typeId) {
    case TypeId.Null:
      return zeros(chunk.length);
    case TypeId.Bool:
      return bitsOf(fn, chunk.values, chunk);
    case TypeId.Int:
      return as(`${type.isSigned ? 'int' : 'uint'}${type.bitWidth}`);
    case TypeId.Float:
      return as(`float${16 << type.precision}`);
    case TypeId.Date:
      return type.unit === 0 ? as('int32').astype('M8[D]') : as('M8[ms]');
    case TypeId.Timestamp:
      return as(`M8[${unit}]`);
    case TypeId.Duration:
      return as(`m8[${unit}]`);
    case TypeId.Time:
      return type.bitWidth === 32 ? as('int32').astype(`m8[${unit}]`) : as(`m8[${unit}]`);
    case TypeId.FixedSizeBinary:
      return as(`V${type.byteWidth}`);
    case TypeId.Utf8:
    case TypeId.LargeUtf8:
    case TypeId.Utf8View:
      return textOf(fn, chunk, 'U', type.typeId === TypeId.Utf8View);
    case TypeId.Binary:
    case TypeId.LargeBinary:
    case TypeId.BinaryView:
      return textOf(fn, chunk, 'S', type.typeId === TypeId.BinaryView);
    default:
      throw new TypeError(`${fn}: no dtype holds the Arrow type ${type.toString()}`);
  }
}
