// The caller's side of the arrays in a call: lending the operands, and receiving the results.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { extentOf } from '../core/layout';
import { Memory } from '../core/memory';
import { addon } from '../core/native';
import { Access, bufferOf, checkReachable, byteOffsetOf, NDArray } from '../core/ndarray';
import { Storage } from '../core/storage';
import { dtypes } from '../dtype/dtype';
import { arrayOver, layoutOf, type Operand, type Order, type Success } from './messages';
import { type AnyArray, unpack } from './values';

/** Where a runner finds an array's element at index zero. */
interface Place {
  memory: Memory;
  origin: number;
}

// The strides and the alignment stay, since the order of a sum can depend on them.
function snapshot(fn: string, a: NDArray): Place {
  const [low, high] = extentOf(a.dims, a.steps, a.itemsize);
  const first = low - ((byteOffsetOf(a) + low) % 16);
  const bytes = NDArray.over(a.storage, a.offset + first, [high - first], [1], dtypes.uint8);
  const copy = copyAs(fn, bytes, dtypes.uint8, 'C');
  return { memory: copy.storage.memory, origin: byteOffsetOf(copy) - first };
}

function placeOf(fn: string, a: NDArray): Place {
  if (a.dtype.kind === 'O')
    throw new TypeError(`${fn}: objects cannot be passed to another thread`);
  checkReachable(fn, a);
  const { memory } = a.storage;
  // The user could detach or shrink an exposed buffer under the runner. A mapping's bytes stay
  // for as long as the loan holds its buffer, even a detached one.
  return memory.isExposed && !memory.isShared && !memory.mapping
    ? snapshot(fn, a)
    : { memory, origin: byteOffsetOf(a) };
}

/** Holds the bytes of a call's operands from when it is made until `end`. */
export class Loan {
  readonly operands: Operand[];
  private readonly memories: Memory[];
  private readonly tickets: number[] = [];

  constructor(
    private readonly fn: string,
    private readonly given: readonly AnyArray[],
  ) {
    const positions = new Map<Memory, number>();
    this.operands = given.map((value) => {
      const a = toNDArray(fn, value);
      const { memory, origin } = placeOf(fn, a);
      if (!positions.has(memory)) positions.set(memory, positions.size);
      const buffer = positions.get(memory) as number;
      return { ...layoutOf(a), buffer, origin, isTypedArray: a !== value };
    });
    this.memories = [...positions.keys()];
    for (const memory of this.memories) memory.loans++;
  }

  /** The buffers, for one runner. */
  offer(): Order['buffers'] {
    return this.memories.map(({ buffer, isShared }) => {
      if (isShared) return buffer as SharedArrayBuffer;
      const ticket = addon.lend(buffer as ArrayBuffer);
      this.tickets.push(ticket);
      return ticket;
    });
  }

  /** The function's return value. Outputs that were written elsewhere are first brought up to date. */
  receive({ value, results, storages, outputs }: Success): unknown {
    for (const { mapping } of this.memories) mapping?.check(this.fn);
    for (const index of outputs) this.copyBack(index);
    const received = storages.map(
      ({ buffer, byteLength }) => new Storage(new Memory(buffer), 0, byteLength),
    );
    const arrays = results.map((result) => {
      if ('operand' in result) return this.given[result.operand];
      if ('storage' in result) return arrayOver(received[result.storage], result.offset, result);
      const { storage, offset } = toNDArray(this.fn, this.given[result.viewOf]);
      return arrayOver(storage, offset + result.shift, result);
    });
    return unpack(value, arrays);
  }

  /** No runner may be using the bytes any more. */
  end(): void {
    if (!this.tickets.every((ticket) => addon.reclaim(ticket))) return;
    for (const memory of this.memories) {
      memory.loans--;
      memory.mapping?.returned();
    }
  }

  // The runner wrote to a snapshot, or to memory that the array has left since, by being exposed.
  private copyBack(index: number): void {
    const operand = this.operands[index];
    if (operand.access !== Access.Writeable) return;
    const output = toNDArray(this.fn, this.given[index]);
    const memory = this.memories[operand.buffer];
    if (bufferOf(this.fn, output) === memory.buffer) return;
    const whole = new Storage(memory, 0, memory.buffer.byteLength);
    assign(this.fn, output, arrayOver(whole, operand.origin, operand));
  }
}
