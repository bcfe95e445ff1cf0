import { assign, resolveOrder } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, isPlainObject, readChoice, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { isInteger } from '../dtype/dtype';
import { toIndexArray } from '../indexing/index-array';
import { forEachLane } from './apply';
import { arrayOf, type Like, listAlong } from './inputs';
import {
  edgeOf,
  fillBefore,
  type Margins,
  mirrored,
  rampTo,
  repeatOutward,
  statisticOf,
} from './pad-fills';
import { moveAxis, sliceAxis, stretch } from './views';

// Each mode, and the one option that it takes.
const MODES = {
  constant: 'constantValues',
  edge: null,
  linear_ramp: 'endValues',
  maximum: 'statLength',
  mean: 'statLength',
  median: 'statLength',
  minimum: 'statLength',
  reflect: 'reflectType',
  symmetric: 'reflectType',
  wrap: null,
  empty: null,
} as const;

export type PadMode = keyof typeof MODES;

/** Fills the margins of one lane in place. They hold zeros, and `widths` gives their lengths. */
export type PadFunction = (lane: NDArray, widths: readonly [number, number], axis: number) => void;

/** Widths and values are one for all, a pair (before, after) for all axes, or a pair per axis. */
export interface PadOptions {
  /** Default `'constant'`. */
  mode?: PadMode | PadFunction;
  /** For `'constant'`. Default 0. */
  constantValues?: ArrayInput;
  /** For `'linear_ramp'`. Default 0. */
  endValues?: ArrayInput;
  /** For the statistics: how many elements at each end count. Default: all. */
  statLength?: ArrayInput | null;
  /** For `'reflect'` and `'symmetric'`. `'odd'` also mirrors the values about the edge's. */
  reflectType?: 'even' | 'odd';
}

type Pair<T> = [before: T, after: T];

function pairsOf(name: string, values: NDArray, ndim: number): Pair<NDArray>[] {
  return listAlong('pad', stretch(`pad ('${name}')`, values, [ndim, 2]), 0).map(
    (pair) => listAlong('pad', pair, 0) as Pair<NDArray>,
  );
}

function readLengths(name: string, value: unknown, ndim: number): Pair<number>[] {
  const lengths = toIndexArray('pad', value);
  if (!isInteger(lengths.dtype))
    throw new TypeError(`pad: '${name}' must hold integers, not ${lengths.dtype.name}`);
  const pairs = pairsOf(name, lengths, ndim).map(
    (pair) => pair.map((length) => Number(length.item())) as Pair<number>,
  );
  if (pairs.flat().some((length) => length < 0))
    throw new ValueError(`pad: '${name}' must not be negative`);
  return pairs;
}

function readWidths(value: unknown, ndim: number): Pair<number>[] {
  if (!isPlainObject(value)) return readLengths('padWidth', value, ndim);
  const widths = readLengths('padWidth', 0, ndim);
  for (const [axis, width] of Object.entries(value))
    [widths[readAxis('pad', Number(axis), ndim)]] = readLengths('padWidth', width, 1);
  return widths;
}

/** Returns the function that fills both margins of an axis. */
function fillerFor(
  mode: Exclude<PadMode, 'empty'>,
  option: unknown,
  a: NDArray,
): (margins: Margins, axis: number) => void {
  const bothSides =
    (valuesFor: (side: Margins, axis: number, index: number) => NDArray) =>
    (margins: Margins, axis: number) =>
      [margins, mirrored(margins)].forEach((side, index) =>
        fillBefore(side, valuesFor(side, axis, index)),
      );
  const edges = bothSides(edgeOf);
  switch (mode) {
    case 'constant': {
      const constants = option ?? (a.dtype.type === 'void' ? new Uint8Array() : 0);
      const values = pairsOf('constantValues', toNDArray('pad', constants, a.dtype), a.ndim);
      return bothSides((_, axis, index) => values[axis][index]);
    }
    case 'linear_ramp': {
      const ends = pairsOf('endValues', toNDArray('pad', option ?? 0), a.ndim);
      return bothSides((side, axis, index) => rampTo(side, ends[axis][index]));
    }
    case 'edge':
      return edges;
    case 'wrap':
    case 'reflect':
    case 'symmetric': {
      const odd = readChoice('pad', 'reflectType', option, ['even', 'odd'], 'even') === 'odd';
      return (margins, axis) =>
        a.dims[axis] === 1 ? edges(margins, axis) : repeatOutward(margins, mode, odd);
    }
    default: {
      const lengths = readLengths('statLength', option ?? Number.MAX_SAFE_INTEGER, a.ndim);
      return bothSides((side, axis, index) => statisticOf(side, mode, lengths[axis][index]));
    }
  }
}

/**
 * A copy with margins around it. `padWidth` may also be an object from axis to width. Axes are padded
 * in order, so a corner comes from the margins of the axes before.
 * @example
 * np.pad([1, 2, 3], [1, 2]).toArray(); // [0, 1, 2, 3, 0, 0]
 * np.pad([1, 2, 3], 2, 'reflect').toArray(); // [3, 2, 1, 2, 3, 2, 1]
 */
export function pad<T extends ArrayInput>(
  array: T,
  padWidth: ArrayInput | Readonly<Record<number, ArrayInput>>,
  options?: PadMode | PadFunction | PadOptions,
): Like<T> {
  checkArgumentCount('pad', arguments.length, 3);
  const { mode: requested, ...others } = readOptions('pad', options, [
    'mode',
    'constantValues',
    'endValues',
    'statLength',
    'reflectType',
  ]);
  const mode =
    typeof requested === 'function'
      ? 'empty'
      : readChoice('pad', 'mode', requested, Object.keys(MODES) as PadMode[], 'constant');
  const stray = Object.entries(others).find(
    ([key, value]) => value !== undefined && key !== MODES[mode],
  );
  if (stray) throw new ValueError(`pad: '${stray[0]}' does not apply to this mode`);
  const a = arrayOf('pad', array);
  const widths = readWidths(padWidth, a.ndim);
  const fill =
    mode === 'empty'
      ? undefined
      : fillerFor(mode, MODES[mode] ? others[MODES[mode]] : undefined, a);
  const extendsNothing = widths.findIndex(
    ([before, after], axis) => a.dims[axis] === 0 && before + after > 0,
  );
  if (fill && mode !== 'constant' && extendsNothing >= 0)
    throw new ValueError(`pad: the mode '${mode}' cannot extend the empty axis ${extendsNothing}`);

  const result = allocate(
    'pad',
    a.dims.map((length, axis) => length + widths[axis][0] + widths[axis][1]),
    a.dtype,
    resolveOrder(a, 'A'),
    !fill,
  );
  // regions[k] is whole along the first k axes, and the original along the others.
  const regions: NDArray[] = [result];
  for (let axis = a.ndim - 1; axis >= 0; axis--)
    regions.unshift(sliceAxis(regions[0], axis, widths[axis][0], widths[axis][0] + a.dims[axis]));
  assign('pad', regions[0], a);
  widths.forEach(([before, after], axis) => {
    if (typeof requested === 'function')
      forEachLane(result, axis, (lane) => (requested as PadFunction)(lane, [before, after], axis));
    else if (result.size > 0)
      fill?.(
        { lanes: moveAxis(regions[axis + 1], axis, 0), start: before, stop: before + a.dims[axis] },
        axis,
      );
  });
  return result;
}
