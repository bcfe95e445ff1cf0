// Moves one value, or a few, in JavaScript, where a call into the core would be most of the cost.
// Whatever could round badly, raise a flag or fail is declined, and left to the general path.
import { sizeOf } from '../core/layout';
import { Access, allocate, bufferOf, byteOffsetOf, NDArray } from '../core/ndarray';
import { tryAllocateStorage } from '../core/storage';
import { type DType, dtypes, isBasic } from '../dtype/dtype';

const MOST_VALUES = 256;
const NO_AXES: readonly number[] = [];

function isNormalFloat32(value: number): boolean {
  const magnitude = Math.abs(value);
  return value === 0 || (magnitude > 2 ** -126 && magnitude < 2 ** 127);
}

function tryWrite(view: DataView, at: number, dtype: DType, value: number): boolean {
  if (dtype === dtypes.float64) {
    view.setFloat64(at, value, true);
  } else if (dtype === dtypes.float32 && isNormalFloat32(value)) {
    view.setFloat32(at, value, true);
  } else if (dtype === dtypes.int64 && Number.isSafeInteger(value)) {
    view.setInt32(at, value | 0, true);
    view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
  } else if (dtype === dtypes.int32 && (value | 0) === value) {
    view.setInt32(at, value, true);
  } else if (dtype === dtypes.uint8 && (value & 255) === value) {
    view.setUint8(at, value);
  } else {
    return false;
  }
  return true;
}

function liveView(fn: string, a: NDArray): DataView {
  const memory = a.storage.memoryFor(fn);
  if (!memory.isSlab) bufferOf(fn, a);
  return memory.view;
}

// The core looks for damage to a mapped file after it has touched it.
function isOrdinary(fn: string, a: NDArray): boolean {
  return isBasic(a.dtype) && a.storage.memoryFor(fn).mapping === undefined;
}

/** Stores a number `shift` bytes into `a`, or returns false. */
export function trySetElement(fn: string, a: NDArray, shift: number, value: number): boolean {
  if (a.access !== Access.Writeable || !isOrdinary(fn, a)) return false;
  return tryWrite(liveView(fn, a), byteOffsetOf(a) + shift, a.dtype, value);
}

/** A 0-d copy of the element `shift` bytes into `a`. */
export function tryCopyElement(fn: string, a: NDArray, shift: number): NDArray | undefined {
  if (!isOrdinary(fn, a)) return undefined;
  const { itemsize } = a.dtype;
  const from = liveView(fn, a);
  const at = byteOffsetOf(a) + shift;
  const storage = tryAllocateStorage(itemsize, false);
  if (storage === undefined) return undefined;
  const { start } = storage;
  const to = storage.memory.view;
  let i = 0;
  for (; i + 4 <= itemsize; i += 4) to.setInt32(start + i, from.getInt32(at + i, true), true);
  for (; i < itemsize; i++) to.setUint8(start + i, from.getUint8(at + i));
  return NDArray.over(storage, 0, NO_AXES, NO_AXES, a.dtype);
}

function tryFill(view: DataView, at: number, a: NDArray, axis: number, list: unknown): boolean {
  const { dims, dtype } = a;
  const length = dims[axis];
  if (!Array.isArray(list) || list.length !== length) return false;
  for (let i = 0; i < length; i++, at += a.steps[axis]) {
    const item: unknown = list[i];
    const isWritten =
      axis < dims.length - 1
        ? tryFill(view, at, a, axis + 1, item)
        : typeof item === 'number' && tryWrite(view, at, dtype, item);
    if (!isWritten) return false;
  }
  return true;
}

/** An array from a number or from short, regular lists of numbers, which should have `shape`. */
export function tryFromNumbers(
  fn: string,
  data: unknown,
  shape: readonly number[],
  dtype: DType,
): NDArray | undefined {
  const size = sizeOf(shape);
  if (size === 0 || size > MOST_VALUES) return undefined;
  const a = allocate(fn, shape, dtype, 'C', false);
  const { view } = a.storage.memory;
  const isFilled =
    shape.length > 0
      ? tryFill(view, byteOffsetOf(a), a, 0, data)
      : typeof data === 'number' && tryWrite(view, byteOffsetOf(a), dtype, data);
  if (isFilled) return a;
  a.storage.dispose();
  return undefined;
}
