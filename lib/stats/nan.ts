// The public statistics that pass over NaN.
import type { ArrayInput, NameOfData, Reduced } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import { add, multiply } from '../ufunc/arithmetic';
import { fmax, fmin } from '../ufunc/extrema';
import type { Along, InitialOptions, ReducingInto, Whole } from '../ufunc/reduce';
import {
  EXTREME_OPTIONS,
  type ReductionOptions,
  type ReductionResult,
  TOTAL_OPTIONS,
} from '../ufunc/reductions';
import { ONE_AXIS_OPTIONS } from '../ufunc/ufunc-methods';
import { asArray, callStatistic } from './calls';
import { MEAN_OPTIONS, meanWithoutNan, spread, SPREAD_OPTIONS } from './moments';
import { POSITION_OPTIONS, positionFinder } from './positions';
import { nanExtreme, nanRunning, nanTotal } from './totals';
import type { PositionsAlong, PositionsInto, RunningAlong, RunningInto } from './types';

/**
 * The sum, with each NaN taken as 0.
 * @example
 * np.nansum([1, NaN, 2]); // 3
 */
export function nansum<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'total', T>>,
): Reduced<ReductionResult<'total', NameOfData<A>, T>>;
export function nansum<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'total', T>>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function nansum<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'total', DTypeLike>>,
): Out;
export function nansum(...args: unknown[]): unknown {
  return callStatistic('nansum', args, TOTAL_OPTIONS, nanTotal(add, 0));
}

/**
 * The product, with each NaN taken as 1.
 * @example
 * np.nanprod([3, NaN, 2]); // 6
 */
export function nanprod<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'total', T>>,
): Reduced<ReductionResult<'total', NameOfData<A>, T>>;
export function nanprod<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'total', T>>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function nanprod<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'total', DTypeLike>>,
): Out;
export function nanprod(...args: unknown[]): unknown {
  return callStatistic('nanprod', args, TOTAL_OPTIONS, nanTotal(multiply, 1));
}

/**
 * The smallest element that is not NaN or NaT. A slice with none gives NaN or NaT, and a warning.
 * @example
 * np.nanmin([3, NaN, 2]); // 2
 */
export function nanmin<A extends ArrayInput>(
  a: A,
  options?: Whole<InitialOptions>,
): Reduced<NameOfData<A>>;
export function nanmin<A extends ArrayInput>(
  a: A,
  options: Along<InitialOptions>,
): NDArray<NameOfData<A>>;
export function nanmin<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, InitialOptions>,
): Out;
export function nanmin(...args: unknown[]): unknown {
  return callStatistic('nanmin', args, EXTREME_OPTIONS, nanExtreme(fmin));
}

/**
 * The largest element that is not NaN or NaT. A slice with none gives NaN or NaT, and a warning.
 * @example
 * np.nanmax([3, NaN, 2]); // 3
 */
export function nanmax<A extends ArrayInput>(
  a: A,
  options?: Whole<InitialOptions>,
): Reduced<NameOfData<A>>;
export function nanmax<A extends ArrayInput>(
  a: A,
  options: Along<InitialOptions>,
): NDArray<NameOfData<A>>;
export function nanmax<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, InitialOptions>,
): Out;
export function nanmax(...args: unknown[]): unknown {
  return callStatistic('nanmax', args, EXTREME_OPTIONS, nanExtreme(fmax));
}

/**
 * As `argmin`, with each NaN taken as infinity. A slice of NaNs alone is a `ValueError`.
 * @example
 * np.nanargmin([NaN, 3, 2]); // 2
 */
export function nanargmin(a: ArrayInput, options?: Whole<unknown>): number;
export function nanargmin(a: ArrayInput, options: PositionsAlong): NDArray<'int64'>;
export function nanargmin<Out extends NDArray>(a: ArrayInput, options: PositionsInto<Out>): Out;
export function nanargmin(...args: unknown[]): unknown {
  return callStatistic('nanargmin', args, POSITION_OPTIONS, positionFinder('argmin', true));
}

