// Record arrays from objects and lists. Rows are split into columns, which convert as any data does.
import { assign } from '../convert/assign';
import { blockAt, fromValues, toNDArray } from '../convert/from-values';
import { describePosition } from '../convert/survey';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape, sizeOf } from '../core/layout';
import { allocate, NDArray, viewOf } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import type { DType } from '../dtype/dtype';
import { isTypedArray } from '../dtype/typed-arrays';
import { pickAxis, sliceAxis } from '../shape/views';
import { columnsOf, fieldsOf, unknownField } from './fields';
import { isRowObject, type RowObject, shapeOfData } from './rows';

/** A record as an object with a key per field, or nested lists of records. */
export type RecordInput = object;

/** Bounds the JavaScript lists that hold the columns. */
const VALUES_AT_ONCE = 2 ** 21;

/** Where in the data a column comes from, for errors. */
interface Origin {
  readonly fn: string;
  readonly path: readonly string[];
  /** The first row, counted in C order. */
  readonly start: number;
}

function labelOf({ fn, path, start }: Origin): string {
  const facts = path.length > 0 ? [`field ${path.map(describe).join('.')}`] : [];
  if (start > 0) facts.push(`counting from record ${start}`);
  return facts.length > 0 ? `${fn} (${facts.join(', ')})` : fn;
}

function splitRows(origin: Origin, rows: readonly unknown[], dtype: DType): unknown[][] {
  const names = fieldsOf(dtype).map(({ name }) => name);
  const places = new Map(names.map((name, k) => [name, k]));
  const columns = names.map(() => new Array<unknown>(rows.length));
  const about = (i: number): string => `${labelOf(origin)}: record ${i}`;

  function splitObject(row: RowObject, i: number): void {
    let count = 0;
    for (const key in row) {
      const k = key === names[count] ? count : places.get(key);
      if (k === undefined) throw unknownField(about(i), dtype, key);
      columns[k][i] = row[key];
      count++;
    }
    if (count === names.length) return;
    const lacking = names.find((_, k) => !(i in columns[k]));
    throw new ValueError(`${about(i)} lacks the field ${describe(lacking)}`);
  }

  rows.forEach((row, i) => {
    if (isRowObject(row)) return splitObject(row, i);
    const isList = Array.isArray(row);
    if (isList && row.length !== names.length)
      throw new ValueError(
        `${about(i)} has ${row.length} values, but there are ${names.length} fields`,
      );
    for (let k = 0; k < names.length; k++) columns[k][i] = isList ? row[k] : row;
  });
  return columns;
}

/** `target` has one entry per value along its first axis, and any further axes are a sub-array's. */
function fillColumn(origin: Origin, target: NDArray, values: readonly unknown[]): void {
  const [label, { dtype }, shape] = [labelOf(origin), target, target.dims.slice(1)];
  if (shape.length === 0 && dtype.structure) return fillRows(origin, target, values);
  const isRegular =
    shape.length === 0 ||
    (!dtype.structure &&
      values.every((value) => sameShape(shapeOfData(label, value, dtype), shape)));
  if (!isRegular) {
    for (let i = 0; i < values.length; i++) {
      const own = labelOf({ ...origin, start: origin.start + i });
      assign(own, pickAxis(target, 0, i), toNDArray(own, values[i], dtype));
    }
    return;
  }
  const column = fromValues(label, values, dtype);
  if (column.ndim > target.ndim)
    throw new ValueError(
      `${label}: expected one value, not shape ${describeShape(column.dims.slice(1))}`,
    );
  assign(label, target, column);
}

/** `target` is a vector of records, as long as `rows`. */
function fillRows(origin: Origin, target: NDArray, rows: readonly unknown[]): void {
  const fields = fieldsOf(target.dtype);
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const here = { ...origin, start: origin.start + start };
    while (end < rows.length && !(rows[end] instanceof NDArray)) end++;
    if (end === start) {
      assign(labelOf(here), pickAxis(target, 0, start), rows[end++] as NDArray);
      continue;
    }
    const columns = splitRows(here, rows.slice(start, end), target.dtype);
    columnsOf(origin.fn, sliceAxis(target, 0, start, end)).forEach((column, k) =>
      fillColumn({ ...here, path: [...origin.path, fields[k].name] }, column, columns[k]),
    );
  }
}

export function recordsFromValues(fn: string, data: unknown, dtype: DType): NDArray {
  const shape = shapeOfData(fn, data, dtype);
  const result = allocate(fn, shape, dtype, 'C', true);
  const most = VALUES_AT_ONCE / (dtype.structure?.fieldCount || 1);
  const path: number[] = [];
  let [start, rows] = [0, [] as unknown[]];

  function flush(): void {
    if (rows.length === 0) return;
    const run = viewOf(result, start * dtype.itemsize, [rows.length], [dtype.itemsize], dtype);
    withTemporaries(() => fillRows({ fn, path: [], start }, run, rows));
    [start, rows] = [start + rows.length, []];
  }

  function ragged(what: string): ValueError {
    const rest = shape.slice(path.length);
    const expected = rest.length === 0 ? 'a record' : `of shape ${describeShape(rest)}`;
    return new ValueError(
      `${fn}: the data is ragged: ${describePosition(path)} is ${what}, but the first at that depth is ${expected}`,
    );
  }

  function visit(value: unknown): void {
    const depth = path.length;
    if (value instanceof NDArray || isTypedArray(value)) {
      const block = toNDArray(fn, value);
      if (!sameShape(block.dims, shape.slice(depth)))
        throw ragged(`of shape ${describeShape(block.dims)}`);
      flush();
      assign(fn, blockAt(result, start, depth), block);
      start += sizeOf(block.dims);
    } else if (depth === shape.length) {
      if (value === undefined || (depth > 0 && (typeof value !== 'object' || value === null)))
        throw new TypeError(
          `${fn}: ${describePosition(path)} is ${describe(value)}; expected a record`,
        );
      if (rows.push(value) >= most) flush();
    } else {
      if (!Array.isArray(value) || value.length !== shape[depth]) throw ragged(describe(value));
      for (path.push(0); path[depth] < shape[depth]; path[depth]++) visit(value[path[depth]]);
      path.pop();
    }
  }

  visit(data);
  flush();
  return result;
}
