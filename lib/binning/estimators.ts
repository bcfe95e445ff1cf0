// Rules for the width of a histogram's bins. They compute on 0-d arrays, so that narrow floats round
// as in NumPy: the last digit can decide the number of bins.
import { toNDArray } from '../convert/from-values';
import { ValueError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { warnOnce } from '../core/warnings';
import { dtypes, isInteger } from '../dtype/dtype';
import { percentile } from '../order/index';
import { vecdot } from '../products/matmul';
import { pickAxis, sliceAxis } from '../shape/views';
import { std } from '../stats/index';
import { divide, multiply, subtract } from '../ufunc/arithmetic';
import { less, maximum, minimum } from '../ufunc/comparison';
import { power } from '../ufunc/exponential';
import { mean } from '../ufunc/mean';
import { type Bound, type Bounds, equalEdges } from './edges';
import { countSlots } from './slots';

type Rule = (x: NDArray, bounds: Bounds, fn: string) => NDArray | 0;

const WHOLE = { axis: 0 } as const;

const valueOf = (a: NDArray): number => Number(a.item());
const asDouble = (value: number): NDArray => toNDArray('histogram', value, dtypes.float64);

function wholeValueOf(bound: Bound): bigint | undefined {
  if (bound instanceof NDArray)
    return isInteger(bound.dtype) ? BigInt(bound.item() as number | bigint) : undefined;
  return typeof bound === 'bigint' || Number.isInteger(bound) ? BigInt(bound) : undefined;
}

/** Integers are subtracted exactly, since their difference may not fit their dtype. */
function distance([first, last]: Bounds): NDArray {
  const [low, high] = [wholeValueOf(first), wholeValueOf(last)];
  return low === undefined || high === undefined
    ? subtract(last, first)
    : asDouble(Number(high - low));
}

const spanOf = (x: NDArray): NDArray => distance([minimum.reduce(x), maximum.reduce(x)]);

const sqrt = (x: NDArray): NDArray => divide(spanOf(x), asDouble(Math.sqrt(x.size)));

const sturges = (x: NDArray): NDArray => divide(spanOf(x), asDouble(Math.log2(x.size) + 1));

/** `Math.pow` can be off in the last place, which adds a bin where the size is a cube. */
const sizeToThe = (x: NDArray, exponent: number): number =>
  valueOf(power(asDouble(x.size), exponent));

const rice = (x: NDArray): NDArray => divide(spanOf(x), 2 * sizeToThe(x, 1 / 3));

function scott(x: NDArray): NDArray | 0 {
  // Equal values can have a deviation of rounding errors, which would ask for countless bins.
  if (valueOf(spanOf(x)) === 0) return 0;
  return multiply(((24 * Math.sqrt(Math.PI)) / x.size) ** (1 / 3), std(x, WHOLE));
}

function fd(x: NDArray): NDArray {
  const quartiles: NDArray = percentile(x, [75, 25]);
  const spread = subtract(pickAxis(quartiles, 0, 0), pickAxis(quartiles, 0, 1));
  return multiply(multiply(2, spread), sizeToThe(x, -1 / 3));
}

/** The narrower of two rules, but never more than twice the bins of the square-root rule. */
function auto(x: NDArray): NDArray {
  const [robust, narrowest, widest] = [fd(x), divide(sqrt(x), 2), sturges(x)];
  const width = less(robust, narrowest).item() ? narrowest : robust;
  return less(widest, width).item() ? widest : width;
}

function doane(x: NDArray): NDArray | 0 {
  const n = x.size;
  if (n <= 2) return 0;
  const deviation: NDArray = std(x, WHOLE);
  if (!(valueOf(deviation) > 0)) return 0;
  const skewness = Number(mean(power(divide(subtract(x, mean(x, WHOLE)), deviation), 3)));
  const itsError = Math.sqrt((6 * (n - 2)) / ((n + 1) * (n + 3)));
  const count = 1 + Math.log2(n) + Math.log2(1 + Math.abs(skewness) / itsError);
  return divide(spanOf(x), asDouble(count));
}

/** Tries each number of bins, for the least leave-one-out estimate of the squared error. */
function stone(x: NDArray, bounds: Bounds, fn: string): NDArray | 0 {
  const [n, span] = [x.size, spanOf(x)];
  if (n <= 1 || valueOf(span) === 0) return 0;
  const riskOf = (count: number): number => {
    const slots = countSlots(fn, x, equalEdges(fn, x, bounds, count));
    const shares = divide(sliceAxis(slots, 0, 1, count + 1), n);
    return (2 - (n + 1) * valueOf(vecdot(shares, shares))) / valueOf(divide(span, count));
  };
  const most = Math.max(100, Math.floor(Math.sqrt(n)));
  let [best, leastRisk] = [1, Infinity];
  for (let count = 1; count <= most; count++) {
    const risk = withTemporaries(() => riskOf(count));
    if (risk < leastRisk) [best, leastRisk] = [count, risk];
  }
  if (best === most)
    warnOnce(
      `${fn}: 'stone' chose the most bins that it tries; more may fit better`,
      'RuntimeWarning',
    );
  return divide(span, best);
}

export const ESTIMATORS = [
  'auto',
  'doane',
  'fd',
  'rice',
  'scott',
  'sqrt',
  'stone',
  'sturges',
] as const;

/** A rule that chooses the number of bins from the data. */
export type BinEstimator = (typeof ESTIMATORS)[number];

const RULES: Record<BinEstimator, Rule> = { auto, doane, fd, rice, scott, sqrt, stone, sturges };

/** `x` holds the values within the bounds. */
export function estimateBins(fn: string, name: BinEstimator, x: NDArray, bounds: Bounds): number {
  const width = x.size === 0 ? 0 : RULES[name](x, bounds, fn);
  if (width === 0 || valueOf(width) === 0) return 1;
  const isTooFine = isInteger(x.dtype) && valueOf(width) < 1;
  const count = Math.ceil(valueOf(divide(distance(bounds), isTooFine ? 1 : width)));
  if (count >= 1 && count < Infinity) return count;
  throw new ValueError(`${fn}: the rule '${name}' gives ${count} bins for these data`);
}
