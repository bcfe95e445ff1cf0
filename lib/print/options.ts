// The settings for printing, and their scope.
import {
  checkArgumentCount,
  readBoolean,
  readChoice,
  readInteger,
  readOptions,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { Scoped } from '../core/scoped';

/** How arrays print. */
export interface PrintOptions {
  /** Digits after the point, as `floatmode` applies it. */
  precision: number;
  /** Arrays with more elements are summarised. `Infinity` shows everything. */
  threshold: number;
  /** The items that a summary shows at either end of each axis. */
  edgeitems: number;
  /** The column at which lines wrap. */
  linewidth: number;
  /** Whether small numbers stay positional. */
  suppress: boolean;
  /** What stands before a positive number: nothing, a plus or a space. */
  sign: '-' | '+' | ' ';
  /** Exactly `precision` digits, all that identify a value, at most `precision`, or that and equally many. */
  floatmode: 'fixed' | 'unique' | 'maxprec' | 'maxprec_equal';
  nanstr: string;
  infstr: string;
}

/** Changes to the print options. `null` leaves one as it is. */
export type PrintSettings = { readonly [Key in keyof PrintOptions]?: PrintOptions[Key] | null };

// No float has more digits after the point.
const MAX_PRECISION = 1074;
const MAX_TEXT = 1000;

type Reader<T> = (fn: string, name: string, value: unknown) => T;

function countUpTo(most: number): Reader<number> {
  return (fn, name, value) => {
    const count = value === Infinity ? value : readInteger(fn, name, value);
    if (count >= 0 && count <= most) return count;
    const range = most === Infinity ? 'at least 0' : `from 0 to ${most}`;
    throw new ValueError(`${fn}: '${name}' must be ${range}, not ${count}`);
  };
}

function oneOf<Choice extends string>(...choices: Choice[]): Reader<Choice> {
  return (fn, name, value) => readChoice(fn, name, value, choices, choices[0]);
}

/** @internal */
export function readText(fn: string, name: string, value: unknown): string {
  if (typeof value !== 'string')
    throw new TypeError(`${fn}: '${name}' must be a string, not ${describe(value)}`);
  if (value.length > MAX_TEXT)
    throw new ValueError(`${fn}: '${name}' is longer than ${MAX_TEXT} characters`);
  return value;
}

const READERS: { readonly [Key in keyof PrintOptions]: Reader<PrintOptions[Key]> } = {
  precision: countUpTo(MAX_PRECISION),
  threshold: countUpTo(Infinity),
  edgeitems: countUpTo(Infinity),
  linewidth: countUpTo(Infinity),
  suppress: (fn, name, value) => readBoolean(fn, name, value, false),
  sign: oneOf('-', '+', ' '),
  floatmode: oneOf('fixed', 'unique', 'maxprec', 'maxprec_equal'),
  nanstr: readText,
  infstr: readText,
};
const KEYS = Object.keys(READERS) as (keyof PrintOptions)[];

const defaults: PrintOptions = {
  precision: 8,
  threshold: 1000,
  edgeitems: 3,
  linewidth: 75,
  suppress: false,
  sign: '-',
  floatmode: 'maxprec',
  nanstr: 'nan',
  infstr: 'inf',
};
const scopes = new Scoped(defaults);

export function currentOptions(): PrintOptions {
  return scopes.current;
}

/** @internal The current options with checked changes. `names` gives the keys that `fn` spells otherwise. */
export function optionsWith(
  fn: string,
  given: Readonly<Record<string, unknown>>,
  names: { readonly [Key in keyof PrintOptions]?: string } = {},
): PrintOptions {
  const options = { ...currentOptions() };
  for (const key of KEYS) {
    const name = names[key] ?? key;
    const value = given[name] ?? null;
    if (value !== null) Object.assign(options, { [key]: READERS[key](fn, name, value) });
  }
  return options;
}

/**
 * The print options in force, as a copy.
 * @example
 * np.getPrintoptions().precision; // 8
 */
export function getPrintoptions(): PrintOptions {
  checkArgumentCount('getPrintoptions', arguments.length, 0);
  return { ...currentOptions() };
}

/**
 * Changes how arrays print. A bare number is the precision.
 * @example
 * const earlier = np.getPrintoptions();
 * np.setPrintoptions({ precision: 2 });
 * String(np.array([Math.PI])); // '[3.14]'
 * np.setPrintoptions(earlier);
 */
export function setPrintoptions(settings?: PrintSettings | number): void {
  const fn = 'setPrintoptions';
  checkArgumentCount(fn, arguments.length, 1);
  Object.assign(currentOptions(), optionsWith(fn, readOptions(fn, settings, KEYS)));
}

/**
 * Runs `body` with other print options, and returns its result. An `async` function keeps them
 * across its awaits, without affecting other work.
 * @example
 * np.printoptions({ sign: '+' }, () => String(np.arange(2))); // '[+0 +1]'
 */
export function printoptions<T>(settings: PrintSettings | number, body: () => T): T {
  const fn = 'printoptions';
  checkArgumentCount(fn, arguments.length, 2);
  return scopes.run(fn, optionsWith(fn, readOptions(fn, settings, KEYS)), body);
}
