// The `shared` option of the creation functions.
import { assign, layoutLike } from '../convert/assign';
import { type Order, readBoolean } from '../core/arguments';
import { allocate, type NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';

export interface SharedOption {
  /** Puts the array in a `SharedArrayBuffer`, so that workers can use it without a copy. */
  shared?: boolean;
}

/** @internal */
export function readShared(fn: string, value: unknown): boolean {
  return readBoolean(fn, 'shared', value, false);
}

/** @internal */
export function copyShared(fn: string, a: NDArray, dtype: DType, order: Order): NDArray {
  const copy = allocate(fn, a.dims, dtype, layoutLike(a, order), false, true);
  assign(fn, copy, a);
  return copy;
}
