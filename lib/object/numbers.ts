// Numbers among the elements go through the core's own loops, in bulk.
import { fromValues } from '../convert/from-values';
import { toNested } from '../convert/to-values';
import { Complex } from '../core/complex';
import { describe } from '../core/describe';
import type { NDArray } from '../core/ndarray';
import { type DType, dtypes } from '../dtype/dtype';
import { callUfunc } from '../ufunc/call';
import type { Kernel } from '../ufunc/kernel';

/** Operands together are of the last kind that any of them has. */
export const enum Kind {
  Boolean,
  Number,
  Complex,
  Other,
}

export function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return Kind.Number;
  if (typeof value === 'boolean') return Kind.Boolean;
  return value instanceof Complex ? Kind.Complex : Kind.Other;
}

export function areNumbers(values: readonly unknown[]): boolean {
  return values.every((value) => typeof value === 'number');
}

function loopDType(kernel: Kernel, kind: Kind, input: number): DType {
  if (kind === Kind.Complex) return dtypes.complex128;
  if (kernel.takesFloats || (kernel.name === 'ldexp' && input === 0)) return dtypes.float64;
  return kind === Kind.Boolean ? dtypes.bool : dtypes.int64;
}

function toVector(fn: string, values: readonly unknown[], dtype: DType): NDArray {
  const isFraction = (value: unknown): boolean => !Number.isInteger(Number(value));
  const fraction = dtype === dtypes.int64 ? values.find(isFraction) : undefined;
  if (fraction !== undefined)
    throw new TypeError(`${fn}: expected whole numbers, but found ${describe(fraction)}`);
  return fromValues(fn, values, dtype);
}

/** From a list for each input to a list for each output. */
export function onNumbers(
  fn: string,
  kernel: Kernel,
  kind: Kind,
  inputs: readonly (readonly unknown[])[],
): unknown[][] {
  const vectors = inputs.map((values, i) => toVector(fn, values, loopDType(kernel, kind, i)));
  const results = callUfunc(kernel, vectors, undefined, fn);
  const outputs = results.map((result) => toNested(fn, result) as unknown[]);
  for (const { storage } of [...vectors, ...results].reverse()) storage.dispose();
  return outputs;
}

const LEAST_NORMAL = 2 ** -1022;

/** Spares a step of a fold its crossing, unless the core might raise a floating-point flag. */
export function withoutCore(name: string, x: number, y: number): number | undefined {
  if (name === 'add' || name === 'subtract') {
    const result = name === 'add' ? x + y : x - y;
    return Number.isFinite(result) ? result : undefined;
  }
  if (name !== 'multiply') return undefined;
  const product = x * y;
  const underflows = Math.abs(product) <= LEAST_NORMAL && x !== 0 && y !== 0;
  return Number.isFinite(product) && !underflows ? product : undefined;
}
