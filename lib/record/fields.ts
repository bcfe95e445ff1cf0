// Views of the parts of records.
import { readString } from '../core/arguments';
import { describe, suggest } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import { checkDimensions, denseStrides } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { DType } from '../dtype/dtype';
import { checkFieldCount, type Field, recordStructure } from '../dtype/structure';

const MOST_SUGGESTED = 30;

/** The fields of a dtype that is known to be a record. */
export function fieldsOf(dtype: DType): readonly Field[] {
  return dtype.structure?.fields as readonly Field[];
}

/** One field. Its dtype may be a sub-array, so the view must be unfolded before it goes elsewhere. */
export function memberOf(a: NDArray, { dtype, offset }: Pick<Field, 'dtype' | 'offset'>): NDArray {
  return viewOf(a, a.size === 0 ? 0 : offset, a.dims, a.steps, dtype);
}

/** The array with its dtype's outermost sub-array, if it has one, as further axes. */
export function unfoldedOnce(fn: string, a: NDArray): NDArray {
  const { base, shape } = a.dtype;
  checkDimensions(fn, a.ndim + shape.length);
  const steps = [...a.steps, ...denseStrides(shape, base.itemsize, 'C')];
  return viewOf(a, 0, [...a.dims, ...shape], steps, base);
}

/** The same for all levels of sub-arrays. */
export function unfolded(fn: string, a: NDArray): NDArray {
  return a.dtype.structure?.base ? unfolded(fn, unfoldedOnce(fn, a)) : a;
}

/** A view of each field, in order. */
export function columnsOf(fn: string, a: NDArray): NDArray[] {
  return fieldsOf(a.dtype).map((field) => unfolded(fn, memberOf(a, field)));
}

export function unknownField(fn: string, dtype: DType, name: string): ValueError {
  const names = dtype.names ?? [];
  const hint =
    names.length > 0 && names.length <= MOST_SUGGESTED ? `; ${suggest(name, names)}` : '';
  return new ValueError(`${fn}: no field of name ${describe(name)}${hint}`);
}

function findField(fn: string, record: DType, key: unknown): Field {
  const name = readString(fn, 'name', key);
  const found = record.fields?.[name];
  if (!found) throw unknownField(fn, record, name);
  return { name, title: found[2] ?? null, dtype: found[0], offset: found[1] };
}

/** NumPy's `a[name]` and `a[names]`. */
export function fieldView(fn: string, a: NDArray, key: unknown): NDArray {
  const { dtype } = a;
  if (dtype.names === null)
    throw new IndexError(`${fn}: an array of dtype ${dtype.name} has no fields`);
  if (!Array.isArray(key)) return unfolded(fn, memberOf(a, findField(fn, dtype, key)));
  checkFieldCount(fn, key.length);
  const fields = Array.from(key, (name) => findField(fn, dtype, name));
  const byTitle = fields.find(({ name, title }) => name === title);
  if (byTitle)
    throw new ValueError(
      `${fn}: a list takes names only, but ${describe(byTitle.name)} is a title`,
    );
  const chosen = recordStructure(fn, fields, dtype.isalignedstruct, dtype.itemsize);
  return viewOf(a, 0, a.dims, a.steps, DType.structured(chosen));
}
