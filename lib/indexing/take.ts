// Reading and writing by integer indices along one axis.
import { assign, copyAs } from '../convert/assign';
import { requireArray, toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readChoice, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import { readAxis, sameShape } from '../core/layout';
import { Access, hasOrder, type NDArray } from '../core/ndarray';
import { dtypes, isInteger } from '../dtype/dtype';
import { arrayOf, flatOrAlong, type Like } from '../shape/inputs';
import { cycled } from '../shape/repeat';
import { reshaped } from '../shape/reshape';
import { readOutputs } from '../ufunc/call';
import { gatherAlong, INDEX_MODES, type IndexMode, scatterAlong, takeFromAxis } from './gather';
import { toIndexArray } from './index-array';

/** @internal */
export function readMode(fn: string, mode: unknown): IndexMode {
  return readChoice(fn, 'mode', mode, INDEX_MODES, 'raise');
}

/** @internal Integers, with bools as 0 and 1. */
export function readPositions(fn: string, value: unknown): NDArray {
  const indices = toIndexArray(fn, value);
  return isInteger(indices.dtype) ? indices : copyAs(fn, indices, dtypes.int64, 'C', 'same_kind');
}

/** @internal The result, or `out` once it holds the result. */
export function deliver(fn: string, result: NDArray, option: unknown): NDArray {
  const [out] = readOutputs(fn, option, 1);
  if (out && !sameShape(out.dims, result.dims)) {
    throw new ValueError(
      `${fn}: the output has shape ${describeShape(out.dims)}, but the result has shape ${describeShape(result.dims)}`,
    );
  }
  if (out) assign(fn, out, result, 'same_kind');
  return out ?? result;
}

export interface TakeOptions {
  /** Default: the flattened array. */
  axis?: Integer | null;
  /** What an index out of range does. Default `'raise'`. */
  mode?: IndexMode;
}

/**
 * The elements at some indices along an axis. The indices' axes take its place.
 * @example
 * np.take([[1, 2, 3], [4, 5, 6]], [2, 0], 1).toArray(); // [[3, 1], [6, 4]]
 */
export function take<T extends ArrayInput>(
  a: T,
  indices: ArrayInput,
  options?: Integer | null | (TakeOptions & { out?: null }),
): Like<T>;
export function take<Out extends NDArray>(
  a: ArrayInput,
  indices: ArrayInput,
  options: TakeOptions & { out: Out },
): Out;
export function take(a: ArrayInput, indices: unknown, options?: unknown): NDArray {
  checkArgumentCount('take', arguments.length, 3);
  const { axis, out, mode } = readOptions('take', options, ['axis', 'out', 'mode']);
  const [source, along] = flatOrAlong('take', arrayOf('take', a), axis);
  return deliver(
    'take',
    takeFromAxis('take', source, readPositions('take', indices), along, readMode('take', mode)),
    out,
  );
}

/** Runs `write` on the flattened array, through a copy if there is no such view. */
function writeFlat(fn: string, a: NDArray, write: (flat: NDArray) => void): void {
  if (a.access !== Access.Writeable) throw new ValueError(`${fn}: the array is read-only`);
  const dense = a.ndim === 1 || hasOrder(a, 'C') ? a : copyAs(fn, a, a.dtype, 'C');
  write(reshaped(fn, dense, [a.size]));
  if (dense !== a) assign(fn, a, dense);
}

/**
 * Writes values at indices into the flattened array. Too few values start over.
 * @example
 * const a = np.zeros([2, 2]);
 * np.put(a, [0, 3], 7);
 * a.toArray(); // [[7, 0], [0, 7]]
 */
export function put(
  a: NDArray,
  ind: ArrayInput,
  v: ArrayInput,
  options?: IndexMode | { mode?: IndexMode },
): void {
  checkArgumentCount('put', arguments.length, 4);
  const mode = readMode('put', readOptions('put', options, ['mode']).mode);
  const target = requireArray('put', 'a', a);
  const [indices, values] = [readPositions('put', ind), toNDArray('put', v, target.dtype)];
  if (values.size === 0 && target.size > 0) return;
  const matched =
    values.size === 1 || values.size === indices.size
      ? reshaped('put', values, [values.size])
      : cycled('put', values, [indices.size]);
  writeFlat('put', target, (flat) =>
    scatterAlong('put', flat, reshaped('put', indices, [indices.size]), 0, matched, mode),
  );
}

function readAlong(
  fn: string,
  a: NDArray,
  given: unknown,
  axis: unknown,
): [indices: NDArray, axis: number] {
  const [indices, ndim] = [toIndexArray(fn, given, IndexError), axis === null ? 1 : a.ndim];
  const along = readAxis(fn, axis ?? (axis === null ? 0 : -1), ndim);
  if (!isInteger(indices.dtype))
    throw new IndexError(`${fn}: 'indices' must hold integers, not ${indices.dtype.name}`);
  if (indices.ndim === ndim) return [indices, along];
  throw new ValueError(
    `${fn}: 'indices' must have ${ndim} dimensions, but its shape is ${describeShape(indices.dims)}`,
  );
}

/**
 * For each lane along an axis, the elements at that lane's own indices. The indices have as many
 * dimensions as the array, and the other axes broadcast. The axis is -1 by default; `null` flattens.
 * @example
 * np.takeAlongAxis([[10, 30, 20], [60, 40, 50]], [[1], [0]], 1).toArray(); // [[30], [60]]
 */
export function takeAlongAxis<T extends ArrayInput>(
  arr: T,
  indices: ArrayInput,
  axis?: Integer | null | { axis?: Integer | null },
): Like<T> {
  const fn = 'takeAlongAxis';
  checkArgumentCount(fn, arguments.length, 3);
  const [a, { axis: given }] = [arrayOf(fn, arr), readOptions(fn, axis, ['axis'])];
  return gatherAlong(
    fn,
    given === null ? reshaped(fn, a, [a.size]) : a,
    ...readAlong(fn, a, indices, given),
  );
}

/**
 * Writes values where `takeAlongAxis` would read. Of a repeated index, the last value stays.
 * @example
 * const a = np.zeros([2, 2]);
 * np.putAlongAxis(a, [[1], [0]], 9, 1);
 * a.toArray(); // [[0, 9], [9, 0]]
 */
export function putAlongAxis(
  arr: NDArray,
  indices: ArrayInput,
  values: ArrayInput,
  axis: Integer | null,
): void {
  const fn = 'putAlongAxis';
  checkArgumentCount(fn, arguments.length, 4);
  if (axis === undefined)
    throw new TypeError(`${fn}: 'axis' is required; pass null for the flattened array`);
  const a = requireArray(fn, 'arr', arr);
  const [positions, along] = readAlong(fn, a, indices, axis);
  const given = toNDArray(fn, values, a.dtype);
  const write = (target: NDArray): void => scatterAlong(fn, target, positions, along, given);
  if (axis === null) writeFlat(fn, a, write);
  else write(a);
}
