import { copyAs, resolveOrder } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  readBoolean,
  readIntegers,
  readOptions,
  readOrder,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import {
  checkDimensions,
  checkSize,
  denseStrides,
  sameShape,
  type ShapeLike,
  sizeOf,
} from '../core/layout';
import { listOf } from '../core/lists';
import { hasOrder, type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';

export interface ReshapeOptions {
  /** The order in which elements are read and placed. Default `'C'`. */
  order?: 'C' | 'F' | 'A';
  /** True always copies, and false throws if a view is impossible. Default: a view if possible. */
  copy?: boolean | null;
}

function completeShape(a: NDArray, requested: readonly number[]): readonly number[] {
  checkDimensions('reshape', requested.length);
  const shape = listOf(requested.length);
  let unknown = -1;
  for (let axis = 0; axis < shape.length; axis++) {
    shape[axis] = requested[axis] < 0 ? 1 : requested[axis];
    if (requested[axis] >= 0) continue;
    if (unknown >= 0) {
      throw new ValueError(
        `reshape: only one dimension may be unknown, but the shape is ${describeShape(requested)}`,
      );
    }
    unknown = axis;
  }
  // A fraction, rounded down, fails the check below.
  if (unknown >= 0) shape[unknown] = Math.floor(a.size / sizeOf(shape));
  if (sizeOf(shape) !== a.size) {
    throw new ValueError(
      `reshape: cannot reshape an array of size ${a.size} into shape ${describeShape(requested)}`,
    );
  }
  checkSize('reshape', shape, a.itemsize);
  return shape;
}

/**
 * Strides that show the same elements in C order under a new shape, if there are any. The old axes
 * form evenly strided runs, and each new axis must fit within one.
 */
function stridesInPlace(
  dims: readonly number[],
  steps: readonly number[],
  shape: readonly number[],
): number[] | undefined {
  const strides = shape.slice();
  let old = dims.length - 1;
  let [left, stride] = [1, steps[dims.findLastIndex((length) => length !== 1)]];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    for (; left % shape[axis] !== 0; old--) {
      if (dims[old] === 1) continue;
      if (left === 1) stride = steps[old];
      else if (steps[old] !== stride * left) return undefined;
      left *= dims[old];
    }
    strides[axis] = stride;
    stride *= shape[axis];
    left /= shape[axis];
  }
  return strides;
}

function reshapedView<D extends DTypeName>(
  a: NDArray<D>,
  shape: readonly number[],
  order: 'C' | 'F',
): NDArray<D> | undefined {
  let strides: readonly number[] | undefined;
  if (sameShape(a.dims, shape)) strides = a.steps;
  else if (hasOrder(a, order)) strides = denseStrides(shape, a.itemsize, order);
  else if (order === 'C') strides = stridesInPlace(a.dims, a.steps, shape);
  else
    strides = stridesInPlace(
      a.dims.toReversed(),
      a.steps.toReversed(),
      shape.toReversed(),
    )?.reverse();
  return strides && viewOf(a, 0, shape, strides, a.dtype);
}

/** @internal A view if possible and otherwise a copy, for a shape of the right size. */
export function reshaped<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  shape: readonly number[],
  order: 'C' | 'F' = 'C',
): NDArray<D> {
  return reshapedView(a, shape, order) ?? reshaped(fn, copyAs(fn, a, a.dtype, order), shape, order);
}

/**
 * The same elements in another shape: a view if the strides allow, and otherwise a copy. One length
 * may be -1, to be worked out.
 * @example
 * np.reshape(np.arange(6), [2, -1]).toArray(); // [[0, 1, 2], [3, 4, 5]]
 */
export function reshape<T extends ArrayInput>(
  a: T,
  shape: ShapeLike,
  options?: ReshapeOptions['order'] | ReshapeOptions,
): NDArray<NameOfData<T>>;
export function reshape(a: unknown, shape: unknown, options?: unknown): NDArray {
  checkArgumentCount('reshape', arguments.length, 3);
  const { order: requestedOrder, copy = null } = readOptions('reshape', options, ['order', 'copy']);
  const source = toNDArray('reshape', a);
  const order = resolveOrder(source, readOrder('reshape', requestedOrder, 'C', ['C', 'F', 'A']));
  const dims = completeShape(source, readIntegers('reshape', 'shape', shape));
  if (copy === null) return reshaped('reshape', source, dims, order);
  const base = readBoolean('reshape', 'copy', copy, true)
    ? copyAs('reshape', source, source.dtype, order)
    : source;
  const view = reshapedView(base, dims, order);
  if (view) return view;
  throw new ValueError(
    `reshape: 'copy' is false, but strides ${describeShape(source.steps)} allow no view of shape ${describeShape(dims)}`,
  );
}
