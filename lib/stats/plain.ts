// The public statistics in which a NaN counts.
import type { ArrayInput, NameOfData, Reduced } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { Overrider } from '../core/override';
import type { DTypeLike } from '../dtype/dtype';
import type { WithDType } from '../dtype/option';
import type { Difference } from '../dtype/result-types';
import { add, multiply } from '../ufunc/arithmetic';
import type { AnyOptions, Overridden, OverriddenValue } from '../ufunc/override-types';
import type { Along, ReducingInto, Whole } from '../ufunc/reduce';
import type { ReductionOptions, ReductionResult } from '../ufunc/reductions';
import { ONE_AXIS_OPTIONS } from '../ufunc/ufunc-methods';
import { asArray, callStatistic } from './calls';
import { spread, SPREAD_OPTIONS } from './moments';
import { POSITION_OPTIONS, positionFinder } from './positions';
import { range, running } from './totals';
import type { PositionsAlong, PositionsInto, RunningAlong, RunningInto } from './types';

/**
 * The index of the first smallest element, or of the first NaN or NaT. With no axis, it is an index
 * into the flattened array.
 * @example
 * np.argmin([4, 1, 7, 1]); // 1
 * np.argmin([[4, 1], [2, 3]], 0).toArray(); // [1, 0]
 */
export function argmin(a: ArrayInput | Overrider, options?: Whole<unknown>): number;
export function argmin(a: ArrayInput | Overrider, options: PositionsAlong): NDArray<'int64'>;
export function argmin<Out extends NDArray>(a: ArrayInput, options: PositionsInto<Out>): Out;
export function argmin(...args: unknown[]): unknown {
  return callStatistic('argmin', args, POSITION_OPTIONS, positionFinder('argmin'));
}

/**
 * The index of the first largest element, or of the first NaN or NaT. With no axis, it is an index
 * into the flattened array.
 * @example
 * np.argmax([4, 7, 1, 7]); // 1
 * np.argmax([4, 7, NaN]); // 2
 */
export function argmax(a: ArrayInput | Overrider, options?: Whole<unknown>): number;
export function argmax(a: ArrayInput | Overrider, options: PositionsAlong): NDArray<'int64'>;
export function argmax<Out extends NDArray>(a: ArrayInput, options: PositionsInto<Out>): Out;
export function argmax(...args: unknown[]): unknown {
  return callStatistic('argmax', args, POSITION_OPTIONS, positionFinder('argmax'));
}

/**
 * The largest element less the smallest. Integers keep their dtype, and so can wrap round.
 * @example
 * np.ptp([4, 9, 2]); // 7
 */
export function ptp<A extends ArrayInput>(
  a: A,
  options?: Whole<unknown>,
): Reduced<Difference<NameOfData<A>>>;
export function ptp<A extends ArrayInput>(
  a: A,
  options: Along<unknown>,
): NDArray<Difference<NameOfData<A>>>;
export function ptp<Out extends NDArray>(a: ArrayInput, options: ReducingInto<Out, unknown>): Out;
export function ptp(...args: unknown[]): unknown {
  return callStatistic('ptp', args, ['axis', 'out', 'keepdims'], range);
}

/**
 * Running sums along an axis, or of the flattened array. Small integers are counted in 64 bits.
 * @example
 * np.cumsum([[1, 2], [3, 4]]).toArray(); // [1, 3, 6, 10]
 * np.cumsum([[1, 2], [3, 4]], 0).toArray(); // [[1, 2], [4, 6]]
 */
export function cumsum<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: RunningAlong<T>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function cumsum<Out extends NDArray>(a: ArrayInput, options: RunningInto<Out>): Out;
export function cumsum<A extends Overrider>(a: A, options?: AnyOptions): Overridden<A>;
export function cumsum(...args: unknown[]): unknown {
  return callStatistic('cumsum', args, ONE_AXIS_OPTIONS, running(add), asArray);
}

/**
 * Running products along an axis, or of the flattened array. Small integers are multiplied in 64 bits.
 * @example
 * np.cumprod([1, 2, 3, 4]).toArray(); // [1, 2, 6, 24]
 */
export function cumprod<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: RunningAlong<T>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function cumprod<Out extends NDArray>(a: ArrayInput, options: RunningInto<Out>): Out;
export function cumprod(...args: unknown[]): unknown {
  return callStatistic('cumprod', args, ONE_AXIS_OPTIONS, running(multiply), asArray);
}

/**
 * The variance: the sum of squared distances from the mean, over the count less `ddof`.
 * @example
 * np.var([1, 2, 3, 4]); // 1.25
 * np.var([1e9 + 1, 1e9 + 2, 1e9 + 3], { ddof: 1 }); // 1
 */
export function variance<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'spread', T>>,
): Reduced<ReductionResult<'spread', NameOfData<A>, T>>;
export function variance<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'spread', T>>,
): NDArray<ReductionResult<'spread', NameOfData<A>, T>>;
export function variance<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'spread', DTypeLike>>,
): Out;
export function variance<A extends Overrider>(
  a: A,
  options?: Whole<WithDType<DTypeLike, { ddof?: number }>>,
): OverriddenValue<A>;
export function variance<A extends Overrider>(a: A, options: AnyOptions): Overridden<A>;
export function variance(...args: unknown[]): unknown {
  return callStatistic('var', args, SPREAD_OPTIONS, spread('var'));
}

/**
 * The standard deviation, which is the square root of `var`.
 * @example
 * np.std([[1, 10], [3, 20]], 0).toArray(); // [1, 5]
 */
export function std<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'spread', T>>,
): Reduced<ReductionResult<'spread', NameOfData<A>, T>>;
export function std<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'spread', T>>,
): NDArray<ReductionResult<'spread', NameOfData<A>, T>>;
export function std<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'spread', DTypeLike>>,
): Out;
export function std<A extends Overrider>(
  a: A,
  options?: Whole<WithDType<DTypeLike, { ddof?: number }>>,
): OverriddenValue<A>;
export function std<A extends Overrider>(a: A, options: AnyOptions): Overridden<A>;
export function std(...args: unknown[]): unknown {
  return callStatistic('std', args, SPREAD_OPTIONS, spread('std'));
}
