import { type DType, textDType } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { Code } from '../dtype/table';
import { readBoolean } from './arguments';
import { attachCells, checkCellCount } from './cells';
import { describeShape } from './describe';
import { MemoryError, ValueError } from './errors';
import { checkSize, denseStrides, isContiguous, sizeOf } from './layout';
import { detachedError, Storage, tryAllocateSharedStorage, tryAllocateStorage } from './storage';

/** @internal */
export const enum Access {
  Writeable,
  ReadOnly,
  /** Read-only for good: a view of a read-only array. */
  Locked,
}

/**
 * An n-dimensional view of typed memory. Make one with `array`, `zeros` or another function.
 * @example
 * const a = np.array([[1, 2, 3], [4, 5, 6]]);
 * a.shape; // [2, 3]
 * a.T.get(0).toArray(); // [1, 4]
 */
export class NDArray<D extends DTypeName = DTypeName> {
  /** The type of the elements. */
  readonly dtype: DType<D>;
  /** @internal */
  readonly storage: Storage;
  /** @internal Bytes from the start of the storage to the element at index zero. */
  readonly offset: number;
  /** @internal The shape. It is shared between arrays and never changed, but not frozen, which is slow. */
  readonly dims: readonly number[];
  /** @internal The strides, likewise. */
  readonly steps: readonly number[];
  /** @internal */
  access: Access;
  private frozenShape: readonly number[] | undefined;

  private constructor(
    storage: Storage,
    offset: number,
    dims: readonly number[],
    steps: readonly number[],
    dtype: DType<D>,
    access: number,
  ) {
    if (!(storage instanceof Storage)) refuseNew();
    this.dtype = dtype;
    this.storage = storage;
    this.offset = offset;
    this.dims = dims;
    this.steps = steps;
    this.access = access;
    this.frozenShape = undefined;
  }

  /** @internal The caller guarantees that the view lies within the storage. */
  static over<D extends DTypeName>(
    storage: Storage,
    offset: number,
    dims: readonly number[],
    steps: readonly number[],
    dtype: DType<D>,
    access = Access.Writeable,
  ): NDArray<D> {
    return new NDArray(storage, offset, dims, steps, dtype, access);
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return (this.frozenShape ??= Object.freeze(this.dims.slice()));
  }

  /** The bytes between neighbours along each axis. */
  get strides(): readonly number[] {
    return Object.freeze(this.steps.map((step) => step + 0));
  }

  /** The number of axes. */
  get ndim(): number {
    return this.dims.length;
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.dims);
  }

  /** The bytes in one element. */
  get itemsize(): number {
    return this.dtype.itemsize;
  }

  /** The bytes in all elements. */
  get nbytes(): number {
    return this.size * this.dtype.itemsize;
  }

  /** Facts about the memory layout. Assign to `flags.writeable` to protect the array. */
  get flags(): Flags {
    return flagsOf(this);
  }
}

function refuseNew(): never {
  throw new TypeError('NDArray: make arrays with np.array, np.zeros or np.ndarray, not with new');
}

/** Facts about an array's memory layout. */
export interface Flags {
  /** Whether the elements are dense, with the last axis the fastest. */
  readonly cContiguous: boolean;
  /** Whether they are dense, with the first axis the fastest. */
  readonly fContiguous: boolean;
  /** Whether every element lies at a multiple of the dtype's alignment. */
  readonly aligned: boolean;
  /** Assign `false` to protect the array, and the views taken from it afterwards. */
  writeable: boolean;
}

function flagsOf(a: NDArray): Flags {
  return Object.freeze({
    cContiguous: hasOrder(a, 'C'),
    fContiguous: hasOrder(a, 'F'),
    aligned: isAligned(a),
    get writeable() {
      return a.access === Access.Writeable;
    },
    set writeable(value: boolean) {
      const writeable = readBoolean('flags', 'writeable', value ?? null, true);
      if (a.access !== Access.Locked) a.access = writeable ? Access.Writeable : Access.ReadOnly;
      else if (writeable)
        throw new ValueError('flags: a view of a read-only array cannot be made writeable');
    },
  });
}

