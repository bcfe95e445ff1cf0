// The rows of a text, and the calls that have the core read them (native/delimited/table.h).
import { toNDArray } from '../convert/from-values';
import { type NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, dtypes } from '../dtype/dtype';
import { partOf } from './bytes';
import { type Dialect, putDialect } from './dialect';

export interface Table {
  readonly text: NDArray;
  readonly dialect: Dialect;
  readonly begin: number;
  readonly end: number;
  readonly rows: number;
  /** How many columns every row must have, or zero if rows may differ. */
  readonly columns: number;
}

/** Neighbouring columns that become neighbouring items. */
export interface Run {
  /** Of the first, from the end of each row if negative. */
  readonly column: number;
  readonly count: number;
  /** In bytes, within a row of the output. */
  readonly offset: number;
  readonly dtype: DType;
}

/** The table after `skiprows` lines, with as many columns as its first row. */
export function findTable(
  fn: string,
  text: NDArray,
  dialect: Dialect,
  skiprows: number,
  maxRows: number | undefined,
): Table {
  const request = new Request(fn);
  request.putArray(text);
  putDialect(request, dialect);
  request.put(skiprows);
  request.put(maxRows ?? -1);
  request.invoke(operations.findTable);
  const [begin, end, rows, columns] = request.takeList(4, () => request.take());
  return { text, dialect, begin, end, rows, columns };
}

function bytesOf(a: NDArray): NDArray {
  return viewOf(a, 0, [a.nbytes], [1], dtypes.uint8);
}

/**
 * Fills the runs' items in `output`, which is dense and has a part for each row. Without one, it
 * returns the length of the longest string, or the finest unit of a datetime.
 */
export function readRuns(fn: string, table: Table, runs: readonly Run[], output?: NDArray): number {
  if (table.rows === 0) return 0;
  const numbers = runs
    .toSorted((a, b) => Number(a.column < 0) - Number(b.column < 0) || a.column - b.column)
    .flatMap(({ column, count, offset, dtype }) => [
      column,
      count,
      offset,
      dtype.code,
      dtype.parameter,
    ]);
  const layout = bytesOf(toNDArray(fn, Float64Array.from(numbers)));
  const request = new Request(fn);
  request.putArray(partOf(table.text, 0, table.end));
  putDialect(request, table.dialect);
  request.put(table.begin);
  request.put(table.rows);
  request.put(table.columns);
  request.putArray(layout);
  request.putOperand(output && bytesOf(output));
  request.invoke(operations.readTable);
  return request.take();
}
