import {
  type Integer,
  isPlainObject,
  readBoolean,
  readChoice,
  readInteger,
  readOptions,
  readString,
  unwrapIntegers,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { upToHole } from '../core/lists';
import { type DType, type DTypeLike, readDType } from '../dtype/dtype';
import { readEncoding } from '../text-files/encodings';
import { FN } from './format';

/** Each of these replaces a guess of `readCsv`. */
export interface ReadCsvOptions {
  /** What parts the cells, or `null` for runs of white space. */
  delimiter?: string | null;
  /** The character that quotes a cell, or `null` for none. */
  quotechar?: string | null;
  /** A name that `TextDecoder` or Python knows. A byte-order mark overrules it. */
  encoding?: string;
  /** What starts a comment, anywhere outside quotes, or `null` for nothing. */
  comments?: string | readonly string[] | null;
  /** How many lines lie above the table. */
  skiprows?: Integer;
  /** The most rows of data to read. */
  maxRows?: Integer;
  /** Whether the table's first row holds the names. The data starts right after. */
  header?: boolean;
  /** A name for each of the file's columns. */
  names?: readonly string[];
  /** The columns to keep, by name or position, in the order wanted. */
  usecols?: Integer | string | readonly (Integer | string)[];
  /** One dtype for all columns, dtypes by column name, or a record with a field for each. */
  dtype?: DTypeLike | Readonly<Record<string, DTypeLike>>;
  decimal?: '.' | ',';
  /** The mark between groups of three digits, or `null` for none. */
  thousands?: ',' | '.' | ' ' | "'" | null;
  /** Whether 03/04/2020 is in April. */
  dayFirst?: boolean;
  /** The words that mean a missing value, in text columns too. An empty cell always does. */
  missingValues?: string | readonly string[];
  /** Whether to give a masked array, in which integer and bool columns can have missing values. */
  usemask?: boolean;
}

const KEYS = [
  ...(['dtype', 'delimiter', 'quotechar', 'encoding', 'comments', 'skiprows', 'maxRows'] as const),
  ...(['header', 'names', 'usecols', 'decimal', 'thousands', 'dayFirst'] as const),
  ...(['missingValues', 'usemask'] as const),
];

// The core's limits.
const MOST_MARKER_BYTES = 32;
const MOST_COMMENTS = 16;
const MOST_WORDS = 64;

function optional<T>(value: unknown, read: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

function readMarker(name: string, value: unknown): string {
  const marker = readString(FN, name, value);
  if (marker !== '' && Buffer.byteLength(marker) <= MOST_MARKER_BYTES && !/[\r\n]/.test(marker))
    return marker;
  throw new ValueError(
    `${FN}: '${name}' must have 1 to ${MOST_MARKER_BYTES} bytes and no line end, not ${describe(value)}`,
  );
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(upToHole(value)) : [value];
}

function readMarkers(name: string, values: unknown[], most: number): string[] {
  if (values.length > most) throw new ValueError(`${FN}: '${name}' takes at most ${most} strings`);
  return values.map((value) => readMarker(name, value));
}

function readQuote(value: unknown): string {
  if (value === null) return '';
  const quote = readMarker('quotechar', value);
  if (Array.from(quote).length === 1) return quote;
  throw new ValueError(`${FN}: 'quotechar' must be one character, not ${describe(value)}`);
}

function readCount(name: string, value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  const count = readInteger(FN, name, value);
  if (count < 0) throw new ValueError(`${FN}: '${name}' cannot be negative, but is ${count}`);
  return count;
}

function readNames(value: unknown): string[] {
  if (!Array.isArray(value))
    throw new TypeError(`${FN}: 'names' must be a list of strings, not ${describe(value)}`);
  const names = listOf(value).map((name) => readString(FN, 'names', name));
  if (names.length > 0 && !names.includes('') && new Set(names).size === names.length) return names;
  throw new ValueError(`${FN}: 'names' must hold names that are distinct and not empty`);
}

function readColumns(value: unknown): (string | number)[] {
  const columns = listOf(unwrapIntegers(value));
  if (columns.length === 0) throw new ValueError(`${FN}: 'usecols' is empty`);
  return columns.map((key) => (typeof key === 'string' ? key : readInteger(FN, 'usecols', key)));
}

function checkCellType(dtype: DType): DType {
  if (dtype.kind !== 'V' && dtype.kind !== 'O') return dtype;
  throw new TypeError(`${FN}: a column cannot have dtype ${dtype.name}`);
}

function readTypes(value: unknown): DType | Map<string, DType> | undefined {
  if (value === undefined || value === null) return undefined;
  if (isPlainObject(value)) {
    const entries = Object.entries(value);
    return new Map(entries.map(([name, type]) => [name, checkCellType(readDType(FN, type))]));
  }
  const dtype = readDType(FN, value);
  for (const field of dtype.structure?.fields ?? [{ dtype }]) checkCellType(field.dtype);
  return dtype;
}

function readNumberMarks(decimalOption: unknown, thousandsOption: unknown) {
  const thousands = optional(thousandsOption, (value) =>
    value === null ? null : readChoice(FN, 'thousands', value, [',', '.', ' ', "'"], ','),
  );
  const implied = thousands === ',' ? '.' : thousands === '.' ? ',' : undefined;
  const decimal =
    optional(decimalOption, (value) => readChoice(FN, 'decimal', value, ['.', ','], '.')) ??
    implied;
  if (decimal !== undefined && decimal === thousands)
    throw new ValueError(`${FN}: 'decimal' and 'thousands' are both '${decimal}'`);
  return { decimal, thousands };
}

/** The options, checked. Whatever is `undefined` is to be guessed. */
export interface Settings {
  readonly delimiter: string | undefined;
  readonly quote: string | undefined;
  readonly comments: readonly string[] | undefined;
  readonly encoding: string | undefined;
  readonly skiprows: number | undefined;
  readonly maxRows: number | undefined;
  readonly header: boolean | undefined;
  readonly names: readonly string[] | undefined;
  readonly usecols: readonly (string | number)[] | undefined;
  readonly dtype: DType | Map<string, DType> | undefined;
  readonly decimal: string | undefined;
  readonly thousands: string | null | undefined;
  readonly dayFirst: boolean | undefined;
  readonly missingWords: readonly string[] | undefined;
  readonly usemask: boolean;
}

export function readSettings(value: unknown): Settings {
  const options = readOptions(FN, value, KEYS);
  const settings = {
    delimiter: optional(options.delimiter, (v) => (v === null ? '' : readMarker('delimiter', v))),
    quote: optional(options.quotechar, readQuote),
    comments: optional(options.comments, (v) =>
      readMarkers('comments', listOf(v ?? []), MOST_COMMENTS),
    ),
    encoding: readEncoding(FN, options.encoding),
    skiprows: readCount('skiprows', options.skiprows),
    maxRows: readCount('maxRows', options.maxRows),
    header: optional(options.header, (v) => readBoolean(FN, 'header', v, true)),
    names: optional(options.names, readNames),
    usecols: optional(options.usecols ?? undefined, readColumns),
    dtype: readTypes(options.dtype),
    ...readNumberMarks(options.decimal, options.thousands),
    dayFirst: optional(options.dayFirst, (v) => readBoolean(FN, 'dayFirst', v, true)),
    missingWords: optional(options.missingValues, (v) => {
      const words = listOf(v).filter((word) => word !== '');
      return readMarkers('missingValues', words, MOST_WORDS).map((word) => word.trim());
    }),
    usemask: readBoolean(FN, 'usemask', options.usemask, false),
  };
  const { delimiter, quote, comments = [] } = settings;
  const markers = [delimiter, quote, ...comments].filter(Boolean);
  if (new Set(markers).size < markers.length)
    throw new ValueError(`${FN}: 'delimiter', 'quotechar' and 'comments' must all differ`);
  return settings;
}
