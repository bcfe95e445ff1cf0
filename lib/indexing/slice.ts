import { checkArgumentCount, type Integer, readInteger } from '../core/arguments';
import { ValueError } from '../core/errors';

/**
 * A range along one axis, as Python's `start:stop:step`. Make one with `np.slice`.
 * @example
 * np.slice(1, null).stop; // null
 */
export class Slice {
  readonly start: number | null;
  readonly stop: number | null;
  readonly step: number | null;
  // Keeps any other object with these members from passing as one in TypeScript.
  declare private readonly nominal: never;

  constructor(start?: Integer | null, stop?: Integer | null, step?: Integer | null) {
    this.start = readBound('start', start);
    this.stop = readBound('stop', stop);
    this.step = readBound('step', step);
    if (this.step === 0) throw new ValueError('slice: the step cannot be zero');
  }
}

function readBound(name: string, value: unknown): number | null {
  return value === undefined || value === null ? null : readInteger('slice', name, value);
}

/**
 * A range for `get` and `set`. As in Python, one argument is the stop, and `null` is an open end.
 * @example
 * np.arange(6).get(np.slice(1, null, 2)).toArray(); // [1, 3, 5]
 * np.arange(6).get(np.slice(2)).toArray(); // [0, 1]
 */
export function slice(stop: Integer | null): Slice;
export function slice(
  start: Integer | null | undefined,
  stop: Integer | null | undefined,
  step?: Integer | null,
): Slice;
export function slice(first?: Integer | null, stop?: Integer | null, step?: Integer | null): Slice {
  checkArgumentCount('slice', arguments.length, 3);
  return arguments.length === 1 ? new Slice(null, first) : new Slice(first, stop, step);
}

/**
 * An index that inserts an axis of length 1.
 * @example
 * np.zeros(3).get(':', np.newaxis).shape; // [3, 1]
 */
export const newaxis = null;
