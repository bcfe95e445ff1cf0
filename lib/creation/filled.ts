// Arrays filled with one value.
import { assign, layoutLike } from '../convert/assign';
import { toNDArray, toStored } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Order, readOptions, readOrder } from '../core/arguments';
import { checkDimensions, readShape, type ShapeLike } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import {
  type DType,
  type DTypeLike,
  dtypes,
  readAnyDType,
  readOptionalDType,
} from '../dtype/dtype';
import type { AsObjects, Chosen, DTypeOr } from '../dtype/option';
import { elementsOf } from '../dtype/structure';
import type { AsRecords, RecordInput } from '../record/from-values';
import { readShared, type SharedOption } from './shared';

export interface NewOptions extends SharedOption {
  /** Default `'C'`. */
  order?: 'C' | 'F';
}

export interface LikeOptions extends SharedOption {
  /** Default `'K'`. */
  order?: Order;
  /** A shape other than the model's. */
  shape?: ShapeLike | null;
}

function create(
  fn: string,
  shape: unknown,
  options: unknown,
  zeroed: boolean,
  fallback = (): DType => dtypes.float64,
): NDArray {
  const { dtype, order, shared } = readOptions(fn, options, ['dtype', 'order', 'shared']);
  let element = readAnyDType(fn, dtype ?? fallback());
  const dims = readShape(fn, shape);
  if (element.structure) {
    const item = elementsOf(element);
    checkDimensions(fn, dims.push(...item.shape));
    element = item.element;
  }
  return allocate(
    fn,
    dims,
    element,
    readOrder(fn, order, 'C', ['C', 'F']),
    zeroed,
    readShared(fn, shared),
  );
}

function createLike(fn: string, like: unknown, options: unknown, zeroed: boolean): NDArray {
  const settings = readOptions(fn, options, ['dtype', 'order', 'shape', 'shared']);
  const model = toNDArray(fn, like);
  const shape = readShape(fn, settings.shape ?? model.dims);
  const order = readOrder(fn, settings.order, 'K');
  const layout = order === 'K' && shape.length !== model.ndim ? 'C' : layoutLike(model, order);
  const dtype = readOptionalDType(fn, settings.dtype) ?? model.dtype;
  return allocate(fn, shape, dtype, layout, zeroed, readShared(fn, settings.shared));
}

function filled(fn: string, a: NDArray, value: unknown): NDArray {
  assign(fn, a, toStored(fn, value, a.dtype));
  return a;
}

/**
 * A new array of zeros.
 * @example
 * np.zeros([2, 2], 'int32').toArray(); // [[0, 0], [0, 0]]
 */
export function zeros<T extends DTypeLike = never>(
  shape: ShapeLike,
  options?: DTypeOr<T, NewOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function zeros(shape: unknown, options?: unknown): NDArray {
  checkArgumentCount('zeros', arguments.length, 2);
  return create('zeros', shape, options, true);
}

/**
 * A new array to be filled in. Unlike NumPy's it never shows stale memory: it holds zeros.
 * @example
 * np.empty([2, 3]).size; // 6
 */
export function empty<T extends DTypeLike = never>(
  shape: ShapeLike,
  options?: DTypeOr<T, NewOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function empty(shape: unknown, options?: unknown): NDArray {
  checkArgumentCount('empty', arguments.length, 2);
  return create('empty', shape, options, true);
}

/**
 * A new array of ones.
 * @example
 * np.ones(2, 'bool').toArray(); // [true, true]
 */
export function ones<T extends DTypeLike = never>(
  shape: ShapeLike,
  options?: DTypeOr<T, NewOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function ones(shape: unknown, options?: unknown): NDArray {
  checkArgumentCount('ones', arguments.length, 2);
  return filled('ones', create('ones', shape, options, false), 1);
}

/**
 * A new array filled with a value, which may be an array to broadcast. The default dtype is that of
 * `np.array(fillValue)`.
 * @example
 * np.full([2, 2], [1, 7]).toArray(); // [[1, 7], [1, 7]]
 */
export function full<Fill extends ArrayInput, T extends DTypeLike = never>(
  shape: ShapeLike,
  fillValue: Fill,
  options?: DTypeOr<T, NewOptions>,
): NDArray<Chosen<T, NameOfData<Fill>>>;
export function full(
  shape: ShapeLike,
  fillValue: unknown,
  options: AsObjects<NewOptions>,
): NDArray<'object'>;
export function full(
  shape: ShapeLike,
  fillValue: RecordInput,
  options: AsRecords<NewOptions>,
): NDArray<'record'>;
export function full(shape: unknown, fillValue: unknown, options?: unknown): NDArray {
  checkArgumentCount('full', arguments.length, 3);
  const { dtype } = readOptions('full', options, ['dtype', 'order', 'shared']);
  const value = toStored('full', fillValue, readOptionalDType('full', dtype));
  return filled(
    'full',
    create('full', shape, options, false, () => toNDArray('full', value).dtype),
    value,
  );
}

/**
 * Zeros with the shape, dtype and memory order of another array.
 * @example
 * np.zerosLike([[1, 2]]).toArray(); // [[0, 0]]
 */
export function zerosLike<Like extends ArrayInput, T extends DTypeLike = never>(
  a: Like,
  options?: DTypeOr<T, LikeOptions>,
): NDArray<Chosen<T, NameOfData<Like>>>;
export function zerosLike(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('zerosLike', arguments.length, 2);
  return createLike('zerosLike', a, options, true);
}

/**
 * An array to be filled in, like another. It holds zeros.
 * @example
 * np.emptyLike(np.arange(3)).dtype.name; // 'int64'
 */
export function emptyLike<Like extends ArrayInput, T extends DTypeLike = never>(
  a: Like,
  options?: DTypeOr<T, LikeOptions>,
): NDArray<Chosen<T, NameOfData<Like>>>;
export function emptyLike(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('emptyLike', arguments.length, 2);
  return createLike('emptyLike', a, options, true);
}

/**
 * Ones with the shape, dtype and memory order of another array.
 * @example
 * np.onesLike([5, 6]).toArray(); // [1, 1]
 */
export function onesLike<Like extends ArrayInput, T extends DTypeLike = never>(
  a: Like,
  options?: DTypeOr<T, LikeOptions>,
): NDArray<Chosen<T, NameOfData<Like>>>;
export function onesLike(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('onesLike', arguments.length, 2);
  return filled('onesLike', createLike('onesLike', a, options, false), 1);
}

/**
 * One value, with the shape, dtype and memory order of another array.
 * @example
 * np.fullLike(np.arange(2), 7.9).toArray(); // [7, 7]
 */
export function fullLike<Like extends ArrayInput, T extends DTypeLike = never>(
  a: Like,
  fillValue: ArrayInput,
  options?: DTypeOr<T, LikeOptions>,
): NDArray<Chosen<T, NameOfData<Like>>>;
export function fullLike(a: unknown, fillValue: unknown, options?: unknown): NDArray {
  checkArgumentCount('fullLike', arguments.length, 3);
  return filled('fullLike', createLike('fullLike', a, options, false), fillValue);
}
