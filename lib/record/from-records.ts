// A record array whose dtype is found from the objects.
import { assign } from '../convert/assign';
import { fromValues } from '../convert/from-values';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { MemoryError, ValueError } from '../core/errors';
import { checkDimensions } from '../core/layout';
import { upToHole } from '../core/lists';
import { allocate, type NDArray } from '../core/ndarray';
import { DType, type DTypeLike, readOptionalDType } from '../dtype/dtype';
import {
  checkFieldCount,
  checkNesting,
  recordStructure,
  subarrayStructure,
  weightOf,
} from '../dtype/structure';
import { reshaped } from '../shape/reshape';
import { columnsOf } from './fields';
import { recordsFromValues } from './from-values';
import { isRowObject } from './rows';

const FN = 'fromRecords';
/** Rows that each bring new keys would otherwise exhaust the JavaScript heap. */
const MOST_LATE_VALUES = 2 ** 25;

function labelOf(path: readonly string[]): string {
  return path.length === 0 ? FN : `${FN} (field ${path.map(describe).join('.')})`;
}

/** A nested record may be `null`. */
function checkRows(path: readonly string[], rows: readonly unknown[]): void {
  for (let i = 0; i < rows.length; i++) {
    if (isRowObject(rows[i]) || (rows[i] === null && path.length > 0)) continue;
    throw new TypeError(
      `${labelOf(path)}: record ${i} is ${describe(rows[i])}; expected an object`,
    );
  }
}

/** The values under each key, in order of first appearance, with `null` where a row lacks one. */
function splitByKey(path: readonly string[], rows: readonly unknown[]): Map<string, unknown[]> {
  const byKey = new Map<string, unknown[]>();
  const [keys, columns, { length }] = [[] as string[], [] as unknown[][], rows];
  let lateValues = 0;

  function addColumn(key: string, row: number): unknown[] {
    checkFieldCount(labelOf(path), keys.push(key));
    if (row > 0 && (lateValues += length) > MOST_LATE_VALUES)
      throw new MemoryError(`${labelOf(path)}: the ${length} records have too few keys in common`);
    const column = new Array<unknown>(length).fill(null);
    columns.push(column);
    byKey.set(key, column);
    return column;
  }

  checkRows(path, rows);
  for (let i = 0; i < length; i++) {
    const row = rows[i] as Record<string, unknown>;
    let k = 0;
    for (const key in row) {
      const column = key === keys[k] ? columns[k] : (byKey.get(key) ?? addColumn(key, i));
      column[i] = row[key];
      k++;
    }
  }
  return byKey;
}

/** The axes of the lists above the objects, if the value is an object or nested lists of them. */
function shapeOfObjects(label: string, value: unknown): number[] | undefined {
  const shape: number[] = [];
  for (; Array.isArray(value); value = value[0]) checkDimensions(label, shape.push(value.length));
  return isRowObject(value) ? shape : undefined;
}

function columnOf(path: readonly string[], values: unknown[]): NDArray {
  const label = labelOf(path);
  const shape = shapeOfObjects(
    label,
    values.find((value) => value !== null),
  );
  if (shape === undefined) return fromValues(label, values);
  let rows = values;
  for (const length of shape) {
    rows = rows.flatMap((list): unknown[] => {
      if (Array.isArray(list) && list.length === length) return Array.from(upToHole(list));
      throw new ValueError(
        `${label}: the data is ragged: ${describe(list)} is beside lists of length ${length}`,
      );
    });
  }
  return reshaped(label, inferred(path, rows), [values.length, ...shape]);
}

function inferred(path: readonly string[], rows: readonly unknown[]): NDArray {
  checkNesting(FN, path.length + 1);
  let fieldCount = 0;
  const plans = Array.from(splitByKey(path, rows), ([name, values]) => {
    const column = columnOf([...path, name], values);
    checkFieldCount(FN, (fieldCount += weightOf(column.dtype)));
    const dtype =
      column.ndim === 1
        ? column.dtype
        : DType.structured(subarrayStructure(FN, column.dtype, column.dims.slice(1)));
    return { name, title: null, dtype, column };
  });
  if (plans.length === 0)
    throw new ValueError(`${labelOf(path)}: there are no keys to make fields of; give 'dtype'`);
  const dtype = DType.structured(recordStructure(FN, plans, false));
  const result = allocate(FN, [rows.length], dtype, 'C', true);
  columnsOf(FN, result).forEach((target, k) => {
    assign(FN, target, plans[k].column);
    plans[k].column.storage.dispose();
  });
  return result;
}

/**
 * A vector of records with a field for each key of the objects. A field has the dtype that `array`
 * gives all its values together, and an absent key counts as `null`. With `dtype`, nothing is
 * inferred, and each object must have exactly its fields.
 * @example
 * const a = np.fromRecords([{ id: 1n, score: 0.5 }, { id: 2n }]);
 * a.dtype.descr; // [['id', '<i8'], ['score', '<f8']]
 * a.field('score').toArray(); // [0.5, NaN]
 */
export function fromRecords(
  objects: readonly object[],
  options?: DTypeLike | null | { dtype?: DTypeLike | null },
): NDArray<'record'>;
export function fromRecords(objects: unknown, options?: unknown): NDArray {
  checkArgumentCount(FN, arguments.length, 2);
  const dtype = readOptionalDType(FN, readOptions(FN, options, ['dtype']).dtype);
  if (!Array.isArray(objects))
    throw new TypeError(`${FN}: 'objects' must be a list of objects, not ${describe(objects)}`);
  if (dtype === undefined) return inferred([], objects);
  if (dtype.names === null)
    throw new TypeError(`${FN}: 'dtype' must be a record, not ${dtype.name}`);
  checkRows([], objects);
  return recordsFromValues(FN, objects, dtype);
}
