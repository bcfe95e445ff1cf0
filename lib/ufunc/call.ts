// Element-wise calls into the core.
import { requireArray, toMask, toNDArray, toOperandAmong } from '../convert/from-values';
import {
  CASTINGS,
  isPlainObject,
  ORDERS,
  readCasting,
  readOptions,
  readOrder,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { isOverridden, normalizeOptions, offerCall } from '../core/override';
import { operations, Request } from '../core/request';
import { holdsObjects } from '../core/stand-in';
import { type DType, readOptionalDType } from '../dtype/dtype';
import { hostOf, objectHost } from '../dtype/family';
import { Code } from '../dtype/table';
import { isPlain, tryCallOnArrays } from './array-call';
import type { Kernel } from './kernel';
import { callPlainly } from './plain-call';
import { readIntegerSettings } from './settings';
import type { Ufunc } from './types';

export const CALL_OPTIONS = ['out', 'where', 'dtype', 'casting', 'order'] as const;

/** The public object for each kernel that has one, which is what an override is shown. */
export const ufuncOfKernel = new WeakMap<Kernel, Ufunc>();

/** The `out` option as one entry per output. */
export function readOutputs(fn: string, out: unknown, nout: number): (NDArray | undefined)[] {
  if (nout === 1 && (out === undefined || out instanceof NDArray)) return [out];
  if (out === undefined || out === null) return new Array<undefined>(nout).fill(undefined);
  if (!Array.isArray(out) && nout > 1)
    throw new TypeError(`${fn}: 'out' must be a list of ${nout} arrays`);
  const outputs: unknown[] =
    Array.isArray(out) && (out[0] === null || typeof out[0] === 'object') ? out : [out];
  const arrays: (NDArray | undefined)[] = [];
  for (const output of outputs)
    arrays.push(output === null ? undefined : requireArray(fn, 'out', output));
  if (arrays.length !== nout)
    throw new ValueError(
      `${fn}: 'out' must have one entry per output, ${nout}, not ${arrays.length}`,
    );
  return arrays;
}

/** The dtype of an object array if there is one, or else of a record array. */
function hostedAmong(values: readonly unknown[]): DType | undefined {
  let found: DType | undefined;
  for (const value of values) {
    if (value instanceof NDArray && value.dtype.code >= (found?.code ?? Code.Record))
      found = (value as NDArray).dtype;
  }
  return found;
}

/** Any call that no operand overrides. Returns the outputs. */
export function callUfunc(
  kernel: Kernel,
  values: readonly unknown[],
  options: unknown,
  name = kernel.name,
): NDArray[] {
  const settings = readOptions(name, options, CALL_OPTIONS);
  const casting = readCasting(name, settings.casting, 'same_kind');
  const order = readOrder(name, settings.order, 'K');
  const dtype = readOptionalDType(name, settings.dtype);
  const where = toMask(name, settings.where);
  const outputs = readOutputs(name, settings.out, kernel.nout);
  // Numbers are weak beside an array. With none in sight they are data, and so float64, unless the
  // ufunc wants integers.
  const alone =
    dtype === undefined &&
    outputs[0] === undefined &&
    values.every((value) => typeof value === 'number') &&
    kernel.takesFloats;
  const host = hostOf(dtype, hostedAmong(values), hostedAmong(outputs));
  const hosted = host?.call(name, kernel, values, options);
  if (hosted) return hosted;
  if (kernel.settings) values = readIntegerSettings(name, kernel, values);
  const inputs = values.map((value) =>
    alone ? toNDArray(name, value) : toOperandAmong(name, value, values),
  );
  // A list of object arrays shows what it is only now.
  if (inputs.some(holdsObjects))
    return objectHost().call(name, kernel, inputs, options) as NDArray[];

  const request = new Request(name);
  request.put(kernel.id);
  request.put(1);
  request.put(CASTINGS.indexOf(casting));
  request.put(ORDERS.indexOf(order));
  request.putDType(dtype);
  request.putOperand(where);
  for (const output of outputs) request.putOperand(output);
  for (const input of inputs) request.putOperand(input);
  request.invoke(operations.call);
  const flags = request.take();
  const results = outputs.map((output) => output ?? request.takeArray());
  request.reportFlags(flags);
  return results;
}

/** A call as the user makes it. Returns one output or a list of several, or an override's answer. */
export function dispatch(kernel: Kernel, values: readonly unknown[], options: unknown): unknown {
  const { name, nout } = kernel;
  if (isOverridden(values, options)) {
    const ufunc = ufuncOfKernel.get(kernel) as Ufunc;
    const named = normalizeOptions(name, options, CALL_OPTIONS);
    return offerCall(name, ufunc, '__call__', values, named);
  }
  const results = callUfunc(kernel, values, options);
  return nout === 1 ? results[0] : results;
}

/** The array in options that say no more than a bare `out` would. */
function soleOutput(options: unknown): NDArray | undefined {
  if (isPlain(options)) return options;
  const out = (options as { out?: unknown } | null)?.out;
  if (!isPlain(out)) return undefined;
  for (const key in options as object) if (key !== 'out') return undefined;
  return isPlainObject(options) ? out : undefined;
}

/** For one or two inputs, and one or two outputs. With one input, `y` is undefined. */
export function callWithOptions(kernel: Kernel, x: unknown, y: unknown, options: unknown): unknown {
  const isUnary = kernel.nin === 1;
  const model = typeof x === 'number' ? y : x;
  const results =
    isPlain(model) && (isUnary || typeof y === 'number' || isPlain(y))
      ? tryCallOnArrays(
          kernel,
          model,
          x as NDArray | number,
          y as NDArray | number | undefined,
          options,
        )
      : undefined;
  return results ?? dispatch(kernel, isUnary ? [x] : [x, y], options);
}

export function callUnary(kernel: Kernel, x: unknown, options: unknown): NDArray {
  const out = options === undefined ? undefined : soleOutput(options);
  if (isPlain(x) && (options === undefined || out !== undefined))
    return callPlainly(kernel, x, x, undefined, out);
  return callWithOptions(kernel, x, undefined, options) as NDArray;
}

export function callBinary(kernel: Kernel, x: unknown, y: unknown, options: unknown): NDArray {
  const out = options === undefined ? undefined : soleOutput(options);
  const model = typeof x === 'number' ? y : x;
  if (
    isPlain(model) &&
    (typeof y === 'number' || isPlain(y)) &&
    (options === undefined || out !== undefined)
  ) {
    return callPlainly(kernel, model, x as NDArray | number, y, out);
  }
  return callWithOptions(kernel, x, y, options) as NDArray;
}
