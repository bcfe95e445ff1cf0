// Writing CSV. native/delimited/csv_quoting.c decides what is quoted.
import { types } from 'node:util';
import { readElement } from '../convert/to-values';
import {
  checkArgumentCount,
  isPlainObject,
  readBoolean,
  readOptions,
  readString,
} from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { readPath } from '../io/path';
import { replaceFile } from '../io/replace-file';
import { toMasked } from '../ma/inputs';
import type { MaskedInput } from '../ma/masked-array';
import { textOf } from '../object/style';
import type { Conversion } from '../text-files/percent';
import {
  asTable,
  type Cell,
  CellFlag,
  checkColumnCount,
  Hosted,
  itemAt,
  type Place,
  type Prepared,
  rowPieces,
  type Table,
} from '../text-files/rows';
import { flatColumnsOf } from './flat-columns';

const KEYS = ['delimiter', 'header', 'newline', 'bom', 'escapeFormulas'] as const;

/** The options of `writeCsv`. */
export interface WriteCsvOptions {
  /** One ASCII character that no number or date holds; a comma by default. */
  readonly delimiter?: string;
  /** The names of the columns, or whether to write any. By default only records have them. */
  readonly header?: boolean | readonly string[];
  /** `'\n'` by default. */
  readonly newline?: '\n' | '\r\n' | '\r';
  /** Begin with a byte-order mark, without which Excel misreads text beyond ASCII. Off by default. */
  readonly bom?: boolean;
  /** Put an apostrophe before text that a spreadsheet would run as a formula. On by default. */
  readonly escapeFormulas?: boolean;
}

