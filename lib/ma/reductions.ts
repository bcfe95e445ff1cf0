// The public reductions. With none of `axis`, `keepdims` and `out`, each gives a JavaScript value.
import type { ArrayInput, Reduced } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import { NDArray } from '../core/ndarray';
import { asValue, normalizeOptions, type OverrideOptions } from '../core/override';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { Inexact, RealPart, Widened } from '../dtype/result-types';
import type { MedianOptions } from '../order/median';
import { add, multiply, sqrt } from '../ufunc/arithmetic';
import { maximum, minimum } from '../ufunc/comparison';
import { logicalAnd, logicalOr } from '../ufunc/logic';
import type { Axis, Whole } from '../ufunc/reduce';
import type { Ufunc } from '../ufunc/types';
import { callMasked } from './elementwise';
import { toMasked } from './inputs';
import type { Masked, MaskedArray, MaskedInput, NameOfMasked } from './masked-array';
import { medianMasked } from './order';
import {
  argExtremeMasked,
  countMasked,
  cumsumMasked,
  deliver,
  meanMasked,
  reduceMasked,
  varianceMasked,
} from './reduce';

/** With a mask, NumPy divides in double precision. */
type Averaged<D extends DTypeName> =
  | Inexact<D>
  | (D extends 'float32' | 'float16' ? 'float64' : D extends 'complex64' ? 'complex128' : never);

/** For each kind of reduction of dtype `D`: its default result, and its options with dtype `T`. */
interface Kinds<D extends DTypeName, T extends DTypeLike> {
  total: [Widened<D>, WithDType<T>];
  extreme: [D, unknown];
  truth: ['bool', unknown];
  mean: [Averaged<D>, WithDType<T>];
  middle: [Inexact<D>, MedianOptions];
  spread: [RealPart<Averaged<D>>, WithDType<T, { ddof?: number }>];
}

export type Kind = keyof Kinds<DTypeName, DTypeLike>;
export type ResultOf<K extends Kind, D extends DTypeName, T> = Chosen<T, Kinds<D, never>[K][0]>;
export type WholeOptions<K extends Kind, T extends DTypeLike> = Whole<Kinds<DTypeName, T>[K][1]>;
export type AlongOptions<K extends Kind, T extends DTypeLike> =
  | Axis
  | (Kinds<DTypeName, T>[K][1] & { axis?: Axis; keepdims?: boolean; out?: MaskedArray | null });

interface Reduction<K extends Kind> {
  <A extends MaskedInput, T extends DTypeLike = never>(
    a: A,
    options?: WholeOptions<K, T>,
  ): Reduced<ResultOf<K, NameOfMasked<A>, T>> | Masked;
  <A extends MaskedInput, T extends DTypeLike = never>(
    a: A,
    options: AlongOptions<K, T>,
  ): MaskedArray<ResultOf<K, NameOfMasked<A>, T>>;
}

/** A reduction whose result is never masked. `Lead` is the array, unless this is a method. */
export interface Counting<Lead extends unknown[], Axes, Others = unknown> {
  (...args: [...Lead, options?: Whole<Others>]): number;
  (
    ...args: [...Lead, options: Axes | (Others & { axis?: Axes; keepdims?: boolean })]
  ): NDArray<'int64'>;
}

export type Locating<Lead extends unknown[]> = Counting<
  Lead,
  Integer | null,
  { fillValue?: ArrayInput }
>;
export type CumsumOptions<T extends DTypeLike> =
  Integer | null | WithDType<T, { axis?: Integer | null; out?: MaskedArray | null }>;

type Compute = (fn: string, a: MaskedArray, options: OverrideOptions) => MaskedArray | NDArray;

const SPAN = ['axis', 'keepdims'];
const PLAIN = [...SPAN, 'out'];
const TYPED = [...PLAIN, 'dtype'];

function reduction<Public>(name: string, keys: readonly string[], compute: Compute): Public {
  const fn = `ma.${name}`;
  function call(a: unknown, options: unknown): unknown {
    checkArgumentCount(fn, arguments.length, 2);
    const named = normalizeOptions(fn, options, keys);
    const result = compute(fn, toMasked(fn, a), named);
    const isWhole = result.ndim === 0 && !PLAIN.some((key) => key in named);
    if (result instanceof NDArray) return isWhole ? result.item() : result;
    return isWhole ? result[asValue]() : deliver(fn, result, named);
  }
  return Object.defineProperty(call, 'name', { value: name }) as Public;
}

function folding(ufunc: Ufunc, fixed?: OverrideOptions): Compute {
  return (fn, a, options) => reduceMasked(fn, ufunc, a, { ...options, ...fixed });
}

