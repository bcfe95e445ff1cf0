import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount } from '../core/arguments';
import { checkSize, readShape, sameShape, type ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { arrayOf, type Like } from './inputs';
import { commonShape, readOnly, stretch } from './views';

/**
 * A read-only view that repeats the array to a larger shape.
 * @example
 * np.broadcastTo([1, 2], [2, 2]).toArray(); // [[1, 2], [1, 2]]
 */
export function broadcastTo<T extends ArrayInput>(array: T, shape: ShapeLike): Like<T> {
  checkArgumentCount('broadcastTo', arguments.length, 2);
  return readOnly(
    stretch('broadcastTo', arrayOf('broadcastTo', array), readShape('broadcastTo', shape)),
  );
}

/** @internal Arrays that have the common shape already stay as they are; the others are read-only. */
export function broadcastAll(fn: string, arrays: readonly NDArray[]): NDArray[] {
  const shape = commonShape(
    fn,
    arrays.map(({ dims }) => dims),
  );
  return arrays.map((a) => (sameShape(a.dims, shape) ? a : readOnly(stretch(fn, a, shape))));
}

/**
 * The arrays in their common shape. Those that had to be repeated are read-only views.
 * @example
 * np.broadcastArrays([[1], [2]], [3, 4])[0].toArray(); // [[1, 1], [2, 2]]
 */
export function broadcastArrays<List extends ArrayInput[]>(
  ...arrays: List
): { [I in keyof List]: Like<List[I]> };
export function broadcastArrays(...arrays: unknown[]): NDArray[] {
  return broadcastAll(
    'broadcastArrays',
    arrays.map((a) => toNDArray('broadcastArrays', a)),
  );
}

/**
 * The shape that some shapes broadcast to.
 * @example
 * np.broadcastShapes([5, 1], [3], 1); // [5, 3]
 */
export function broadcastShapes(...shapes: ShapeLike[]): number[] {
  const common = commonShape(
    'broadcastShapes',
    shapes.map((shape) => readShape('broadcastShapes', shape)),
  );
  checkSize('broadcastShapes', common, 1);
  return common;
}
