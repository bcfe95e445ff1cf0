// Copying between arrays, through the core's transfer loops.
import { type Casting, CASTINGS, type Order } from '../core/arguments';
import { reportFloatErrors } from '../core/float-errors';
import type { Operand } from '../core/frame';
import { axesByStride } from '../core/layout';
import { allocate, hasOrder, NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { warnOnce } from '../core/warnings';
import type { DType } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';

export function assign(
  fn: string,
  to: NDArray,
  from: Operand,
  casting: Casting = 'unsafe',
  where?: Operand,
): void {
  const request = new Request(fn);
  request.put(CASTINGS.indexOf(casting));
  request.putArray(to);
  request.putOperand(from);
  request.putOperand(where);
  request.invoke(operations.assign);
  const flags = request.take();
  if (flags !== 0) reportFloatErrors('cast', flags);
  const fromComplex = from instanceof NDArray ? from.dtype.kind === 'c' : typeof from === 'object';
  if (fromComplex && to.dtype.kind !== 'c' && to.dtype.kind !== 'b') {
    warnOnce(`${fn}: casting complex values to real discards the imaginary part`, 'ComplexWarning');
  }
}

/** Resolves `'A'` to the order that it means for `a`. */
export function resolveOrder<O extends Order>(a: NDArray, order: O): Exclude<O, 'A'> | 'C' | 'F' {
  if (order !== 'A') return order as Exclude<O, 'A'>;
  return hasOrder(a, 'F') && !hasOrder(a, 'C') ? 'F' : 'C';
}

/** The layout, as `allocate` takes it, of a new array in `order` modelled on `a`. */
export function layoutLike(a: NDArray, order: Order): 'C' | 'F' | number[] {
  if (order !== 'K') return resolveOrder(a, order);
  return hasOrder(a, 'C') ? 'C' : hasOrder(a, 'F') ? 'F' : axesByStride(a.steps);
}

export function satisfiesOrder(a: NDArray, order: Order): boolean {
  return (
    order === 'K' || (order !== 'F' && hasOrder(a, 'C')) || (order !== 'C' && hasOrder(a, 'F'))
  );
}

export function copyAs<D extends DTypeName>(
  fn: string,
  a: NDArray,
  dtype: DType<D>,
  order: Order,
  casting?: Casting,
): NDArray<D> {
  const copy = allocate(fn, a.dims, dtype, layoutLike(a, order), false);
  assign(fn, copy, a, casting);
  return copy;
}