/**
 * How many elements are not masked.
 * @example
 * np.ma.count(np.ma.maskedEqual([1, 2, 3], 2)); // 2
 */
export const count = reduction<Counting<[a: MaskedInput], Axis>>('count', SPAN, countMasked);

/**
 * The sum of the elements that are not masked.
 * @example
 * np.ma.sum(np.ma.maskedEqual([1, 2, 3], 2)); // 4
 * np.ma.sum(np.ma.maskedEqual([[1, 2], [3, 2]], 2), 0).toArray(); // [4, null]
 */
export const sum = reduction<Reduction<'total'>>('sum', TYPED, folding(add));

/**
 * The product of the elements that are not masked.
 * @example
 * np.ma.prod(np.ma.maskedEqual([2, 0, 3], 0)); // 6
 */
export const prod = reduction<Reduction<'total'>>('prod', TYPED, folding(multiply));

/**
 * The smallest element that is not masked.
 * @example
 * np.ma.min(np.ma.maskedLess([4, -1, 3], 0)); // 3
 */
export const min = reduction<Reduction<'extreme'>>('min', PLAIN, folding(minimum));

/**
 * The largest element that is not masked.
 * @example
 * np.ma.max(np.ma.maskedInvalid([4, NaN, 3])); // 4
 */
export const max = reduction<Reduction<'extreme'>>('max', PLAIN, folding(maximum));

/**
 * Whether any element that is not masked is non-zero.
 * @example
 * np.ma.any(np.ma.maskedEqual([0, 9], 9)); // false
 */
export const any = reduction<Reduction<'truth'>>(
  'any',
  PLAIN,
  folding(logicalOr, { dtype: 'bool' }),
);

/**
 * Whether every element that is not masked is non-zero.
 * @example
 * np.ma.all(np.ma.maskedEqual([0, 9], 0)); // true
 */
export const all = reduction<Reduction<'truth'>>(
  'all',
  PLAIN,
  folding(logicalAnd, { dtype: 'bool' }),
);

/**
 * The mean of the elements that are not masked.
 * @example
 * np.ma.mean(np.ma.maskedInvalid([1, NaN, 2])); // 1.5
 */
export const mean = reduction<Reduction<'mean'>>('mean', TYPED, meanMasked);

/**
 * The median of the elements that are not masked.
 * @example
 * np.ma.median(np.ma.maskedLess([4, -1, 3, 9], 0)); // 4
 */
export const median = reduction<Reduction<'middle'>>(
  'median',
  [...PLAIN, 'overwriteInput'],
  medianMasked,
);

/**
 * The variance of the elements that are not masked, divided by their count less `ddof`.
 * @example
 * np.ma.var(np.ma.maskedInvalid([1, NaN, 3]), { ddof: 1 }); // 2
 */
export const variance = reduction<Reduction<'spread'>>('var', [...TYPED, 'ddof'], varianceMasked);

/**
 * The square root of `ma.var`.
 * @example
 * np.ma.std(np.ma.maskedInvalid([1, NaN, 5])); // 2
 */
export const std = reduction<Reduction<'spread'>>(
  'std',
  [...TYPED, 'ddof'],
  (fn, a, options) => callMasked(fn, sqrt, [varianceMasked(fn, a, options)], {}) as MaskedArray,
);

/**
 * The index of the smallest element that is not masked, or 0 if all are.
 * @example
 * np.ma.argmin(np.ma.maskedLess([4, -1, 3], 0)); // 2
 */
export const argmin = reduction<Locating<[a: MaskedInput]>>(
  'argmin',
  [...SPAN, 'fillValue'],
  (fn, a, options) => argExtremeMasked(fn, a, 'lowest', options),
);

/**
 * The index of the largest element that is not masked, or 0 if all are.
 * @example
 * np.ma.argmax(np.ma.maskedInvalid([NaN, 1, 3])); // 2
 */
export const argmax = reduction<Locating<[a: MaskedInput]>>(
  'argmax',
  [...SPAN, 'fillValue'],
  (fn, a, options) => argExtremeMasked(fn, a, 'highest', options),
);

/**
 * Running sums along an axis, or of the flattened array. Masked elements add nothing and stay masked.
 * @example
 * np.ma.cumsum(np.ma.maskedEqual([1, 2, 3], 2)).toArray(); // [1, null, 4]
 */
export const cumsum = reduction<
  <A extends MaskedInput, T extends DTypeLike = never>(
    a: A,
    options?: CumsumOptions<T>,
  ) => MaskedArray<ResultOf<'total', NameOfMasked<A>, T>>
>('cumsum', ['axis', 'dtype', 'out'], cumsumMasked);
