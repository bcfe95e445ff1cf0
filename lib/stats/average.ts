// The weighted mean.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, Reduced } from '../convert/value-types';
import { checkArgumentCount, type Options, readBoolean, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes, sameShape } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { commonDType, Weakness } from '../dtype/promotion';
import type { Inexact, Promote } from '../dtype/result-types';
import { stretch } from '../shape/views';
import { add, divide, multiply } from '../ufunc/arithmetic';
import { callUfunc } from '../ufunc/call';
import { equal } from '../ufunc/comparison';
import { computeMean, countItems } from '../ufunc/mean';
import { type Axis, finishReduction, reduce } from '../ufunc/reduce';
import { kernelOf } from '../ufunc/ufunc';
import { requireKind } from './calls';
import { termsOf } from '../ufunc/terms';

type Span = Options<'axis' | 'keepdims'>;

/** A view of the weights with the dimensions of `a`, and length 1 along the axes that they lack. */
function alignWeights(fn: string, a: NDArray, weights: NDArray, axis: unknown): NDArray {
  if (sameShape(a.dims, weights.dims)) return weights;
  const shapes = `'weights' has shape ${describeShape(weights.dims)} and the data ${describeShape(a.dims)}`;
  if (axis === undefined || axis === null)
    throw new TypeError(`${fn}: ${shapes}, so 'axis' is needed`);
  const axes = readAxes(fn, axis, a.ndim);
  if (
    !sameShape(
      weights.dims,
      axes.map((one) => a.dims[one]),
    )
  )
    throw new ValueError(`${fn}: ${shapes}, which differ along 'axis'`);
  const spreadOut = (list: readonly number[], filler: number): number[] =>
    a.dims.map((_, k) => list[axes.indexOf(k)] ?? filler);
  return viewOf(weights, 0, spreadOut(weights.dims, 1), spreadOut(weights.steps, 0), weights.dtype);
}

/** The weighted mean, and the sums of the weights, which broadcast to it. */
export function weightedMean(
  fn: string,
  a: NDArray,
  given: NDArray,
  { axis, keepdims }: Span,
): [mean: NDArray, scale: NDArray] {
  requireKind(fn, a, 'biufcO');
  requireKind(`${fn} ('weights')`, given, 'biufcO');
  const weights = alignWeights(fn, a, given, axis);
  const floor = 'biu'.includes(a.dtype.kind) ? [dtypes.float64] : [];
  const dtype = commonDType([a.dtype, weights.dtype, ...floor], Weakness.Strong, fn);
  const scale = reduce(fn, kernelOf(add), weights, { axis, keepdims, dtype });
  if (equal.any(scale, 0)) throw new ValueError(`${fn}: the weights sum to zero`);
  const products =
    dtype.kind === 'O' ? multiply(a, weights) : termsOf(kernelOf(multiply), a, weights, dtype);
  const total = reduce(fn, kernelOf(add), products, { axis, keepdims });
  return [callUfunc(kernelOf(divide), [total, scale], { out: total }, fn)[0], scale];
}

type Averaged<A, W> = [W] extends [never]
  ? Inexact<NameOfData<A>>
  : Promote<Inexact<NameOfData<A>>, NameOfData<W>>;

type Lone<D extends DTypeName, R> = R extends true
  ? [average: Reduced<D>, weight: Reduced<D>]
  : Reduced<D>;
type Arrayed<D extends DTypeName, R> = R extends true
  ? [average: NDArray<D>, weight: NDArray<D>]
  : NDArray<D>;

interface AverageOptions<W, R> {
  /** Of the data's shape, or of its lengths along `axis`. */
  weights?: W | null;
  /** Whether to give the sum of the weights too. */
  returned?: R;
}

/**
 * The mean, weighted if there are `weights`. Weights that sum to zero are a `ValueError`.
 * @example
 * np.average([1, 2, 6], { weights: [2, 1, 1] }); // 2.5
 * np.average([1, 2, 6], { weights: [2, 1, 1], returned: true }); // [2.5, 4]
 * np.average([[1, 3], [2, 6]], { axis: 1, weights: [3, 1] }).toArray(); // [1.5, 3]
 */
export function average<
  A extends ArrayInput,
  W extends ArrayInput = never,
  R extends boolean = false,
>(
  a: A,
  options?: AverageOptions<W, R> & { axis?: undefined; keepdims?: undefined },
): Lone<Averaged<A, W>, R>;
export function average<
  A extends ArrayInput,
  W extends ArrayInput = never,
  R extends boolean = false,
>(
  a: A,
  options: Axis | (AverageOptions<W, R> & { axis?: Axis; keepdims?: boolean }),
): Arrayed<Averaged<A, W>, R>;
export function average(data: unknown, given?: unknown): unknown {
  const fn = 'average';
  checkArgumentCount(fn, arguments.length, 2);
  const options = readOptions(fn, given, ['axis', 'weights', 'returned', 'keepdims']);
  const { axis, keepdims, weights = null } = options;
  const span = { axis, keepdims };
  const returned = readBoolean(fn, 'returned', options.returned, false);
  const a = toNDArray(fn, data);
  if (axis !== undefined && axis !== null) readAxes(fn, axis, a.ndim);
  const compute = (): [NDArray, NDArray] =>
    weights === null
      ? [computeMean(fn, a, span), countItems(fn, a, undefined, span)]
      : weightedMean(fn, a, toNDArray(`${fn} ('weights')`, weights), span);
  if (!returned)
    return finishReduction(
      fn,
      withTemporaries(() => compute()[0]),
      span,
    );
  const [mean, scale] = compute();
  return [mean, copyAs(fn, stretch(fn, scale, mean.dims), mean.dtype, 'C')].map((result) =>
    finishReduction(fn, result, span),
  );
}
