// The NDArray methods that take indices.
import { assign } from '../convert/assign';
import type { ArrayInput, Element } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import { ValueError } from '../core/errors';
import { extendNDArray, NDArray } from '../core/ndarray';
import { objectHost } from '../dtype/family';
import type { DTypeName } from '../dtype/names';
import { fieldView } from '../record/fields';
import type { RecordInput } from '../record/from-values';
import { getByOneIndex, getItems, readItem, setItems, toAssigned } from './access';
import type { Slice } from './slice';

/**
 * A position, a slice, `np.newaxis`, an array of indices or a mask; or positions, slices and `...` in
 * NumPy's notation, as in `'1:3, ::-1'`.
 */
export type Index = ArrayInput | string | Slice | null;

declare module '../core/ndarray' {
  interface NDArray<D extends DTypeName> {
    /**
     * NumPy's `a[...]`. The result is a view, unless an index is an array, or it is one element
     * that is not a record.
     * @example
     * const a = np.arange(6).reshape(2, 3);
     * a.get(':, ::-1').toArray(); // [[2, 1, 0], [5, 4, 3]]
     * a.get(1, np.slice(0, 2)).toArray(); // [3, 4]
     * a.get(a.gt(3)).toArray(); // [4, 5]
     */
    get(...indices: Index[]): NDArray<D>;
    /**
     * NumPy's `a[...] = value`: the indices as for `get`, then the value, which is broadcast.
     * @example
     * const a = np.zeros([2, 2]);
     * a.set(':, 0', [1, 2]);
     * a.toArray(); // [[1, 0], [2, 0]]
     */
    set(...indicesThenValue: [Index, ...Index[], ArrayInput | RecordInput | null]): void;
    /**
     * One element as a JavaScript value: by an index per axis, by one flat index, or the only one.
     * @example
     * np.array([[1, 2], [3, 4]]).item(1, -1); // 4
     */
    item(...indices: Integer[] | [readonly Integer[]]): Element<D>;
    /**
     * Sets every element to one value.
     * @example
     * const a = np.zeros(2);
     * a.fill(7);
     * a.toArray(); // [7, 7]
     */
    fill(value: ArrayInput | RecordInput | null): void;
    /**
     * A view of one field of a record array, or for a list of names a view of those fields alone.
     * @example
     * const a = np.fromRecords([{ x: 1, y: 2, z: 3 }]);
     * a.field('y').toArray(); // [2]
     * a.field(['z', 'x']).toArray(); // [{ z: 3, x: 1 }]
     */
    field(name: string): NDArray;
    field(names: readonly string[]): NDArray<'record'>;
    /**
     * Yields `get(0)`, `get(1)` and so on along the first axis.
     * @example
     * Array.from(np.eye(2), (row) => row.argmax()); // [0, 1]
     */
    [Symbol.iterator](): IterableIterator<NDArray<D>>;
  }
}

function* alongFirstAxis(a: NDArray): IterableIterator<NDArray> {
  for (let i = 0; i < a.dims[0]; i++) yield getItems(a, [i]);
}

// With the list spread again, V8 makes none for a call with one index.
function getBySeveral(a: NDArray, ...indices: unknown[]): NDArray {
  return getItems(a, indices);
}

extendNDArray({
  get(...indices: unknown[]): NDArray {
    return indices.length === 1 ? getByOneIndex(this, indices[0]) : getBySeveral(this, ...indices);
  },

  set(...args: unknown[]): void {
    if (args.length < 2)
      throw new TypeError(
        `set: takes indices and then a value; for the whole array, use set('...', value)`,
      );
    const value = args.pop();
    setItems(this, args, value);
  },

  item(...indices: unknown[]): Element {
    return readItem(this, indices);
  },

  fill(value: unknown): void {
    checkArgumentCount('fill', arguments.length, 1);
    if (this.dtype.kind === 'O') return assign('fill', this, objectHost().box('fill', value));
    const scalar = toAssigned('fill', value, this.dtype);
    if (value !== null && scalar instanceof NDArray && scalar.ndim > 0) {
      throw new ValueError(
        `fill: 'value' must be a scalar; to broadcast an array, use set('...', value)`,
      );
    }
    assign('fill', this, scalar);
  },

  field(key: unknown): NDArray {
    checkArgumentCount('field', arguments.length, 1);
    return fieldView('field', this, key);
  },

  [Symbol.iterator](): IterableIterator<NDArray> {
    if (this.ndim === 0) throw new TypeError('NDArray: a 0-d array cannot be iterated; use item()');
    return alongFirstAxis(this);
  },
});
