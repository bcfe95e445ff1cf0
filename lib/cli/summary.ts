// The statistics of one column.
import * as np from '../index';
import { type Column, dtypeName, gapsOf } from './data';

export type Family = 'number' | 'time' | 'text';

export interface Summary {
  readonly name: string;
  readonly dtype: string;
  readonly family: Family;
  readonly count: number;
  readonly missing: number;
  /** Each is a 0-d array, of whichever dtype holds it best. */
  readonly measures: Readonly<Record<string, np.NDArray | undefined>>;
  /** Counts in equal bins from the least finite value to the greatest, or of the commonest texts. */
  readonly histogram: readonly number[];
}

type Findings = Pick<Summary, 'measures' | 'histogram'>;

export const MEASURES: Record<Family, readonly string[]> = {
  number: ['min', 'mean', 'std', 'q1', 'median', 'q3', 'max'],
  time: ['min', 'mean', 'std', 'q1', 'median', 'q3', 'max'],
  text: ['distinct', 'min', 'max', 'top', 'topCount'],
};

const BINS = 10;

function histogramOf(x: np.NDArray<'float64'>, isWhole: boolean): number[] {
  const [low, high] = [x.min(), x.max()];
  if (!Number.isFinite(low) || !Number.isFinite(high)) {
    const finite = x.get(np.isfinite(x));
    return finite.size > 0 ? histogramOf(finite, isWhole) : [];
  }
  if (low === high) return [x.size];
  // A few whole numbers get a bin each, since empty bins between them would look like gaps.
  const count = isWhole ? Math.min(BINS, high - low + 1) : BINS;
  const width = high / count - low / count;
  const edges = Array.from({ length: count }, (_, i) => Math.min(low + i * width, high));
  return np.histogram(x, { bins: [...edges, high] })[0].toArray() as number[];
}

/** The mean, the deviation and the quartiles. */
function spreadOf(x: np.NDArray<'float64'>): number[] {
  const levels = [0.25, 0.5, 0.75];
  let quartiles = np.quantile(x, levels).toArray() as number[];
  // Interpolating next to an infinity gives NaN.
  if (quartiles.some(Number.isNaN)) {
    const nearest = np.quantile(x, levels, { method: 'nearest' }).toArray() as number[];
    quartiles = quartiles.map((value, i) => (Number.isNaN(value) ? nearest[i] : value));
  }
  return [np.mean(x), np.std(x), ...quartiles];
}

function extremesOf(a: np.NDArray): Findings['measures'] {
  return { min: a.min({ keepdims: true }).get(0), max: a.max({ keepdims: true }).get(0) };
}

function ofNumbers(values: np.NDArray): Findings {
  const { kind } = values.dtype;
  const a = kind === 'c' ? np.abs(values) : kind === 'b' ? values.astype('uint8') : values;
  const x = np.ascontiguousarray(a, 'float64');
  const [mean, std, q1, median, q3] = spreadOf(x).map((value) => np.array(value));
  const histogram = histogramOf(x, 'biu'.includes(kind));
  return { measures: { ...extremesOf(a), mean, std, q1, median, q3 }, histogram };
}

/** Times are measured from the earliest, which keeps their digits, and rounded to their unit. */
function ofTimes(a: np.NDArray): Findings {
  const counts = a.astype('int64');
  const origin = BigInt(counts.min());
  const x = counts.sub(origin).view('uint64').astype('float64');
  const last = BigInt(counts.max());
  const at = (offset: number): np.NDArray => {
    const count = origin + BigInt(Math.round(offset));
    return np.array(count < last ? count : last).astype(a.dtype);
  };
  const [mean, std, q1, median, q3] = spreadOf(x);
  const measures = {
    ...extremesOf(a),
    mean: at(mean),
    std: np.array(Math.round(std)).astype(a.dtype.str.replace('M', 'm')),
    q1: at(q1),
    median: at(median),
    q3: at(q3),
  };
  return { measures, histogram: histogramOf(x, true) };
}

function ofTexts(a: np.NDArray): Findings {
  const [texts, counts] = np.unique(a, { returnCounts: true });
  const top = np.argmax(counts);
  const measures = {
    distinct: np.array(BigInt(texts.size)),
    min: texts.get(0),
    max: texts.get(-1),
    top: texts.get(top),
    topCount: counts.get(top),
  };
  return {
    measures,
    histogram: np
      .sort(counts)
      .get(`:-${BINS + 1}:-1`)
      .toArray() as number[],
  };
}

export function summarise(column: Column): Summary {
  const { dtype, size } = column.values;
  const family = 'USV'.includes(dtype.kind)
    ? 'text'
    : 'mM'.includes(dtype.kind)
      ? 'time'
      : 'number';
  const gaps = gapsOf(column);
  const missing = gaps ? np.countNonzero(gaps) : 0;
  const present = gaps && missing > 0 ? column.values.get(gaps.not()) : column.values.ravel();
  const measure = { number: ofNumbers, time: ofTimes, text: ofTexts }[family];
  return {
    name: dtype.kind === 'c' ? `abs(${column.name})` : column.name,
    dtype: dtypeName(dtype),
    family,
    count: size - missing,
    missing,
    ...(size > missing ? measure(present) : { measures: {}, histogram: [] }),
  };
}
