// What we read of apache-arrow's objects, described here so that reading needs no import of it.
import type { TypedArray } from '../dtype/typed-arrays';

/** The numbers of the `Type` union in Arrow's Schema.fbs. The library adds one for dictionaries. */
export const enum TypeId {
  Dictionary = -1,
  Null = 1,
  Int = 2,
  Float = 3,
  Binary = 4,
  Utf8 = 5,
  Bool = 6,
  Date = 8,
  Time = 9,
  Timestamp = 10,
  List = 12,
  Struct = 13,
  FixedSizeBinary = 15,
  FixedSizeList = 16,
  Duration = 18,
  LargeBinary = 19,
  LargeUtf8 = 20,
  LargeList = 21,
  BinaryView = 23,
  Utf8View = 24,
}

/** Indexed by Arrow's `TimeUnit`. */
export const TIME_UNITS: readonly string[] = ['s', 'ms', 'us', 'ns'];

export interface ArrowType {
  readonly typeId: TypeId;
  readonly children: readonly { readonly name: string; readonly type: ArrowType }[];
  readonly bitWidth: number;
  readonly isSigned: boolean;
  readonly precision: number;
  readonly unit: number;
  readonly byteWidth: number;
  readonly listSize: number;
  readonly indices: ArrowType;
  readonly dictionary: ArrowType;
  toString(): string;
}

/** One chunk of a column. `offset` applies to bitmaps alone: the other buffers are already cut. */
export interface Chunk {
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array;
  readonly values: TypedArray;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly variadicBuffers: readonly Uint8Array[];
  readonly children: readonly Chunk[];
  readonly dictionary?: { readonly data: readonly Chunk[] };
  getValid(index: number): boolean;
}
