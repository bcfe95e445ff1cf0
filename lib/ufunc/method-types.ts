// The types of the methods that only some ufuncs have.
import type { ArrayInput, NameOfData } from '../convert/value-types';
import type { Integer } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { UfuncOverride } from '../core/override';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { AnyOptions, Overridden, OverriddenBinary } from './override-types';
import type { Along, InitialOptions, ReducingInto, WhereOption, Whole } from './reduce';
import type { Result, Rule, WithObjects } from './types';

type Folded<R extends Rule, A, T> = NDArray<Chosen<T, Result<R, NameOfData<A>>>>;
type OneAxis<T extends DTypeLike> = Integer | WithDType<T, { axis?: Integer; out?: null }>;
type OneAxisInto<Out> = WithDType<DTypeLike, { axis?: Integer; out: Out }>;

export interface Reductions<R extends Rule> {
  /**
   * Combines the elements along some axes, by default the first. The result is always an array.
   * @example
   * np.subtract.reduce([10, 1, 2]).item(); // 7
   * np.maximum.reduce([[1, 5], [7, 2]], { axis: 1 }).toArray(); // [5, 7]
   */
  reduce<A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options?: Along<WithDType<T, InitialOptions>>,
  ): Folded<R, A, T>;
  reduce<Out extends NDArray>(
    a: ArrayInput,
    options: ReducingInto<Out, WithDType<DTypeLike, InitialOptions>>,
  ): Out;
  reduce<A extends UfuncOverride>(a: A, options?: AnyOptions): Overridden<A>;
  /**
   * Every running result along an axis, by default the first.
   * @example
   * np.add.accumulate([1, 2, 3]).toArray(); // [1, 3, 6]
   */
  accumulate<A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options?: OneAxis<T>,
  ): Folded<R, A, T>;
  accumulate<Out extends NDArray>(a: ArrayInput, options: OneAxisInto<Out>): Out;
  accumulate<A extends UfuncOverride>(a: A, options?: AnyOptions): Overridden<A>;
  /**
   * Reduces from each index up to the next, and from the last to the end. Where the next index is no
   * greater, the result is the one element.
   * @example
   * np.add.reduceat([1, 2, 4, 8], [0, 3]).toArray(); // [7, 8]
   */
  reduceat<A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    indices: ArrayInput,
    options?: OneAxis<T>,
  ): Folded<R, A, T>;
  reduceat<Out extends NDArray>(a: ArrayInput, indices: ArrayInput, options: OneAxisInto<Out>): Out;
  reduceat<A extends UfuncOverride>(a: A, indices: ArrayInput, options?: AnyOptions): Overridden<A>;
}

/** The reducing methods, for ufuncs whose result can be fed back in as either input. */
export type Reducible<R extends Rule> = R extends 'firstInexact' ? unknown : Reductions<R>;

/** With none of `axis`, `keepdims` and `out` the result is a JavaScript value, otherwise an array. */
interface Search<Value, D extends DTypeName> extends OverriddenBinary {
  (...args: [...WithObjects, options?: Whole<WhereOption>]): Value;
  (...args: [...WithObjects, options: Along<WhereOption>]): NDArray<D>;
  (x1: ArrayInput, x2: ArrayInput, options?: Whole<WhereOption>): Value;
  (x1: ArrayInput, x2: ArrayInput, options: Along<WhereOption>): NDArray<D>;
  <Out extends NDArray>(
    x1: ArrayInput,
    x2: ArrayInput,
    options: ReducingInto<Out, WhereOption>,
  ): Out;
}

/** The methods of comparisons. They make no temporary array, and all but `count` stop early. */
export interface Searchable {
  /**
   * Whether the comparison holds anywhere.
   * @example
   * np.less.any([3, -1], 0); // true
   */
  readonly any: Search<boolean, 'bool'>;
  /**
   * Whether the comparison holds everywhere.
   * @example
   * np.less.all([[1, 2], [3, 9]], 5, { axis: 1 }).toArray(); // [true, false]
   */
  readonly all: Search<boolean, 'bool'>;
  /**
   * The first index at which the comparison holds, or -1. Over several axes it counts in C order.
   * @example
   * np.greater.first([1, 5, 9], 4); // 1
   */
  readonly first: Search<number, 'int64'>;
  /**
   * At how many places the comparison holds.
   * @example
   * np.equal.count([1, 2, 1], 1); // 2
   */
  readonly count: Search<number, 'int64'>;
}
