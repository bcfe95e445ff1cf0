// Reading a table of text into an array.
import { assign } from '../convert/assign';
import { checkArgumentCount, type Integer } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import type { BufferLike } from '../creation/buffer';
import { type DType, type DTypeLike, dtypeOfCode, type NameOf, textDType } from '../dtype/dtype';
import type { Chosen, DTypeOr, WithDType } from '../dtype/option';
import { commonDType } from '../dtype/promotion';
import { objectsOf } from '../object/elements';
import { columnsOf } from '../record/fields';
import { reshaped } from '../shape/reshape';
import { reverseAxes } from '../shape/transpose';
import { ByteList, windowOf } from './bytes';
import { type ColumnRun, planRuns, stretchesOf, widthOf } from './columns';
import { type Converted, readConverted, readObjects } from './converted';
import { readSettings, type Settings } from './loadtxt-options';
import { readText } from './read-text';
import { findTable, readRuns, type Table } from './table';

/** Turns the text of a field into a value that the dtype can hold. */
type Converter = (text: string) => unknown;

/** The options of `np.loadtxt`. */
export interface LoadtxtOptions {
  /** What starts a comment, which runs to the end of its line. Default `'#'`; `null` for none. */
  comments?: string | readonly string[] | null;
  /** What parts the columns. Default: any run of white space. */
  delimiter?: string | null;
  /** One function for all columns, or one for each of some, by the column's index in the text. */
  converters?:
    Converter | Readonly<Record<number, Converter>> | ReadonlyMap<number, Converter> | null;
  /** How many lines to skip first, comments and empty ones included. */
  skiprows?: Integer;
  /** Which columns to read, from 0. Negative ones count from the end of each row. */
  usecols?: Integer | ArrayLike<Integer> | NDArray | null;
  /** Transposes the result. Records become a list with an array for each field. */
  unpack?: boolean;
  /** The fewest axes that the result keeps. Beyond those, axes of length 1 are dropped. */
  ndmin?: 0 | 1 | 2;
  /** Default UTF-8. A byte-order mark overrules it. */
  encoding?: string | null;
  /** How many rows to read at most. Comments and empty lines do not count. */
  maxRows?: Integer | null;
  /** The character around fields that hold delimiters, comments or line ends. Default: none. */
  quotechar?: string | null;
}

type TextInput = string | URL | BufferLike | readonly string[];

/** A dtype spelt as a string or held in a variable may or may not have fields. */
type Unpacked<T> = [T] extends [never]
  ? NDArray<'float64'>
  : 'record' extends NameOf<T>
    ? [NameOf<T>] extends ['record']
      ? NDArray[]
      : NDArray | NDArray[]
    : NDArray<Chosen<T, 'float64'>>;

const FN = 'loadtxt';
const JOINED_CHARACTERS = 1 << 16;

function joinLines(lines: readonly unknown[]): NDArray {
  const list = new ByteList(FN, 0);
  let pending = '';
  for (const [i, line] of lines.entries()) {
    if (typeof line !== 'string')
      throw new TypeError(`${FN}: line ${i + 1} must be a string, not ${describe(line)}`);
    pending += i === 0 ? line.replace(/^\ufeff/, '') : line;
    if (!line.endsWith('\n')) pending += '\n';
    if (pending.length < JOINED_CHARACTERS) continue;
    list.appendText(pending);
    pending = '';
  }
  list.appendText(pending);
  return list.bytes;
}

/** A line of white space is skipped, unless it may be the value of a table's only column. */
function findRows(
  text: NDArray,
  { dialect, skiprows, maxRows, dtype, converters }: Settings,
): Table {
  const skipping = { ...dialect, skipsBlankLines: true };
  const needsNumbers =
    'biufc'.includes(dtype.kind) && typeof converters !== 'function' && converters.size === 0;
  const skips = needsNumbers || findTable(FN, text, skipping, skiprows, 1).columns > 1;
  return findTable(FN, text, skips ? skipping : dialect, skiprows, maxRows);
}

function openTable(file: unknown, settings: Settings): Table {
  const { maxRows, encoding } = settings;
  const find = (text: NDArray): Table => findRows(text, settings);
  if (Array.isArray(file)) return find(joinLines(file));
  const isEnough = (part: NDArray): boolean => find(part).end < part.size;
  const text = readText(FN, file, encoding, maxRows === undefined ? undefined : isEnough);
  if (text.encoding === undefined && windowOf(FN, text.bytes, 0, 4).includes(0)) {
    throw new ValueError(
      `${FN}: the file begins with null bytes; if it is text, pass its 'encoding', such as 'utf-16le'`,
    );
  }
  return find(text.bytes);
}

/** Whether the text decides the dtype's length or unit. */
function isOpen({ kind, parameter }: DType): boolean {
  return parameter === 0 && 'SUMmV'.includes(kind);
}

/** The narrowest form of an open dtype that holds all the values. */
function complete(table: Table, dtype: DType, direct: ColumnRun[], converted: Converted[]): DType {
  const { kind, code } = dtype;
  const found = converted.map(({ values }) => values.dtype);
  const measure = direct.length > 0 && kind !== 'm' ? readRuns(FN, table, direct) : 0;
  if (kind === 'S' || kind === 'U') found.push(textDType(FN, kind, measure));
  else if (kind !== 'V') found.push(dtypeOfCode(code, measure));
  return found.length === 0
    ? dtype
    : dtypeOfCode(code, commonDType(found, undefined, FN).parameter);
}

