// Lists of numbers that are too long for the frame.
import { allocate, bufferOf, byteOffsetOf, type NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { FN } from './format';

export function newTable(length: number): NDArray {
  return allocate(FN, [length], dtypes.float64, 'C', false);
}

export function numbersOf(table: NDArray): Float64Array {
  return new Float64Array(bufferOf(FN, table), byteOffsetOf(table), table.size);
}
