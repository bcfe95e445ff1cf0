import { readString } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { type DType, dtypes, readDType } from '../dtype/dtype';
import { fieldsOf, memberOf, unknownField } from '../record/fields';

/** @internal The `order` option: one field name or several. */
export function readFieldOrder(fn: string, dtype: DType, order: unknown): string[] {
  if (order === undefined || order === null) return [];
  if (dtype.names === null)
    throw new ValueError(`${fn}: 'order' names fields, but dtype ${dtype.name} has none`);
  const unused = new Set(dtype.names);
  return Array.from(Array.isArray(order) ? order : [order], (value) => {
    const name = readString(fn, 'order', value);
    if (unused.delete(name)) return name;
    if (!dtype.names?.includes(name)) throw unknownField(fn, dtype, name);
    throw new ValueError(`${fn}: 'order' repeats the field ${describe(name)}`);
  });
}

/** @internal At least one key, from the field that counts least to `first[0]`. */
export function keysOfRecords(fn: string, a: NDArray, first: readonly string[]): NDArray[] {
  const fields = fieldsOf(a.dtype);
  const places = new Map(first.map((name, place) => [name, place]));
  const placeOf = ({ name }: { name: string }): number => places.get(name) ?? first.length;
  const keys = fields
    .filter(({ dtype }) => dtype.itemsize > 0)
    .sort((x, y) => placeOf(x) - placeOf(y))
    // As in NumPy, a sub-array is compared as raw bytes.
    .map(({ dtype, offset }) =>
      memberOf(a, { offset, dtype: dtype.subdtype ? readDType(fn, `V${dtype.itemsize}`) : dtype }),
    );
  return keys.length > 0 ? keys.reverse() : [allocate(fn, a.dims, dtypes.bool, 'C', true)];
}
