// Calls into the core: one crossing each, with buffers as arguments and numbers in the frame.
//
// A call is a new `Request`, some `put…`, `invoke`, then some `take…`. No user code may run in between,
// so convert and validate arguments first.
import { type DType, dtypeOfCode } from '../dtype/dtype';
import type { Complex } from './complex';
import { AxisError, IndexError, MemoryError, OverflowError, ValueError } from './errors';
import { connect, frame, type Handle, type Operation, Slot } from './native';
import { Access, NDArray } from './ndarray';
import { type Memory, slab, Storage, tryAllocateStorage } from './storage';

/** What the core takes: an array, or a bare scalar. Numbers and bigints are weak. */
export type Operand = NDArray | number | bigint | boolean | Complex;

const enum Tag {
  Absent = -1,
  Number = -2,
  Boolean = -3,
  Complex = -4,
  Int64 = -5,
  Uint64 = -6,
}

// Indexed by the core's nd_status.
const ERROR_CLASSES = [
  Error,
  TypeError,
  ValueError,
  AxisError,
  IndexError,
  OverflowError,
  MemoryError,
];

// A fresh object per call costs less than updating long-lived state, which has write barriers, and
// the optimiser can often do without it altogether.
export class Request {
  private at: number = Slot.Body;
  private readonly slab: Memory = slab;
  private first: Memory | undefined = undefined;
  private second: Memory | undefined = undefined;
  private others: Handle[] | undefined = undefined;
  private allocated: Storage[] | undefined = undefined;

  /** `fn` is the public function's name, for errors. */
  constructor(private readonly fn: string) {}

  put(value: number): void {
    frame[this.at++] = value;
  }

  putDType(dtype: DType | undefined): void {
    this.put(dtype === undefined ? Tag.Absent : dtype.code);
  }

  putOperand(operand: Operand | undefined): void {
    if (operand instanceof NDArray) this.putArray(operand);
    else this.at = writeScalar(this.at, operand);
  }

  putArray(a: NDArray): void {
    const { dims, steps, storage } = a;
    let at = this.at;
    frame[at++] = a.dtype.code;
    frame[at++] = a.access === Access.Writeable ? 1 : 0;
    frame[at++] = this.argumentFor(storage.memory);
    frame[at++] = storage.start + a.offset;
    frame[at++] = dims.length;
    for (let axis = 0; axis < dims.length; axis++) {
      frame[at++] = dims[axis];
      frame[at++] = steps[axis];
    }
    this.at = at;
  }

  // Each distinct buffer costs the core a look-up, and small arrays often share a slab.
  private argumentFor(memory: Memory): number {
    if (memory === this.slab) return 0;
    if (memory === (this.first ??= memory)) return 1;
    if (memory === (this.second ??= memory)) return 2;
    return 2 + (this.others ??= []).push(memory.handle);
  }

  invoke(operation: Operation): void {
    const { slab, first = slab, second = slab, others } = this;
    const failure =
      others === undefined
        ? operation(slab.handle, first.handle, second.handle)
        : operation(slab.handle, first.handle, second.handle, ...others);
    if (allocatedDuringCall !== undefined) {
      this.allocated = allocatedDuringCall;
      allocatedDuringCall = undefined;
    }
    if (failure !== undefined)
      throw new ERROR_CLASSES[frame[Slot.Status]](`${this.fn}: ${failure}`);
    this.at = Slot.Body;
  }

  take(): number {
    return frame[this.at++];
  }

  takeDType(): DType {
    return dtypeOfCode(this.take());
  }

  /** The next array that the call allocated. It reuses the shape and strides of `like` if it can. */
  takeArray(like: Operand | undefined): NDArray {
    const at = this.at;
    const dtype = dtypeOfCode(frame[at] | 0);
    const slabOffset = frame[at + 1] | 0;
    const ndim = frame[at + 2] | 0;
    const dims = readList(at + 3, ndim, like instanceof NDArray ? like.dims : EMPTY);
    const steps = readList(at + 4, ndim, like instanceof NDArray ? like.steps : EMPTY);
    this.at = at + 3 + 2 * ndim;
    let bytes = dtype.itemsize;
    for (let axis = 0; axis < ndim; axis++) bytes *= dims[axis];
    const storage =
      slabOffset >= 0
        ? new Storage(this.slab, slabOffset, bytes)
        : (this.allocated?.shift() as Storage);
    return NDArray.over(storage, 0, dims, steps, dtype);
  }
}

const EMPTY: readonly number[] = [];

// Reads every second number. Small integers are stored as such, so that all shapes look alike to V8.
function readList(start: number, length: number, candidate: readonly number[]): readonly number[] {
  let same = candidate.length === length;
  for (let i = 0; same && i < length; i++) same = candidate[i] === frame[start + 2 * i];
  if (same) return candidate;
  const list: number[] = [];
  for (let i = 0; i < length; i++) {
    const value = frame[start + 2 * i];
    list.push((value | 0) === value ? value | 0 : value);
  }
  return list;
}

function writeScalar(at: number, scalar: Exclude<Operand, NDArray> | undefined): number {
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

let allocatedDuringCall: Storage[] | undefined;

/** The core calls this for a result that does not fit the slab. */
function allocateResult(bytes: number, zeroed: boolean): Handle | undefined {
  const storage = tryAllocateStorage(bytes, zeroed);
  if (storage === undefined) return undefined;
  (allocatedDuringCall ??= []).push(storage);
  frame[Slot.AllocatedAt] = storage.start;
  return storage.memory.handle;
}

export const operations = connect(allocateResult);
