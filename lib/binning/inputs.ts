// Reading the arguments of the searching and binning functions.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { castAllowed } from '../dtype/promotion';
import { reshaped } from '../shape/reshape';

export function isGiven(option: unknown): boolean {
  return option !== undefined && option !== null;
}

export function requireVector(fn: string, name: string, a: NDArray): NDArray {
  if (a.ndim === 1) return a;
  throw new ValueError(
    `${fn}: '${name}' must have one dimension, but has shape ${describeShape(a.dims)}`,
  );
}

export function readVector(fn: string, name: string, value: unknown): NDArray {
  return requireVector(fn, name, toNDArray(fn, value));
}

export function requireSameShape(fn: string, names: string, a: NDArray, b: NDArray): void {
  if (a.ndim === b.ndim && a.dims.every((length, axis) => length === b.dims[axis])) return;
  throw new ValueError(
    `${fn}: ${names} must have the same shape, but have ${describeShape(a.dims)} and ${describeShape(b.dims)}`,
  );
}

/** `kinds` has a letter for each kind of dtype that is refused. */
export function refuseKinds(fn: string, name: string, a: NDArray, kinds: string): void {
  if (kinds.includes(a.dtype.kind))
    throw new TypeError(`${fn}: '${name}' cannot have dtype ${a.dtype.name}`);
}

/** The array itself if it has the dtype already. */
export function inDType(fn: string, a: NDArray, dtype: DType): NDArray {
  return a.dtype === dtype ? a : copyAs(fn, a, dtype, 'C');
}

export function safelyIn(fn: string, name: string, a: NDArray, dtype: DType): NDArray {
  if (a.dtype === dtype || castAllowed(a.dtype, dtype, 'safe')) return inDType(fn, a, dtype);
  throw new TypeError(
    `${fn}: '${name}' has dtype ${a.dtype.name}, which does not cast safely to ${dtype.name}`,
  );
}

/** The elements in C order, as a view where one is possible. */
export function inOneRow(fn: string, a: NDArray): NDArray {
  return a.ndim === 1 ? a : reshaped(fn, a, [a.size]);
}
