// Objects that stand where an array would, and take over the calls that they are passed to.
import type { Kernel } from '../ufunc/kernel';

export const onUfunc = Symbol('onUfunc');
export const onFunction = Symbol('onFunction');
export const onConversion = Symbol('onConversion');

/** The functions, other than ufuncs, that look for an overrider among their operands. */
export type Overridable =
  'where' | 'clip' | 'astype' | 'sum' | 'prod' | 'min' | 'max' | 'mean' | 'any' | 'all';

export abstract class Overrider {
  /** Answers an element-wise call, with one result per output. `options` is as the caller gave it. */
  abstract [onUfunc](kernel: Kernel, inputs: readonly unknown[], options: unknown): unknown[];
  /** Answers a call whose arguments are counted, but not otherwise checked. */
  abstract [onFunction](name: Overridable, args: readonly unknown[]): unknown;
  /** The error for any other function, which needs a real array. */
  abstract [onConversion](fn: string): TypeError;
}

/** The leftmost operand that takes over the call, if any does. */
export function findOverrider(operands: readonly unknown[]): Overrider | undefined {
  for (const operand of operands) if (operand instanceof Overrider) return operand;
  return undefined;
}
