// In the declarations, this keeps a program without apache-arrow compiling.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
import type { Table, Vector } from 'apache-arrow';
import { toNDArray } from '../convert/from-values';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { Overrider } from '../core/override';
import { getdata, getmaskarray, type MaskedArray, type MaskedInput } from '../ma/index';
import { type ArrowModule, writeColumn, writeRecords } from './write-column';

interface ToArrowOptions {
  /** The copy of apache-arrow whose classes the result has. Default: `require('apache-arrow')`. */
  arrow?: object;
}

function loadArrow(fn: string, given: unknown): ArrowModule {
  if (given !== undefined) {
    if (typeof (given as ArrowModule | null)?.makeData === 'function') return given as ArrowModule;
    throw new TypeError(`${fn}: 'arrow' must be the apache-arrow module, not ${describe(given)}`);
  }
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is optional
    return require('apache-arrow') as ArrowModule;
  } catch (cause) {
    throw new Error(`${fn}: apache-arrow did not load; run "npm install apache-arrow"`, { cause });
  }
}

/**
 * An apache-arrow `Table` from a vector of records, or a `Vector` from any other array, in which further
 * axes become fixed-size lists. Masked elements and NaT become nulls. C-contiguous numbers and
 * timestamps share their memory.
 * @example
 * const table = np.toArrow(np.fromRecords([{ city: 'Oslo', rain: 0.5 }]));
 * table.getChild('city').get(0); // 'Oslo'
 */
export function toArrow(
  a: NDArray<'record'> | MaskedArray<'record'>,
  options?: ToArrowOptions,
): Table;
export function toArrow(a: MaskedInput, options?: ToArrowOptions): Vector;
export function toArrow(a: unknown, options?: unknown): Table | Vector {
  const fn = 'toArrow';
  checkArgumentCount(fn, arguments.length, 2);
  const settings = readOptions(fn, options, ['arrow']);
  const [data, mask] =
    a instanceof Overrider
      ? [getdata(a as MaskedArray), getmaskarray(a as MaskedArray)]
      : [toNDArray(fn, a)];
  if (data.ndim === 0 || (data.dtype.names && data.ndim > 1)) {
    throw new ValueError(
      `${fn}: a ${data.dtype.names ? 'table needs exactly' : 'vector needs at least'} one axis, but the shape is ${describeShape(data.shape)}`,
    );
  }
  const arrow = loadArrow(fn, settings.arrow);
  if (!data.dtype.names) return new arrow.Vector([writeColumn(fn, arrow, data, mask)]);
  const rows = writeRecords(fn, arrow, data, mask);
  const schema = new arrow.Schema(rows.type.children);
  return new arrow.Table(schema, [new arrow.RecordBatch(schema, rows)]);
}
