// Copying between arrays, through the core's transfer loops.
import { type Casting, CASTINGS, type Order } from '../core/arguments';
import { reportFloatErrors } from '../core/float-errors';
import type { Operand } from '../core/frame';
import { axesByStride } from '../core/layout';
import { allocate, hasOrder, NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { warnOnce } from '../core/warnings';
import { type DType, isBasic } from '../dtype/dtype';
import { familyOf, type Host, hostOf, objectHost } from '../dtype/family';
import type { DTypeName } from '../dtype/names';
import { Code } from '../dtype/table';

export function assign(
  fn: string,
  to: NDArray,
  from: Operand,
  casting: Casting = 'unsafe',
  where?: Operand,
): void {
  const source = from instanceof NDArray ? from.dtype : to.dtype;
  if (to.dtype.code < Code.Record && source.code < Code.Record)
    assignInCore(fn, to, from, casting, where);
  else (hostOf(to.dtype, source) as Host).assign(fn, to, from, casting, where);
}

/** The core copies a record only to the same dtype, padding and all, and refuses objects. */
export function assignInCore(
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
  if (fromComplex && 'iufmM'.includes(to.dtype.kind)) {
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

/** `dtype`, with any unit or length that it lacks found from the array to be cast. */
export function completeDType(fn: string, a: NDArray, dtype: DType): DType {
  if (isBasic(dtype)) return dtype;
  if (a.dtype.code !== Code.Object) return familyOf(dtype).complete?.(fn, a, dtype) ?? dtype;
  const isOpen = dtype.code >= Code.Time && dtype.code < Code.Record && dtype.parameter === 0;
  return isOpen ? objectHost().complete(fn, a, dtype) : dtype;
}

/** Room for a cast of `a`. */
export function allocateCopy<D extends DTypeName>(
  fn: string,
  a: NDArray,
  dtype: DType<D>,
  order: Order,
  shared = false,
): NDArray<D> {
  return allocate(
    fn,
    a.dims,
    completeDType(fn, a, dtype) as DType<D>,
    layoutLike(a, order),
    false,
    shared,
  );
}

export function copyAs<D extends DTypeName>(
  fn: string,
  a: NDArray,
  dtype: DType<D>,
  order: Order,
  casting?: Casting,
): NDArray<D> {
  const copy = allocateCopy(fn, a, dtype, order);
  assign(fn, copy, a, casting);
  return copy;
}
