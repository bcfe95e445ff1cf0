// A runner: a hidden worker thread that makes ordinary synchronous calls for `np.promises`.
import { toNDArray } from '../convert/from-values';
import { watchForAbort } from '../core/cancellation';
import { errstate } from '../core/float-errors';
import { extentOf } from '../core/layout';
import { Memory } from '../core/memory';
import { addon } from '../core/native';
import { byteOffsetOf, NDArray } from '../core/ndarray';
import { Storage } from '../core/storage';
import { collectWarnings } from '../core/warnings';
import { readDType } from '../dtype/dtype';
import { typedArrayOver } from '../dtype/typed-arrays';
import { publish } from '../extension/load';
import { runPrepared } from '../fusion/prepared';
import { composeInCore } from '../gufunc/composed';
import * as functions from './functions';
import {
  arrayOver,
  type Failure,
  failureOf,
  layoutOf,
  type NewStorage,
  type Operand,
  type Order,
  type Reply,
  type Result,
  type Success,
  type Target,
} from './messages';
import { type AnyArray, pack, unpack } from './values';

type Callable = (...args: unknown[]) => unknown;

function functionOf(target: Target): Callable {
  if ('program' in target) return (...args) => runPrepared(target.program, args);
  if ('gendot' in target) return composeInCore(target.gendot) as unknown as Callable;
  if ('extension' in target) return publish(target.extension) as unknown as Callable;
  const member = (owner: unknown, key: string): unknown => (owner as Record<string, unknown>)[key];
  return target.path.reduce(member, functions) as Callable;
}

function borrow(buffer: number | SharedArrayBuffer): Memory {
  const memory = new Memory(typeof buffer === 'number' ? addon.borrow(buffer) : buffer);
  memory.isExposed = true; // and so never recycled
  return memory;
}

function openOperand(operand: Operand, memory: Memory): AnyArray {
  const { dims, steps, origin } = operand;
  const dtype = readDType('promises', operand.dtype);
  if (operand.isTypedArray) return typedArrayOver(dtype, memory.buffer, origin, dims[0]);
  const [low, high] = extentOf(dims, steps, dtype.itemsize);
  return arrayOver(new Storage(memory, origin + low, high - low), 0 - low, operand);
}

function isViewOf({ storage }: NDArray, operand: AnyArray): boolean {
  if (operand instanceof NDArray) return storage === operand.storage;
  return (
    storage.memory.buffer === operand.buffer &&
    storage.start === operand.byteOffset &&
    storage.byteLength === operand.byteLength
  );
}

/** The bytes, in a buffer that this thread can give away. */
function giveAway({ memory, start, byteLength }: Storage): NewStorage {
  const isOwn = start === 0 && !memory.isSlab && !memory.isExposed;
  const buffer = isOwn
    ? (memory.buffer as ArrayBuffer)
    : new Uint8Array(memory.buffer, start, byteLength).slice().buffer;
  return { buffer, byteLength };
}

function describeSuccess(
  order: Order,
  operands: AnyArray[],
  first: unknown,
  returned: unknown,
): Success {
  const [value, arrays] = pack(order.fn, returned);
  const outputs = returned === undefined && operands.length > 0 && first === operands[0] ? [0] : [];
  const storages: Storage[] = [];
  const results = arrays.map((array): Result => {
    const operand = operands.indexOf(array);
    if (operand >= 0) {
      outputs.push(operand);
      return { operand };
    }
    const a = toNDArray(order.fn, array);
    if (a.dtype.kind === 'O')
      throw new TypeError(`${order.fn}: objects cannot be passed to another thread`);
    const viewOf = operands.findIndex((candidate) => isViewOf(a, candidate));
    if (viewOf >= 0) {
      const { isTypedArray, origin } = order.operands[viewOf];
      // A typed array that is given as `out` comes back as an NDArray over it.
      if (isTypedArray) outputs.push(viewOf);
      return { ...layoutOf(a), viewOf, shift: byteOffsetOf(a) - origin };
    }
    if (!storages.includes(a.storage)) storages.push(a.storage);
    return { ...layoutOf(a), storage: storages.indexOf(a.storage), offset: a.offset };
  });
  return { value, results, storages: storages.map(giveAway), outputs };
}

function perform(order: Order, abortFlag: Int32Array): Success | Failure {
  // The runners of other threads may be using up the thread limit.
  while (!addon.beginBackground(abortFlag)) {
    if (Atomics.wait(abortFlag, 0, 0, 1) === 'not-equal')
      return { name: 'Error', message: `${order.fn}: the call was cancelled` };
  }
  try {
    const memories = order.buffers.map(borrow);
    const operands = order.operands.map((one) => openOperand(one, memories[one.buffer]));
    const args = unpack(order.args, operands) as unknown[];
    const returned = errstate(order.errorState, () => functionOf(order.target)(...args));
    return describeSuccess(order, operands, args[0], returned);
  } catch (error) {
    return failureOf(error as Error);
  } finally {
    addon.endBackground();
  }
}

/** Sends an empty message, and from then on a reply to each order. */
export function serve(
  port: import('node:worker_threads').MessagePort,
  abortFlag: Int32Array,
): void {
  watchForAbort(abortFlag);
  port.on('message', (order: Order) => {
    const warnings = collectWarnings();
    const outcome = perform(order, abortFlag);
    const transferred = 'storages' in outcome ? outcome.storages.map(({ buffer }) => buffer) : [];
    port.postMessage({ outcome, warnings } satisfies Reply, transferred);
  });
  port.postMessage(undefined);
}
