// How each mode of `pad` fills the margins along one axis.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { toTypedArray } from '../convert/to-values';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { linspace } from '../creation/linspace';
import { dtypes, isInteger } from '../dtype/dtype';
import { multiply, subtract } from '../ufunc/arithmetic';
import { mean } from '../ufunc/mean';
import { max, min } from '../ufunc/reductions';
import { rint } from '../ufunc/rounding';
import { mapLanes } from './apply';
import { insertAxes, pickAxis, reverseAxis, sliceAxis } from './views';

/** The result along one axis, which is axis 0 here. Positions `start` to `stop - 1` are filled. */
export interface Margins {
  readonly lanes: NDArray;
  readonly start: number;
  readonly stop: number;
}

/** The same margins from the other end, so that one piece of code serves both sides. */
export function mirrored({ lanes, start, stop }: Margins): Margins {
  const length = lanes.dims[0];
  return { lanes: reverseAxis(lanes, 0), start: length - stop, stop: length - start };
}

/** Fills the margin before `start`. */
export function fillBefore({ lanes, start }: Margins, values: NDArray): void {
  assign('pad', sliceAxis(lanes, 0, 0, start), values);
}

export function edgeOf({ lanes, start }: Margins): NDArray {
  return pickAxis(lanes, 0, start);
}

export function rampTo(margins: Margins, end: NDArray): NDArray {
  return linspace(end, edgeOf(margins), margins.start, {
    endpoint: false,
    dtype: margins.lanes.dtype,
  });
}

function medianOf(lane: NDArray): number {
  const sorted = toTypedArray(copyAs('pad', lane, dtypes.float64, 'C')).sort() as Float64Array;
  const middle = sorted.subarray((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return Number.isNaN(sorted.at(-1)) || sorted.length === 0 ? NaN : mean(middle);
}

function medians(values: NDArray): NDArray {
  if ('cSUV'.includes(values.dtype.kind))
    throw new TypeError(`pad: the mode 'median' needs a real dtype`);
  return values.size === 0 ? toNDArray('pad', NaN) : mapLanes('pad', values, 0, medianOf);
}

const STATISTICS = {
  maximum: (values: NDArray): NDArray => max(values, 0),
  minimum: (values: NDArray): NDArray => min(values, 0),
  mean: (values: NDArray): NDArray => mean(values, 0),
  median: medians,
};

export function statisticOf(
  { lanes, start, stop }: Margins,
  mode: keyof typeof STATISTICS,
  length: number,
): NDArray {
  if (length === 0 && (mode === 'maximum' || mode === 'minimum'))
    throw new ValueError(`pad: a 'statLength' of 0 has no ${mode}`);
  const value = STATISTICS[mode](sliceAxis(lanes, 0, start, Math.min(start + length, stop)));
  return isInteger(lanes.dtype) && value.dtype.kind === 'f' ? rint(value) : value;
}

type Repeating = 'wrap' | 'reflect' | 'symmetric';

/** Copies up to `reach` filled positions into the margin before `start`. Returns the new start. */
function extend(margins: Margins, mode: Repeating, odd: boolean, reach: number): number {
  const { lanes, start } = margins;
  const count = Math.min(reach, start);
  const first = mode === 'wrap' ? start + reach - count : mode === 'reflect' ? start + 1 : start;
  const source = sliceAxis(lanes, 0, first, first + count);
  const copied = mode === 'wrap' ? source : reverseAxis(source, 0);
  const values: NDArray = odd
    ? subtract(multiply(insertAxes('pad', edgeOf(margins), 0), 2), copied)
    : copied;
  assign('pad', sliceAxis(lanes, 0, start - count, start), values);
  return start - count;
}

/** Each round copies as many whole periods as are filled, so wide margins take few rounds. */
export function repeatOutward(margins: Margins, mode: Repeating, odd: boolean): void {
  const { lanes } = margins;
  const shared = mode === 'reflect' ? 1 : 0;
  const period = margins.stop - margins.start - shared;
  for (let { start, stop } = margins; start > 0 || stop < lanes.dims[0];) {
    const reach = Math.floor((stop - start - shared) / period) * period;
    const filled = { lanes, start, stop };
    [start, stop] = [
      extend(filled, mode, odd, reach),
      lanes.dims[0] - extend(mirrored(filled), mode, odd, reach),
    ];
  }
}
