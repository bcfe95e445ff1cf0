// Object arrays. They add a dtype, and no public name.
import { CELL_BYTES, cellsOf } from '../core/cells';
import { type ObjectHost, registerFamily } from '../dtype/family';
import type { DTypeName } from '../dtype/names';
import type { Index } from '../indexing/methods';
import {
  applyAtObjects,
  assignObjects,
  box,
  callOnObjects,
  completeFromObjects,
  foldAlong,
  gatherObjects,
  gufuncOnObjects,
  objectsFromValues,
  objectStyle,
  reduceObjects,
  scatterObjects,
  testObjects,
} from './host';

declare module '../core/ndarray' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it must match the class's
  interface NDArray<D extends DTypeName> {
    /** An object array takes any value. A list is stored as it is where the indices pick one element. */
    set(this: NDArray<'object'>, ...indicesThenValue: [Index, ...Index[], unknown]): void;
    /** An object array takes any value, and then holds that same one everywhere. */
    fill(this: NDArray<'object'>, value: unknown): void;
  }
}

const host: ObjectHost = {
  assign: assignObjects,
  call: callOnObjects,
  scatter: scatterObjects,
  gather: gatherObjects,
  box,
  complete: completeFromObjects,
  test: testObjects,
  reduce: reduceObjects,
  foldAlong,
  at: applyAtObjects,
  callGufunc: gufuncOnObjects,
};

registerFamily(['object'], {
  read: (fn, a, shift) => cellsOf(fn, a.storage)[(a.offset + shift) / CELL_BYTES],
  fromValues: objectsFromValues,
  style: objectStyle,
  host,
});
