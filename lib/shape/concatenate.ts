// Joining arrays along an axis.
import {
  type Casting,
  checkArgumentCount,
  type Integer,
  type Options,
  readOptions,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { denseStrides, readAxis, sameShape } from '../core/layout';
import { hasOrder, type NDArray, viewOf } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import { assemble, type Assembly } from './assemble';
import { asVolume } from './atleast';
import { type Arrays, type Joined, readArrays } from './inputs';
import { insertAxes, sliceAxis, withDimensions } from './views';

interface CastingOption {
  /** Default `'same_kind'`. */
  casting?: Casting;
}

/** The axes from slowest to fastest, in the order that the arrays agree on, and otherwise C's. */
function commonLayout(arrays: readonly NDArray[]): 'C' | number[] {
  if (arrays.every((a) => a.size > 0 && hasOrder(a, 'C'))) return 'C';
  const order: number[] = [];
  arrays[0].dims.forEach((_, axis) => {
    let place = axis;
    for (let k = axis - 1; k >= 0; k--) {
      const voters = arrays.filter(({ dims }) => dims[axis] !== 1 && dims[order[k]] !== 1);
      if (voters.some(({ steps }) => Math.abs(steps[axis]) <= Math.abs(steps[order[k]]))) break;
      if (voters.length > 0) place = k;
    }
    order.splice(place, 0, axis);
  });
  return order;
}

function startsOf(lengths: readonly number[]): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}

function planFlatJoin(pieces: readonly NDArray[]): Assembly {
  const starts = startsOf(pieces.map(({ size }) => size));
  const place = (result: NDArray, i: number): NDArray =>
    viewOf(
      result,
      pieces[i].size === 0 ? 0 : starts[i] * result.steps[0],
      pieces[i].dims,
      denseStrides(pieces[i].dims, result.steps[0], 'C'),
      result.dtype,
    );
  return { shape: [starts[pieces.length]], layout: 'C', pieces, place };
}

/** @internal */
export function planJoin(fn: string, pieces: readonly NDArray[], axis: unknown): Assembly {
  const first = pieces[0].dims;
  if (first.length === 0) throw new ValueError(`${fn}: 0-d arrays cannot be joined along an axis`);
  const along = readAxis(fn, axis, first.length);
  pieces.forEach(({ dims }, index) => {
    if (
      dims.length === first.length &&
      dims.every((length, k) => k === along || length === first[k])
    )
      return;
    throw new ValueError(
      `${fn}: array ${index} has shape ${describeShape(dims)} and array 0 ${describeShape(first)}, but they may differ only along axis ${along}`,
    );
  });
  const starts = startsOf(pieces.map(({ dims }) => dims[along]));
  const place = (result: NDArray, i: number): NDArray =>
    sliceAxis(result, along, starts[i], starts[i + 1]);
  return {
    shape: first.with(along, starts[pieces.length]),
    layout: commonLayout(pieces),
    pieces,
    place,
  };
}

/** @internal With `axis` null, the arrays are flattened. */
export function join(
  fn: string,
  pieces: readonly NDArray[],
  axis: unknown,
  options: Options<'out' | 'dtype' | 'casting'> = {},
): NDArray {
  return assemble(fn, axis === null ? planFlatJoin(pieces) : planJoin(fn, pieces, axis), options);
}

/** @internal */
export function joinOnNewAxis(
  fn: string,
  arrays: readonly NDArray[],
  axis: unknown,
  options: Options<'out' | 'dtype' | 'casting'> = {},
): NDArray {
  const odd = arrays.findIndex(({ dims }) => !sameShape(dims, arrays[0].dims));
  if (odd >= 0) {
    throw new ValueError(
      `${fn}: array ${odd} has shape ${describeShape(arrays[odd].dims)} and array 0 ${describeShape(arrays[0].dims)}, but they must be the same`,
    );
  }
  const along = readAxis(fn, axis, arrays[0].ndim + 1);
  return join(
    fn,
    arrays.map((a) => insertAxes(fn, a, along)),
    along,
    options,
  );
}

