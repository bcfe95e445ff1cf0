// NumPy's strings for single dtypes.
import { isPlainObject } from '../core/arguments';
import { ALIASES, CODES, type DTypeName } from './names';
import {
  HAS_LONG_DOUBLE,
  ITEMSIZE_LIMIT,
  timeParameter,
  type TimeUnit,
  TYPES,
  UNITS,
} from './table';

export type Spelled = readonly [code: number, parameter: number];

const COUNTED = /^[<>=|]?[\d(]/;

/** Whether the value spells a record or a sub-array instead. */
export function isStructuredSpec(value: unknown): boolean {
  if (typeof value === 'string') return value.includes(',') || COUNTED.test(value);
  return Array.isArray(value) || (isPlainObject(value) && ('names' in value || 'formats' in value));
}

function codeOf(type: DTypeName, mark = ''): number {
  const stored = HAS_LONG_DOUBLE
    ? type
    : type === 'float128'
      ? 'float64'
      : type === 'complex256'
        ? 'complex128'
        : type;
  return 2 * TYPES.findIndex((row) => row[0] === stored) + Number(mark === '>');
}

function lookUp(table: Readonly<Record<string, DTypeName>>, key: string): DTypeName | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

function plain(mark: string, text: string): Spelled | undefined {
  const named = lookUp(ALIASES, text) ?? TYPES.find(([type]) => type === text)?.[0];
  // A name for sixteen bytes must not stand for eight.
  if (text === 'record' || (!HAS_LONG_DOUBLE && /^(f16|c32|float128|complex256)$/.test(text)))
    return undefined;
  const type = lookUp(CODES, text) ?? (mark === '' ? named : undefined);
  return type && [codeOf(type, mark), 0];
}

function flexible(fn: string, mark: string, text: string): Spelled | undefined {
  const [, kind, length] = /^([SUV])(\d+)$/.exec(text) ?? [];
  if (kind === undefined) return undefined;
  const itemsize = Number(length) * (kind === 'U' ? 4 : 1);
  if (itemsize >= ITEMSIZE_LIMIT)
    throw new TypeError(
      `${fn}: an item holds at most ${ITEMSIZE_LIMIT - 1} bytes, but dtype ${kind}${length.slice(0, 20)} has ${itemsize}`,
    );
  return [codeOf(CODES[kind as 'S' | 'U' | 'V'], mark), itemsize];
}

function time(fn: string, mark: string, text: string): Spelled | undefined {
  const [, type, digits, spelled] =
    /^(M8|m8|datetime64|timedelta64)(?:\[(\d*)(.*)\])?$/.exec(text) ?? [];
  if (type === undefined) return undefined;
  const unit = (spelled === 'μs' ? 'us' : (spelled ?? 'generic')) as TimeUnit;
  const multiple = Number(digits || 1);
  if (!UNITS.includes(unit) || multiple < 1 || multiple >= 2 ** 31) {
    throw new TypeError(
      `${fn}: dtype ${type} has no unit '${(digits + spelled).slice(0, 40)}'; expected one of ${UNITS.slice(1).join(', ')}, or a multiple such as 15m`,
    );
  }
  return [
    codeOf(/^[Md]/.test(type) ? 'datetime64' : 'timedelta64', mark),
    timeParameter(unit, multiple),
  ];
}

/** Undefined if the text spells no single dtype. */
export function spell(fn: string, spelling: string): Spelled | undefined {
  const mark = /^[<>=|]?/.exec(spelling)?.[0] ?? '';
  const text = spelling.slice(mark.length);
  return plain(mark, text) ?? flexible(fn, mark, text) ?? time(fn, mark, text);
}
