// Object arrays. They add a dtype, and no public name.
import { CELL_BYTES, cellsOf } from '../core/cells';
import type { Family, ObjectHost } from '../dtype/family';
import { callOnObjects, testObjects } from './call';
import { assignObjects, completeFromObjects } from './casts';
import { foldAlong, reduceObjects } from './folds';
import { box, objectsFromValues } from './from-values';
import { gufuncOnObjects } from './gufuncs';
import { applyAtObjects, gatherObjects, scatterObjects } from './indexing';
import { objectStyle } from './style';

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

export function objectFamily(): Family {
  return {
    read: (fn, a, shift) => cellsOf(fn, a.storage)[(a.offset + shift) / CELL_BYTES],
    fromValues: objectsFromValues,
    style: objectStyle,
    host,
  };
}
