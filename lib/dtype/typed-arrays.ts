// The correspondence between dtypes and JavaScript's typed arrays.
import { types } from 'node:util';
import { type DType, dtypes } from './dtype';
import type { DTypeName } from './names';

/** The typed array that holds a dtype: `float16` as its bits, complex numbers as pairs, times as counts,
 * `str` as code points, and the rest as bytes. */
export interface TypedArrays {
  bool: Uint8Array;
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  float16: Uint16Array;
  float32: Float32Array;
  float64: Float64Array;
  complex64: Float32Array;
  complex128: Float64Array;
  float128: Uint8Array;
  complex256: Uint8Array;
  timedelta64: BigInt64Array;
  datetime64: BigInt64Array;
  bytes: Uint8Array;
  str: Uint32Array;
  void: Uint8Array;
  record: Uint8Array;
  object: never;
}

/** One of JavaScript's typed arrays, or a `Buffer`. */
export type TypedArray = TypedArrays[DTypeName] | Uint8ClampedArray;

const DTYPE_BY_TAG = {
  Int8Array: 'int8',
  Uint8Array: 'uint8',
  Uint8ClampedArray: 'uint8',
  Int16Array: 'int16',
  Uint16Array: 'uint16',
  Int32Array: 'int32',
  Uint32Array: 'uint32',
  BigInt64Array: 'int64',
  BigUint64Array: 'uint64',
  Float16Array: 'float16',
  Float32Array: 'float32',
  Float64Array: 'float64',
} as const;

/** The dtype of a typed array. */
export type NameOfTypedArray<T extends TypedArray> =
  (typeof DTYPE_BY_TAG)[T[typeof Symbol.toStringTag]];

interface Constructor<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

const CONSTRUCTORS: { readonly [D in DTypeName]?: Constructor<TypedArrays[D]> } = {
  bool: Uint8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float16: Uint16Array,
  float32: Float32Array,
  float64: Float64Array,
  complex64: Float32Array,
  complex128: Float64Array,
  float128: Uint8Array,
  complex256: Uint8Array,
  timedelta64: BigInt64Array,
  datetime64: BigInt64Array,
  bytes: Uint8Array,
  str: Uint32Array,
  void: Uint8Array,
  record: Uint8Array,
};

/** @internal Recognises typed arrays from any realm. */
export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && types.isTypedArray(value);
}

/** @internal */
export function dtypeOfTypedArray(array: TypedArray): DType {
  return dtypes[DTYPE_BY_TAG[array[Symbol.toStringTag]]];
}

/** @internal How many entries of its typed array make one element. */
export function entriesPerItem(dtype: DType): number {
  return dtype.itemsize / (CONSTRUCTORS[dtype.type]?.BYTES_PER_ELEMENT ?? 1);
}

/** @internal A typed array over `count` aligned elements of `dtype`. */
export function typedArrayOver<D extends DTypeName>(
  dtype: DType<D>,
  buffer: ArrayBufferLike,
  byteOffset: number,
  count: number,
): TypedArrays[D] {
  const Constructor = CONSTRUCTORS[dtype.type];
  if (!Constructor) throw new TypeError(`toTypedArray: no typed array holds dtype ${dtype.name}`);
  return new Constructor(
    buffer,
    byteOffset,
    (count * dtype.itemsize) / Constructor.BYTES_PER_ELEMENT,
  );
}
