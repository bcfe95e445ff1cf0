// The commonest request, written out by hand: one or two inputs, one output, no options but `out`.
// It says what `Request` would, in a third of the time, which shows on small arrays.
import { reportFloatErrors } from '../core/float-errors';
import { Field, readResult, Tag, writeArray } from '../core/frame';
import { frame, Slot } from '../core/native';
import { NDArray } from '../core/ndarray';
import { failureOf, operations, storageOfResult } from '../core/request';
import { slab } from '../core/storage';
import { dtypeOfCode } from '../dtype/dtype';
import type { Kernel } from './kernel';

const { call } = operations;

/**
 * `model` is the first input that is an array. Kept in one piece: V8 then compiles it on its own with
 * all its callees inlined, instead of inlining it into the caller and running out of budget.
 */
export function callPlainly(
  kernel: Kernel,
  model: NDArray,
  x: NDArray | number,
  y: NDArray | number | undefined,
  out: NDArray | undefined,
): NDArray {
  const offered = slab;
  const first = model.storage.memoryFor(kernel.name);
  const second = typeof y === 'object' ? y.storage.memoryFor(kernel.name) : first;
  const third = out === undefined ? first : out.storage.memoryFor(kernel.name);
  const firstArgument = first === offered ? 0 : 1;

  frame[Slot.Body] = kernel.id;
  frame[Slot.Body + 1] = 0;
  let at = Slot.Body + 2;
  if (out === undefined) frame[at++] = Tag.Absent;
  else at = writeArray(at, out, third === first ? firstArgument : 3);
  if (typeof x === 'number') {
    frame[at++] = Tag.Number;
    frame[at++] = x;
  } else {
    at = writeArray(at, x, firstArgument);
  }
  if (typeof y === 'number') {
    frame[at] = Tag.Number;
    frame[at + 1] = y;
  } else if (y !== undefined) {
    writeArray(at, y, second === first ? firstArgument : 2);
  }
  const failure = call(offered.handle, first.handle, second.handle, third.handle);
  if (failure !== undefined) throw failureOf(kernel.name, failure);

  at = Slot.Body + 1;
  if (out === undefined) {
    const storage = storageOfResult(at, offered);
    const dtype = dtypeOfCode(frame[at + Field.DType] | 0);
    out =
      frame[at + Field.IsLikeModel] === 0
        ? readResult(at, storage)
        : NDArray.over(storage, 0, model.dims, model.steps, dtype);
  }
  const flags = frame[Slot.Body];
  if (flags !== 0) reportFloatErrors(kernel.name, flags);
  return out;
}
