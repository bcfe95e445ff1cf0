// The core's types.
import { addon } from '../core/native';
import type { DTypeName } from './names';

/**
 * `'b'` bool, `'i'` signed, `'u'` unsigned, `'f'` float, `'c'` complex, `'m'` timedelta, `'M'` datetime,
 * `'S'` bytes, `'U'` str, `'V'` void or record, `'O'` object.
 */
export type DTypeKind = 'b' | 'i' | 'u' | 'f' | 'c' | 'm' | 'M' | 'S' | 'U' | 'V' | 'O';

type Row = readonly [
  type: DTypeName,
  kind: DTypeKind,
  char: string,
  itemsize: number,
  alignment: number,
];

/** @internal In the order of the core's nd_type. */
export const TYPES: readonly Row[] = [
  ['bool', 'b', '?', 1, 1],
  ['int8', 'i', 'b', 1, 1],
  ['uint8', 'u', 'B', 1, 1],
  ['int16', 'i', 'h', 2, 2],
  ['uint16', 'u', 'H', 2, 2],
  ['int32', 'i', 'i', 4, 4],
  ['uint32', 'u', 'I', 4, 4],
  ['int64', 'i', 'l', 8, 8],
  ['uint64', 'u', 'L', 8, 8],
  ['float16', 'f', 'e', 2, 2],
  ['float32', 'f', 'f', 4, 4],
  ['float64', 'f', 'd', 8, 8],
  ['complex64', 'c', 'F', 8, 4],
  ['complex128', 'c', 'D', 16, 8],
  ['float128', 'f', 'g', 16, 16],
  ['complex256', 'c', 'G', 32, 16],
  ['timedelta64', 'm', 'm', 8, 8],
  ['datetime64', 'M', 'M', 8, 8],
  ['bytes', 'S', 'S', 0, 1],
  ['str', 'U', 'U', 0, 4],
  ['void', 'V', 'V', 0, 1],
  ['record', 'V', 'V', 0, 1],
  ['object', 'O', 'O', 8, 1],
];

/** @internal Where each stretch of codes begins. A code is twice the type's number, plus one if swapped. */
export const enum Code {
  /** Below this are the basic dtypes. */
  LongDouble = 28,
  /** From here on a dtype has a parameter. */
  Time = 32,
  Flexible = 36,
  /** From here on only JavaScript can convert the elements. */
  Record = 42,
  Object = 44,
}

/** @internal A record's parameter has its number above the item size. */
export const ITEMSIZE_LIMIT = 2 ** 28;

/** @internal Indexed by the core's nd_unit. */
export const UNITS = [
  'generic',
  'Y',
  'M',
  'W',
  'D',
  'h',
  'm',
  's',
  'ms',
  'us',
  'ns',
  'ps',
  'fs',
  'as',
] as const;

/** A unit of time, as NumPy spells it. */
export type TimeUnit =
  'generic' | 'Y' | 'M' | 'W' | 'D' | 'h' | 'm' | 's' | 'ms' | 'us' | 'ns' | 'ps' | 'fs' | 'as';

/** @internal */
export function timeParameter(unit: TimeUnit, multiple = 1): number {
  return unit === 'generic' ? 0 : UNITS.indexOf(unit) + 16 * (multiple - 1);
}

/** @internal */
export function unitOf(parameter: number): [unit: TimeUnit, multiple: number] {
  return [UNITS[parameter % 16], Math.floor(parameter / 16) + 1];
}

/** @internal Where C's long double is only a double, `longdouble` spells `float64`. */
export const HAS_LONG_DOUBLE = addon.longDoubleDigits > 53;
