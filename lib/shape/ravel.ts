import { copyAs, resolveOrder } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Order, readOptions, readOrder } from '../core/arguments';
import { axesByStride } from '../core/layout';
import { hasOrder, type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { arrayOf, type Like } from './inputs';
import { permute, reverseAxes } from './transpose';

/** @internal A contiguous 1-D array: a view if `a` is contiguous in that order, unless `copies`. */
export function flattened<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  order: Order = 'C',
  copies = false,
): NDArray<D> {
  const resolved = resolveOrder(a, order);
  const ordered =
    resolved === 'C' ? a : resolved === 'F' ? reverseAxes(a) : permute(a, axesByStride(a.steps));
  const dense = !copies && hasOrder(ordered, 'C') ? ordered : copyAs(fn, ordered, a.dtype, 'C');
  return viewOf(dense, 0, [a.size], [a.itemsize], a.dtype);
}

/**
 * The elements as a contiguous 1-D array: a view if possible, and otherwise a copy.
 * @example
 * np.ravel([[1, 2], [3, 4]], 'F').toArray(); // [1, 3, 2, 4]
 */
export function ravel<T extends ArrayInput>(a: T, options?: Order | { order?: Order }): Like<T> {
  checkArgumentCount('ravel', arguments.length, 2);
  return flattened(
    'ravel',
    arrayOf('ravel', a),
    readOrder('ravel', readOptions('ravel', options, ['order']).order, 'C'),
  );
}
