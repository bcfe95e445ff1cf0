// Converting the arguments of shape functions.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, NameOfOperand } from '../convert/value-types';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { upToHole } from '../core/lists';
import { NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { dtypes } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Promote } from '../dtype/result-types';
import { reshaped } from './reshape';
import { checkPieceCount, checkRoomToJoin } from './pieces';
import { pickAxis } from './views';

/** An array with the dtype of the input `T`. */
export type Like<T> = NDArray<NameOfData<T>>;

/** Several arrays: a list of them, or one array that is taken apart along its first axis. */
export type Arrays = readonly ArrayInput[] | NDArray;

type Strong<N> = N extends 'weak int'
  ? 'int64'
  : N extends 'weak float'
    ? 'float64'
    : Extract<N, DTypeName>;
type Among<T> = [T] extends [number] ? 'float64' : Strong<NameOfOperand<T>>;

/** The dtype that values of the types in `T` have once they are joined. */
export type Common<T> = Promote<Among<T>, Among<T>>;

export type Joined<List> =
  List extends NDArray<infer D> ? D : List extends readonly (infer Item)[] ? Common<Item> : never;

/** @internal `toNDArray`, with the dtype in its type. */
export function arrayOf<T extends ArrayInput>(fn: string, value: T): Like<T> {
  return toNDArray(fn, value) as Like<T>;
}

/** @internal A value to be joined to arrays. As in NumPy, a whole number is then an `int64`. */
export function besideArrays(fn: string, value: unknown): NDArray {
  return toNDArray(fn, value, Number.isSafeInteger(value) ? dtypes.int64 : undefined);
}

/** @internal */
export function toArrays(fn: string, values: readonly unknown[]): NDArray[] {
  checkRoomToJoin(fn, values.length);
  const dtype = values.some(holdsObjects) ? dtypes.object : undefined;
  const convert =
    dtype || values.every((value) => typeof value === 'number') ? toNDArray : besideArrays;
  // Unlike `map`, this visits holes, and it is several times faster than `Array.from`.
  const arrays: NDArray[] = [];
  for (const value of values) arrays.push(convert(fn, value, dtype));
  return arrays;
}

/** @internal At least one array. */
export function readArrays(fn: string, name: string, value: unknown): NDArray[] {
  if (!Array.isArray(value) && !(value instanceof NDArray && value.ndim > 0)) {
    throw new TypeError(`${fn}: '${name}' must be a list of arrays, not ${describe(value)}`);
  }
  const arrays = value instanceof NDArray ? rowsToJoin(fn, value) : toArrays(fn, upToHole(value));
  if (arrays.length === 0) throw new ValueError(`${fn}: '${name}' needs at least one array`);
  return arrays;
}

/** @internal */
export function listAlong<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  axis: number,
): NDArray<D>[] {
  checkPieceCount(fn, a.dims[axis]);
  return Array.from({ length: a.dims[axis] }, (_, index) => pickAxis(a, axis, index));
}

/** @internal */
export function rowsToJoin<D extends DTypeName>(fn: string, a: NDArray<D>): NDArray<D>[] {
  checkPieceCount(fn, a.dims[0]);
  checkRoomToJoin(fn, a.dims[0]);
  return listAlong(fn, a, 0);
}

/** @internal An array and an axis of it. No axis means the flattened array, as does a 0-d array. */
export function flatOrAlong<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  axis: unknown,
): [NDArray<D>, number] {
  const source =
    axis === undefined || axis === null || a.ndim === 0 ? reshaped(fn, a, [a.size]) : a;
  return [source, readAxis(fn, axis ?? 0, source.ndim)];
}
