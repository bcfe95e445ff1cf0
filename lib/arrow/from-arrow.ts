import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { array as maskedArray, isMasked, type MaskedArray } from '../ma/index';
import { type ArrowType, type Chunk, TypeId } from './format';
import { readColumn } from './read-column';

/** A `Table` or `RecordBatch` of apache-arrow. */
interface ArrowTable {
  readonly schema: { readonly fields: readonly object[] };
  readonly data: object;
}

/** A `Vector` of apache-arrow. */
interface ArrowVector {
  readonly type: { readonly typeId: number };
  readonly data: readonly object[];
}

type NameOfArrow<Source> = Source extends ArrowTable ? 'record' : DTypeName;

function partsOf(fn: string, source: unknown): [ArrowType, Chunk[]] {
  const { schema, type: own, data } = Object(source) as Partial<ArrowTable & ArrowVector>;
  const type = schema ? { typeId: TypeId.Struct, children: schema.fields } : own;
  const chunks = [data].flat() as (Chunk | undefined)[];
  const isArrow =
    typeof type?.typeId === 'number' &&
    (!schema || Array.isArray(schema.fields)) &&
    chunks.every((chunk) => typeof chunk?.getValid === 'function');
  if (isArrow) return [type as ArrowType, chunks as Chunk[]];
  throw new TypeError(
    `${fn}: expected a Table, RecordBatch or Vector of apache-arrow, not ${describe(source)}`,
  );
}

/**
 * An array from an apache-arrow `Vector`, or a record array from a `Table` or `RecordBatch`. A vector
 * of numbers or times in one chunk shares its memory. The result is a masked array if there are nulls;
 * `usemask` makes it always one, or never, so that a null throws.
 * @example
 * const { vectorFromArray } = require('apache-arrow');
 * np.fromArrow(vectorFromArray([1.5, null, 3])).toArray(); // [1.5, null, 3]
 */
export function fromArrow<Source extends ArrowTable | ArrowVector>(
  source: Source,
  options: true | { usemask: true },
): MaskedArray<NameOfArrow<Source>>;
export function fromArrow<Source extends ArrowTable | ArrowVector>(
  source: Source,
  options: false | { usemask: false },
): NDArray<NameOfArrow<Source>>;
export function fromArrow<Source extends ArrowTable | ArrowVector>(
  source: Source,
  options?: boolean | { usemask?: boolean },
): NDArray<NameOfArrow<Source>> | MaskedArray<NameOfArrow<Source>>;
export function fromArrow(source: unknown, options?: unknown): NDArray | MaskedArray {
  const fn = 'fromArrow';
  checkArgumentCount(fn, arguments.length, 2);
  const { usemask } = readOptions(fn, options, ['usemask']);
  const mayMask = readBoolean(fn, 'usemask', usemask, true);
  const { data, mask } = readColumn(fn, ...partsOf(fn, source));
  if (!mask && !usemask) return data;
  const result = maskedArray(data, { mask });
  // A null in a dictionary or a list may be one that no row uses.
  if (!usemask && !isMasked(result)) return data;
  if (mayMask) return result;
  throw new ValueError(`${fn}: the data has nulls, but 'usemask' is false`);
}
