// Argument validation. `fn` is always the public function's name, which starts every message.
import { describe, suggest } from './describe';
import { ValueError } from './errors';
import { listOf } from './lists';

/** A whole number; an integer `NDArray` with no dimensions works too. */
export type Integer = number | bigint;

/** Memory order: row-major, column-major, `'F'` if the input is, or as like the input as possible. */
export type Order = 'C' | 'F' | 'A' | 'K';

/** Which casts are allowed, from none to any. */
export type Casting = 'no' | 'equiv' | 'safe' | 'same_kind' | 'unsafe';

// In the order of the core's enums.
export const ORDERS: readonly Order[] = ['K', 'C', 'F', 'A'];
export const CASTINGS: readonly Casting[] = ['no', 'equiv', 'safe', 'same_kind', 'unsafe'];

/** The method through which an array stands in for the JavaScript integers that it holds. */
export const asIntegers = Symbol('asIntegers');

export function unwrapIntegers(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !(asIntegers in value)) return value;
  return (value as { [asIntegers](): unknown })[asIntegers]();
}

export function checkArgumentCount(fn: string, count: number, most: number): void {
  if (count > most) {
    const expected =
      most === 0 ? 'no arguments' : `at most ${most} argument${most === 1 ? '' : 's'}`;
    throw new TypeError(
      `${fn}: takes ${expected}, but got ${count}; argument ${most + 1} is surplus`,
    );
  }
}

/** True for an object literal from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === Object.prototype ||
    prototype === null ||
    Object.getPrototypeOf(prototype) === null
  );
}

export type Options<Key extends string> = { readonly [K in Key]?: unknown };

const NO_OPTIONS = Object.freeze({});

// A computed key takes V8's slow path, which costs as much as a small call.
function bareOption(key: string, value: unknown): object {
  if (key === 'axis') return { axis: value };
  if (key === 'dtype') return { dtype: value };
  return key === 'out' ? { out: value } : { [key]: value };
}

/** Checks an options object's keys. Anything else stands for the first of `keys`. */
export function readOptions<Key extends string>(
  fn: string,
  value: unknown,
  keys: readonly Key[],
): Options<Key> {
  if (value === undefined) return NO_OPTIONS;
  if (!isPlainObject(value)) return bareOption(keys[0], value) as Options<Key>;
  for (const key in value) {
    if (!keys.includes(key as Key)) {
      throw new TypeError(`${fn}: unknown option ${describe(key)}; ${suggest(key, keys)}`);
    }
  }
  return value as Options<Key>;
}

/** For functions whose habit is positional: removes a trailing options object from `args`. */
export function popOptions<Key extends string>(
  fn: string,
  args: unknown[],
  keys: readonly Key[],
): Options<Key> {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return readOptions(fn, isPlainObject(args.at(-1)) ? args.pop() : undefined, keys);
}

/** A parameter that may come by position or in the options, but not both. */
export function eitherPlace(
  fn: string,
  name: string,
  positional: unknown,
  option: unknown,
): unknown {
  if (positional !== undefined && option !== undefined) {
    throw new TypeError(`${fn}: '${name}' is given both by position and as an option`);
  }
  return positional === undefined ? option : positional;
}

export function readInteger(fn: string, name: string, value: unknown): number {
  if (Number.isInteger(value)) return (value as number) + 0;
  const unwrapped = unwrapIntegers(value);
  if (typeof unwrapped === 'bigint' || Number.isInteger(unwrapped)) return Number(unwrapped);
  throw new TypeError(`${fn}: '${name}' must be a whole number, not ${describe(value)}`);
}

/** One whole number or a list of them. */
export function readIntegers(fn: string, name: string, value: unknown): number[] {
  const unwrapped = Array.isArray(value) ? value : unwrapIntegers(value);
  if (!Array.isArray(unwrapped) && !ArrayBuffer.isView(unwrapped))
    return [readInteger(fn, name, unwrapped)];
  const list = unwrapped as ArrayLike<unknown>;
  if (list.length === undefined) throw new TypeError(`${fn}: '${name}' cannot be a DataView`);
  // A sparse list may claim any length, and fails at its first hole.
  const integers = listOf(list.length <= 3 ? list.length : 0);
  for (let i = 0; i < list.length; i++) integers[i] = readInteger(fn, name, list[i]);
  return integers;
}

export function readNumber(fn: string, name: string, value: unknown): number {
  if (typeof value === 'number') return value;
  throw new TypeError(`${fn}: '${name}' must be a number, not ${describe(value)}`);
}

export function readString(fn: string, name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`${fn}: '${name}' must be a string, not ${describe(value)}`);
}

export function readFunction(
  fn: string,
  name: string,
  value: unknown,
): (...args: unknown[]) => unknown {
  if (typeof value === 'function') return value as (...args: unknown[]) => unknown;
  throw new TypeError(`${fn}: '${name}' must be a function, not ${describe(value)}`);
}

export function readBoolean(fn: string, name: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${fn}: '${name}' must be true or false, not ${describe(value)}`);
}

export function readChoice<Choice extends string>(
  fn: string,
  name: string,
  value: unknown,
  choices: readonly Choice[],
  fallback: Choice,
): Choice {
  if (value === undefined) return fallback;
  if (choices.includes(value as Choice)) return value as Choice;
  const message = `${fn}: '${name}' must be one of '${choices.join("', '")}', not ${describe(value)}`;
  throw typeof value === 'string' ? new ValueError(message) : new TypeError(message);
}

export function readOrder<Choice extends Order = Order>(
  fn: string,
  value: unknown,
  fallback: NoInfer<Choice>,
  choices = ORDERS as readonly Choice[],
): Choice {
  return readChoice(fn, 'order', value ?? undefined, choices, fallback);
}

export function readCasting(fn: string, value: unknown, fallback: Casting): Casting {
  return readChoice(fn, 'casting', value, CASTINGS, fallback);
}

/** Exactly `count` of them. A loop, because `Array.from` is slow enough to show in a small call. */
export function firstArguments(args: readonly unknown[], count: number): unknown[] {
  const first: unknown[] = [];
  for (let i = 0; i < count; i++) first.push(args[i]);
  return first;
}
