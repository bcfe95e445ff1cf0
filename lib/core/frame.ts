// How operands and results are written in the frame. native/binding/frame.h is the other side.
import { DType, dtypeOfCode } from '../dtype/dtype';
import { Code } from '../dtype/table';
import type { Complex } from './complex';
import { listOf } from './lists';
import { frame } from './native';
import { Access, NDArray } from './ndarray';
import type { Storage } from './storage';

/** What the core takes: an array, or a bare scalar. Numbers and bigints are weak. */
export type Operand = NDArray | number | bigint | boolean | Complex;

export const enum Tag {
  Absent = -1,
  Number = -2,
  Boolean = -3,
  Complex = -4,
  Int64 = -5,
  Uint64 = -6,
}

/** Writes an array whose buffer is the given argument of the call. Returns the next position. */
export function writeArray(at: number, a: NDArray, argument: number): number {
  const { dims, steps } = a;
  const ndim = dims.length;
  const writeable = a.access === Access.Writeable ? 1 : 0;
  frame[at++] = a.dtype.code | (ndim << 8) | (argument << 16) | (writeable << 24);
  if (a.dtype.code >= Code.Time) frame[at++] = a.dtype.parameter;
  frame[at++] = a.storage.start + a.offset;
  for (let axis = 0; axis < ndim; axis++) {
    frame[at++] = dims[axis];
    frame[at++] = steps[axis];
  }
  return at;
}

export function writeScalar(at: number, scalar: Exclude<Operand, NDArray> | undefined): number {
  if (typeof scalar === 'bigint') return writeBigInt(at, scalar);
  if (scalar === undefined) {
    frame[at++] = Tag.Absent;
  } else if (typeof scalar === 'object') {
    frame[at++] = Tag.Complex;
    frame[at++] = scalar.re;
    frame[at++] = scalar.im;
  } else {
    frame[at++] = typeof scalar === 'number' ? Tag.Number : Tag.Boolean;
    frame[at++] = Number(scalar);
  }
  return at;
}

function writeBigInt(at: number, value: bigint): number {
  if (value >= 2n ** 64n) return writeScalar(at, Number(value));
  // Rounding must not bring a value just below the range of int64 back into it.
  if (value < -(2n ** 63n)) return writeScalar(at, Math.min(Number(value), -(2 ** 63) - 2048));
  frame[at++] = value < 0n ? Tag.Int64 : Tag.Uint64;
  frame[at++] = Number(BigInt.asUintN(32, value));
  frame[at++] = Number(BigInt.asUintN(32, value >> 32n));
  return at;
}

/** The fields of an allocated result, which the length and stride of each axis follow. */
export const enum Field {
  DType,
  /** -1 if the result is not in the slab. */
  SlabOffset,
  SlabBytes,
  /** Whether the shape and strides are those of the first input, or the second if that is weak. */
  IsLikeModel,
  Dimensions,
  Parameter,
  Axes,
}

// Reads every second number. Small integers are stored as such, so that all shapes look alike to V8.
function readList(start: number, length: number): number[] {
  const list = listOf(length);
  for (let i = 0; i < length; i++) {
    const value = frame[start + 2 * i];
    list[i] = (value | 0) === value ? value | 0 : value;
  }
  return list;
}

const NO_AXES: readonly number[] = [];

export function dtypeOfResult(at: number): DType {
  const code = frame[at + Field.DType] | 0;
  return code < Code.Time ? DType.byCode[code] : dtypeOfCode(code, frame[at + Field.Parameter]);
}

export function readResult(at: number, storage: Storage): NDArray {
  const ndim = frame[at + Field.Dimensions] | 0;
  const dims = ndim === 0 ? NO_AXES : readList(at + Field.Axes, ndim);
  const steps = ndim === 0 ? NO_AXES : readList(at + Field.Axes + 1, ndim);
  return NDArray.over(storage, 0, dims, steps, dtypeOfResult(at));
}
