// Arguments and results in a form that survives the structured clone between threads.
import { types } from 'node:util';
import { isPlainObject } from '../core/arguments';
import { Complex } from '../core/complex';
import { describe } from '../core/describe';
import { MAX_DIMS, nestedTooDeeply } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { Overrider } from '../core/override';
import { borrowStorage } from '../core/storage';
import { DType, portable, type PortableDType, readDType } from '../dtype/dtype';
import { isTypedArray, type TypedArray } from '../dtype/typed-arrays';
import { Slice } from '../indexing/slice';
import { isNpzFile, readAllMembers } from '../io/npz';
import { array as maskedArray, getdata, getmask, type MaskedArray } from '../ma/index';

/** Room for the deepest nested data inside an options object inside the argument list. */
const MAX_DEPTH = MAX_DIMS + 4;

/** Enough to catch the repeats in `new Array(n).fill(row)`, and far below the capacity of a Map. */
const MOST_REMEMBERED = 1 << 16;

/** The clone copies a string wherever it occurs, so one longer than this travels in an object. */
const LONGEST_BARE_STRING = 64;

/** Converts a value once however often it occurs, so that a copy needs no more heap than the original. */
function once<From, To>(done: Map<From, To>, value: From, convert: () => To): To {
  const result = done.get(value) ?? convert();
  if (done.size < MOST_REMEMBERED) done.set(value, result);
  return result;
}

/** Only these take or give URLs, bytes, maps and masked arrays. */
const FILE_FUNCTION = /^(load|save|fromfile|readCsv|writeCsv)/;

export type AnyArray = NDArray | TypedArray;

type Primitive = undefined | null | boolean | number | bigint | string;

export type Packed =
  | Primitive
  | Packed[]
  | { kind: 'array'; index: number }
  | { kind: 'dtype'; spelling: PortableDType }
  | { kind: 'complex'; re: number; im: number }
  | { kind: 'slice'; start: number | null; stop: number | null; step: number | null }
  | { kind: 'text'; text: string }
  | { kind: 'date'; time: number }
  | { kind: 'url'; href: string }
  | { kind: 'bytes'; bytes: Packed }
  | { kind: 'masked'; parts: Packed }
  | { kind: 'map'; entries: Packed }
  | { kind: 'object'; entries: [string, Packed][] };

/** Returns the packed value, and the distinct arrays in it, which it refers to by position. */
export function pack(fn: string, whole: unknown): [Packed, AnyArray[]] {
  const positions = new Map<AnyArray, number>();
  const repeats = new Map<unknown, Packed>();

  function packList(list: readonly unknown[], depth: number): Packed[] {
    const packed: Packed[] = [];
    const { length } = list;
    // No function reads past a hole, and a sparse list can be billions long.
    for (let i = 0; i < length && i in list; i++) {
      const item = list[i];
      packed.push(typeof item === 'number' ? item : packValue(item, depth + 1));
    }
    packed.length = length;
    return packed;
  }

  function packFileArgument(value: unknown, depth: number): Packed | undefined {
    if (value instanceof URL) return { kind: 'url', href: value.href };
    if (types.isDataView(value) || types.isAnyArrayBuffer(value)) {
      const { memory, start, byteLength } = borrowStorage(fn, value);
      const bytes = new Uint8Array(memory.buffer, start, byteLength);
      return { kind: 'bytes', bytes: packValue(bytes, depth) };
    }
    if (value instanceof Overrider) {
      const parts = [getdata(value as MaskedArray), getmask(value as MaskedArray)];
      return { kind: 'masked', parts: packList(parts, depth) };
    }
    const map = isNpzFile(value) ? readAllMembers(value) : value;
    return types.isMap(map) ? { kind: 'map', entries: packList([...map], depth) } : undefined;
  }

  function packValue(value: unknown, depth: number): Packed {
    if (typeof value === 'string' && value.length > LONGEST_BARE_STRING)
      return once(repeats, value, () => ({ kind: 'text', text: value }));
    if (Object(value) !== value && typeof value !== 'symbol') return value as Primitive;
    if (depth > MAX_DEPTH) throw nestedTooDeeply(fn);
    if (Array.isArray(value)) return once(repeats, value, () => packList(value, depth));
    if (value instanceof NDArray || isTypedArray(value)) {
      if (!positions.has(value)) positions.set(value, positions.size);
      return { kind: 'array', index: positions.get(value) as number };
    }
    if (value instanceof DType) return { kind: 'dtype', spelling: portable(value as DType) };
    if (value instanceof Complex) return { kind: 'complex', re: value.re, im: value.im };
    if (value instanceof Slice)
      return { kind: 'slice', start: value.start, stop: value.stop, step: value.step };
    if (types.isDate(value)) return { kind: 'date', time: value.getTime() };
    if (!isPlainObject(value)) {
      const packed = FILE_FUNCTION.test(fn) ? packFileArgument(value, depth + 1) : undefined;
      if (packed) return packed;
      if (value instanceof Overrider) {
        throw new TypeError(
          `${fn}: a masked array cannot be passed to another thread; pass its filled() or compressed() values`,
        );
      }
      throw new TypeError(`${fn}: ${describe(value)} cannot be passed to another thread`);
    }
    const entries: [string, Packed][] = [];
    for (const key in value) entries.push([key, packValue(value[key], depth + 1)]);
    return { kind: 'object', entries };
  }

  return [packValue(whole, 0), [...positions.keys()]];
}

export function unpack(
  value: Packed,
  arrays: readonly AnyArray[],
  lists = new Map<Packed[], unknown[]>(),
): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    return once(lists, value, () => {
      const list: unknown[] = [];
      for (let i = 0; i in value; i++) list.push(unpack(value[i], arrays, lists));
      list.length = value.length;
      return list;
    });
  }
  switch (value.kind) {
    case 'array':
      return arrays[value.index];
    case 'dtype':
      return readDType('promises', value.spelling);
    case 'complex':
      return new Complex(value.re, value.im);
    case 'slice':
      return new Slice(value.start, value.stop, value.step);
    case 'text':
      return value.text;
    case 'date':
      return new Date(value.time);
    case 'url':
      return new URL(value.href);
    case 'bytes': {
      const { buffer, byteOffset, byteLength } = unpack(value.bytes, arrays) as Uint8Array;
      return new DataView(buffer, byteOffset, byteLength);
    }
    case 'masked': {
      const [data, mask] = unpack(value.parts, arrays) as [NDArray, NDArray | false];
      return maskedArray(data, { mask });
    }
    case 'map':
      return new Map(unpack(value.entries, arrays) as [unknown, unknown][]);
    case 'object':
      return Object.fromEntries(
        value.entries.map(([key, item]) => [key, unpack(item, arrays, lists)]),
      );
  }
}
