// Objects that stand where an array would, and take over the calls that they are passed to.
import type { Ufunc } from '../ufunc/types';
import { isPlainObject, readOptions } from './arguments';
import { ValueError } from './errors';
import { upToHole } from './lists';
import { NDArray } from './ndarray';

/**
 * The key of the method by which an operand takes over a ufunc's call. It is
 * `Symbol.for('ndcore.arrayUfunc')`, so a package can define the method without importing ndcore.
 * @example
 * const spy = { [np.arrayUfunc]: (ufunc, method) => `${ufunc.name} ${method}` };
 * np.add([1, 2], spy); // 'add __call__'
 * np.max(spy); // 'maximum reduce'
 */
export const arrayUfunc: unique symbol = Symbol.for('ndcore.arrayUfunc');

/** How a ufunc was called. The last four are methods of the comparisons. */
export type UfuncMethod =
  | '__call__'
  | 'reduce'
  | 'accumulate'
  | 'reduceat'
  | 'outer'
  | 'at'
  | 'any'
  | 'all'
  | 'first'
  | 'count';

/** The options that the caller gave, by name. Their values have not been checked. */
export interface OverrideOptions {
  /** One entry per output, `null` for one that is to be allocated. */
  out?: unknown[];
  [name: string]: unknown;
}

/** An operand that takes over the ufuncs that it is passed to. */
export interface UfuncOverride<Result = unknown> {
  /**
   * Returns the call's result, or `undefined` to leave the call to the next such operand. See
   * `np.arrayUfunc`.
   */
  [arrayUfunc](
    ufunc: Ufunc,
    method: UfuncMethod,
    inputs: unknown[],
    options: OverrideOptions,
  ): Result | undefined;
}

export const onFunction = Symbol('onFunction');
export const onStatistic = Symbol('onStatistic');
export const onConversion = Symbol('onConversion');
export const asValue = Symbol('asValue');

/** The functions, other than ufuncs, that look for an `Overrider` among their operands. */
export type Overridable = 'where' | 'clip' | 'astype' | 'mean';

/** The library's own overrides, which also answer some functions that are not ufuncs. */
export abstract class Overrider {
  /** @internal Answers a call whose arguments are counted, but not otherwise checked. */
  abstract [onFunction](name: Overridable, args: readonly unknown[]): unknown;
  /** @internal The error for any other function, which needs a real array. */
  abstract [onConversion](fn: string): TypeError;
  /** What a reduction with this result returns when a JavaScript value is due. */
  abstract [asValue](): unknown;

  /** @internal Answers `var` or one of its kin, whose array this is. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- for the classes that answer
  [onStatistic](fn: string, options: unknown): unknown {
    throw this[onConversion](fn);
  }
}

/** The leftmost operand that takes over a function, if any does. */
export function findOverrider(operands: readonly unknown[]): Overrider | undefined {
  for (const operand of operands) if (operand instanceof Overrider) return operand;
  return undefined;
}

function overrides(value: unknown): value is UfuncOverride {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(value instanceof NDArray) &&
    typeof (value as Partial<UfuncOverride>)[arrayUfunc] === 'function'
  );
}

function holdsOverride(out: unknown): boolean {
  return Array.isArray(out) ? upToHole(out).some(overrides) : overrides(out);
}

/** Whether an input, an output or `where` takes over. `options` is as the caller gave it. */
export function isOverridden(inputs: readonly unknown[], options: unknown): boolean {
  for (let i = 0; i < inputs.length; i++) if (overrides(inputs[i])) return true;
  if (typeof options !== 'object' || options instanceof NDArray) return false;
  if (holdsOverride(options)) return true;
  return isPlainObject(options) && (holdsOverride(options.out) || overrides(options.where));
}

/** A new object without what is undefined, and with `out` as a list unless it names no array. */
export function normalizeOptions(
  fn: string,
  options: unknown,
  keys: readonly string[],
): OverrideOptions {
  const given = overrides(options) ? { [keys[0]]: options } : readOptions(fn, options, keys);
  const { out = null, ...others } = given;
  const named = Object.fromEntries(Object.entries(others).filter(([, item]) => item !== undefined));
  const outputs: unknown[] = Array.isArray(out) ? Array.from(upToHole(out)) : [out];
  return outputs.every((output) => output === null) ? named : { ...named, out: outputs };
}

function isSubclassed(derived: object, base: object): boolean {
  const [own, other] = [derived, base].map((value) => Object.getPrototypeOf(value) as object);
  return !isPlainObject(base) && Object.prototype.isPrototypeOf.call(other, own);
}

/** One operand of each class, from left to right, but a subclass before its base. */
function inOrderOfAsking(operands: readonly unknown[]): UfuncOverride[] {
  const order: UfuncOverride[] = [];
  for (const operand of operands) {
    if (!overrides(operand)) continue;
    const isAlike = (other: UfuncOverride): boolean =>
      other[arrayUfunc] === operand[arrayUfunc] &&
      Object.getPrototypeOf(other) === Object.getPrototypeOf(operand);
    if (order.some(isAlike)) continue;
    const base = order.findIndex((other) => isSubclassed(operand, other));
    order.splice(base < 0 ? order.length : base, 0, operand);
  }
  return order;
}

function classOf(value: object): string {
  return (value as { constructor?: { name?: string } }).constructor?.name || 'Object';
}

/** Offers a call to the operands that override it, and returns the first answer. */
export function offerCall(
  fn: string,
  ufunc: Ufunc,
  method: UfuncMethod,
  inputs: readonly unknown[],
  options: OverrideOptions,
): unknown {
  const { out, where } = options;
  if (out && out.length !== ufunc.nout) {
    throw new ValueError(
      `${fn}: 'out' must have one entry per output, ${ufunc.nout}, not ${out.length}`,
    );
  }
  const missing = inputs.indexOf(undefined);
  if (missing >= 0) throw new TypeError(`${fn}: argument ${missing + 1} is missing`);
  const asked = inOrderOfAsking([...inputs, ...(out ?? []), where]);
  for (const operand of asked) {
    // Copies, so that one that edits them and declines does not mislead the next.
    const own = out ? { ...options, out: [...out] } : { ...options };
    const result = operand[arrayUfunc](ufunc, method, [...inputs], own);
    if (result !== undefined) return result;
  }
  throw new TypeError(
    asked.length === 0
      ? `${fn}: an object that overrides ufuncs can be an input, 'out' or 'where', but no other option`
      : `${fn}: every operand that overrides ufuncs declined the call (${asked.map(classOf).join(', ')})`,
  );
}
