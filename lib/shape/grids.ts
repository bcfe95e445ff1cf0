// Every combination of some coordinates.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  popOptions,
  readBoolean,
  readChoice,
  readOptions,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, checkSize, readShape, type ShapeLike, sizeOf } from '../core/layout';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { arange } from '../creation/arange';
import { type DTypeLike, dtypes, readOptionalDType } from '../dtype/dtype';
import type { Chosen, DTypeOr, WithDType } from '../dtype/option';
import { assemble } from './assemble';
import { broadcastAll } from './broadcast';
import { type Arrays, type Joined, type Like, readArrays } from './inputs';
import { reshaped } from './reshape';
import { alongAxis, commonShape, insertAxes, pickAxis } from './views';

export interface MeshgridOptions {
  /** `'xy'`, the default, swaps the first two axes; `'ij'` keeps the order of the inputs. */
  indexing?: 'xy' | 'ij';
  /** Leaves each grid with unit axes, to be broadcast. Default false. */
  sparse?: boolean;
  /** If false, the grids are views. Default true. */
  copy?: boolean;
}

/**
 * A grid of coordinates for each of some vectors.
 * @example
 * const [x, y] = np.meshgrid([1, 2, 3], [8, 9]);
 * x.toArray(); // [[1, 2, 3], [1, 2, 3]]
 * y.toArray(); // [[8, 8, 8], [9, 9, 9]]
 */
export function meshgrid<List extends ArrayInput[]>(
  ...xi: List
): { [I in keyof List]: Like<List[I]> };
export function meshgrid<List extends ArrayInput[]>(
  ...xi: [...List, MeshgridOptions]
): { [I in keyof List]: Like<List[I]> };
export function meshgrid(...args: unknown[]): NDArray[] {
  const { indexing, sparse, copy } = popOptions('meshgrid', args, ['indexing', 'sparse', 'copy']);
  const swaps =
    readChoice('meshgrid', 'indexing', indexing, ['xy', 'ij'], 'xy') === 'xy' && args.length > 1;
  const lines = args.map((arg, i) => {
    const values = toNDArray('meshgrid', arg);
    return alongAxis(
      'meshgrid',
      reshaped('meshgrid', values, [values.size]),
      swaps && i < 2 ? 1 - i : i,
      args.length,
    );
  });
  const grids = readBoolean('meshgrid', 'sparse', sparse, false)
    ? lines
    : broadcastAll('meshgrid', lines);
  return readBoolean('meshgrid', 'copy', copy, true)
    ? grids.map((grid) => copyAs('meshgrid', grid, grid.dtype, 'C'))
    : grids;
}

/**
 * The indices of every element of a shape, as one array per axis: stacked, or with `sparse` as a list
 * of arrays that broadcast.
 * @example
 * np.indices([2, 2]).toArray(); // [[[0, 0], [1, 1]], [[0, 1], [0, 1]]]
 */
export function indices<T extends DTypeLike = never>(
  dimensions: ShapeLike,
  options?: DTypeOr<T, { sparse?: false }>,
): NDArray<Chosen<T, 'int64'>>;
export function indices<T extends DTypeLike = never>(
  dimensions: ShapeLike,
  options: WithDType<T, { sparse: true }>,
): NDArray<Chosen<T, 'int64'>>[];
export function indices(dimensions: unknown, options?: unknown): NDArray | NDArray[] {
  checkArgumentCount('indices', arguments.length, 2);
  const settings = readOptions('indices', options, ['dtype', 'sparse']);
  const shape = readShape('indices', dimensions, 'dimensions');
  const dtype = readOptionalDType('indices', settings.dtype) ?? dtypes.int64;
  const line = (axis: number): NDArray =>
    alongAxis('indices', arange(shape[axis], { dtype }), axis, shape.length);
  if (readBoolean('indices', 'sparse', settings.sparse, false))
    return shape.map((_, axis) => line(axis));
  checkDimensions('indices', shape.length + 1);
  const result = allocate('indices', [shape.length, ...shape], dtype, 'C', false);
  if (result.size > 0)
    shape.forEach((_, axis) => assign('indices', pickAxis(result, 0, axis), line(axis)));
  return result;
}

/**
 * Every way to take one element from each of k vectors, as the rows of an array of shape
 * `[product of the lengths, k]`. The last varies fastest, and duplicates are kept. Arrays with more
 * dimensions are vectors along their last axes, and their other axes broadcast.
 * @example
 * np.cartesianProduct([[1, 2], [8, 9]]).toArray(); // [[1, 8], [1, 9], [2, 8], [2, 9]]
 */
export function cartesianProduct<List extends Arrays>(
  arrays: List,
  options?: { out?: null },
): NDArray<Joined<List>>;
export function cartesianProduct<Out extends NDArray>(
  arrays: Arrays,
  options: Out | { out: Out },
): Out;
export function cartesianProduct(arrays: unknown, options?: unknown): NDArray {
  const fn = 'cartesianProduct';
  checkArgumentCount(fn, arguments.length, 2);
  const { out = null } = readOptions(fn, options, ['out']);
  const sets = Array.isArray(arrays) && arrays.length === 0 ? [] : readArrays(fn, 'arrays', arrays);
  const scalar = sets.findIndex(({ ndim }) => ndim === 0);
  if (scalar >= 0)
    throw new ValueError(
      `${fn}: array ${scalar} is ${describe(sets[scalar].item())}, but needs at least one dimension`,
    );
  const lengths = sets.map(({ dims }) => dims[dims.length - 1]);
  const batch = commonShape(
    fn,
    sets.map(({ dims }) => dims.slice(0, -1)),
  );
  checkSize(fn, lengths, 1);
  checkDimensions(fn, batch.length + 3);
  // Column i is its vector, with each element repeated and the whole tiled.
  const place = (result: NDArray, i: number): NDArray => {
    const column = pickAxis(result, batch.length + 1, i);
    const [row, after] = [column.steps[batch.length], sizeOf(lengths.slice(i + 1))];
    const dims = [...batch, sizeOf(lengths.slice(0, i)), lengths[i], after];
    return viewOf(
      column,
      0,
      dims,
      [...column.steps.slice(0, -1), row * after * lengths[i], row * after, row],
      column.dtype,
    );
  };
  const pieces = sets.map((set) => insertAxes(fn, insertAxes(fn, set, set.ndim), set.ndim - 1));
  const dtype = sets.length === 0 && out === null ? dtypes.float64 : undefined;
  return assemble(
    fn,
    { shape: [...batch, sizeOf(lengths), sets.length], layout: 'C', pieces, place },
    { out, dtype },
  );
}
