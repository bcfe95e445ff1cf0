// A traced expression as plain data, and the call into the core that runs it.
import { toMask } from '../convert/from-values';
import { CASTINGS, type Options, ORDERS, readCasting, readOrder } from '../core/arguments';
import type { Operand } from '../core/frame';
import { sizeOf } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { dtypes, readDType } from '../dtype/dtype';
import { add, multiply } from '../ufunc/arithmetic';
import { readOutputs } from '../ufunc/call';
import { maximum, minimum } from '../ufunc/comparison';
import { computeMean } from '../ufunc/mean';
import { finishReduction, type TypedProduced, reduce, type ReduceOptions } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import { kernelOf } from '../ufunc/ufunc';

export const ELEMENTWISE_OPTIONS = ['out', 'where', 'casting', 'order'] as const;
export const REDUCING_OPTIONS = ['out', 'where'] as const;

type Reducer = (fn: string, a: TypedProduced, options: ReduceOptions) => NDArray;

const REDUCERS = {
  // Counting truths spares their widening to 64 bits.
  sum: (fn, a, options) =>
    a.dtype === dtypes.bool &&
    [options.dtype, options.initial, options.out].every((option) => option === undefined)
      ? search(fn, 'count', undefined, a, options)
      : reduce(fn, kernelOf(add), a, options),
  prod: (fn, a, options) => reduce(fn, kernelOf(multiply), a, options),
  min: (fn, a, options) => reduce(fn, kernelOf(minimum), a, options),
  max: (fn, a, options) => reduce(fn, kernelOf(maximum), a, options),
  mean: computeMean,
  any: (fn, a, options) => search(fn, 'any', undefined, a, options),
  all: (fn, a, options) => search(fn, 'all', undefined, a, options),
} satisfies Record<string, Reducer>;

export type ReductionName = keyof typeof REDUCERS;

/** It survives structured cloning, and means the same on every thread of the process. */
export interface Program {
  /** For errors. */
  readonly name: string;
  readonly inputCount: number;
  /** The size and the rest of the expression, as native/binding/fusion_operations.cc reads them. */
  readonly size: number;
  readonly code: readonly number[];
  /** The dtype of each element-wise output. */
  readonly outputs: readonly string[];
  readonly returnsList: boolean;
  /** What becomes of the only output, if it is reduced. */
  readonly reduction: ReductionName | undefined;
}

function putExpression(request: Request, program: Program, inputs: readonly unknown[]): void {
  request.put(program.size);
  request.put(program.inputCount);
  for (let i = 0; i < program.inputCount; i++) request.putOperand(inputs[i] as Operand);
  for (const word of program.code) request.put(word);
}

function callElementwise(
  program: Program,
  inputs: readonly unknown[],
  options: Options<(typeof ELEMENTWISE_OPTIONS)[number]>,
): NDArray | NDArray[] {
  const { name } = program;
  const casting = readCasting(name, options.casting, 'same_kind');
  const order = readOrder(name, options.order, 'K');
  const where = toMask(name, options.where);
  const outputs = readOutputs(name, options.out, program.outputs.length);

  const request = new Request(name);
  putExpression(request, program, inputs);
  request.put(CASTINGS.indexOf(casting));
  request.put(ORDERS.indexOf(order));
  request.putOperand(where);
  for (const output of outputs) request.putOperand(output);
  request.invoke(operations.callFused);
  const flags = request.take();
  const results = outputs.map((output) => output ?? request.takeArray());
  request.reportFlags(flags);
  return program.returnsList ? results : results[0];
}

/** The shape that the inputs broadcast to. If they do not, the core says so. */
function commonShape(inputs: readonly unknown[]): number[] {
  const shape: number[] = [];
  for (const input of inputs) {
    if (!(input instanceof NDArray)) continue;
    while (shape.length < input.ndim) shape.unshift(1);
    input.dims.forEach((length, axis) => {
      if (length !== 1) shape[shape.length - input.ndim + axis] = length;
    });
  }
  return shape;
}

/** `args` is the program's inputs, then an options object whose keys are checked already. */
export function runProgram(program: Program, args: readonly unknown[]): unknown {
  const options = args[program.inputCount] as ReduceOptions;
  if (program.reduction === undefined) return callElementwise(program, args, options);
  const dims = commonShape(args);
  const produced: TypedProduced = {
    dims,
    size: sizeOf(dims),
    dtype: readDType('fuse', program.outputs[0]),
    put: (request) => putExpression(request, program, args),
  };
  const result = REDUCERS[program.reduction](program.name, produced, options);
  return finishReduction(program.name, result, options);
}
