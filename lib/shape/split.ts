// Cutting an array into views.
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  readIntegers,
  readOptions,
  unwrapIntegers,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { arrayOf, type Like, listAlong } from './inputs';
import { checkPieceCount } from './pieces';
import { sliceAxis } from './views';

/** How many parts, or the indices at which to cut. */
export type Cuts = Integer | readonly Integer[] | NDArray;

type AxisOption = Integer | { axis?: Integer };

function evenCuts(fn: string, length: number, parts: number, exactly: boolean): number[] {
  if (parts <= 0) throw new ValueError(`${fn}: the number of parts must be positive, not ${parts}`);
  if (exactly && length % parts !== 0)
    throw new ValueError(`${fn}: a length of ${length} does not divide into ${parts} equal parts`);
  checkPieceCount(fn, parts);
  const [size, longer] = [Math.floor(length / parts), length % parts];
  return Array.from({ length: parts - 1 }, (_, i) => (i + 1) * size + Math.min(i + 1, longer));
}

function cut<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  cuts: unknown,
  axis: unknown,
  exactly: boolean,
): NDArray<D>[] {
  const along = readAxis(fn, axis ?? 0, a.ndim);
  const length = a.dims[along];
  const given = readIntegers(fn, 'indicesOrSections', cuts);
  checkPieceCount(fn, given.length + 1);
  const inner =
    typeof unwrapIntegers(cuts) === 'object'
      ? given.map((index) => Math.max(0, Math.min(index < 0 ? index + length : index, length)))
      : evenCuts(fn, length, given[0], exactly);
  return [0, ...inner].map((start, i) => sliceAxis(a, along, start, inner[i] ?? length));
}

/**
 * Views of equal parts along an axis, or of the parts between some indices.
 * @example
 * np.split(np.arange(5), [1, 3]).map((part) => part.toArray()); // [[0], [1, 2], [3, 4]]
 */
export function split<T extends ArrayInput>(
  ary: T,
  indicesOrSections: Cuts,
  options?: AxisOption,
): Like<T>[] {
  checkArgumentCount('split', arguments.length, 3);
  return cut(
    'split',
    arrayOf('split', ary),
    indicesOrSections,
    readOptions('split', options, ['axis']).axis,
    true,
  );
}

/**
 * Like `split`, but the parts need not be equal: the first ones are one longer.
 * @example
 * np.arraySplit(np.arange(5), 2).map((part) => part.toArray()); // [[0, 1, 2], [3, 4]]
 */
export function arraySplit<T extends ArrayInput>(
  ary: T,
  indicesOrSections: Cuts,
  options?: AxisOption,
): Like<T>[] {
  checkArgumentCount('arraySplit', arguments.length, 3);
  return cut(
    'arraySplit',
    arrayOf('arraySplit', ary),
    indicesOrSections,
    readOptions('arraySplit', options, ['axis']).axis,
    false,
  );
}

/** `split` along a fixed axis. */
export type Split = <T extends ArrayInput>(ary: T, indicesOrSections: Cuts) => Like<T>[];

function splitter(fn: string, leastDimensions: number, axis: number): Split {
  function call<T extends ArrayInput>(ary: T, indicesOrSections: Cuts): Like<T>[] {
    checkArgumentCount(fn, arguments.length, 2);
    const a = arrayOf(fn, ary);
    if (a.ndim < leastDimensions)
      throw new ValueError(
        `${fn}: needs at least ${leastDimensions} dimensions, but the shape is ${describeShape(a.dims)}`,
      );
    return cut(fn, a, indicesOrSections, Math.min(axis, a.ndim - 1), true);
  }
  return Object.defineProperty(call, 'name', { value: fn });
}

/**
 * `split` along axis 1, or along a vector.
 * @example
 * np.hsplit(np.zeros([2, 4]), 2)[0].shape; // [2, 2]
 */
export const hsplit = splitter('hsplit', 1, 1);

/**
 * `split` along axis 0 of at least a matrix.
 * @example
 * np.vsplit(np.zeros([2, 4]), 2)[0].shape; // [1, 4]
 */
export const vsplit = splitter('vsplit', 2, 0);

/**
 * `split` along axis 2.
 * @example
 * np.dsplit(np.zeros([2, 3, 4]), 2)[0].shape; // [2, 3, 2]
 */
export const dsplit = splitter('dsplit', 3, 2);

/**
 * A view for each position along an axis, without that axis: the inverse of `stack`.
 * @example
 * np.unstack([[1, 2], [3, 4]], 1).map((column) => column.toArray()); // [[1, 3], [2, 4]]
 */
export function unstack<T extends ArrayInput>(x: T, options?: AxisOption): Like<T>[] {
  checkArgumentCount('unstack', arguments.length, 2);
  const { axis = 0 } = readOptions('unstack', options, ['axis']);
  const a = arrayOf('unstack', x);
  if (a.ndim === 0) throw new ValueError('unstack: needs at least one dimension');
  return listAlong('unstack', a, readAxis('unstack', axis, a.ndim));
}
