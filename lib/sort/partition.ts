import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import type { ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { Like } from '../shape/inputs';
import { readPartition } from './arguments';
import { orderedIndices, orderedValues } from './lanes';
import type { SortOptions } from './sort';

/** The options of `np.partition` and `np.argpartition`. */
export interface PartitionOptions extends Pick<SortOptions, 'axis' | 'order'> {
  kind?: 'introselect';
}

/**
 * A copy in which each place in `kth` holds what a sort would put there, with nothing greater before
 * it and nothing smaller after. The order is otherwise unspecified.
 * @example
 * np.partition([7, 1, 9, 3, 5], 2).item(2); // 5
 */
export function partition<T extends ArrayInput>(
  a: T,
  kth: ShapeLike,
  options?: Integer | null | PartitionOptions,
): Like<T> {
  const fn = 'partition';
  checkArgumentCount(fn, arguments.length, 3);
  return orderedValues(fn, readPartition(fn, a, kth, options, 'copy')) as Like<T>;
}

/**
 * Indices that partition an array, as `partition` does.
 * @example
 * np.argpartition([7, 1, 9, 3, 5], -1).item(4); // 2
 */
export function argpartition(
  a: ArrayInput,
  kth: ShapeLike,
  options?: Integer | null | PartitionOptions,
): NDArray<'int64'> {
  const fn = 'argpartition';
  checkArgumentCount(fn, arguments.length, 3);
  return orderedIndices(fn, readPartition(fn, a, kth, options, 'indices')) as NDArray<'int64'>;
}

/** @internal */
export function partitionInPlace(a: NDArray, kth: unknown, options?: unknown): void {
  checkArgumentCount('partition', arguments.length - 1, 2);
  orderedValues('partition', readPartition('partition', a, kth, options, 'in place'), a);
}
