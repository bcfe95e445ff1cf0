import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { arrayOf, type Like } from './inputs';
import { insertAxes, withDimensions } from './views';

/** One array gives one result, and several give a list. */
export interface AtLeast {
  <T extends ArrayInput>(a: T): Like<T>;
  <List extends ArrayInput[]>(...arrays: List): { [I in keyof List]: Like<List[I]> };
}

/** @internal A vector lies along the middle axis, and a matrix gains a last one. */
export function asVolume(fn: string, a: NDArray): NDArray {
  return insertAxes(fn, withDimensions(fn, a, 2), 2, a.ndim < 3 ? 1 : 0);
}

function atLeast(fn: string, widen: (fn: string, a: NDArray) => NDArray): AtLeast {
  const call = (...values: unknown[]): unknown => {
    const views = values.map((value) => widen(fn, toNDArray(fn, value)));
    return views.length === 1 ? views[0] : views;
  };
  return Object.defineProperty(call, 'name', { value: fn }) as AtLeast;
}

/**
 * Views with at least one dimension.
 * @example
 * np.atleast1d(5).shape; // [1]
 */
export const atleast1d = atLeast('atleast1d', (fn, a) => withDimensions(fn, a, 1));

/**
 * Views with at least two dimensions; a vector becomes a row.
 * @example
 * np.atleast2d([1, 2]).shape; // [1, 2]
 */
export const atleast2d = atLeast('atleast2d', (fn, a) => withDimensions(fn, a, 2));

/**
 * Views with at least three dimensions: `[n]` becomes `[1, n, 1]`, and `[m, n]` becomes `[m, n, 1]`.
 * @example
 * np.atleast3d([1, 2]).shape; // [1, 2, 1]
 */
export const atleast3d = atLeast('atleast3d', asVolume);

/**
 * A view with at least `ndim` dimensions. Unit axes go in at `pos`, which runs from `-a.ndim - 1` to
 * `a.ndim`: 0, the default, prepends them and -1 appends them.
 * @example
 * np.atleastNd(np.zeros([2, 3]), 4, { pos: 1 }).shape; // [2, 1, 1, 3]
 */
export function atleastNd<T extends ArrayInput>(
  a: T,
  ndim: Integer,
  options?: Integer | { pos?: Integer },
): Like<T> {
  checkArgumentCount('atleastNd', arguments.length, 3);
  const { pos = 0 } = readOptions('atleastNd', options, ['pos']);
  const source = arrayOf('atleastNd', a);
  const wanted = readInteger('atleastNd', 'ndim', ndim);
  if (wanted < 0) throw new ValueError(`atleastNd: 'ndim' must not be negative, but is ${wanted}`);
  return insertAxes(
    'atleastNd',
    source,
    readAxis('atleastNd', pos, source.ndim + 1, 'pos'),
    wanted - source.ndim,
  );
}