/** A function that joins arrays along the axis that `Axis` names. */
export interface Join<Axis> {
  <List extends Arrays, T extends DTypeLike = never>(
    arrays: List,
    options?: Axis | WithDType<T, CastingOption & { axis?: Axis; out?: null }>,
  ): NDArray<Chosen<T, Joined<List>>>;
  <Out extends NDArray>(arrays: Arrays, options: CastingOption & { axis?: Axis; out: Out }): Out;
}

function joiner<Axis>(fn: string, combine: typeof join): Join<Axis> {
  function call(arrays: unknown, options: unknown): NDArray {
    checkArgumentCount(fn, arguments.length, 2);
    const settings = readOptions(fn, options, ['axis', 'out', 'dtype', 'casting']);
    return combine(
      fn,
      readArrays(fn, 'arrays', arrays),
      settings.axis === undefined ? 0 : settings.axis,
      settings,
    );
  }
  return Object.defineProperty(call, 'name', { value: fn }) as Join<Axis>;
}

/**
 * Joins arrays along an existing axis, by default the first. With `axis: null` they are flattened.
 * @example
 * np.concatenate([[[1], [2]], [[3], [4]]], 1).toArray(); // [[1, 3], [2, 4]]
 */
export const concatenate = joiner<Integer | null>('concatenate', join);

/**
 * Joins arrays of one shape along a new axis, by default the first.
 * @example
 * np.stack([[1, 2], [3, 4]], -1).toArray(); // [[1, 3], [2, 4]]
 */
export const stack = joiner<Integer>('stack', joinOnNewAxis);

/** A function that joins arrays in a fixed direction. */
export type Stack = <List extends Arrays, T extends DTypeLike = never>(
  tup: List,
  options?: T | WithDType<T, CastingOption>,
) => NDArray<Chosen<T, Joined<List>>>;

function stacker(
  fn: string,
  widen: (a: NDArray) => NDArray,
  axis: (first: NDArray) => number,
): Stack {
  function call(tup: unknown, options: unknown): NDArray {
    checkArgumentCount(fn, arguments.length, 2);
    const settings = readOptions(fn, options, ['dtype', 'casting']);
    const arrays = readArrays(fn, 'tup', tup).map(widen);
    return join(fn, arrays, axis(arrays[0]), settings);
  }
  return Object.defineProperty(call, 'name', { value: fn }) as Stack;
}

/**
 * Joins vectors end to end, and other arrays along axis 1.
 * @example
 * np.hstack([[1, 2], 3]).toArray(); // [1, 2, 3]
 */
export const hstack = stacker(
  'hstack',
  (a) => withDimensions('hstack', a, 1),
  ({ ndim }) => (ndim === 1 ? 0 : 1),
);

/**
 * Joins arrays along axis 0, with vectors as rows.
 * @example
 * np.vstack([[1, 2], [3, 4]]).toArray(); // [[1, 2], [3, 4]]
 */
export const vstack = stacker(
  'vstack',
  (a) => withDimensions('vstack', a, 2),
  () => 0,
);

/**
 * Joins arrays along axis 2, after `atleast3d`.
 * @example
 * np.dstack([[1, 2], [3, 4]]).toArray(); // [[[1, 3], [2, 4]]]
 */
export const dstack = stacker(
  'dstack',
  (a) => asVolume('dstack', a),
  () => 2,
);

/**
 * Joins arrays along axis 1, with vectors as columns.
 * @example
 * np.columnStack([[1, 2], [3, 4]]).toArray(); // [[1, 3], [2, 4]]
 */
export const columnStack = stacker(
  'columnStack',
  (a) => insertAxes('columnStack', a, a.ndim, 2 - a.ndim),
  () => 1,
);
