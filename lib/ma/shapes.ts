// Joining and reshaping: each function does to the mask what its plain namesake does to the data.
import { checkArgumentCount, type Integer, readFunction, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { upToHole } from '../core/lists';
import type { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import type { Promote } from '../dtype/result-types';
import { applyAlongAxis as applyToLanes, forEachLane } from '../shape/apply';
import * as atLeast from '../shape/atleast';
import { join, joinOnNewAxis } from '../shape/concatenate';
import { besideArrays, rowsToJoin } from '../shape/inputs';
import { checkRoomToJoin } from '../shape/pieces';
import { readAxis } from '../core/layout';
import { where as choose } from '../ufunc/where';
import type { Like } from './creation';
import { split, union } from './elementwise';
import { holdsMasked, toMasked } from './inputs';
import {
  masked,
  MaskedArray,
  type MaskedInput,
  maskOf,
  type NameOfMasked,
  truthOf,
} from './masked-array';
import { extendMask, shrunk, uniformMask } from './masks';
import { ValueError } from '../core/errors';

type Common<T> = MaskedArray<Promote<NameOfMasked<T>, NameOfMasked<T>>>;
type Arrays = readonly MaskedInput[] | MaskedArray | NDArray;
type Joined<List> = List extends readonly (infer Item)[] ? Common<Item> : Like<List>;
type AxisOption<Axis> = Axis | { axis?: Axis };

function readPieces(fn: string, value: unknown): MaskedArray[] {
  if (Array.isArray(value)) {
    const items = [...upToHole(value)];
    if (items.length === 0) throw new ValueError(`${fn}: 'arrays' needs at least one array`);
    checkRoomToJoin(fn, items.length);
    const areNumbers = items.every((item) => typeof item === 'number');
    return items.map((item) =>
      areNumbers || holdsMasked(item)
        ? toMasked(fn, item)
        : MaskedArray.over(besideArrays(fn, item)),
    );
  }
  const { data, hidden } = toMasked(fn, value);
  if (data.ndim === 0)
    throw new TypeError(`${fn}: 'arrays' must be a list of arrays, not ${describe(value)}`);
  const masks = hidden && rowsToJoin(fn, hidden);
  return readPieces(
    fn,
    rowsToJoin(fn, data).map((piece, i) => MaskedArray.over(piece, masks?.[i])),
  );
}

function concatenated(fn: string, arrays: unknown, axis: unknown): MaskedArray {
  const pieces = readPieces(fn, arrays);
  const data = join(
    fn,
    pieces.map((piece) => piece.data),
    axis,
  );
  const hasMask = pieces.some((piece) => piece.hidden);
  return MaskedArray.over(data, hasMask ? shrunk(join(fn, pieces.map(maskOf), axis)) : undefined);
}

/**
 * Joins arrays along an axis, by default the first; with `null`, flattened.
 * @example
 * np.ma.concatenate([np.ma.maskedEqual([1, 2], 2), [3]]).toArray(); // [1, null, 3]
 */
export function concatenate<List extends Arrays>(
  arrays: List,
  options?: AxisOption<Integer | null>,
): Joined<List>;
export function concatenate(arrays: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.concatenate';
  checkArgumentCount(fn, arguments.length, 2);
  const { axis = 0 } = readOptions(fn, options, ['axis']);
  return concatenated(fn, arrays, axis);
}

/**
 * Joins arrays of one shape along a new axis, by default the first.
 * @example
 * np.ma.stack([np.ma.maskedEqual([1, 2], 2), [3, 4]], 1).toArray(); // [[1, 3], [null, 4]]
 */
export function stack<List extends Arrays>(
  arrays: List,
  options?: AxisOption<Integer>,
): Joined<List>;
export function stack(arrays: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.stack';
  checkArgumentCount(fn, arguments.length, 2);
  const { axis = 0 } = readOptions(fn, options, ['axis']);
  const pieces = readPieces(fn, arrays);
  return MaskedArray.over(
    joinOnNewAxis(
      fn,
      pieces.map(({ data }) => data),
      axis,
    ),
    joinOnNewAxis(fn, pieces.map(maskOf), axis),
  );
}

/**
 * A copy of `a` with `b` after it, along an axis or else flattened.
 * @example
 * np.ma.append([1, 2], np.ma.masked).toArray(); // [1, 2, null]
 */
export function append<A extends MaskedInput, B extends MaskedInput>(
  a: A,
  b: B,
  options?: AxisOption<Integer | null>,
): Common<A | B>;
export function append(a: unknown, b: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.append';
  checkArgumentCount(fn, arguments.length, 3);
  return concatenated(fn, [a, b], readOptions(fn, options, ['axis']).axis ?? null);
}

/** One array gives one result, and several give a list. */
interface AtLeast {
  <A extends MaskedInput>(a: A): Like<A>;
  <List extends MaskedInput[]>(...arrays: List): { [I in keyof List]: Like<List[I]> };
}

/** The result always has a mask, as in NumPy. */
function widened(fn: string, value: unknown, widen: (part: NDArray) => NDArray): MaskedArray {
  const { data, hidden } = toMasked(fn, value);
  return MaskedArray.over(widen(data), widen(hidden ?? uniformMask(fn, data, false)));
}

function widening(plain: (part: NDArray) => NDArray): AtLeast {
  const call = (...values: unknown[]): unknown => {
    const views = values.map((value) => widened(`ma.${plain.name}`, value, plain));
    return views.length === 1 ? views[0] : views;
  };
  return Object.defineProperty(call, 'name', { value: plain.name }) as AtLeast;
}

/**
 * Views with at least one dimension.
 * @example
 * np.ma.atleast1d(np.ma.masked).toArray(); // [null]
 */
export const atleast1d = widening(atLeast.atleast1d);

/**
 * Views with at least two dimensions.
 * @example
 * np.ma.atleast2d([1, np.ma.masked]).toArray(); // [[1, null]]
 */
export const atleast2d = widening(atLeast.atleast2d);

/**
 * Views with at least three dimensions.
 * @example
 * np.ma.atleast3d([1, np.ma.masked]).shape; // [1, 2, 1]
 */
export const atleast3d = widening(atLeast.atleast3d);

/**
 * A view with at least `ndim` dimensions, the new ones at `pos`: see `np.atleastNd`.
 * @example
 * np.ma.atleastNd([1, np.ma.masked], 2, { pos: -1 }).toArray(); // [[1], [null]]
 */
export function atleastNd<A extends MaskedInput>(
  a: A,
  ndim: Integer,
  options?: Integer | { pos?: Integer },
): Like<A> {
  checkArgumentCount('ma.atleastNd', arguments.length, 3);
  return widened('ma.atleastNd', a, (part) => atLeast.atleastNd(part, ndim, options)) as Like<A>;
}

/**
 * Calls `func1d` on each 1-D masked view along an axis, and gathers its results with their masks.
 * @example
 * const a = np.ma.maskedLess([[1, 5], [-1, -2]], 0);
 * np.ma.applyAlongAxis((lane) => lane.max(), 1, a).toArray(); // [5, null]
 */
export function applyAlongAxis<A extends MaskedInput, Rest extends unknown[]>(
  func1d: (lane: Like<A>, ...rest: Rest) => MaskedInput,
  axis: Integer,
  arr: A,
  ...rest: Rest
): MaskedArray {
  const fn = 'ma.applyAlongAxis';
  const compute = readFunction(fn, 'func1d', func1d);
  const { data, hidden, traits } = toMasked(fn, arr);
  const along = readAxis(fn, axis, data.ndim);
  const laneMasks: NDArray[] = [];
  if (hidden) forEachLane(hidden, along, (lane) => laneMasks.push(lane));
  const resultMasks: (NDArray | false)[] = [];
  const values = applyToLanes(
    (lane) => {
      const result = compute(
        MaskedArray.over(lane, laneMasks[resultMasks.length], traits),
        ...rest,
      );
      const isScalar = typeof result !== 'object';
      const parts = isScalar ? undefined : toMasked(fn, result);
      // A copy, since the function may reuse its result.
      resultMasks.push(parts ? maskOf(parts).copy() : false);
      return parts ? parts.data : (result as number);
    },
    along,
    data,
  );
  let next = 0;
  return MaskedArray.over(values, shrunk(applyToLanes(() => resultMasks[next++], along, data)));
}

/**
 * Takes from `x` where the condition is true and from `y` elsewhere. The result is masked where the
 * condition or the chosen element is.
 * @example
 * np.ma.where([true, false], [1, 2], np.ma.masked).toArray(); // [1, null]
 */
export function where(condition: MaskedInput, x: MaskedInput, y: MaskedInput): MaskedArray;
export function where(condition: MaskedInput): NDArray<'int64'>[];
export function where(condition: unknown, x?: unknown, y?: unknown): unknown {
  const fn = 'ma.where';
  checkArgumentCount(fn, arguments.length, 3);
  const test = toMasked(fn, condition, dtypes.bool);
  const truth = truthOf(test, false) as NDArray;
  if (x === undefined && y === undefined) return choose(truth);
  if (x === undefined || y === undefined)
    throw new ValueError(`${fn}: give both of x and y, or neither`);
  const [first, second] = [split(fn, x), split(fn, y)];
  // `masked` has no say in the dtype.
  const data = choose(
    truth,
    x === masked ? second.data : first.data,
    y === masked ? first.data : second.data,
  );
  const mask = union([choose(truth, first.mask ?? false, second.mask ?? false), test.hidden]);
  return MaskedArray.over(data, shrunk(extendMask(uniformMask(fn, data, false), mask as NDArray)));
}
