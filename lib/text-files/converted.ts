// Fields that pass through JavaScript: objects, and the columns that have a converter.
import { isUtf8 } from 'node:buffer';
import { fromValues } from '../convert/from-values';
import { checkCellCount, countNewObject } from '../core/cells';
import { describe } from '../core/describe';
import { MemoryError, ValueError } from '../core/errors';
import { allocate, bufferOf, byteOffsetOf, NDArray } from '../core/ndarray';
import { type DType, dtypes } from '../dtype/dtype';
import { lineAt, partOf, windowOf } from './bytes';
import type { ColumnRun } from './columns';
import { undecodable } from './read-text';
import { findTable, readRuns, type Table } from './table';

const SPAN_BYTES = 16;
const WINDOW_BYTES = 1 << 24;
const MAX_FIELD_BYTES = 1 << 28;
const BLOCK_FIELDS = 1 << 16;

/** The fields of some runs in some rows, each with a number. They count along the rows. */
class Fields {
  private readonly spans: Float64Array;
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;
  readonly width: number = 0;

  constructor(
    private readonly fn: string,
    private readonly table: Table,
    runs: readonly ColumnRun[],
  ) {
    const spanRuns = [];
    for (const { column, count } of runs) {
      spanRuns.push({ column, count, offset: this.width * SPAN_BYTES, dtype: dtypes.object });
      this.width += count;
    }
    const spans = allocate(fn, [table.rows * this.width * 2], dtypes.float64, 'C', false);
    readRuns(fn, table, spanRuns, spans);
    // A copy, since a converter may do anything to the slab.
    this.spans = new Float64Array(bufferOf(fn, spans), byteOffsetOf(spans), spans.size).slice();
  }

  textOf(field: number): string {
    const { fn, table } = this;
    const begin = this.spans[2 * field];
    const signedEnd = this.spans[2 * field + 1];
    const end = Math.abs(signedEnd);
    if (end - begin > MAX_FIELD_BYTES)
      throw new ValueError(
        `${fn}: line ${lineAt(fn, table.text, begin)} has a field of over ${MAX_FIELD_BYTES} bytes`,
      );
    if (begin < this.windowStart || end > this.windowStart + this.window.length) {
      this.windowStart = begin;
      this.window = windowOf(fn, table.text, begin, end + WINDOW_BYTES);
    }
    const text = this.window.toString('utf8', begin - this.windowStart, end - this.windowStart);
    if (text.includes('\ufffd') && !isUtf8(windowOf(fn, table.text, begin, end)))
      throw undecodable(fn, table.text, begin, 'utf-8');
    return signedEnd < 0 ? unescaped(text, table.dialect.quote) : text;
  }

  failure(field: number, column: number, problem: string, cause?: unknown): ValueError {
    const line = lineAt(this.fn, this.table.text, this.spans[2 * field]);
    const place = column < 0 ? `${-column} from the end` : column + 1;
    const message = `${this.fn}: line ${line}, column ${place}: ${problem}`;
    return new ValueError(message, cause === undefined ? undefined : { cause });
  }
}

/** As nd_unescape: within the quotes two stand for one, and the first that is alone closes them. */
function unescaped(text: string, quote: string): string {
  let [value, at] = ['', 0];
  for (let found; (found = text.indexOf(quote, at)) >= 0; at += quote.length) {
    value += text.slice(at, found);
    at = found + quote.length;
    if (!text.startsWith(quote, at)) break;
    value += quote;
  }
  return (value + text.slice(at)).replace(/\r\n?/g, '\n');
}

function* blocksOf(fn: string, table: Table, runs: readonly ColumnRun[]): Generator<Table> {
  const width = runs.reduce((total, run) => total + run.count, 0);
  const most = Math.ceil(BLOCK_FIELDS / Math.max(width, 1));
  for (let begin = table.begin, left = table.rows; left > 0; left -= most) {
    const rows = Math.min(most, left);
    const end = begin + findTable(fn, partOf(table.text, begin), table.dialect, 0, rows).end;
    yield { ...table, begin, end, rows };
    begin = end;
  }
}

/** Calls the converters in reading order. `listOf` gives the list that takes a run's values. */
function convertFields(
  fn: string,
  fields: Fields,
  rows: number,
  runs: readonly ColumnRun[],
  listOf: (run: number) => unknown[],
): void {
  for (let row = 0, field = 0; row < rows; row++) {
    for (let run = 0; run < runs.length; run++) {
      const { column, count, convert } = runs[run];
      const list = listOf(run);
      for (let i = 0; i < count; i++, field++) {
        const text = fields.textOf(field);
        countNewObject(fn);
        try {
          list.push(convert ? convert(text) : text);
        } catch (cause) {
          throw fields.failure(
            field,
            column + i,
            `the converter threw on ${describe(text)}`,
            cause,
          );
        }
      }
    }
  }
}

/** Every field's text, or what its converter makes of it, in C order. */
export function readObjects(fn: string, table: Table, runs: readonly ColumnRun[]): unknown[] {
  checkCellCount(fn, table.rows * runs.reduce((total, run) => total + run.count, 0));
  const values: unknown[] = [];
  for (const block of blocksOf(fn, table, runs))
    convertFields(fn, new Fields(fn, block, runs), block.rows, runs, () => values);
  return values;
}

/** The values as a 1-D array, or else the reason why they make none. */
function tryStoring(fn: string, values: unknown[], dtype: DType): NDArray | { cause?: unknown } {
  try {
    const stored = fromValues(fn, values, dtype);
    return stored.ndim === 1 ? stored : {};
  } catch (cause) {
    if (cause instanceof MemoryError) throw cause;
    return { cause };
  }
}

/** A run's values in some rows. */
export interface Converted {
  readonly run: number;
  readonly firstRow: number;
  readonly values: NDArray;
}

/** What the converters give, as arrays. Only one block's values are on the JavaScript heap at a time. */
export function* readConverted(
  fn: string,
  table: Table,
  runs: readonly ColumnRun[],
): Generator<Converted> {
  if (runs.length === 0) return;
  let firstRow = 0;
  for (const block of blocksOf(fn, table, runs)) {
    const fields = new Fields(fn, block, runs);
    const lists = runs.map((): unknown[] => []);
    convertFields(fn, fields, block.rows, runs, (run) => lists[run]);
    let place = 0;
    for (const [run, { column, count, dtype }] of runs.entries()) {
      const list = lists[run];
      const values = tryStoring(fn, list, dtype);
      if (!(values instanceof NDArray)) {
        const i = list.findIndex((value) => !(tryStoring(fn, [value], dtype) instanceof NDArray));
        if (i < 0) throw values.cause;
        const field = Math.floor(i / count) * fields.width + place + (i % count);
        const problem = `the converter turned ${describe(fields.textOf(field))} into ${describe(list[i])}, which ${dtype.name} cannot hold`;
        throw fields.failure(field, column + (i % count), problem, values.cause);
      }
      yield { run, firstRow, values };
      place += count;
    }
    firstRow += block.rows;
  }
}
