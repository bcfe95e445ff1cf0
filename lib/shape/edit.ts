// Copies with elements added or removed.
import { assign, copyAs } from '../convert/assign';
import { fromValues, toNDArray } from '../convert/from-values';
import { toNested } from '../convert/to-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { arange } from '../creation/arange';
import { dtypes, isInteger } from '../dtype/dtype';
import { getItems, setItems } from '../indexing/access';
import { checkIndex } from '../indexing/basic';
import { takeFromAxis } from '../indexing/gather';
import { toIndexArray } from '../indexing/index-array';
import type { Index } from '../indexing/methods';
import { columnsOfTrue } from '../indexing/selection';
import { Slice } from '../indexing/slice';
import { logicalNot } from '../ufunc/logic';
import { join } from './concatenate';
import { arrayOf, type Common, type Like, toArrays } from './inputs';
import { reshaped } from './reshape';
import { moveAxis, sliceAxis, withDimensions } from './views';

type AxisOption = Integer | null | { axis?: Integer | null };

/**
 * A copy with values added at the end of an axis; by default both are flattened.
 * @example
 * np.append([[1, 2]], [3, 4]).toArray(); // [1, 2, 3, 4]
 */
export function append<A extends ArrayInput, B extends ArrayInput>(
  arr: A,
  values: B,
  options?: AxisOption,
): NDArray<Common<A | B>>;
export function append(arr: unknown, values: unknown, options?: unknown): NDArray {
  checkArgumentCount('append', arguments.length, 3);
  return join(
    'append',
    toArrays('append', [arr, values]),
    readOptions('append', options, ['axis']).axis ?? null,
  );
}

function readTarget(fn: string, arr: ArrayInput, options: unknown): [NDArray, number] {
  const { axis = null } = readOptions(fn, options, ['axis']);
  const a = arrayOf(fn, arr);
  return axis === null ? [reshaped(fn, a, [a.size]), 0] : [a, readAxis(fn, axis, a.ndim)];
}

/** Positions along an axis of that length, from a slice, a mask or integers. */
function readPositions(fn: string, obj: unknown, length: number): NDArray {
  if (obj instanceof Slice || typeof obj === 'string') return getItems(arange(length), [obj]);
  const positions = toIndexArray(fn, obj, IndexError);
  if (isInteger(positions.dtype) || (positions.size === 0 && positions.dtype.kind !== 'b'))
    return positions;
  if (positions.dtype.kind !== 'b')
    throw new IndexError(
      `${fn}: positions must be integers or a mask, not ${positions.dtype.name}`,
    );
  if (positions.ndim === 1 && (fn === 'insert' || positions.size === length))
    return columnsOfTrue(fn, positions)[0];
  throw new ValueError(
    `${fn}: a mask of shape ${describeShape(positions.dims)} does not fit an axis of size ${length}`,
  );
}

function maskOf(fn: string, positions: NDArray, length: number): NDArray {
  const mask = allocate(fn, [length], dtypes.bool, 'C', true);
  if (positions.size > 0) setItems(mask, [positions], true, fn);
  return mask;
}

/**
 * A copy without some positions along an axis; by default the array is flattened. The positions are
 * an index, a list of them, a slice or a mask.
 * @example
 * np.delete([1, 2, 3, 4], [0, -1]).toArray(); // [2, 3]
 * np.delete([[1, 2, 3]], '::2', 1).toArray(); // [[2]]
 */
export function remove<T extends ArrayInput>(arr: T, obj: Index, options?: AxisOption): Like<T>;
export function remove(arr: ArrayInput, obj: unknown, options?: unknown): NDArray {
  checkArgumentCount('delete', arguments.length, 3);
  const [a, axis] = readTarget('delete', arr, options);
  const length = a.dims[axis];
  const positions = readPositions('delete', obj, length);
  if (positions.size !== 1)
    return takeFromAxis(
      'delete',
      a,
      columnsOfTrue('delete', logicalNot(maskOf('delete', positions, length)))[0],
      axis,
    );
  const index = checkIndex('delete', Number(positions.item()), axis, length);
  return join(
    'delete',
    [sliceAxis(a, axis, 0, index), sliceAxis(a, axis, index + 1, length)],
    axis,
    { dtype: a.dtype },
  );
}

function readGap(index: number, axis: number, length: number): number {
  return index === length ? index : checkIndex('insert', index, axis, length);
}

function insertBlock(a: NDArray, axis: number, gap: number, values: NDArray): NDArray {
  const [length, count] = [a.dims[axis], values.dims[axis]];
  const result = allocate('insert', a.dims.with(axis, length + count), a.dtype, 'C', false);
  assign('insert', sliceAxis(result, axis, gap, gap + count), values);
  assign('insert', sliceAxis(result, axis, 0, gap), sliceAxis(a, axis, 0, gap));
  assign(
    'insert',
    sliceAxis(result, axis, gap + count, length + count),
    sliceAxis(a, axis, gap, length),
  );
  return result;
}

function insertEach(a: NDArray, axis: number, gaps: readonly number[], values: NDArray): NDArray {
  // Each value moves back by the number that go in before it.
  const places = gaps.slice();
  gaps
    .map((_, i) => i)
    .sort((i, j) => gaps[i] - gaps[j])
    .forEach((i, earlier) => (places[i] += earlier));
  const length = a.dims[axis] + gaps.length;
  const result = allocate('insert', a.dims.with(axis, length), a.dtype, 'C', false);
  const [leading, added] = [
    new Array<Slice>(axis).fill(new Slice()),
    fromValues('insert', places, dtypes.int64),
  ];
  setItems(result, [...leading, added], values, 'insert');
  setItems(result, [...leading, logicalNot(maskOf('insert', added, length))], a, 'insert');
  return result;
}

/**
 * A copy with values put in before some positions along an axis; by default the array is flattened.
 * @example
 * np.insert([1, 2, 3], [1, 3], [8, 9]).toArray(); // [1, 8, 2, 3, 9]
 * np.insert([[1, 2], [3, 4]], 1, [8, 9], 1).toArray(); // [[1, 8, 2], [3, 9, 4]]
 */
export function insert<T extends ArrayInput>(
  arr: T,
  obj: Index,
  values: ArrayInput,
  options?: AxisOption,
): Like<T>;
export function insert(arr: ArrayInput, obj: unknown, values: unknown, options?: unknown): NDArray {
  checkArgumentCount('insert', arguments.length, 4);
  const [a, axis] = readTarget('insert', arr, options);
  const positions = readPositions('insert', obj, a.dims[axis]);
  if (positions.ndim > 1)
    throw new ValueError(
      `insert: the positions have shape ${describeShape(positions.dims)}, but may have one dimension at most`,
    );
  const gaps = [toNested('insert', copyAs('insert', positions, dtypes.float64, 'C'))]
    .flat()
    .map((index) => readGap(index as number, axis, a.dims[axis]));
  const given = toNDArray('insert', values, a.dtype);
  if (gaps.length !== 1) return insertEach(a, axis, gaps, given);
  // At one bare index, the values' first axis counts what goes in.
  const block = withDimensions('insert', given, a.ndim);
  return insertBlock(a, axis, gaps[0], positions.ndim === 0 ? moveAxis(block, 0, axis) : block);
}
