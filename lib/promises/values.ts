// Arguments and results in a form that survives the structured clone between threads.
import { types } from 'node:util';
import { isPlainObject } from '../core/arguments';
import { Complex } from '../core/complex';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { MAX_DIMS } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { DType, portable, type PortableDType, readDType } from '../dtype/dtype';
import { isTypedArray, type TypedArray } from '../dtype/typed-arrays';
import { Slice } from '../indexing/slice';

/** Room for the deepest nested data inside an options object inside the argument list. */
const MAX_DEPTH = MAX_DIMS + 4;

export type AnyArray = NDArray | TypedArray;

type Primitive = undefined | null | boolean | number | bigint | string;

export type Packed =
  | Primitive
  | Packed[]
  | { kind: 'array'; index: number }
  | { kind: 'dtype'; spelling: PortableDType }
  | { kind: 'complex'; re: number; im: number }
  | { kind: 'slice'; start: number | null; stop: number | null; step: number | null }
  | { kind: 'date'; time: number }
  | { kind: 'object'; entries: [string, Packed][] };

/** Returns the packed value, and the distinct arrays in it, which it refers to by position. */
export function pack(fn: string, whole: unknown): [Packed, AnyArray[]] {
  const positions = new Map<AnyArray, number>();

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

  function packValue(value: unknown, depth: number): Packed {
    if (Object(value) !== value && typeof value !== 'symbol') return value as Primitive;
    if (depth > MAX_DEPTH)
      throw new ValueError(`${fn}: the data is nested deeper than ${MAX_DIMS} dimensions`);
    if (Array.isArray(value)) return packList(value, depth);
    if (value instanceof NDArray || isTypedArray(value)) {
      if (!positions.has(value)) positions.set(value, positions.size);
      return { kind: 'array', index: positions.get(value) as number };
    }
    if (value instanceof DType) return { kind: 'dtype', spelling: portable(value as DType) };
    if (value instanceof Complex) return { kind: 'complex', re: value.re, im: value.im };
    if (value instanceof Slice)
      return { kind: 'slice', start: value.start, stop: value.stop, step: value.step };
    if (types.isDate(value)) return { kind: 'date', time: value.getTime() };
    if (!isPlainObject(value))
      throw new TypeError(`${fn}: ${describe(value)} cannot be passed to another thread`);
    const entries: [string, Packed][] = [];
    for (const key in value) entries.push([key, packValue(value[key], depth + 1)]);
    return { kind: 'object', entries };
  }

  return [packValue(whole, 0), [...positions.keys()]];
}

export function unpack(value: Packed, arrays: readonly AnyArray[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const list: unknown[] = [];
    for (let i = 0; i in value; i++) list.push(unpack(value[i], arrays));
    list.length = value.length;
    return list;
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
    case 'date':
      return new Date(value.time);
    case 'object':
      return Object.fromEntries(value.entries.map(([key, item]) => [key, unpack(item, arrays)]));
  }
}
