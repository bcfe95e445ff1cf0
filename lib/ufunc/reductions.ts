// sum, prod, min and max.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, Reduced } from '../convert/value-types';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { NDArray } from '../core/ndarray';
import {
  asValue,
  isOverridden,
  normalizeOptions,
  offerCall,
  onFunction,
  Overrider,
  type UfuncOverride,
} from '../core/override';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { Inexact, RealPart, Widened } from '../dtype/result-types';
import { add, multiply } from './arithmetic';
import { maximum, minimum } from './comparison';
import type { AnyOptions, Overridden, OverriddenValue, WithOut } from './override-types';
import {
  type Along,
  finishReduction,
  type InitialOptions,
  reduce,
  type ReduceOptions,
  type ReducingInto,
  type Whole,
  type WhereOption,
} from './reduce';
import type { Ufunc } from './types';
import { kernelOf } from './ufunc';

export interface SpreadOptions extends WhereOption {
  /** The sum of squares is divided by the count less this. The default is 0. */
  ddof?: number;
  /** Another name for `ddof`. */
  correction?: number;
  /** The mean, if it is known already, shaped as `keepdims` would leave it. */
  mean?: ArrayInput | null;
}

/** For each kind of reduction of dtype `D`: its default result, and its options with dtype `T`. */
interface Kinds<D extends DTypeName, T extends DTypeLike> {
  total: [Widened<D>, WithDType<T, InitialOptions>];
  extreme: [D, InitialOptions];
  truth: ['bool', WhereOption];
  mean: [Inexact<D>, WithDType<T, WhereOption>];
  spread: [RealPart<Inexact<D>>, WithDType<T, SpreadOptions>];
}

export type ReductionKind = keyof Kinds<DTypeName, DTypeLike>;
export type ReductionResult<K extends ReductionKind, D extends DTypeName, T> = Chosen<
  T,
  Kinds<D, never>[K][0]
>;
export type ReductionOptions<K extends ReductionKind, T extends DTypeLike> = Kinds<
  DTypeName,
  T
>[K][1];

/** With none of `axis`, `keepdims` and `out` the result is a JavaScript value, otherwise an array. */
export interface Reduction<K extends ReductionKind> {
  <A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options?: Whole<ReductionOptions<K, T>>,
  ): Reduced<ReductionResult<K, NameOfData<A>, T>>;
  <A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options: Along<ReductionOptions<K, T>>,
  ): NDArray<ReductionResult<K, NameOfData<A>, T>>;
  <Out extends NDArray>(
    a: ArrayInput,
    options: ReducingInto<Out, ReductionOptions<K, DTypeLike>>,
  ): Out;
  <A extends UfuncOverride>(
    a: A,
    options?: Whole<ReductionOptions<K, DTypeLike>>,
  ): OverriddenValue<A>;
  <A extends UfuncOverride>(a: A, options: AnyOptions): Overridden<A>;
  <Out extends UfuncOverride>(a: ArrayInput, options: WithOut<Out>): Overridden<Out>;
}

/** What an override is told of a reduction: the ufunc that it reduces with, and any fixed dtype. */
interface AsUfunc {
  readonly ufunc: Ufunc;
  readonly dtype?: 'bool';
}

function offerReduction(
  fn: string,
  { ufunc, ...fixed }: AsUfunc,
  keys: readonly string[],
  a: unknown,
  options: unknown,
): unknown {
  const named = normalizeOptions(fn, options, keys);
  const result = offerCall(fn, ufunc, 'reduce', [a], { axis: null, ...fixed, ...named });
  if ('axis' in named || 'keepdims' in named || 'out' in named) return result;
  if (result instanceof Overrider) return result[asValue]();
  return result instanceof NDArray && result.ndim === 0 ? result.item() : result;
}

/** @internal Wraps a reduction of an array in the public calling convention. Only `mean` is no ufunc's. */
export function reduction<K extends ReductionKind>(
  fn: string,
  keys: readonly (keyof ReduceOptions)[],
  compute: (a: NDArray, options: ReduceOptions) => NDArray,
  asUfunc?: AsUfunc,
): Reduction<K> {
  function call(a: unknown, options: unknown): unknown {
    checkArgumentCount(fn, arguments.length, 2);
    if (options !== undefined || !(a instanceof NDArray)) {
      if (asUfunc && isOverridden([a], options))
        return offerReduction(fn, asUfunc, keys, a, options);
      if (a instanceof Overrider) return a[onFunction]('mean', [a, options]);
    }
    const settings = readOptions(fn, options, keys);
    return finishReduction(fn, compute(toNDArray(fn, a), settings), settings);
  }
  return Object.defineProperty(call, 'name', { value: fn }) as Reduction<K>;
}

/** @internal */
export const EXTREME_OPTIONS = ['axis', 'out', 'keepdims', 'initial', 'where'] as const;
/** @internal */
export const TOTAL_OPTIONS = [...EXTREME_OPTIONS, 'dtype'] as const;

function ofUfunc<K extends ReductionKind>(
  fn: string,
  ufunc: Ufunc,
  keys: readonly (keyof ReduceOptions)[],
): Reduction<K> {
  const kernel = kernelOf(ufunc);
  return reduction(fn, keys, (a, options) => reduce(fn, kernel, a, options), { ufunc });
}

/**
 * The sum. Small integers are counted in 64 bits, and floats pairwise along every axis.
 * @example
 * np.sum([[1, 2], [3, 4]]); // 10
 * np.sum([[1, 2], [3, 4]], 0).toArray(); // [4, 6]
 */
export const sum = ofUfunc<'total'>('sum', add, TOTAL_OPTIONS);

/**
 * The product. Small integers are multiplied in 64 bits.
 * @example
 * np.prod([[1, 2], [3, 4]], { axis: 1 }).toArray(); // [2, 12]
 */
export const prod = ofUfunc<'total'>('prod', multiply, TOTAL_OPTIONS);

/**
 * The smallest element, or NaN if there is one. An empty axis or `where` needs `initial`.
 * @example
 * np.min([3, 1, 2]); // 1
 */
export const min = ofUfunc<'extreme'>('min', minimum, EXTREME_OPTIONS);

/**
 * The largest element, or NaN if there is one. An empty axis or `where` needs `initial`.
 * @example
 * np.max([3, 1, 2], { where: [false, true, true], initial: 0 }); // 2
 */
export const max = ofUfunc<'extreme'>('max', maximum, EXTREME_OPTIONS);
