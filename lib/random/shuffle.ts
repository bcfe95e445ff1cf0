// Reordering. The core shuffles indices, and a gather moves items of any dtype.
import { assign } from '../convert/assign';
import { requireArray, toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import { readInteger, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { Access, checkReachable, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import { takeFromAxis } from '../indexing/gather';
import { PERMUTATION, type Stream } from './stream';

function readAxisOption(fn: string, options: unknown, ndim: number): number {
  const { axis = 0 } = readOptions(fn, options, ['axis']);
  return readAxis(fn, axis, ndim);
}

function drawOrder(fn: string, stream: Stream, length: number): NDArray {
  return stream.array(fn, PERMUTATION, [length], dtypes.int64);
}

function permuted(fn: string, stream: Stream, a: NDArray, axis: number): NDArray {
  checkReachable(fn, a); // a recycled or detached array is refused before anything is drawn
  return takeFromAxis(fn, a, drawOrder(fn, stream, a.dims[axis]), axis);
}

export function drawPermutation(stream: Stream, x: unknown, options: unknown): NDArray {
  const fn = 'permutation';
  if (typeof x === 'number' || typeof x === 'bigint') {
    readAxisOption(fn, options, 1);
    return drawOrder(fn, stream, Math.max(readInteger(fn, 'x', x), 0));
  }
  return withTemporaries(() => {
    const a = toNDArray(fn, x);
    return permuted(fn, stream, a, readAxisOption(fn, options, a.ndim));
  });
}

function shuffleList(fn: string, stream: Stream, list: unknown[]): void {
  if (Object.isFrozen(list)) throw new ValueError(`${fn}: the list is frozen`);
  const order = drawOrder(fn, stream, list.length);
  const items = list.slice();
  // A failure halfway would lose items, so each place is tried first with the item that it has.
  const stuck = items.findIndex((item, i) => !Reflect.set(list, i, item));
  if (stuck >= 0) throw new ValueError(`${fn}: item ${stuck} of the list is read-only`);
  for (let i = 0; i < items.length; i++) list[i] = items[readElement(fn, order, 8 * i) as number];
  order.storage.dispose();
}

export function shuffleInPlace(stream: Stream, x: unknown, options: unknown): void {
  const fn = 'shuffle';
  if (Array.isArray(x)) {
    readAxisOption(fn, options, 1);
    return shuffleList(fn, stream, x);
  }
  const a = requireArray(fn, 'x', x);
  if (a.ndim === 0) throw new TypeError(`${fn}: 'x' must have at least one dimension`);
  const axis = readAxisOption(fn, options, a.ndim);
  if (a.access !== Access.Writeable) throw new ValueError(`${fn}: the array is read-only`);
  if (a.size > 0) withTemporaries(() => assign(fn, a, permuted(fn, stream, a, axis)));
}
