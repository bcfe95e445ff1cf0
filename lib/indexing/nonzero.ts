// Where the non-zero elements are.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { reshaped } from '../shape/reshape';
import { type Axis, finishReduction } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import { columnsOfTrue, indicesOfTrue } from './selection';

/**
 * The indices of the non-zero elements, in C order, as one array per axis.
 * @example
 * np.nonzero([[0, 5], [7, 0]]).map((indices) => indices.toArray()); // [[0, 1], [1, 0]]
 */
export function nonzero(a: ArrayInput): NDArray<'int64'>[] {
  checkArgumentCount('nonzero', arguments.length, 1);
  return columnsOfTrue('nonzero', toNDArray('nonzero', a));
}

/**
 * The indices of the non-zero elements of the flattened array.
 * @example
 * np.flatnonzero([[0, 5], [7, 0]]).toArray(); // [1, 2]
 */
export function flatnonzero(a: ArrayInput): NDArray<'int64'> {
  checkArgumentCount('flatnonzero', arguments.length, 1);
  const source = toNDArray('flatnonzero', a);
  return columnsOfTrue('flatnonzero', reshaped('flatnonzero', source, [source.size]))[0];
}

/**
 * The indices of the non-zero elements, one row each.
 * @example
 * np.argwhere([[0, 5], [7, 0]]).toArray(); // [[0, 1], [1, 0]]
 */
export function argwhere(a: ArrayInput): NDArray<'int64'> {
  checkArgumentCount('argwhere', arguments.length, 1);
  return indicesOfTrue('argwhere', toNDArray('argwhere', a));
}

/**
 * How many elements are non-zero: a number, or with `axis` or `keepdims` an array.
 * @example
 * np.countNonzero([[0, 5], [7, 1]]); // 3
 * np.countNonzero([[0, 5], [7, 1]], 0).toArray(); // [1, 2]
 */
export function countNonzero(
  a: ArrayInput,
  options?: { axis?: undefined; keepdims?: undefined },
): number;
export function countNonzero(
  a: ArrayInput,
  options: Axis | { axis?: Axis; keepdims?: boolean },
): NDArray<'int64'>;
export function countNonzero(a: unknown, options?: unknown): unknown {
  checkArgumentCount('countNonzero', arguments.length, 2);
  const settings = readOptions('countNonzero', options, ['axis', 'keepdims']);
  return finishReduction(
    'countNonzero',
    search('countNonzero', 'count', undefined, [toNDArray('countNonzero', a)], settings),
    settings,
  );
}
