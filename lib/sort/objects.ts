import { copyAs } from '../convert/assign';
import { fromValues } from '../convert/from-values';
import type { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { valuesOf } from '../object/elements';
import { holds, isNan } from '../object/order';
import { reshaped } from '../shape/reshape';
import { moveAxis } from '../shape/views';

function argsortList(fn: string, values: readonly unknown[]): number[] {
  const ordered: number[] = [];
  const nans: number[] = [];
  values.forEach((value, i) => (isNan(fn, value) ? nans : ordered).push(i));
  const precedes = (i: number, j: number): boolean => holds(fn, 'less', values[i], values[j]);
  return ordered.sort((i, j) => (precedes(i, j) ? -1 : Number(precedes(j, i)))).concat(nans);
}

/** @internal The stable order of a non-empty object array by `less`, with NaN last. */
export function argsortObjects(fn: string, a: NDArray, axis: number): NDArray {
  const lanes = moveAxis(a, axis, a.ndim - 1);
  const [values, length] = [valuesOf(fn, lanes), a.dims[axis]];
  const indices: number[] = [];
  for (let start = 0; start < values.length; start += length)
    for (const index of argsortList(fn, values.slice(start, start + length))) indices.push(index);
  const result = reshaped(fn, fromValues(fn, indices, dtypes.int64), lanes.dims);
  return copyAs(fn, moveAxis(result, a.ndim - 1, axis), dtypes.int64, 'C');
}
