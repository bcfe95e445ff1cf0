// Calls into the core: one crossing each, with buffers as arguments and numbers in the frame.
// No user code may run between writing a request and reading its reply, so convert arguments first.
import { type DType, dtypeOfCode } from '../dtype/dtype';
import { Code } from '../dtype/table';
import {
  AxisError,
  IndexError,
  LinAlgError,
  MemoryError,
  OverflowError,
  ValueError,
} from './errors';
import { reportFloatErrors } from './float-errors';
import {
  dtypeOfResult,
  Field,
  type Operand,
  readResult,
  Tag,
  writeArray,
  writeScalar,
} from './frame';
import type { Memory } from './memory';
import { connect, frame, type Handle, type Operation, Slot } from './native';
import { NDArray } from './ndarray';
import { slab, Storage, tryAllocateStorage } from './storage';

// Indexed by the core's nd_status.
const ERROR_CLASSES = [
  Error,
  TypeError,
  ValueError,
  AxisError,
  IndexError,
  OverflowError,
  MemoryError,
  LinAlgError,
  Error,
];

/** What the core has asked for during the present call, in order. */
const allocated: Storage[] = [];

/** The core calls this for a result that does not fit the slab. */
function allocateResult(bytes: number, zeroed: boolean, ...inUse: Handle[]): Handle | undefined {
  try {
    const storage = tryAllocateStorage(bytes, zeroed, inUse);
    if (storage === undefined) return undefined;
    allocated.push(storage);
    frame[Slot.AllocatedAt] = storage.start;
    return storage.memory.handle;
  } catch (error) {
    // A stack overflow, say, ends the call, and the next one must not take its results.
    allocated.length = 0;
    throw error;
  }
}

export const operations = connect(allocateResult);

/** The error for the message that an operation returned. */
export function failureOf(fn: string, message: string): Error {
  allocated.length = 0;
  return new ERROR_CLASSES[frame[Slot.Status]](`${fn}: ${message}`);
}

/** The storage of the result described at `at`, for a call that was offered `offered` as its slab. */
export function storageOfResult(at: number, offered: Memory): Storage {
  const start = frame[at + Field.SlabOffset] | 0;
  if (start < 0) return allocated.shift() as Storage;
  return new Storage(offered, start, frame[at + Field.SlabBytes] | 0);
}

/** The result described at `at`. It shares the shape and strides of `model` if the core found them equal. */
export function takeResultLike(at: number, offered: Memory, model: NDArray): NDArray {
  const storage = storageOfResult(at, offered);
  return frame[at + Field.IsLikeModel] === 0
    ? readResult(at, storage)
    : NDArray.over(storage, 0, model.dims, model.steps, dtypeOfResult(at));
}

/** One call: some `put…`, then `invoke`, then a `take…` for every part of the reply. */
export class Request {
  private at: number = Slot.Body;
  private readonly slab: Memory = slab;
  private first: Memory | undefined = undefined;
  private second: Memory | undefined = undefined;
  private others: Memory[] | undefined = undefined;

  /** `fn` is the public function's name, for errors. */
  constructor(private readonly fn: string) {}

  put(value: number): void {
    frame[this.at++] = value;
  }

  putDType(dtype: DType | undefined): void {
    this.put(dtype === undefined ? Tag.Absent : dtype.code);
    if (dtype !== undefined && dtype.code >= Code.Time) this.put(dtype.parameter);
  }

  putOperand(operand: Operand | undefined): void {
    if (operand === undefined) this.put(Tag.Absent);
    else if (operand instanceof NDArray) this.putArray(operand);
    else this.at = writeScalar(this.at, operand);
  }

  putArray(a: NDArray): void {
    this.at = writeArray(this.at, a, this.argumentFor(a.storage.memoryFor(this.fn)));
  }

  // Each distinct buffer costs the core a look-up, and small arrays often share a slab.
  private argumentFor(memory: Memory): number {
    if (memory === this.slab) return 0;
    if (memory === (this.first ??= memory)) return 1;
    if (memory === (this.second ??= memory)) return 2;
    return 2 + (this.others ??= []).push(memory);
  }

  invoke(operation: Operation): void {
    const { slab, first = slab, second = slab, others } = this;
    const failure =
      others === undefined
        ? operation(slab.handle, first.handle, second.handle)
        : operation(
            slab.handle,
            first.handle,
            second.handle,
            ...others.map(({ handle }) => handle),
          );
    if (failure !== undefined) throw failureOf(this.fn, failure);
    this.at = Slot.Body;
  }

  take(): number {
    return frame[this.at++];
  }

  takeList<T>(length: number, takeItem: () => T): T[] {
    const list: T[] = [];
    while (list.length < length) list.push(takeItem());
    return list;
  }

  takeDType(): DType {
    return dtypeOfCode(this.take(), this.take());
  }

  /** Acts on the call's floating-point flags. It may run user code, so the reply must be read already. */
  reportFlags(flags: number): void {
    if (flags !== 0) reportFloatErrors(this.fn, flags);
  }

  /** The whole reply of a call with one output, which was allocated unless `out` is given. */
  takeResult(out: NDArray | undefined): NDArray {
    const flags = this.take();
    const result = out ?? this.takeArray();
    this.reportFlags(flags);
    return result;
  }

  /** The next array that the call allocated. */
  takeArray(): NDArray {
    const result = readResult(this.at, storageOfResult(this.at, this.slab));
    this.at += Field.Axes + 2 * result.dims.length;
    return result;
  }
}
