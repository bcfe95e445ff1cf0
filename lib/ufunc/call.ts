// Element-wise calls into the core.
import { requireArray, toMask, toNDArray, toOperand } from '../convert/from-values';
import { CASTINGS, ORDERS, readCasting, readOptions, readOrder } from '../core/arguments';
import { ValueError } from '../core/errors';
import { reportFloatErrors } from '../core/float-errors';
import { type Operand, operations, Request } from '../core/frame';
import { addon } from '../core/native';
import { NDArray } from '../core/ndarray';
import { readOptionalDType } from '../dtype/dtype';

/** A ufunc in the core's registry. */
export class Kernel {
  private index = -1;

  constructor(
    readonly name: string,
    readonly nin: number,
    readonly nout: number,
  ) {}

  /** Looked up on first use, so that loading the package pays for none. */
  get id(): number {
    return this.index >= 0 ? this.index : (this.index = addon.findUfunc(this.name));
  }
}

const CALL_OPTIONS = ['out', 'where', 'dtype', 'casting', 'order'] as const;

/** The `out` option as one entry per output. */
export function readOutputs(fn: string, out: unknown, nout: number): (NDArray | undefined)[] {
  if (out === undefined || out === null) return new Array<undefined>(nout).fill(undefined);
  if (!Array.isArray(out) && nout > 1)
    throw new TypeError(`${fn}: 'out' must be a list of ${nout} arrays`);
  const outputs: unknown[] =
    Array.isArray(out) && (out[0] === null || typeof out[0] === 'object') ? out : [out];
  const arrays = Array.from(outputs, (output) =>
    output === null ? undefined : requireArray(fn, 'out', output),
  );
  if (arrays.length !== nout)
    throw new ValueError(
      `${fn}: 'out' must have one entry per output, ${nout}, not ${arrays.length}`,
    );
  return arrays;
}

/** A call with one output and no options, or with `out` alone: the common case, kept lean. */
function callPlainly(
  kernel: Kernel,
  x: Operand,
  y: Operand | undefined,
  out: NDArray | undefined,
): NDArray {
  const request = new Request(kernel.name);
  request.put(kernel.id);
  request.put(0);
  request.putOperand(out);
  request.putOperand(x);
  if (y !== undefined) request.putOperand(y);
  request.invoke(operations.call);
  const flags = request.take();
  const result = out ?? request.takeArray(x instanceof NDArray ? x : y);
  if (flags !== 0) reportFloatErrors(kernel.name, flags);
  return result;
}

/** Any call. Returns the outputs. */
export function callUfunc(kernel: Kernel, values: readonly unknown[], options: unknown): NDArray[] {
  const { name } = kernel;
  const settings = readOptions(name, options, CALL_OPTIONS);
  const casting = readCasting(name, settings.casting, 'same_kind');
  const order = readOrder(name, settings.order, 'K');
  const dtype = readOptionalDType(name, settings.dtype);
  const where = toMask(name, settings.where);
  const outputs = readOutputs(name, settings.out, kernel.nout);
  // Numbers are weak beside an array. With none in sight they are data, and so float64.
  const alone =
    dtype === undefined &&
    outputs[0] === undefined &&
    values.every((value) => typeof value === 'number');
  const inputs = values.map((value) => (alone ? toNDArray(name, value) : toOperand(name, value)));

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
  const results = outputs.map((output) => output ?? request.takeArray(inputs[0]));
  if (flags !== 0) reportFloatErrors(name, flags);
  return results;
}

export function callUnary(kernel: Kernel, x: unknown, options: unknown): NDArray {
  if (x instanceof NDArray && (options === undefined || options instanceof NDArray))
    return callPlainly(kernel, x, undefined, options);
  return callUfunc(kernel, [x], options)[0];
}

export function callBinary(kernel: Kernel, x: unknown, y: unknown, options: unknown): NDArray {
  const plain =
    x instanceof NDArray
      ? y instanceof NDArray || typeof y === 'number'
      : typeof x === 'number' && y instanceof NDArray;
  if (plain && (options === undefined || options instanceof NDArray))
    return callPlainly(kernel, x as Operand, y as Operand, options);
  return callUfunc(kernel, [x, y], options)[0];
}
