// The core refuses object arrays, so an array of numbers with the same layout goes in their place.
import { type DType, dtypes } from '../dtype/dtype';
import { Code } from '../dtype/table';
import { attachCells } from './cells';
import { NDArray } from './ndarray';

export function holdsObjects(value: unknown): boolean {
  return value instanceof NDArray && value.dtype.code === Code.Object;
}

/** The object dtype if one of the operands has it. The others are then read as objects too. */
export function objectsAmong(...operands: readonly unknown[]): DType | undefined {
  return operands.some(holdsObjects) ? dtypes.object : undefined;
}

/**
 * For an object array, the index of each element's cell; any other array stands for itself. The user
 * must never get hold of the view, and nothing may write to it.
 */
export function standIn(a: NDArray, dtype: DType = dtypes.float64): NDArray {
  if (a.dtype.code !== Code.Object) return a;
  return NDArray.over(a.storage, a.offset, a.dims, a.steps, dtype, a.access);
}

/** Turns a stand-in that the core has just allocated into an object array of `cells`, or of zeros. */
export function adopt(fn: string, a: NDArray, cells?: unknown[]): NDArray {
  attachCells(fn, a.storage, cells);
  return NDArray.over(a.storage, a.offset, a.dims, a.steps, dtypes.object);
}
