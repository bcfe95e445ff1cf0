// Single times, and their units.
import { completeDType, copyAs } from '../convert/assign';
import { fromValues } from '../convert/from-values';
import {
  checkArgumentCount,
  type Integer,
  readInteger,
  readOptions,
  readString,
} from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { type DType, type DTypeLike, dtypes, readDType } from '../dtype/dtype';
import type { TimeName } from '../dtype/names';
import { type TimeUnit, unitOf } from '../dtype/table';
import { isTypedArray } from '../dtype/typed-arrays';
import { isTime } from './units';

type Unit = TimeUnit | `${number}${TimeUnit}` | readonly [unit: TimeUnit, multiple: Integer];

/** A unit such as `'s'`, or a multiple of one: `'15m'` or `['m', 15]`. */
export type TimeUnitOption = Unit | { unit?: Unit };

function readUnit(type: TimeName, options: unknown): DType {
  const { unit } = readOptions(type, options, ['unit']);
  if (unit === undefined) return dtypes[type];
  const spelled =
    Array.isArray(unit) && unit.length === 2
      ? readInteger(type, 'unit', unit[1]) + readString(type, 'unit', unit[0])
      : readString(type, 'unit', unit);
  return readDType(type, `${type}[${spelled}]`);
}

/** @internal One time. A 0-d array must be an integer, text, or a time of the same kind. */
export function toTime(fn: string, value: unknown, dtype: DType): NDArray {
  const isArray = value instanceof NDArray;
  if (isArray ? value.ndim > 0 : Array.isArray(value) || isTypedArray(value)) {
    const given = isArray ? `an array of shape ${describeShape(value.dims)}` : describe(value);
    throw new ValueError(`${fn}: expected one time, not ${given}; np.array takes several`);
  }
  if (!isArray) return fromValues(fn, value, dtype);
  const { kind, name } = value.dtype;
  if (kind === dtype.kind)
    return copyAs(fn, value, completeDType(fn, value, dtype), 'C', 'same_kind');
  if (!'biuSU'.includes(kind))
    throw new ValueError(`${fn}: cannot make a ${dtype.type} of a ${name}`);
  return fromValues(fn, value.item(), dtype);
}

/**
 * One point in time, as a 0-d array: from ISO 8601 text, a `Date`, or a count of `unit` since 1970.
 * Without `unit`, text keeps the precision that it is written in. `null` and `'NaT'` give NaT.
 * @example
 * np.datetime64('2024-02-29').dtype.name; // 'datetime64[D]'
 * String(np.datetime64(90, 'm')); // '1970-01-01T01:30'
 */
export function datetime64(
  value: string | Date | Integer | NDArray | null = null,
  unit?: TimeUnitOption,
): NDArray<'datetime64'> {
  checkArgumentCount('datetime64', arguments.length, 2);
  return toTime('datetime64', value, readUnit('datetime64', unit)) as NDArray<'datetime64'>;
}

/**
 * One length of time, as a 0-d array. Without `unit` it takes the unit of the time that it meets.
 * @example
 * String(np.timedelta64(3, 'D')); // '3 days'
 * String(np.datetime64('2024-02-28').add(np.timedelta64(36, 'h'))); // '2024-02-29T12'
 */
export function timedelta64(
  value: string | Integer | NDArray | null = 0,
  unit?: TimeUnitOption,
): NDArray<'timedelta64'> {
  checkArgumentCount('timedelta64', arguments.length, 2);
  return toTime('timedelta64', value, readUnit('timedelta64', unit)) as NDArray<'timedelta64'>;
}

/**
 * The unit of a time dtype, and how many of them one count is.
 * @example
 * np.datetimeData('timedelta64[15m]'); // ['m', 15]
 */
export function datetimeData(dtype: DTypeLike): [unit: TimeUnit, multiple: number] {
  checkArgumentCount('datetimeData', arguments.length, 1);
  const time = readDType('datetimeData', dtype);
  if (isTime(time)) return unitOf(time.parameter);
  throw new TypeError(`datetimeData: expected a datetime64 or timedelta64 dtype, not ${time.name}`);
}
