// Views of the same bytes as another dtype.
import { resolveOrder } from '../convert/assign';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { Access, allocate, type NDArray, viewOf } from '../core/ndarray';
import { checkViewable, type DType, readDType, realPartOf } from '../dtype/dtype';
import { unfolded } from '../record/fields';

export function viewAs(a: NDArray, dtype: DType): NDArray {
  if (dtype.str === '|V0' && !dtype.structure) dtype = readDType('view', `V${a.itemsize}`);
  if (dtype !== a.dtype) for (const side of [a.dtype, dtype]) checkViewable('view', side);
  if (dtype.itemsize === a.itemsize) return unfolded('view', viewOf(a, 0, a.dims, a.steps, dtype));
  const refusal = `view: cannot view ${a.dtype.name} of shape ${describeShape(a.dims)} as ${dtype.name}`;
  const last = a.ndim - 1;
  if (last < 0) throw new ValueError(`${refusal}: a 0-d array keeps its item size`);
  if (dtype.subdtype) throw new ValueError(`${refusal}: a sub-array must fill one item`);
  if (a.dims[last] !== 1 && a.size > 0 && a.steps[last] !== a.itemsize) {
    throw new ValueError(`${refusal}: the last axis is not contiguous`);
  }
  const length = (a.dims[last] * a.itemsize) / dtype.itemsize;
  if (!Number.isInteger(length))
    throw new ValueError(`${refusal}: the last axis is not a whole number of items`);
  return viewOf(a, 0, a.dims.with(last, length), a.steps.with(last, dtype.itemsize), dtype);
}

export function realPart(a: NDArray): NDArray {
  return a.dtype.kind === 'c' ? viewOf(a, 0, a.dims, a.steps, realPartOf(a.dtype)) : a;
}

export function imaginaryPart(a: NDArray): NDArray {
  if (a.dtype.kind === 'c')
    return viewOf(a, a.size === 0 ? 0 : a.itemsize / 2, a.dims, a.steps, realPartOf(a.dtype));
  const zeros = allocate('imag', a.dims, a.dtype, resolveOrder(a, 'A'), true);
  zeros.access = Access.ReadOnly;
  return zeros;
}