/**
 * As `argmax`, with each NaN taken as minus infinity. A slice of NaNs alone is a `ValueError`.
 * @example
 * np.nanargmax([NaN, 3, 2]); // 1
 */
export function nanargmax(a: ArrayInput, options?: Whole<unknown>): number;
export function nanargmax(a: ArrayInput, options: PositionsAlong): NDArray<'int64'>;
export function nanargmax<Out extends NDArray>(a: ArrayInput, options: PositionsInto<Out>): Out;
export function nanargmax(...args: unknown[]): unknown {
  return callStatistic('nanargmax', args, POSITION_OPTIONS, positionFinder('argmax', true));
}

/**
 * The mean of the elements that are not NaN. A slice with none gives NaN, and a warning.
 * @example
 * np.nanmean([1, NaN, 2]); // 1.5
 */
export function nanmean<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'mean', T>>,
): Reduced<ReductionResult<'mean', NameOfData<A>, T>>;
export function nanmean<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'mean', T>>,
): NDArray<ReductionResult<'mean', NameOfData<A>, T>>;
export function nanmean<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'mean', DTypeLike>>,
): Out;
export function nanmean(...args: unknown[]): unknown {
  return callStatistic('nanmean', args, MEAN_OPTIONS, meanWithoutNan);
}

/**
 * The variance of the elements that are not NaN. A slice with no more than `ddof` of them gives NaN,
 * and a warning.
 * @example
 * np.nanvar([1, NaN, 3], { ddof: 1 }); // 2
 */
export function nanvar<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'spread', T>>,
): Reduced<ReductionResult<'spread', NameOfData<A>, T>>;
export function nanvar<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'spread', T>>,
): NDArray<ReductionResult<'spread', NameOfData<A>, T>>;
export function nanvar<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'spread', DTypeLike>>,
): Out;
export function nanvar(...args: unknown[]): unknown {
  return callStatistic('nanvar', args, SPREAD_OPTIONS, spread('var', true));
}

/**
 * The square root of `nanvar`.
 * @example
 * np.nanstd([1, NaN, 5]); // 2
 */
export function nanstd<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: Whole<ReductionOptions<'spread', T>>,
): Reduced<ReductionResult<'spread', NameOfData<A>, T>>;
export function nanstd<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options: Along<ReductionOptions<'spread', T>>,
): NDArray<ReductionResult<'spread', NameOfData<A>, T>>;
export function nanstd<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, ReductionOptions<'spread', DTypeLike>>,
): Out;
export function nanstd(...args: unknown[]): unknown {
  return callStatistic('nanstd', args, SPREAD_OPTIONS, spread('std', true));
}

/**
 * As `cumsum`, with each NaN taken as 0.
 * @example
 * np.nancumsum([1, NaN, 2]).toArray(); // [1, 1, 3]
 */
export function nancumsum<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: RunningAlong<T>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function nancumsum<Out extends NDArray>(a: ArrayInput, options: RunningInto<Out>): Out;
export function nancumsum(...args: unknown[]): unknown {
  return callStatistic('nancumsum', args, ONE_AXIS_OPTIONS, nanRunning(add, 0), asArray);
}

/**
 * As `cumprod`, with each NaN taken as 1.
 * @example
 * np.nancumprod([3, NaN, 2]).toArray(); // [3, 3, 6]
 */
export function nancumprod<A extends ArrayInput, T extends DTypeLike = never>(
  a: A,
  options?: RunningAlong<T>,
): NDArray<ReductionResult<'total', NameOfData<A>, T>>;
export function nancumprod<Out extends NDArray>(a: ArrayInput, options: RunningInto<Out>): Out;
export function nancumprod(...args: unknown[]): unknown {
  return callStatistic('nancumprod', args, ONE_AXIS_OPTIONS, nanRunning(multiply, 1), asArray);
}
