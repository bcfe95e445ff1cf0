import { assign } from '../convert/assign';
import {
  checkArgumentCount,
  type Integer,
  type Options,
  readInteger,
  readOptions,
  readOrder,
} from '../core/arguments';
import { readShape } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { type DTypeLike, dtypes, readOptionalDType } from '../dtype/dtype';
import type { Chosen, DTypeOr, WithDType } from '../dtype/option';
import { diagonalOf } from '../shape/diagonal';
import { readShared, type SharedOption } from './shared';

export interface EyeOptions extends SharedOption {
  /** The number of columns. Default: as many as rows. */
  M?: Integer | null;
  /** Which diagonal: positive is above the main one. Default 0. */
  k?: Integer;
  order?: 'C' | 'F';
}

function withDiagonal(
  fn: string,
  n: unknown,
  options: Options<'M' | 'k' | 'dtype' | 'order' | 'shared'>,
): NDArray {
  const [rows, cols] = readShape(fn, [
    readInteger(fn, 'N', n),
    readInteger(fn, 'M', options.M ?? n),
  ]);
  const k = readInteger(fn, 'k', options.k ?? 0);
  const dtype = readOptionalDType(fn, options.dtype) ?? dtypes.float64;
  const matrix = allocate(
    fn,
    [rows, cols],
    dtype,
    readOrder(fn, options.order, 'C', ['C', 'F']),
    true,
    readShared(fn, options.shared),
  );
  assign(fn, diagonalOf(fn, matrix, { offset: k }), 1);
  return matrix;
}

/**
 * A matrix of `N` rows with ones on a diagonal and zeros elsewhere.
 * @example
 * np.eye(2, { M: 3, k: 1 }).toArray(); // [[0, 1, 0], [0, 0, 1]]
 */
export function eye<T extends DTypeLike = never>(
  N: Integer,
  options?: Integer | null | WithDType<T, EyeOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function eye(N: unknown, options?: unknown): NDArray {
  checkArgumentCount('eye', arguments.length, 2);
  return withDiagonal(
    'eye',
    N,
    readOptions('eye', options, ['M', 'k', 'dtype', 'order', 'shared']),
  );
}

/**
 * The identity matrix.
 * @example
 * np.identity(2, 'int8').toArray(); // [[1, 0], [0, 1]]
 */
export function identity<T extends DTypeLike = never>(
  n: Integer,
  options?: DTypeOr<T, SharedOption>,
): NDArray<Chosen<T, 'float64'>>;
export function identity(n: unknown, options?: unknown): NDArray {
  checkArgumentCount('identity', arguments.length, 2);
  return withDiagonal('identity', n, readOptions('identity', options, ['dtype', 'shared']));
}