/** @internal */
export function hasOrder(a: NDArray, order: 'C' | 'F'): boolean {
  return isContiguous(a.dims, a.steps, a.dtype.itemsize, order);
}

/** @internal */
export function isAligned(a: NDArray): boolean {
  const { alignment } = a.dtype;
  const stepsAligned = a.steps.every((step, axis) => a.dims[axis] === 1 || step % alignment === 0);
  return a.size === 0 || (stepsAligned && (a.storage.start + a.offset) % alignment === 0);
}

/** @internal Another view of the same storage, `shift` bytes on. */
export function viewOf<D extends DTypeName>(
  a: NDArray,
  shift: number,
  dims: readonly number[],
  steps: readonly number[],
  dtype: DType<D>,
): NDArray<D> {
  a.storage.checkLive('NDArray');
  const access = a.access === Access.Writeable ? Access.Writeable : Access.Locked;
  return NDArray.over(a.storage, a.offset + shift, dims, steps, dtype, access);
}

function smallest(fn: string, { kind, str }: DType): DType {
  if (kind === 'S' || kind === 'U')
    return textDType(fn, kind, 1).newbyteorder(str[0] as '<' | '>' | '|');
  throw new ValueError(`${fn}: dtype ${str} has no size`);
}

/** @internal A new dense array. Unless `zeroed`, the caller must write every element; the padding of
 * records is zeroed regardless, and so are objects. */
export function allocate<D extends DTypeName>(
  fn: string,
  dims: readonly number[],
  dtype: DType<D>,
  order: 'C' | 'F' | readonly number[],
  zeroed: boolean,
  shared = false,
): NDArray<D> {
  if (dtype.itemsize === 0) dtype = smallest(fn, dtype) as DType<D>;
  checkSize(fn, dims, dtype.itemsize);
  if (dtype.code === Code.Object) {
    if (shared) throw new TypeError(`${fn}: objects cannot be shared with another thread`);
    checkCellCount(fn, sizeOf(dims));
  }
  const bytes = sizeOf(dims) * dtype.itemsize;
  const steps = bytes === 0 ? dims.map(() => 0) : denseStrides(dims, dtype.itemsize, order);
  const storage = shared
    ? tryAllocateSharedStorage(bytes)
    : tryAllocateStorage(bytes, zeroed || dtype.code >= Code.Record);
  if (storage === undefined) {
    throw new MemoryError(
      `${fn}: unable to allocate ${bytes} bytes for an array of shape ${describeShape(dims)} and dtype ${dtype.name}`,
    );
  }
  if (dtype.code === Code.Object) attachCells(fn, storage);
  return NDArray.over(storage, 0, dims, steps, dtype);
}

/** @internal Throws unless all the array's bytes can be reached. */
export function checkReachable(fn: string, a: NDArray): void {
  const { byteLength, mapping } = a.storage.memoryFor(fn);
  mapping?.check(fn);
  if (byteLength < a.storage.start + a.storage.byteLength) throw detachedError(fn);
}

/** @internal The array's whole buffer, for JavaScript to read or write at `byteOffsetOf(a)`. */
export function bufferOf(fn: string, a: NDArray): ArrayBufferLike {
  checkReachable(fn, a);
  return a.storage.memory.buffer;
}

/** @internal */
export function byteOffsetOf(a: NDArray): number {
  return a.storage.start + a.offset;
}

// V8 copies a class's whole table of members for each one that is added. Once a member has been
// deleted it keeps a dictionary instead, until the first array is used.
Reflect.deleteProperty(NDArray.prototype, 'constructor');
extendNDArray({ constructor: NDArray });

/** @internal Adds members to `NDArray`. Higher layers use it, so that this file need not import them. */
export function extendNDArray(members: ThisType<NDArray> & object): void {
  for (const key of Reflect.ownKeys(members)) {
    const descriptor = Object.getOwnPropertyDescriptor(members, key) as PropertyDescriptor;
    descriptor.enumerable = false;
    Object.defineProperty(NDArray.prototype, key, descriptor);
  }
}