function store(result: NDArray, runs: readonly ColumnRun[], blocks: Iterable<Converted>): void {
  const [rowBytes] = result.steps;
  for (const { run, firstRow, values } of blocks) {
    const { offset, count, dtype } = runs[run];
    const dims = [values.size / count, count];
    const part = viewOf(
      result,
      firstRow * rowBytes + offset,
      dims,
      [rowBytes, dtype.itemsize],
      dtype,
    );
    assign(FN, part, reshaped(FN, values, dims));
  }
}

const isDirect = (run: ColumnRun): boolean => run.convert === undefined;
const isConverted = (run: ColumnRun): boolean => run.convert !== undefined;

function fill(result: NDArray, table: Table, runs: ColumnRun[], known?: Converted[]): NDArray {
  const [direct, converted] = [runs.filter(isDirect), runs.filter(isConverted)];
  if (direct.length > 0 || converted.length === 0) readRuns(FN, table, direct, result);
  store(result, converted, known ?? readConverted(FN, table, converted));
  return result;
}

function readRecords(found: Table, settings: Settings): NDArray {
  const { dtype, usecols } = settings;
  const width = widthOf(dtype);
  if (usecols && usecols.length !== width)
    throw new TypeError(
      `${FN}: the dtype takes ${width} columns, but 'usecols' has ${usecols.length}`,
    );
  if (width === 0) throw new TypeError(`${FN}: the dtype has no items to read`);
  const table = { ...found, columns: usecols ? 0 : width };
  // The first row shows a mismatch before any room is made for the records.
  if (!usecols && found.columns !== width) readRuns(FN, table, []);
  const result = allocate(FN, [table.rows], dtype, 'C', true);
  if (table.rows === 0) return result;
  return fill(result, table, planRuns(FN, settings, stretchesOf(dtype), width));
}

function readMatrix(found: Table, settings: Settings): NDArray {
  const { dtype, usecols } = settings;
  const table = usecols ? { ...found, columns: 0 } : found;
  const count = usecols?.length ?? Math.max(table.columns, 1);
  const dims = [table.rows, count];
  const plan = (item: DType): ColumnRun[] =>
    table.rows === 0 ? [] : planRuns(FN, settings, [{ dtype: item, offset: 0, count }], count);
  // A row takes a byte for each column, so one that is too short is found before a vast allocation.
  if (table.rows * table.columns > table.end - table.begin + 1) readRuns(FN, table, []);
  const runs = plan(dtype);
  if (dtype.kind === 'O') return objectsOf(FN, readObjects(FN, table, runs), dims);
  if (!isOpen(dtype)) return fill(allocate(FN, dims, dtype, 'C', false), table, runs);
  const converted = [...readConverted(FN, table, runs.filter(isConverted))];
  const sized = complete(table, dtype, runs.filter(isDirect), converted);
  return fill(allocate(FN, dims, sized, 'C', false), table, plan(sized), converted);
}

function withLeastAxes(a: NDArray, ndmin: number): NDArray {
  const dims = a.ndim > ndmin ? a.dims.filter((length) => length !== 1) : [...a.dims];
  while (dims.length < ndmin) dims.push(1);
  return reshaped(FN, a, dims);
}

/**
 * Reads a table of text from a path, a file URL, bytes or a list of lines. Every row must have the
 * same number of columns, unless `usecols` picks some. A record dtype takes one row for each record.
 * @example
 * np.loadtxt(['# x y', '1 2', '3 4']).toArray(); // [[1, 2], [3, 4]]
 * const lines = ['name,age', '"Li, Na",31', 'Bo,7'];
 * const options = { delimiter: ',', quotechar: '"', skiprows: 1 };
 * np.loadtxt(lines, { ...options, dtype: 'str', usecols: 0 }).toArray(); // ['Li, Na', 'Bo']
 */
export function loadtxt<T extends DTypeLike = never>(
  file: TextInput,
  options?: DTypeOr<T, LoadtxtOptions & { unpack?: false }>,
): NDArray<Chosen<T, 'float64'>>;
export function loadtxt<T extends DTypeLike = never>(
  file: TextInput,
  options: WithDType<T, LoadtxtOptions & { unpack: true }>,
): Unpacked<T>;
export function loadtxt<T extends DTypeLike = never>(
  file: TextInput,
  options: WithDType<T, LoadtxtOptions>,
): NDArray<Chosen<T, 'float64'>> | Unpacked<T>;
export function loadtxt(file: unknown, options?: unknown): NDArray | NDArray[] {
  checkArgumentCount(FN, arguments.length, 2);
  const settings = readSettings(FN, options);
  const table = openTable(file, settings);
  if (table.rows === 0 && settings.maxRows !== 0)
    warnOnce(`${FN}: the input holds no data`, 'RuntimeWarning');
  const hasFields = settings.dtype.names !== null;
  const read = hasFields ? readRecords : readMatrix;
  const result = withLeastAxes(read(table, settings), settings.ndmin);
  if (!settings.unpack) return result;
  return hasFields ? columnsOf(FN, result) : reverseAxes(result);
}
