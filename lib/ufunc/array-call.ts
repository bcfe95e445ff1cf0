// A call with options or with two outputs, whose operands need no conversion. Like plain-call.ts, it
// writes out what `callUfunc` would say through a `Request`.
import {
  CASTINGS,
  isPlainObject,
  type Options,
  ORDERS,
  readCasting,
  readOrder,
} from '../core/arguments';
import { reportFloatErrors } from '../core/float-errors';
import { Field, Tag, writeArray, writeScalar } from '../core/frame';
import type { Memory } from '../core/memory';
import { frame, Slot } from '../core/native';
import { NDArray } from '../core/ndarray';
import { arrayUfunc } from '../core/override';
import { failureOf, operations, takeResultLike } from '../core/request';
import { slab } from '../core/storage';
import { isBasic, readOptionalDType } from '../dtype/dtype';
import { Code } from '../dtype/table';
import type { Kernel } from './kernel';

const { call } = operations;
const SAME_KIND = CASTINGS.indexOf('same_kind');
const KEEP_ORDER = ORDERS.indexOf('K');

type CallOptions = Options<'out' | 'where' | 'dtype' | 'casting' | 'order'>;
const NO_OPTIONS: CallOptions = {};

/** An array that the core can work on by itself. */
export function isPlain(value: unknown): value is NDArray {
  return value instanceof NDArray && value.dtype.code < Code.Record;
}

function isPlainOrAbsent(value: unknown): value is NDArray | undefined {
  return value === undefined || isPlain(value);
}

function areCallOptions(options: unknown): options is CallOptions {
  if (!isPlainObject(options) || arrayUfunc in options) return false;
  for (const key in options) {
    if (key !== 'out' && key !== 'where' && key !== 'dtype' && key !== 'casting' && key !== 'order')
      return false;
  }
  return true;
}

function memoryOf(fn: string, operand: NDArray | number | undefined, otherwise: Memory): Memory {
  return typeof operand === 'object' ? operand.storage.memoryFor(fn) : otherwise;
}

/** The operand's buffer is argument `own`, unless it is the slab, which the core then looks up once. */
function write(at: number, operand: NDArray | number | undefined, own: number): number {
  if (typeof operand !== 'object') return writeScalar(at, operand);
  return writeArray(at, operand, operand.storage.memory === slab ? 0 : own);
}

/**
 * For up to two inputs and two outputs; `model` is the first input that is an array. Returns undefined,
 * having done nothing, if the options need more than this.
 */
export function tryCallOnArrays(
  kernel: Kernel,
  model: NDArray,
  x: NDArray | number,
  y: NDArray | number | undefined,
  options: unknown = NO_OPTIONS,
): NDArray | NDArray[] | undefined {
  const { name, nout } = kernel;
  if ((options !== NO_OPTIONS && !areCallOptions(options)) || kernel.settings) return undefined;
  const { out, where, dtype: spelling, casting, order } = options as CallOptions;
  const isListed = nout === 2 && out !== undefined;
  if (isListed && !(Array.isArray(out) && out.length === 2 && out[0] && out[1])) return undefined;
  const first = isListed ? (out as unknown[])[0] : out;
  const second = isListed ? (out as unknown[])[1] : undefined;
  if (!isPlainOrAbsent(first) || !isPlainOrAbsent(second) || !isPlainOrAbsent(where))
    return undefined;
  const castingCode =
    casting === undefined ? SAME_KIND : CASTINGS.indexOf(readCasting(name, casting, 'same_kind'));
  const orderCode = order === undefined ? KEEP_ORDER : ORDERS.indexOf(readOrder(name, order, 'K'));
  const dtype = readOptionalDType(name, spelling);
  if (dtype !== undefined && !isBasic(dtype)) return undefined;

  const offered = slab;
  const ofX = memoryOf(name, x, offered).handle;
  const ofY = memoryOf(name, y, offered).handle;
  const ofFirst = memoryOf(name, first, offered).handle;
  const ofSecond = memoryOf(name, second, offered).handle;
  const ofWhere = memoryOf(name, where, offered).handle;
  let at: number = Slot.Body;
  frame[at++] = kernel.id;
  frame[at++] = 1;
  frame[at++] = castingCode;
  frame[at++] = orderCode;
  frame[at++] = dtype === undefined ? Tag.Absent : dtype.code;
  at = write(write(at, where, 5), first, 3);
  if (nout === 2) at = write(at, second, 4);
  write(write(at, x, 1), y, 2);
  const failure =
    second === undefined && where === undefined
      ? call(offered.handle, ofX, ofY, ofFirst)
      : call(offered.handle, ofX, ofY, ofFirst, ofSecond, ofWhere);
  if (failure !== undefined) throw failureOf(name, failure);

  const flags = frame[Slot.Body];
  const result = first ?? takeResultLike(Slot.Body + 1, offered, model);
  at = Slot.Body + 1 + Field.Axes + 2 * result.dims.length;
  const results = nout === 1 ? result : [result, second ?? takeResultLike(at, offered, model)];
  if (flags !== 0) reportFloatErrors(name, flags);
  return results;
}
