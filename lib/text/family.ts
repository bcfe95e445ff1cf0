import type { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { registerFamily } from '../dtype/family';
import { fromValues } from './from-values';
import { readItem } from './items';
import { lengthFor, withLength } from './lengths';
import { textStyle } from './print';

function complete(fn: string, { dtype }: NDArray, requested: DType): DType {
  if (requested.itemsize > 0) return requested;
  if (dtype.type === requested.type) return dtype;
  return withLength(fn, requested, lengthFor(fn, dtype, requested));
}

registerFamily(['bytes', 'str', 'void'], {
  read: readItem,
  fromValues,
  complete,
  style: () => textStyle,
});
