// The commonest gufunc request, written out as ufunc/plain-call.ts does for ufuncs: two arrays in,
// one allocated output, no options. It says what `putCall` would.
import { CASTINGS, ORDERS } from '../core/arguments';
import { reportFloatErrors } from '../core/float-errors';
import { Tag, writeArray } from '../core/frame';
import { frame, Slot } from '../core/native';
import type { NDArray } from '../core/ndarray';
import { failureOf, operations, takeResultLike } from '../core/request';
import { slab } from '../core/storage';
import type { Kernel } from '../ufunc/kernel';
import { DEFAULTS } from './arguments';
import type { Signature } from './signature';

const { callGufunc } = operations;
const CASTING = CASTINGS.indexOf(DEFAULTS.casting);
const ORDER = ORDERS.indexOf(DEFAULTS.order);

/** Neither array holds objects. */
export function callOnPair(kernel: Kernel, signature: Signature, x: NDArray, y: NDArray): NDArray {
  const offered = slab;
  const first = x.storage.memoryFor(kernel.name);
  const second = y.storage.memoryFor(kernel.name);
  const firstArgument = first === offered ? 0 : 1;

  let at: number = Slot.Body;
  frame[at++] = kernel.id;
  frame[at++] = CASTING;
  frame[at++] = ORDER;
  frame[at++] = Tag.Absent; // dtype
  frame[at++] = 0; // keepdims
  frame[at++] = 0; // neither axis nor axes
  for (let name = 0; name < signature.names.length; name++) frame[at++] = -1;
  frame[at++] = Tag.Absent; // out
  writeArray(writeArray(at, x, firstArgument), y, second === first ? firstArgument : 2);
  const failure = callGufunc(offered.handle, first.handle, second.handle);
  if (failure !== undefined) throw failureOf(kernel.name, failure);

  const result = takeResultLike(Slot.Body + 1, offered, x);
  const flags = frame[Slot.Body];
  if (flags !== 0) reportFloatErrors(kernel.name, flags);
  return result;
}
