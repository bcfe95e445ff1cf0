// Diagonals and triangles.
import { assign } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  type Options,
  readInteger,
  readOptions,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { dtypes, nativeOf } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { arrayOf, type Like } from './inputs';
import { readOnly, sliceAxis, stretch } from './views';

export interface DiagonalOptions {
  /** Positive is above the main diagonal. Default 0. */
  offset?: Integer;
  /** The axis of the rows. Default 0. */
  axis1?: Integer;
  /** The axis of the columns. Default 1. */
  axis2?: Integer;
}

type Offset = Integer | { k?: Integer };

/** @internal A view whose last axis runs along the diagonal. */
export function diagonalOf<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  options: Options<keyof DiagonalOptions>,
): NDArray<D> {
  if (a.ndim < 2)
    throw new ValueError(
      `${fn}: needs at least 2 dimensions, but the shape is ${describeShape(a.dims)}`,
    );
  const offset = readInteger(fn, 'offset', options.offset ?? 0);
  const [down, across] = [
    readAxis(fn, options.axis1 ?? 0, a.ndim, 'axis1'),
    readAxis(fn, options.axis2 ?? 1, a.ndim, 'axis2'),
  ];
  if (down === across) throw new ValueError(`${fn}: 'axis1' and 'axis2' must differ`);
  const length = Math.max(
    0,
    Math.min(a.dims[down] + Math.min(offset, 0), a.dims[across] - Math.max(offset, 0)),
  );
  const others = (values: readonly number[]): number[] =>
    values.filter((_, axis) => axis !== down && axis !== across);
  const shift =
    length === 0 || a.size === 0
      ? 0
      : offset > 0
        ? offset * a.steps[across]
        : -offset * a.steps[down];
  return viewOf(
    a,
    shift + 0,
    [...others(a.dims), length],
    [...others(a.steps), a.steps[down] + a.steps[across]],
    a.dtype,
  );
}

/**
 * A read-only view of a diagonal, as the last axis.
 * @example
 * np.diagonal([[1, 2], [3, 4]]).toArray(); // [1, 4]
 */
export function diagonal<T extends ArrayInput>(a: T, options?: Integer | DiagonalOptions): Like<T> {
  checkArgumentCount('diagonal', arguments.length, 2);
  return readOnly(
    diagonalOf(
      'diagonal',
      arrayOf('diagonal', a),
      readOptions('diagonal', options, ['offset', 'axis1', 'axis2']),
    ),
  );
}

/**
 * For a vector, a matrix with it on diagonal `k`. For a matrix, a read-only view of that diagonal.
 * @example
 * np.diag([1, 2]).toArray(); // [[1, 0], [0, 2]]
 */
export function diag<T extends ArrayInput>(v: T, options?: Offset): Like<T> {
  checkArgumentCount('diag', arguments.length, 2);
  const offset = readInteger('diag', 'k', readOptions('diag', options, ['k']).k ?? 0);
  const a = arrayOf('diag', v);
  if (a.ndim === 2) return readOnly(diagonalOf('diag', a, { offset }));
  if (a.ndim !== 1)
    throw new ValueError(
      `diag: needs a vector or a matrix, but the shape is ${describeShape(a.dims)}`,
    );
  const side = a.size + Math.abs(offset);
  const matrix = allocate('diag', [side, side], a.dtype, 'C', true);
  assign('diag', diagonalOf('diag', matrix, { offset }), a);
  return matrix;
}

function triangle<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  options: unknown,
  lower: boolean,
): NDArray<D> {
  const k = readInteger(fn, 'k', readOptions(fn, options, ['k']).k ?? 0);
  if (a.ndim === 0) throw new TypeError(`${fn}: needs at least one dimension`);
  const source = a.ndim === 1 ? stretch(fn, a, [a.size, a.size]) : a;
  const result = allocate(fn, source.dims, nativeOf(a.dtype), 'C', true);
  if (result.size === 0) return result;
  // Whether an element stays depends only on its diagonal, so the mask is a view of one flag per diagonal.
  const [rows, cols] = source.dims.slice(-2);
  const flags = allocate(fn, [rows + cols - 1], dtypes.bool, 'C', true);
  const boundary = Math.max(0, Math.min(rows - 1 + k + Number(lower), flags.size));
  assign(
    fn,
    lower ? sliceAxis(flags, 0, 0, boundary) : sliceAxis(flags, 0, boundary, flags.size),
    true,
  );
  assign(fn, result, source, 'equiv', viewOf(flags, rows - 1, [rows, cols], [-1, 1], dtypes.bool));
  return result;
}

/**
 * A copy with zeros above diagonal `k` of the last two axes.
 * @example
 * np.tril([[1, 2], [3, 4]]).toArray(); // [[1, 0], [3, 4]]
 */
export function tril<T extends ArrayInput>(m: T, options?: Offset): Like<T> {
  checkArgumentCount('tril', arguments.length, 2);
  return triangle('tril', arrayOf('tril', m), options, true);
}

/**
 * A copy with zeros below diagonal `k` of the last two axes.
 * @example
 * np.triu([[1, 2], [3, 4]], 1).toArray(); // [[0, 2], [0, 0]]
 */
export function triu<T extends ArrayInput>(m: T, options?: Offset): Like<T> {
  checkArgumentCount('triu', arguments.length, 2);
  return triangle('triu', arrayOf('triu', m), options, false);
}
