// Arrays as flat lists of values in C order, and back. An operation reads its operands into lists before
// any of the user's code runs and stores its results after, so that code can disturb neither.
import { toNested } from '../convert/to-values';
import { CELL_BYTES, cellsOf, checkCellCount } from '../core/cells';
import { ValueError } from '../core/errors';
import { Access, allocate, type NDArray } from '../core/ndarray';
import { adopt, holdsObjects } from '../core/stand-in';
import { dtypes } from '../dtype/dtype';
import { reshaped } from '../shape/reshape';
import { stretch } from '../shape/views';

/** The cell of each element of an object array. */
export function positionsOf(fn: string, { dims, steps, offset, size }: NDArray): Int32Array {
  checkCellCount(fn, size);
  const positions = new Int32Array(size);
  if (size === 0) return positions;
  positions[0] = offset / CELL_BYTES;
  for (let axis = dims.length - 1, done = 1; axis >= 0; done *= dims[axis--]) {
    const step = steps[axis] / CELL_BYTES;
    for (let i = done; i < done * dims[axis]; i++) positions[i] = positions[i - done] + step;
  }
  return positions;
}

export function pick<T>(list: readonly T[], positions: ArrayLike<number>): T[] {
  const picked = new Array<T>(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = list[positions[i]];
  return picked;
}

/** The elements of an array of any dtype, as `item` gives them. */
export function valuesOf(fn: string, a: NDArray): unknown[] {
  if (holdsObjects(a)) return pick(cellsOf(fn, a.storage), positionsOf(fn, a));
  checkCellCount(fn, a.size);
  return toNested(fn, reshaped(fn, a, [a.size])) as unknown[];
}

/** A C-ordered object array that takes the list for its own. */
export function objectsOf(fn: string, values: unknown[], dims: readonly number[]): NDArray {
  return adopt(fn, allocate(fn, dims, dtypes.float64, 'C', false), values);
}

/** The elements of an array once it is broadcast to `dims`. */
export function spread(fn: string, a: NDArray, dims: readonly number[]): unknown[] {
  const objects = holdsObjects(a) ? a : objectsOf(fn, valuesOf(fn, a), a.dims);
  return valuesOf(fn, stretch(fn, objects, dims));
}

/** `spread` for values to be assigned, which may have more axes if those have length 1. */
export function spreadOnto(fn: string, a: NDArray, dims: readonly number[]): unknown[] {
  const surplus = a.dims.slice(0, Math.max(a.ndim - dims.length, 0));
  return spread(fn, a, surplus.every((length) => length === 1) ? [...surplus, ...dims] : dims);
}

/** A `where` mask, broadcast to `dims`. */
export function selectedBy(
  fn: string,
  where: NDArray | undefined,
  dims: readonly number[],
): boolean[] | undefined {
  if (where === undefined) return undefined;
  if (where.dtype !== dtypes.bool)
    throw new TypeError(`${fn}: 'where' must be bool, not ${where.dtype.name}`);
  return spread(fn, where, dims) as boolean[];
}

export function checkWriteable(fn: string, a: NDArray): void {
  a.storage.checkLive(fn);
  if (a.access !== Access.Writeable) throw new ValueError(`${fn}: the output array is read-only`);
}
