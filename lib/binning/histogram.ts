// Histograms in one and two dimensions.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  type Options,
  readBoolean,
  readChoice,
  readOptions,
} from '../core/arguments';
import { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes, isInteger, nativeOf } from '../dtype/dtype';
import type { DTypeName, FloatName, Named } from '../dtype/names';
import { commonDType, Weakness } from '../dtype/promotion';
import type { Inexact, Promote } from '../dtype/result-types';
import { scope } from '../memory/scope';
import { reshaped } from '../shape/reshape';
import { insertAxes, sliceAxis } from '../shape/views';
import { add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { tally } from './bincount';
import {
  type Bounds,
  equalEdges,
  isList,
  outerEdges,
  readBinCount,
  readEdges,
  readPair,
  spreadEdges,
  within,
} from './edges';
import { type BinEstimator, estimateBins, ESTIMATORS } from './estimators';
import { inDType, inOneRow, isGiven, readVector, requireSameShape, safelyIn } from './inputs';
import { neighbours } from './search';
import { countSlots, findSlots, sumBySlot } from './slots';

/** A number of equal bins, a rule that chooses that number, or the edges. */
type Bins = BinEstimator | Exclude<ArrayInput, string | boolean>;
type Range = readonly [first: Integer, last: Integer];
type AnyRange = Range | readonly (Integer | NDArray)[] | NDArray;

export interface HistogramOptions<
  B extends Bins = Bins,
  W extends ArrayInput = ArrayInput,
  Density extends boolean = boolean,
  R extends AnyRange = AnyRange,
> {
  /** A number of equal bins, a rule that chooses that number, or ascending edges. Default 10. */
  bins?: B;
  /** The outer edges of equal bins. By default, the least and the greatest value. */
  range?: R | null;
  /** What each value adds to its bin, in place of one. It has the shape of the data. */
  weights?: W | null;
  /** Divides by the total and by each bin's width, so that the histogram's area is one. */
  density?: Density;
}

export interface Histogram2dOptions {
  /** A number of equal bins or a list of edges for both axes, or a pair with one for each. Default 10. */
  bins?: Exclude<Bins, string>;
  /** The outer edges of equal bins, for each axis. */
  range?: readonly (AnyRange | null)[] | NDArray | null;
  /** What each point adds to its bin, in place of one. */
  weights?: ArrayInput | null;
  /** Divides by the total and by each bin's area, so that the histogram's volume is one. */
  density?: boolean;
}

type Edges<A, B, R> = NDArray<
  B extends Integer | string
    ? R extends readonly Integer[]
      ? Named<Inexact<NameOfData<A>>>
      : FloatName
    : B extends NDArray
      ? DTypeName
      : NameOfData<B>
>;
type Total<W> = [W] extends [never] ? 'int64' : NameOfData<W>;
type Heights<W, Density> = NDArray<
  Density extends true ? Named<Promote<Total<W>, 'float64'>> : Total<W>
>;

const KEYS = ['bins', 'range', 'weights', 'density'] as const;

interface Sample {
  readonly values: NDArray;
  readonly weights: NDArray | undefined;
}

function readSample(fn: string, a: unknown, givenWeights: unknown): Sample {
  const data = toNDArray(fn, a);
  if (data.dtype.kind === 'c') throw new TypeError(`${fn}: complex numbers do not fall in bins`);
  const weights = isGiven(givenWeights) ? toNDArray(fn, givenWeights) : undefined;
  if (weights) requireSameShape(fn, "'a' and 'weights'", data, weights);
  const values = data.dtype.kind === 'b' ? inDType(fn, data, dtypes.uint8) : data;
  return { values: inOneRow(fn, values), weights: weights && inOneRow(fn, weights) };
}

/** The edges, and their bounds if those come from `range`. */
function chooseEdges(
  fn: string,
  { values, weights }: Sample,
  { bins = 10, range }: Options<'bins' | 'range'>,
): [edges: NDArray, range?: Bounds] {
  if (isList(bins)) return [readEdges(fn, bins, values)];
  const choice =
    typeof bins === 'string'
      ? readChoice(fn, 'bins', bins, ESTIMATORS, 'auto')
      : readBinCount(fn, bins);
  if (typeof choice === 'string' && weights)
    throw new TypeError(`${fn}: the rule '${choice}' cannot choose bins for weighted data`);
  const bounds = outerEdges(fn, values, range);
  const inside = (): NDArray => (isGiven(range) ? values.get(within(values, bounds)) : values);
  const count = typeof choice === 'string' ? estimateBins(fn, choice, inside(), bounds) : choice;
  return [equalEdges(fn, values, bounds, count), isGiven(range) ? bounds : undefined];
}

/** Drops the integers that lie outside the range, but would round onto its ends. */
function withoutNearMisses(sample: Sample, range: Bounds | undefined): Sample {
  const { values, weights } = sample;
  if (!isInteger(values.dtype) || !range?.some((bound) => Math.abs(Number(bound)) >= 2 ** 53))
    return sample;
  const kept = within(values, range);
  return { values: values.get(kept), weights: weights?.get(kept) };
}

function withoutOutliers(slots: NDArray, axis: number): NDArray {
  return sliceAxis(slots, axis, Math.min(1, slots.dims[axis] - 1), slots.dims[axis] - 1);
}

function widthsOf(fn: string, edges: NDArray): NDArray {
  if ('SUV'.includes(edges.dtype.kind))
    throw new TypeError(`${fn}: bins of dtype ${edges.dtype.name} have no width for 'density'`);
  const [lower, upper] = neighbours(edges);
  return inDType(fn, subtract(upper, lower), dtypes.float64);
}

/**
 * Counts the values in each bin, and returns the counts and the edges. A bin includes its left edge,
 * and the last its right edge too. NaN and values outside the edges are not counted.
 * @example
 * const [counts, edges] = np.histogram([1, 2, 2, 4], 3);
 * counts.toArray(); // [1, 2, 1]
 * edges.toArray(); // [1, 2, 3, 4]
 * np.histogram([1, 2, 2, 4], { bins: [0, 2, 4], density: true })[0].toArray(); // [0.125, 0.375]
 */
export function histogram<A extends ArrayInput, B extends Bins>(
  a: A,
  bins: B,
): [hist: NDArray<'int64'>, binEdges: Edges<A, B, Range>];
export function histogram<
  A extends ArrayInput,
  B extends Bins = number,
  W extends ArrayInput = never,
  Density extends boolean = false,
  R extends AnyRange = Range,
>(
  a: A,
  options?: HistogramOptions<B, W, Density, R>,
): [hist: Heights<W, Density>, binEdges: Edges<A, B, R>];
export function histogram(a: unknown, options?: unknown): NDArray[] {
  const fn = 'histogram';
  checkArgumentCount(fn, arguments.length, 2);
  const given = readOptions(fn, options, KEYS);
  const density = readBoolean(fn, 'density', given.density ?? undefined, false);
  return scope(() => {
    const sample = readSample(fn, a, given.weights);
    const [edges, range] = chooseEdges(fn, sample, given);
    const { values, weights } = withoutNearMisses(sample, range);
    const slots = weights
      ? sumBySlot(fn, findSlots(fn, values, edges), edges.size + 1, weights)
      : countSlots(fn, values, edges);
    const totals = copyAs(fn, withoutOutliers(slots, 0), slots.dtype, 'C');
    if (!density) return [totals, edges];
    return [divide(divide(totals, widthsOf(fn, edges)), add.reduce(totals)), edges];
  });
}

/**
 * The edges that `histogram` would use, so that several samples can share them.
 * @example
 * np.histogramBinEdges([0, 1, 3, 4], 'sqrt').toArray(); // [0, 2, 4]
 */
export function histogramBinEdges<A extends ArrayInput, B extends Bins>(
  a: A,
  bins: B,
): Edges<A, B, Range>;
export function histogramBinEdges<
  A extends ArrayInput,
  B extends Bins = number,
  R extends AnyRange = Range,
>(a: A, options?: Omit<HistogramOptions<B, ArrayInput, false, R>, 'density'>): Edges<A, B, R>;
export function histogramBinEdges(a: unknown, options?: unknown): NDArray {
  const fn = 'histogramBinEdges';
  checkArgumentCount(fn, arguments.length, 2);
  const given = readOptions(fn, options, ['bins', 'range', 'weights']);
  return withTemporaries(() => chooseEdges(fn, readSample(fn, a, given.weights), given)[0]);
}

function readCoordinates(fn: string, x: unknown, y: unknown): NDArray[] {
  const both = [readVector(fn, 'x', x), readVector(fn, 'y', y)];
  requireSameShape(fn, "'x' and 'y'", both[0], both[1]);
  if (both.some(({ dtype }) => dtype.kind === 'c'))
    throw new TypeError(`${fn}: complex numbers do not fall in bins`);
  if (!both.every(({ dtype }) => 'biuf'.includes(dtype.kind))) return both;
  // NumPy stacks them, which decides the precision of the edges.
  const common = nativeOf(commonDType([both[0].dtype, both[1].dtype], Weakness.Strong, fn));
  return both.map((values) => inDType(fn, values, common));
}

/** A list of two has an item for each axis. Anything else serves both. */
function binsByAxis(fn: string, bins: unknown): unknown[] {
  if (!isList(bins)) return [bins, bins];
  const length = bins instanceof NDArray ? bins.dims[0] : (bins as ArrayLike<unknown>).length;
  return length > 2 || length === 0 ? [bins, bins] : readPair(fn, 'bins', bins);
}

/**
 * Counts points in a grid of bins, with `x` along the first axis. Returns the counts, as `float64`,
 * and the edges of each axis.
 * @example
 * const [counts, xedges] = np.histogram2d([0, 0, 2], [0, 2, 2], 2);
 * counts.toArray(); // [[1, 1], [0, 1]]
 * xedges.toArray(); // [0, 1, 2]
 */
export function histogram2d(
  x: ArrayInput,
  y: ArrayInput,
  options?: Histogram2dOptions['bins'] | Histogram2dOptions,
): [hist: NDArray<'float64'>, xedges: NDArray, yedges: NDArray];
export function histogram2d(x: unknown, y: unknown, options?: unknown): NDArray[] {
  const fn = 'histogram2d';
  checkArgumentCount(fn, arguments.length, 3);
  const { bins = 10, range, ...given } = readOptions(fn, options, KEYS);
  const density = readBoolean(fn, 'density', given.density ?? undefined, false);
  return scope(() => {
    const coordinates = readCoordinates(fn, x, y);
    const weights = isGiven(given.weights)
      ? safelyIn(fn, 'weights', toNDArray(fn, given.weights), dtypes.float64)
      : undefined;
    if (weights) requireSameShape(fn, "'x' and 'weights'", coordinates[0], weights);
    const ranges = isGiven(range) ? readPair(fn, 'range', range) : [];
    const edges = binsByAxis(fn, bins).map((own, axis) =>
      isList(own)
        ? readEdges(fn, own, coordinates[axis])
        : spreadEdges(fn, outerEdges(fn, coordinates[axis], ranges[axis]), readBinCount(fn, own)),
    );
    const [height, width] = edges.map(({ size }) => size + 1);
    const [rows, columns] = edges.map((own, axis) => findSlots(fn, coordinates[axis], own));
    const cells = add(multiply(rows, width, rows), columns, rows);
    const grid = reshaped(fn, tally(fn, cells, height * width, weights), [height, width]);
    const totals = copyAs(fn, withoutOutliers(withoutOutliers(grid, 0), 1), dtypes.float64, 'C');
    if (density) {
      const total = add.reduce(totals, { axis: null });
      divide(totals, insertAxes(fn, widthsOf(fn, edges[0]), 1), totals);
      divide(divide(totals, widthsOf(fn, edges[1]), totals), total, totals);
    }
    return [totals, ...edges];
  });
}
