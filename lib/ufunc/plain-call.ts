// The commonest request, written out by hand: one or two inputs, one output, no options but `out`.
// It says what `Request` would, in a third of the time, which shows on small arrays.
import { reportFloatErrors } from '../core/float-errors';
import { Field, readResult, Tag, writeArray } from '../core/frame';
import { frame, Slot } from '../core/native';
import { NDArray } from '../core/ndarray';
import { failureOf, operations, storageOfResult } from '../core/request';
import { type Memory, slab } from '../core/storage';
import { dtypeOfCode } from '../dtype/dtype';
import type { Kernel } from './kernel';

const { call } = operations;

function writeInput(at: number, input: NDArray | number, argument: number): number {
  if (typeof input !== 'number') return writeArray(at, input, argument);
  frame[at] = Tag.Number;
  frame[at + 1] = input;
  return at + 2;
}

/** `model` is the first input that is an array. */
export function callPlainly(
  kernel: Kernel,
  model: NDArray,
  x: NDArray | number,
  y: NDArray | number | undefined,
  out: NDArray | undefined,
): NDArray {
  const offered = slab;
  const first = model.storage.memory;
  const second = typeof y === 'object' ? y.storage.memory : first;
  const third = out === undefined ? first : out.storage.memory;
  const firstArgument = first === offered ? 0 : 1;

  frame[Slot.Body] = kernel.id;
  frame[Slot.Body + 1] = 0;
  let at = Slot.Body + 2;
  if (out === undefined) frame[at++] = Tag.Absent;
  else at = writeArray(at, out, third === first ? firstArgument : 3);
  at = writeInput(at, x, firstArgument);
  if (y !== undefined) writeInput(at, y, second === first ? firstArgument : 2);
  const failure = call(offered.handle, first.handle, second.handle, third.handle);
  if (failure !== undefined) throw failureOf(kernel.name, failure);

  const result = out ?? takeResult(offered, model);
  if (frame[Slot.Body] !== 0) reportFloatErrors(kernel.name, frame[Slot.Body]);
  return result;
}

function takeResult(offered: Memory, model: NDArray): NDArray {
  const at = Slot.Body + 1;
  const storage = storageOfResult(at, offered);
  if (frame[at + Field.IsLikeModel] === 0) return readResult(at, storage);
  return NDArray.over(
    storage,
    0,
    model.dims,
    model.steps,
    dtypeOfCode(frame[at + Field.DType] | 0),
  );
}
