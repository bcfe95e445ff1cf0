import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, Reduced } from '../convert/value-types';
import { checkArgumentCount, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes, nativeOf } from '../dtype/dtype';
import type { Inexact } from '../dtype/result-types';
import { reshaped } from '../shape/reshape';
import { type Along, finishReduction, type ReducingInto, type Whole } from '../ufunc/reduce';
import { estimate, ofNothing, warnOfAllNan } from './estimate';
import { deliver, LANE_OPTIONS, type Lanes, readLanes } from './lanes';

export interface MedianOptions {
  /** Allows the input to be changed, as in NumPy. It never is. */
  overwriteInput?: boolean;
}

/** @internal */
export function medianDType(fn: string, dtype: DType): DType {
  if ('biu'.includes(dtype.kind)) return dtypes.float64;
  if ('fcmO'.includes(dtype.kind)) return nativeOf(dtype);
  const advice = dtype.kind === 'M' ? 'quantile(a, 0.5)' : "quantile with the method 'lower'";
  throw new TypeError(`${fn}: elements of dtype ${dtype.name} have no mean; use ${advice}`);
}

/** @internal The medians of lanes that are not empty. */
export function mediansOf(fn: string, a: NDArray, lanes: Lanes, skipsNan: boolean): NDArray {
  const dtype = medianDType(fn, a.dtype);
  const fractions = toNDArray(fn, [0.5]);
  const medians = estimate(fn, a, lanes, { fractions, method: 'median', skipsNan, dtype });
  return reshaped(fn, medians, lanes.shape);
}

function computeMedian(fn: string, data: unknown, options: unknown, skipsNan: boolean): unknown {
  const settings = readOptions(fn, options, LANE_OPTIONS);
  const a = toNDArray(fn, data);
  const lanes = readLanes(fn, a, settings);
  return withTemporaries(() => {
    const result =
      lanes.length === 0
        ? ofNothing(fn, lanes.shape, medianDType(fn, a.dtype))
        : mediansOf(fn, a, lanes, skipsNan);
    if (skipsNan && lanes.length > 0) warnOfAllNan(fn, a, lanes, result);
    return finishReduction(fn, deliver(fn, result, settings.out), settings);
  });
}

/**
 * The middle value, or the mean of the two in the middle. Integers give `float64`. A slice with NaN
 * in it gives NaN.
 * @example
 * np.median([7, 1, 3, 4]); // 3.5
 * np.median([[1, 9, 2], [4, 5, 6]], 1).toArray(); // [2, 5]
 */
export function median<A extends ArrayInput>(
  a: A,
  options?: Whole<MedianOptions>,
): Reduced<Inexact<NameOfData<A>>>;
export function median<A extends ArrayInput>(
  a: A,
  options: Along<MedianOptions>,
): NDArray<Inexact<NameOfData<A>>>;
export function median<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, MedianOptions>,
): Out;
export function median(a: unknown, options?: unknown): unknown {
  checkArgumentCount('median', arguments.length, 2);
  return computeMedian('median', a, options, false);
}

/**
 * The median of the elements that are not NaN or NaT. A slice without any gives NaN and a warning.
 * @example
 * np.nanmedian([7, NaN, 1, 3]); // 3
 */
export function nanmedian<A extends ArrayInput>(
  a: A,
  options?: Whole<MedianOptions>,
): Reduced<Inexact<NameOfData<A>>>;
export function nanmedian<A extends ArrayInput>(
  a: A,
  options: Along<MedianOptions>,
): NDArray<Inexact<NameOfData<A>>>;
export function nanmedian<Out extends NDArray>(
  a: ArrayInput,
  options: ReducingInto<Out, MedianOptions>,
): Out;
export function nanmedian(a: unknown, options?: unknown): unknown {
  checkArgumentCount('nanmedian', arguments.length, 2);
  return computeMedian('nanmedian', a, options, true);
}
