// Views that add, remove, reorder or reverse axes.
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  readInteger,
  readIntegers,
  readOptions,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes, readAxis, type ShapeLike } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { arrayOf, type Like } from './inputs';
import { permute } from './transpose';
import { insertAxes, reverseAxis } from './views';

/** One axis or several; `null` for the default. */
export type AxisOption = ShapeLike | null | { axis?: ShapeLike | null };

/**
 * A view with unit axes at the given places of the result.
 * @example
 * np.expandDims(np.zeros([2, 3]), [0, -1]).shape; // [1, 2, 3, 1]
 */
export function expandDims<T extends ArrayInput>(a: T, axis: ShapeLike): Like<T> {
  checkArgumentCount('expandDims', arguments.length, 2);
  const source = arrayOf('expandDims', a);
  const places = readIntegers('expandDims', 'axis', axis);
  const ascending = readAxes('expandDims', places, source.ndim + places.length).sort(
    (x, y) => x - y,
  );
  return ascending.reduce((view, place) => insertAxes('expandDims', view, place), source);
}

/**
 * A view without its unit axes, or without the given ones.
 * @example
 * np.squeeze(np.zeros([1, 3, 1])).shape; // [3]
 */
export function squeeze<T extends ArrayInput>(a: T, options?: AxisOption): Like<T> {
  checkArgumentCount('squeeze', arguments.length, 2);
  const { axis = null } = readOptions('squeeze', options, ['axis']);
  const source = arrayOf('squeeze', a);
  const all = axis === null || (source.ndim === 0 && (axis === 0 || axis === -1));
  const chosen = all ? undefined : readAxes('squeeze', axis, source.ndim);
  const long = chosen?.find((k) => source.dims[k] !== 1);
  if (long !== undefined)
    throw new ValueError(
      `squeeze: axis ${long} of shape ${describeShape(source.dims)} does not have size 1`,
    );
  const stays = (_: number, k: number): boolean =>
    chosen ? !chosen.includes(k) : source.dims[k] !== 1;
  return viewOf(source, 0, source.dims.filter(stays), source.steps.filter(stays), source.dtype);
}

/**
 * A view with some axes moved, and the others in their order.
 * @example
 * np.moveaxis(np.zeros([2, 3, 4]), 0, -1).shape; // [3, 4, 2]
 */
export function moveaxis<T extends ArrayInput>(
  a: T,
  source: ShapeLike,
  destination: ShapeLike,
): Like<T> {
  checkArgumentCount('moveaxis', arguments.length, 3);
  const array = arrayOf('moveaxis', a);
  const from = readAxes('moveaxis', source, array.ndim, 'source');
  const to = readAxes('moveaxis', destination, array.ndim, 'destination');
  if (from.length !== to.length)
    throw new ValueError(`moveaxis: 'source' and 'destination' must be equally long`);
  const others = array.dims.map((_, axis) => axis).filter((axis) => !from.includes(axis));
  return permute(
    array,
    array.dims.map((_, place) =>
      to.includes(place) ? from[to.indexOf(place)] : (others.shift() as number),
    ),
  );
}

function swapped<D extends DTypeName>(a: NDArray<D>, first: number, second: number): NDArray<D> {
  return permute(
    a,
    a.dims.map((_, axis) => (axis === first ? second : axis === second ? first : axis)),
  );
}

/**
 * A view with two axes exchanged.
 * @example
 * np.swapaxes(np.zeros([2, 3, 4]), 0, 2).shape; // [4, 3, 2]
 */
export function swapaxes<T extends ArrayInput>(a: T, axis1: Integer, axis2: Integer): Like<T> {
  checkArgumentCount('swapaxes', arguments.length, 3);
  const source = arrayOf('swapaxes', a);
  return swapped(
    source,
    readAxis('swapaxes', axis1, source.ndim, 'axis1'),
    readAxis('swapaxes', axis2, source.ndim, 'axis2'),
  );
}

/**
 * A view with the given axes reversed, by default all.
 * @example
 * np.flip([[1, 2], [3, 4]]).toArray(); // [[4, 3], [2, 1]]
 */
export function flip<T extends ArrayInput>(m: T, options?: AxisOption): Like<T> {
  checkArgumentCount('flip', arguments.length, 2);
  const { axis = null } = readOptions('flip', options, ['axis']);
  const source = arrayOf('flip', m);
  const axes = axis === null ? source.dims.map((_, k) => k) : readAxes('flip', axis, source.ndim);
  return axes.reduce((view, k) => reverseAxis(view, k), source);
}

function flipOne<D extends DTypeName>(fn: string, a: NDArray<D>, axis: number): NDArray<D> {
  if (a.ndim <= axis)
    throw new ValueError(
      `${fn}: needs at least ${axis + 1} dimensions, but the shape is ${describeShape(a.dims)}`,
    );
  return reverseAxis(a, axis);
}

/**
 * A view with axis 1 reversed.
 * @example
 * np.fliplr([[1, 2], [3, 4]]).toArray(); // [[2, 1], [4, 3]]
 */
export function fliplr<T extends ArrayInput>(m: T): Like<T> {
  checkArgumentCount('fliplr', arguments.length, 1);
  return flipOne('fliplr', arrayOf('fliplr', m), 1);
}

/**
 * A view with axis 0 reversed.
 * @example
 * np.flipud([[1, 2], [3, 4]]).toArray(); // [[3, 4], [1, 2]]
 */
export function flipud<T extends ArrayInput>(m: T): Like<T> {
  checkArgumentCount('flipud', arguments.length, 1);
  return flipOne('flipud', arrayOf('flipud', m), 0);
}

/**
 * A view turned by `k` quarter turns, from the first of `axes` toward the second.
 * @example
 * np.rot90([[1, 2], [3, 4]]).toArray(); // [[2, 4], [1, 3]]
 */
export function rot90<T extends ArrayInput>(
  m: T,
  options?: Integer | { k?: Integer; axes?: readonly Integer[] },
): Like<T> {
  checkArgumentCount('rot90', arguments.length, 2);
  const { k = 1, axes = [0, 1] } = readOptions('rot90', options, ['k', 'axes']);
  const source = arrayOf('rot90', m);
  const plane = readIntegers('rot90', 'axes', axes);
  const [first, second] = plane.map((axis) => (axis < 0 ? axis + source.ndim : axis));
  if (
    plane.length !== 2 ||
    first === second ||
    [first, second].some((axis) => axis < 0 || axis >= source.ndim)
  ) {
    throw new ValueError(
      `rot90: 'axes' must be two different axes of shape ${describeShape(source.dims)}, not ${describeShape(plane)}`,
    );
  }
  const turns = ((readInteger('rot90', 'k', k) % 4) + 4) % 4;
  let view = viewOf(source, 0, source.dims, source.steps, source.dtype);
  if (turns === 1 || turns === 2) view = reverseAxis(view, second);
  if (turns >= 2) view = reverseAxis(view, first);
  return turns % 2 === 1 ? swapped(view, first, second) : view;
}