function readDelimiter(fn: string, value: unknown = ','): string {
  const delimiter = readString(fn, 'delimiter', value);
  if (/^[^\w"'().:+\-\r\n\0\x80-\uffff]$/.test(delimiter)) return delimiter;
  throw new ValueError(
    `${fn}: 'delimiter' must be one ASCII character that is no quote, line end or part of a number or date, not ${describe(value)}`,
  );
}

function readNewline(fn: string, value: unknown = '\n'): string {
  const newline = readString(fn, 'newline', value);
  if (['\n', '\r\n', '\r'].includes(newline)) return newline;
  throw new ValueError(`${fn}: 'newline' must be '\\n', '\\r\\n' or '\\r', not ${describe(value)}`);
}

function readHeader(
  fn: string,
  value: unknown,
  names: string[] | undefined,
  count: number,
): string[] | undefined {
  if (value === undefined) return names;
  if (value === false) return undefined;
  checkColumnCount(fn, count);
  if (value === true) return names ?? Array.from({ length: count }, (_, i) => `f${i}`);
  if (!Array.isArray(value)) {
    throw new TypeError(
      `${fn}: 'header' must be true, false or a list of names, not ${describe(value)}`,
    );
  }
  if (value.length !== count)
    throw new ValueError(`${fn}: 'header' has ${value.length} names for ${count} columns`);
  return Array.from(value, (name, i) => readString(fn, `header[${i}]`, name));
}

function readData(fn: string, a: unknown): { data: NDArray; hidden?: NDArray | undefined } {
  if (Array.isArray(a) && isPlainObject(a[0]))
    throw new TypeError(`${fn}: cannot take a list of objects; pass np.fromRecords(objects)`);
  const parts = a instanceof NDArray ? { data: a } : toMasked(fn, a);
  const { ndim, dims, dtype } = parts.data;
  if (ndim === 1 || (ndim === 2 && dtype.names === null)) return parts;
  const expected = dtype.names ? 'records in a 1-D array' : 'a 1-D or 2-D array';
  throw new ValueError(`${fn}: expected ${expected}, not one of shape ${describeShape(dims)}`);
}

function prepareObject(value: unknown): Prepared {
  if (value === null || value === undefined || Number.isNaN(value)) return [Hosted.Verbatim, ''];
  if (typeof value === 'boolean') return [Hosted.Verbatim, String(value)];
  if (types.isDate(value))
    return [Hosted.Verbatim, Number.isNaN(value.getTime()) ? '' : value.toISOString()];
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  return [isNumber ? Hosted.Verbatim : Hosted.Text, textOf(value)];
}

function sourceOf(
  fn: string,
  values: NDArray,
  mask: NDArray | undefined,
  place: Place,
): Cell['source'] {
  const { kind, itemsize } = place.dtype;
  if (kind === 'V')
    throw new TypeError(
      `${fn}: raw bytes of dtype V${itemsize} have no text; view them as numbers`,
    );
  if (kind !== 'O') return place;
  const flag = { dtype: dtypes.bool, column: 0, offset: place.maskOffset ?? 0 };
  return (row, group) => {
    const isMasked = mask !== undefined && readElement(fn, itemAt(mask, flag, row, group));
    return prepareObject(isMasked ? null : readElement(fn, itemAt(values, place, row, group)));
  };
}

function* joined(fn: string, bom: boolean, tables: readonly Table[]): Generator<Uint8Array> {
  if (bom) yield Uint8Array.of(0xef, 0xbb, 0xbf);
  for (const table of tables) yield* rowPieces(fn, table);
}

/**
 * @internal What `writeCsv` writes. The arguments are checked at once. Each piece is valid only
 * until the next is asked for.
 */
export function csvPieces(fn: string, a: unknown, options?: unknown): Iterable<Uint8Array> {
  const given = readOptions(fn, options, KEYS);
  const delimiter = readDelimiter(fn, given.delimiter);
  const afterRow = readNewline(fn, given.newline);
  const bom = readBoolean(fn, 'bom', given.bom, false);
  const escapes = readBoolean(fn, 'escapeFormulas', given.escapeFormulas, true);
  const { data, hidden } = readData(fn, a);
  const [values, mask] = [asTable(data), hidden && asTable(hidden)];
  const fields = data.dtype.names ? flatColumnsOf(fn, data.dtype, hidden?.dtype) : undefined;
  const count = fields?.length ?? values.dims[1];
  if (count === 0) throw new ValueError(`${fn}: the array has no columns`);
  const names = readHeader(
    fn,
    given.header,
    fields?.map(({ name }) => name),
    count,
  );

  const flags = escapes ? CellFlag.EscapeFormulas : 0;
  const conversion: Conversion = { letter: 'v', flags, width: 0, precision: -1 };
  const layout = { delimiter, betweenGroups: delimiter, afterGroup: '', afterRow };
  const cells = (fields ?? [{ dtype: data.dtype, column: 0, offset: 0 }]).map((place, i) => ({
    before: i === 0 ? '' : delimiter,
    conversion,
    source: sourceOf(fn, values, mask, place),
  }));
  const body: Table = { ...layout, values, mask, cells, groupsPerRow: values.dims[1] };
  if (names === undefined) return joined(fn, bom, [body]);
  const header: Table = {
    ...layout,
    values: allocate(fn, [1, count], dtypes.uint8, 'C', false),
    cells: [{ before: '', conversion, source: (_, column) => [Hosted.Text, names[column]] }],
    groupsPerRow: count,
  };
  return joined(fn, bom, [header, body]);
}

/**
 * Writes records, or a 1-D or 2-D array, as CSV in UTF-8. Floats get the shortest digits that read
 * back exactly. NaN, NaT and masked values become empty cells. Text that a spreadsheet would run as
 * a formula gets a leading apostrophe. If writing fails, an earlier file of that name stays whole.
 * @example
 * const [fs, os, path] = [require('node:fs'), require('node:os'), require('node:path')];
 * const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'arrays-'));
 * const file = path.join(folder, 'cities.csv');
 * np.writeCsv(file, np.fromRecords([{ city: 'Lima, PE', rain: 0.1 }, { city: 'Oslo', rain: NaN }]));
 * fs.readFileSync(file, 'utf8'); // 'city,rain\n"Lima, PE",0.1\nOslo,\n'
 * fs.rmSync(folder, { recursive: true });
 */
export function writeCsv(
  file: string | URL,
  a: MaskedInput,
  options?: WriteCsvOptions | string,
): void {
  checkArgumentCount('writeCsv', arguments.length, 3);
  replaceFile('writeCsv', readPath('writeCsv', file), csvPieces('writeCsv', a, options));
}
