// Arrays from existing data.
import { completeDType, copyAs, satisfiesOrder } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { isBlock } from '../convert/survey';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  type Options,
  type Order,
  readBoolean,
  readInteger,
  readOptions,
  readOrder,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import { checkDimensions } from '../core/layout';
import { hasOrder, type NDArray, viewOf } from '../core/ndarray';
import { type DTypeLike, readOptionalDType } from '../dtype/dtype';
import type { Chosen, DTypeOr } from '../dtype/option';
import { copyShared, readShared, type SharedOption } from './shared';

export interface AsarrayOptions extends SharedOption {
  /** Default `'K'`. */
  order?: Order;
  /** True always copies, false throws if a copy is needed, and `null` copies only if needed. */
  copy?: boolean | null;
}

export interface ArrayOptions extends AsarrayOptions {
  /** Unit axes are put in front until there are this many dimensions. */
  ndmin?: Integer;
}

function withLeadingAxes(fn: string, a: NDArray, ndmin: number, order: Order): NDArray {
  if (a.ndim >= ndmin) return a;
  checkDimensions(fn, ndmin);
  const fortran = order === 'F' || a.ndim === 0 || (hasOrder(a, 'F') && !hasOrder(a, 'C'));
  const stride = fortran ? a.itemsize : a.steps[0] * a.dims[0];
  const padding = (value: number): number[] => new Array<number>(ndmin - a.ndim).fill(value);
  return viewOf(a, 0, [...padding(1), ...a.dims], [...padding(stride), ...a.steps], a.dtype);
}

function convert(
  fn: string,
  data: unknown,
  options: Options<'dtype' | 'order' | 'copy' | 'ndmin' | 'shared'>,
  copyByDefault: true | null,
): NDArray {
  const requested = readOptionalDType(fn, options.dtype);
  const order = readOrder(fn, options.order, 'K');
  const copy =
    options.copy === undefined
      ? copyByDefault
      : options.copy === null
        ? null
        : readBoolean(fn, 'copy', options.copy, true);
  const ndmin = readInteger(fn, 'ndmin', options.ndmin ?? 0);
  const shared = readShared(fn, options.shared);

  const borrowed = isBlock(data, requested);
  const source = toNDArray(fn, data, requested);
  const dtype = requested && borrowed ? completeDType(fn, source, requested) : source.dtype;
  const fits =
    dtype === source.dtype &&
    (order === 'A' || satisfiesOrder(source, order)) &&
    (!shared || source.storage.memoryFor(fn).isShared);
  if (copy === false && !(borrowed && fits)) {
    throw new ValueError(
      `${fn}: 'copy' is false, but the data cannot be used as asked without a copy`,
    );
  }
  // As in NumPy, a cast under 'A' keeps the order of the axes.
  const layout = order === 'A' && dtype !== source.dtype ? 'K' : order;
  return withLeadingAxes(
    fn,
    fits && !(copy && borrowed)
      ? source
      : (shared ? copyShared : copyAs)(fn, source, dtype, layout),
    ndmin,
    order,
  );
}

/**
 * A new array holding a copy of the data. Numbers give `float64` unless a dtype is asked for.
 * @example
 * np.array([[1, 2], [3, 4]]).dtype.name; // 'float64'
 * np.array([1, 2], 'uint8').dtype.name; // 'uint8'
 */
export function array<Data extends ArrayInput, T extends DTypeLike = never>(
  data: Data,
  options?: DTypeOr<T, ArrayOptions>,
): NDArray<Chosen<T, NameOfData<Data>>>;
export function array(data: unknown, options?: unknown): NDArray {
  checkArgumentCount('array', arguments.length, 2);
  return convert(
    'array',
    data,
    readOptions('array', options, ['dtype', 'order', 'copy', 'ndmin', 'shared']),
    true,
  );
}

/**
 * The data as an array, sharing the memory of an array or typed array where it can.
 * @example
 * const bytes = new Uint8Array([1, 2, 3]);
 * np.asarray(bytes).set(0, 9);
 * bytes[0]; // 9
 */
export function asarray<Data extends ArrayInput, T extends DTypeLike = never>(
  data: Data,
  options?: DTypeOr<T, AsarrayOptions>,
): NDArray<Chosen<T, NameOfData<Data>>>;
export function asarray(data: unknown, options?: unknown): NDArray {
  checkArgumentCount('asarray', arguments.length, 2);
  return convert(
    'asarray',
    data,
    readOptions('asarray', options, ['dtype', 'order', 'copy', 'shared']),
    null,
  );
}

/**
 * The data as a C-contiguous array of at least one dimension, copied only if needed.
 * @example
 * np.ascontiguousarray(np.zeros([2, 3]).T).strides; // [16, 8]
 */
export function ascontiguousarray<Data extends ArrayInput, T extends DTypeLike = never>(
  data: Data,
  options?: DTypeOr<T>,
): NDArray<Chosen<T, NameOfData<Data>>>;
export function ascontiguousarray(data: unknown, options?: unknown): NDArray {
  checkArgumentCount('ascontiguousarray', arguments.length, 2);
  const { dtype } = readOptions('ascontiguousarray', options, ['dtype']);
  return convert('ascontiguousarray', data, { dtype, order: 'C', ndmin: 1 }, null);
}

/**
 * The data as a Fortran-contiguous array of at least one dimension, copied only if needed.
 * @example
 * np.asfortranarray(np.zeros([2, 3])).strides; // [8, 16]
 */
export function asfortranarray<Data extends ArrayInput, T extends DTypeLike = never>(
  data: Data,
  options?: DTypeOr<T>,
): NDArray<Chosen<T, NameOfData<Data>>>;
export function asfortranarray(data: unknown, options?: unknown): NDArray {
  checkArgumentCount('asfortranarray', arguments.length, 2);
  const { dtype } = readOptions('asfortranarray', options, ['dtype']);
  return convert('asfortranarray', data, { dtype, order: 'F', ndmin: 1 }, null);
}
