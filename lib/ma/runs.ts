// Where the masked and unmasked stretches of an array lie.
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { flatnonzero, nonzero } from '../indexing/nonzero';
import { Slice } from '../indexing/slice';
import { forEachLane } from '../shape/apply';
import { checkPieceCount } from '../shape/pieces';
import { ravel } from '../shape/ravel';
import { reverseAxis } from '../shape/views';
import { subtract } from '../ufunc/arithmetic';
import { equal, greaterEqual, notEqual } from '../ufunc/comparison';
import { asarray } from '../creation/array';
import { dtypes } from '../dtype/dtype';
import { toMasked } from './inputs';
import { type MaskedInput, maskOf } from './masked-array';
import { flatMask } from './parts';

type Indices = NDArray<'int64'>;
type AxisOption = Integer | { axis: Integer };
type NoAxis = null | { axis?: null };

function readMaskOf(fn: string, value: unknown): NDArray {
  const a = toMasked(fn, value);
  return flatMask(fn, a) ?? maskOf(a);
}

/** The stretches of the flattened mask that hold `value`. */
function runsOf(fn: string, mask: NDArray, value: boolean): Slice[] {
  if (mask.size === 0) return [];
  const flags = ravel(mask);
  const changes = flatnonzero(notEqual(flags.get('1:'), flags.get(':-1')));
  checkPieceCount(fn, changes.size >> 1);
  const bounds = [0, ...(changes.add(1).toArray() as number[]), flags.size];
  const runs: Slice[] = [];
  for (let i = flags.item(0) === value ? 0 : 1; i + 1 < bounds.length; i += 2)
    runs.push(new Slice(bounds[i], bounds[i + 1]));
  return runs;
}

/**
 * A slice for each stretch of masked elements in the flattened array.
 * @example
 * const runs = np.ma.clumpMasked(np.ma.maskedEqual([0, 0, 1, 0], 0));
 * runs.map(({ start, stop }) => [start, stop]); // [[0, 2], [3, 4]]
 */
export function clumpMasked(a: MaskedInput): Slice[] {
  const fn = 'ma.clumpMasked';
  checkArgumentCount(fn, arguments.length, 1);
  return runsOf(fn, readMaskOf(fn, a), true);
}

/**
 * A slice for each stretch of unmasked elements in the flattened array.
 * @example
 * const a = np.ma.maskedEqual([1, 2, 0, 3], 0);
 * np.ma.clumpUnmasked(a).map((run) => a.get(run).sum()); // [3, 3]
 */
export function clumpUnmasked(a: MaskedInput): Slice[] {
  const fn = 'ma.clumpUnmasked';
  checkArgumentCount(fn, arguments.length, 1);
  return runsOf(fn, readMaskOf(fn, a), false);
}

/**
 * The same as `clumpUnmasked`; or, with an axis of a matrix, a list of slices for each lane along it.
 * @example
 * const rows = np.ma.notmaskedContiguous(np.ma.maskedEqual([[1, 0, 1], [0, 0, 0]], 0), 1);
 * rows.map((runs) => runs.length); // [2, 0]
 */
export function notmaskedContiguous(a: MaskedInput, options?: NoAxis): Slice[];
export function notmaskedContiguous(a: MaskedInput, options: AxisOption): Slice[][] | Slice[];
export function notmaskedContiguous(a: unknown, options?: unknown): Slice[] | Slice[][] {
  const fn = 'ma.notmaskedContiguous';
  checkArgumentCount(fn, arguments.length, 2);
  const { axis = null } = readOptions(fn, options, ['axis']);
  const mask = readMaskOf(fn, a);
  if (mask.ndim > 2) throw new ValueError(`${fn}: takes at most 2 dimensions, not ${mask.ndim}`);
  const along = axis === null ? null : readAxis(fn, axis, mask.ndim);
  if (along === null || mask.ndim === 1) return runsOf(fn, mask, false);
  checkPieceCount(fn, mask.dims[1 - along]);
  const lanes: Slice[][] = [];
  forEachLane(mask, along, (lane) => lanes.push(runsOf(fn, lane, false)));
  return lanes;
}

/** The first and last unmasked places along an axis; the first is -1 where there is none. */
function edgesAlong(mask: NDArray, axis: number): Indices[] {
  const options = { axis, keepdims: true };
  const fromEnd = equal.first(reverseAxis(mask, axis), false, options);
  return [equal.first(mask, false, options), subtract(mask.dims[axis] - 1, fromEnd) as Indices];
}

/**
 * The flat indices of the first and last unmasked elements, or `null` if there are none. With an axis
 * of a matrix or more: the indices, an array per axis, of each lane's first, and of each lane's last.
 * @example
 * np.ma.notmaskedEdges(np.ma.maskedEqual([0, 1, 2, 0], 0)).toArray(); // [1, 2]
 */
export function notmaskedEdges(a: MaskedInput, options?: NoAxis): Indices | null;
export function notmaskedEdges(
  a: MaskedInput,
  options: AxisOption,
): [first: Indices[], last: Indices[]] | Indices | null;
export function notmaskedEdges(a: unknown, options?: unknown): unknown {
  const fn = 'ma.notmaskedEdges';
  checkArgumentCount(fn, arguments.length, 2);
  const { axis = null } = readOptions(fn, options, ['axis']);
  const mask = readMaskOf(fn, a);
  const along = axis === null ? null : readAxis(fn, axis, mask.ndim);
  if (along === null || mask.ndim === 1) {
    const edges = edgesAlong(ravel(mask), 0).map((edge) => edge.item());
    return edges[0] < 0 ? null : asarray(edges, dtypes.int64);
  }
  const edges = edgesAlong(mask, along);
  const found = greaterEqual(edges[0], 0);
  return edges.map((edge) => nonzero(found).with(along, edge.get(found)));
}
