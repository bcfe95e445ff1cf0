import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readIntegers, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes } from '../core/layout';
import { listOf } from '../core/lists';
import { type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';

/** @internal A view whose axis i is axis `axes[i]` of `a`. */
export function permute<D extends DTypeName>(a: NDArray<D>, axes: readonly number[]): NDArray<D> {
  const dims = listOf(axes.length);
  const steps = listOf(axes.length);
  for (let i = 0; i < axes.length; i++) {
    dims[i] = a.dims[axes[i]];
    steps[i] = a.steps[axes[i]];
  }
  return viewOf(a, 0, dims, steps, a.dtype);
}

/** @internal */
export function reverseAxes<D extends DTypeName>(a: NDArray<D>): NDArray<D> {
  return viewOf(a, 0, a.dims.toReversed(), a.steps.toReversed(), a.dtype);
}

/** @internal */
export function transposeMatrices<D extends DTypeName>(fn: string, a: NDArray<D>): NDArray<D> {
  if (a.ndim < 2)
    throw new ValueError(
      `${fn}: needs at least 2 dimensions, but the shape is ${describeShape(a.dims)}`,
    );
  const axes = a.dims.map((_, axis) => axis);
  return permute(a, [...axes.slice(0, -2), a.ndim - 1, a.ndim - 2]);
}

export type Axes = readonly Integer[] | null;

/**
 * A view with the axes reversed, or in the order given.
 * @example
 * np.transpose(np.zeros([2, 3, 4]), [1, 0, 2]).shape; // [3, 2, 4]
 */
export function transpose<T extends ArrayInput>(
  a: T,
  options?: Axes | { axes?: Axes },
): NDArray<NameOfData<T>>;
export function transpose(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('transpose', arguments.length, 2);
  const { axes = null } = readOptions('transpose', options, ['axes']);
  const source = toNDArray('transpose', a);
  if (axes === null) return reverseAxes(source);
  const order = readIntegers('transpose', 'axes', axes);
  if (order.length !== source.ndim) {
    throw new ValueError(
      `transpose: axes ${describeShape(order)} do not match an array of shape ${describeShape(source.dims)}`,
    );
  }
  return permute(source, readAxes('transpose', order, source.ndim, 'axes'));
}
