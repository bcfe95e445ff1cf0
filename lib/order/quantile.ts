// The public quantile functions.
import type { ArrayInput, NameOfData, NameOfOperand, Reduced } from '../convert/value-types';
import { checkArgumentCount } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import type { Inexact, Promote } from '../dtype/result-types';
import type { Along, ReducingInto, Whole } from '../ufunc/reduce';
import type { MedianOptions } from './median';
import type { PickingMethod, QuantileMethod } from './methods';
import { computeQuantile } from './quantile-call';

interface QuantileOptions<M> extends MedianOptions {
  /** Default `'linear'`. */
  method?: M;
  /** For `'inverted_cdf'` only: one for each element of the array, or of a slice along `axis`. */
  weights?: ArrayInput | null;
}

type Scalar = number | bigint;

/** The dtype of an interpolation between elements of dtype `D`. A bare number is weak. */
type Blended<D extends DTypeName, Q> = D extends 'datetime64' | 'timedelta64' | 'object'
  ? D
  : Q extends Scalar
    ? Inexact<D>
    : Promote<D, Inexact<NameOfData<Q>>>;

type PercentileName<A, Q, M> = M extends PickingMethod ? NameOfData<A> : Blended<NameOfData<A>, Q>;

/** With `'linear'`, an integer `q` picks the least or the greatest element. */
type QuantileName<A, Q, M, Kind = NameOfOperand<Q>> = M extends 'linear'
  ? Kind extends 'weak int' | 'bool' | `${'u' | ''}int${number}`
    ? NameOfData<A>
    : PercentileName<A, Q, M>
  : PercentileName<A, Q, M>;

/**
 * The value below which a share `q`, from 0 to 1, of the elements lies. The axes of `q` come first in
 * the result. A slice with NaN in it gives NaN.
 * @example
 * np.quantile([1, 2, 3, 4], 0.5); // 2.5
 * np.quantile([1, 2, 3, 4], [0.25, 0.75], { method: 'nearest' }).toArray(); // [2, 3]
 */
export function quantile<
  A extends ArrayInput,
  Q extends Scalar,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Whole<QuantileOptions<M>>): Reduced<QuantileName<A, Q, M>>;
export function quantile<
  A extends ArrayInput,
  Q extends ArrayInput,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Along<QuantileOptions<M>>): NDArray<QuantileName<A, Q, M>>;
export function quantile<Out extends NDArray>(
  a: ArrayInput,
  q: ArrayInput,
  options: ReducingInto<Out, QuantileOptions<QuantileMethod>>,
): Out;
export function quantile(a: unknown, q: unknown, options?: unknown): unknown {
  checkArgumentCount('quantile', arguments.length, 3);
  return computeQuantile('quantile', a, q, options, { scale: 1, skipsNan: false });
}

/**
 * As `quantile`, with `q` from 0 to 100.
 * @example
 * np.percentile([1, 2, 3, 4, 5], 25); // 2
 */
export function percentile<
  A extends ArrayInput,
  Q extends Scalar,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Whole<QuantileOptions<M>>): Reduced<PercentileName<A, Q, M>>;
export function percentile<
  A extends ArrayInput,
  Q extends ArrayInput,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Along<QuantileOptions<M>>): NDArray<PercentileName<A, Q, M>>;
export function percentile<Out extends NDArray>(
  a: ArrayInput,
  q: ArrayInput,
  options: ReducingInto<Out, QuantileOptions<QuantileMethod>>,
): Out;
export function percentile(a: unknown, q: unknown, options?: unknown): unknown {
  checkArgumentCount('percentile', arguments.length, 3);
  return computeQuantile('percentile', a, q, options, { scale: 100, skipsNan: false });
}

/**
 * As `quantile`, of the elements that are not NaN or NaT. A slice without any gives NaN and a warning.
 * @example
 * np.nanquantile([[1, NaN, 3], [4, 5, 6]], 0.5, 1).toArray(); // [2, 5]
 */
export function nanquantile<
  A extends ArrayInput,
  Q extends Scalar,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Whole<QuantileOptions<M>>): Reduced<QuantileName<A, Q, M>>;
export function nanquantile<
  A extends ArrayInput,
  Q extends ArrayInput,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Along<QuantileOptions<M>>): NDArray<QuantileName<A, Q, M>>;
export function nanquantile<Out extends NDArray>(
  a: ArrayInput,
  q: ArrayInput,
  options: ReducingInto<Out, QuantileOptions<QuantileMethod>>,
): Out;
export function nanquantile(a: unknown, q: unknown, options?: unknown): unknown {
  checkArgumentCount('nanquantile', arguments.length, 3);
  return computeQuantile('nanquantile', a, q, options, { scale: 1, skipsNan: true });
}

/**
 * As `nanquantile`, with `q` from 0 to 100.
 * @example
 * np.nanpercentile([1, NaN, 3], 75); // 2.5
 */
export function nanpercentile<
  A extends ArrayInput,
  Q extends Scalar,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Whole<QuantileOptions<M>>): Reduced<PercentileName<A, Q, M>>;
export function nanpercentile<
  A extends ArrayInput,
  Q extends ArrayInput,
  M extends QuantileMethod = 'linear',
>(a: A, q: Q, options?: Along<QuantileOptions<M>>): NDArray<PercentileName<A, Q, M>>;
export function nanpercentile<Out extends NDArray>(
  a: ArrayInput,
  q: ArrayInput,
  options: ReducingInto<Out, QuantileOptions<QuantileMethod>>,
): Out;
export function nanpercentile(a: unknown, q: unknown, options?: unknown): unknown {
  checkArgumentCount('nanpercentile', arguments.length, 3);
  return computeQuantile('nanpercentile', a, q, options, { scale: 100, skipsNan: true });
}
