// The NDArray methods that are functions with the array as their first argument.
import { searchsorted, type SearchsortedOptions } from '../binning/search';
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  type Order,
  readOptions,
  readOrder,
} from '../core/arguments';
import { extendNDArray, type NDArray } from '../core/ndarray';
import type { ShapeLike } from '../core/layout';
import type { DTypeName } from '../dtype/names';
import type { IndexMode } from '../indexing/gather';
import { choose, compress } from '../indexing/masks';
import { nonzero } from '../indexing/nonzero';
import { put, take, type TakeOptions } from '../indexing/take';
import { argpartition, partitionInPlace, type PartitionOptions } from '../sort/partition';
import { argsort, sortInPlace, type SortOptions } from '../sort/sort';
import { type AxisOption, squeeze, swapaxes } from './axes';
import { diagonal, type DiagonalOptions } from './diagonal';
import { flattened, ravel } from './ravel';
import { repeat } from './repeat';

type OneAxis = Integer | null | { axis?: Integer | null };

declare module '../core/ndarray' {
  interface NDArray<D extends DTypeName> {
    /**
     * A 1-D copy of the elements.
     * @example
     * np.eye(2).flatten().toArray(); // [1, 0, 0, 1]
     */
    flatten(options?: Order | { order?: Order }): NDArray<D>;
    /** See `np.ravel`. */
    ravel(options?: Order | { order?: Order }): NDArray<D>;
    /** See `np.squeeze`. */
    squeeze(options?: AxisOption): NDArray<D>;
    /** See `np.swapaxes`. */
    swapaxes(axis1: Integer, axis2: Integer): NDArray<D>;
    /** See `np.diagonal`. */
    diagonal(options?: Integer | DiagonalOptions): NDArray<D>;
    /** See `np.repeat`. */
    repeat(repeats: ArrayInput, options?: OneAxis): NDArray<D>;
    /** See `np.take`. */
    take(
      indices: ArrayInput,
      options?: Integer | null | (TakeOptions & { out?: NDArray<D> | null }),
    ): NDArray<D>;
    /** See `np.put`. */
    put(indices: ArrayInput, values: ArrayInput, options?: IndexMode | { mode?: IndexMode }): void;
    /** See `np.compress`. */
    compress(condition: ArrayInput, options?: OneAxis): NDArray<D>;
    compress<Out extends NDArray>(
      condition: ArrayInput,
      options: { axis?: Integer | null; out: Out },
    ): Out;
    /** See `np.choose`. */
    choose(
      choices: readonly ArrayInput[] | NDArray,
      options?: { mode?: IndexMode; out?: NDArray | null },
    ): NDArray;
    /** See `np.nonzero`. */
    nonzero(): NDArray<'int64'>[];
    /**
     * Sorts in place; see `np.sort`.
     * @example
     * const a = np.array([3, 1, 2]);
     * a.sort();
     * a.toArray(); // [1, 2, 3]
     */
    sort(options?: Integer | (SortOptions & { axis?: Integer })): void;
    /** See `np.argsort`. */
    argsort(options?: Integer | null | SortOptions): NDArray<'int64'>;
    /**
     * Partitions in place; see `np.partition`.
     * @example
     * const a = np.array([3, 1, 2]);
     * a.partition(0);
     * a.item(0); // 1
     */
    partition(kth: ShapeLike, options?: Integer | (PartitionOptions & { axis?: Integer })): void;
    /** See `np.argpartition`. */
    argpartition(kth: ShapeLike, options?: Integer | null | PartitionOptions): NDArray<'int64'>;
    /** See `np.searchsorted`. */
    searchsorted(
      v: ArrayInput,
      options?: SearchsortedOptions['side'] | SearchsortedOptions,
    ): NDArray<'int64'>;
    searchsorted(
      this: NDArray<'record' | 'object'>,
      v: unknown,
      options?: SearchsortedOptions['side'] | SearchsortedOptions,
    ): NDArray<'int64'>;
  }
}

const FORWARDED = [
  ...[ravel, squeeze, swapaxes, diagonal, repeat, take, put, choose, nonzero],
  ...[argsort, argpartition, searchsorted],
] as ((...args: unknown[]) => unknown)[];

for (const method of FORWARDED) {
  extendNDArray({
    [method.name](...args: unknown[]): unknown {
      return method(this, ...args);
    },
  });
}

extendNDArray({
  flatten(options?: unknown): NDArray {
    checkArgumentCount('flatten', arguments.length, 1);
    return flattened(
      'flatten',
      this,
      readOrder('flatten', readOptions('flatten', options, ['order']).order, 'C'),
      true,
    );
  },

  compress(condition: ArrayInput, ...rest: [OneAxis?]): NDArray {
    return compress(condition, this, ...rest);
  },

  sort(...args: [unknown?]): void {
    sortInPlace(this, ...args);
  },

  partition(...args: [unknown, unknown?]): void {
    partitionInPlace(this, ...args);
  },
});
