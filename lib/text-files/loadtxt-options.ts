// Checks the options of `loadtxt`.
import { types } from 'node:util';
import {
  isPlainObject,
  readBoolean,
  readFunction,
  readInteger,
  readIntegers,
  readOptions,
  readString,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { type DType, dtypes, readDType } from '../dtype/dtype';
import { type Dialect, MAX_COMMENTS, MAX_MARKER_BYTES } from './dialect';
import { readEncoding } from './encodings';

export type Convert = (text: string) => unknown;

export interface Settings {
  readonly dtype: DType;
  readonly dialect: Dialect;
  readonly converters: Convert | ReadonlyMap<number, Convert>;
  readonly skiprows: number;
  readonly usecols: readonly number[] | undefined;
  readonly unpack: boolean;
  readonly ndmin: number;
  readonly encoding: string | undefined;
  readonly maxRows: number | undefined;
}

const KEYS = [
  'dtype',
  'comments',
  'delimiter',
  'converters',
  'skiprows',
  'usecols',
  'unpack',
  'ndmin',
  'encoding',
  'maxRows',
  'quotechar',
] as const;

function readMarker(fn: string, name: string, value: unknown): string {
  const marker = readString(fn, name, value);
  if (marker === '') throw new ValueError(`${fn}: '${name}' cannot be empty; use null for none`);
  if (/[\r\n]/.test(marker)) throw new ValueError(`${fn}: '${name}' cannot hold a line end`);
  if (Buffer.byteLength(marker) > MAX_MARKER_BYTES)
    throw new ValueError(`${fn}: '${name}' holds at most ${MAX_MARKER_BYTES} bytes`);
  return marker;
}

function readOptionalMarker(fn: string, name: string, value: unknown): string {
  return value === undefined || value === null ? '' : readMarker(fn, name, value);
}

function readComments(fn: string, value: unknown = '#'): string[] {
  const list: unknown[] = value === null ? [] : Array.isArray(value) ? value : [value];
  if (list.length > MAX_COMMENTS)
    throw new ValueError(`${fn}: 'comments' holds at most ${MAX_COMMENTS} strings`);
  return Array.from(list, (comment) => readMarker(fn, 'comments', comment));
}

function checkDistinct(fn: string, { delimiter, quote, comments }: Dialect): void {
  const overlap = (a: string, b: string): boolean =>
    b !== '' && (a.startsWith(b) || b.startsWith(a));
  const refuse = (name: string, marker: string, other: string): never => {
    throw new ValueError(`${fn}: ${describe(marker)} in '${name}' conflicts with '${other}'`);
  };
  const check = (name: string, marker: string): void => {
    if (delimiter === '' ? /^\s/.test(marker) : overlap(marker, delimiter))
      refuse(name, marker, 'delimiter');
  };
  if (quote !== '') check('quotechar', quote);
  for (const comment of comments) {
    check('comments', comment);
    if (overlap(comment, quote)) refuse('comments', comment, 'quotechar');
  }
}

function readConverters(fn: string, value: unknown): Settings['converters'] {
  if (typeof value === 'function') return value as Convert;
  if (value === undefined || value === null) return new Map();
  if (!types.isMap(value) && !isPlainObject(value)) {
    throw new TypeError(
      `${fn}: 'converters' must be a function, or an object or Map from column numbers to functions, not ${describe(value)}`,
    );
  }
  const entries = types.isMap(value) ? [...value] : Object.entries(value);
  return new Map(
    entries.map(([key, convert]) => {
      const column = typeof key === 'string' && /^-?\d+$/.test(key) ? Number(key) : key;
      if (!Number.isInteger(column))
        throw new TypeError(
          `${fn}: a key of 'converters' must be a column number, not ${describe(key)}`,
        );
      return [column as number, readFunction(fn, `converters[${column as number}]`, convert)];
    }),
  );
}

function readCount(fn: string, name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const count = readInteger(fn, name, value);
  if (count < 0) throw new ValueError(`${fn}: '${name}' cannot be negative, but is ${count}`);
  return Math.min(count, Number.MAX_SAFE_INTEGER);
}

function readColumns(fn: string, value: unknown): number[] | undefined {
  if (value === undefined || value === null) return undefined;
  const columns = readIntegers(fn, 'usecols', value);
  if (columns.every(Number.isSafeInteger)) return columns;
  throw new ValueError(`${fn}: 'usecols' holds an index beyond any row`);
}

export function readSettings(fn: string, options: unknown): Settings {
  const given = readOptions(fn, options, KEYS);
  const dialect = {
    delimiter: readOptionalMarker(fn, 'delimiter', given.delimiter),
    quote: readOptionalMarker(fn, 'quotechar', given.quotechar),
    comments: readComments(fn, given.comments),
    quotesAfterSpaces: false,
  };
  if ([...dialect.quote].length > 1)
    throw new ValueError(
      `${fn}: 'quotechar' must be one character, not ${describe(dialect.quote)}`,
    );
  checkDistinct(fn, dialect);
  const ndmin = readCount(fn, 'ndmin', given.ndmin) ?? 0;
  if (ndmin > 2) throw new ValueError(`${fn}: 'ndmin' must be 0, 1 or 2, not ${ndmin}`);
  return {
    dtype: readDType(fn, given.dtype ?? dtypes.float64),
    dialect,
    converters: readConverters(fn, given.converters),
    skiprows: readCount(fn, 'skiprows', given.skiprows) ?? 0,
    usecols: readColumns(fn, given.usecols),
    unpack: readBoolean(fn, 'unpack', given.unpack, false),
    ndmin,
    encoding: readEncoding(fn, given.encoding),
    maxRows: readCount(fn, 'maxRows', given.maxRows),
  };
}
