import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { Like } from '../shape/inputs';
import { readSort } from './arguments';
import { orderedIndices, orderedValues } from './lanes';

/** The options of `np.sort` and `np.argsort`. */
export interface SortOptions {
  /** Default -1. `null` flattens the array first. */
  axis?: Integer | null;
  /** `'stable'` and `'mergesort'` mean `stable: true`. The other two are the default. */
  kind?: 'quicksort' | 'heapsort' | 'mergesort' | 'stable' | null;
  /** For records, the fields to compare first. The others break ties, in the dtype's order. */
  order?: string | readonly string[] | null;
  /** Whether equal elements must keep their order. */
  stable?: boolean | null;
}

/**
 * A copy that is sorted along an axis, by default the last. NaN and NaT come last.
 * @example
 * np.sort([3, NaN, 1]).toArray(); // [1, 3, NaN]
 * np.sort([[4, 1], [2, 3]], 0).toArray(); // [[2, 1], [4, 3]]
 */
export function sort<T extends ArrayInput>(a: T, options?: Integer | null | SortOptions): Like<T> {
  checkArgumentCount('sort', arguments.length, 2);
  return orderedValues('sort', readSort('sort', a, options, 'copy')) as Like<T>;
}

/**
 * The indices that sort an array along an axis, by default the last. Equal elements keep their order.
 * @example
 * np.argsort([30, 10, 20, 10]).toArray(); // [1, 3, 2, 0]
 */
export function argsort(a: ArrayInput, options?: Integer | null | SortOptions): NDArray<'int64'> {
  checkArgumentCount('argsort', arguments.length, 2);
  return orderedIndices('argsort', readSort('argsort', a, options, 'indices')) as NDArray<'int64'>;
}

/** @internal */
export function sortInPlace(a: NDArray, options?: unknown): void {
  checkArgumentCount('sort', arguments.length - 1, 1);
  orderedValues('sort', readSort('sort', a, options, 'in place'), a);
}
