import { toNested } from '../convert/to-values';
import type { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { registerFamily } from '../dtype/family';
import { reshaped } from '../shape/reshape';
import { fromValues, itemOf } from './from-values';
import { lengthOf, readItem } from './items';
import { lengthFor, withLength } from './lengths';
import { textStyle } from './print';

/** Objects alone are measured by their values. */
function longestObject(fn: string, source: NDArray, requested: DType): number {
  const values = toNested(fn, reshaped(fn, source, [source.size])) as unknown[];
  return values.reduce<number>(
    (longest, value, i) => Math.max(longest, lengthOf(itemOf(fn, value, requested, [i]))),
    0,
  );
}

function complete(fn: string, source: NDArray, requested: DType): DType {
  if (requested.itemsize > 0) return requested;
  if (source.dtype.type === requested.type) return source.dtype;
  const length =
    source.dtype.kind === 'O'
      ? longestObject(fn, source, requested)
      : lengthFor(fn, source.dtype, requested);
  return withLength(fn, requested, length);
}

registerFamily(['bytes', 'str', 'void'], {
  read: readItem,
  fromValues,
  complete,
  style: () => textStyle,
});
