// Orders the lanes along one axis, for any dtype. Arguments have been read by now.
import { assign, layoutLike } from '../convert/assign';
import { fromValues } from '../convert/from-values';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { gatherAlong } from '../indexing/gather';
import { argsortObjects } from './objects';
import { keysOfRecords } from './records';

const SORT = new GufuncKernel('sort');
const STABLE_SORT = new GufuncKernel('stableSort');
const ARGSORT = new GufuncKernel('argsort');
const PARTITION = new GufuncKernel('partition');
const ARGPARTITION = new GufuncKernel('argpartition');

/** @internal */
export interface Ordering {
  readonly a: NDArray;
  readonly axis: number;
  /** The fields that records are compared by first. */
  readonly fields?: readonly string[];
  readonly stable?: boolean;
  /** For a partition, the places to get right. */
  readonly ranks?: readonly number[];
}

/** The order of the other axes is of no account, so a swap brings `axis` to the end. */
function withAxisLast(x: NDArray, axis: number): NDArray {
  const last = x.ndim - 1;
  if (axis === last) return x;
  const dims = x.dims.slice();
  const steps = x.steps.slice();
  dims[axis] = x.dims[last];
  dims[last] = x.dims[axis];
  steps[axis] = x.steps[last];
  steps[last] = x.steps[axis];
  return viewOf(x, 0, dims, steps, x.dtype);
}

function run(fn: string, kernel: GufuncKernel, { a, axis, ranks }: Ordering, out: NDArray): void {
  const lanes = withAxisLast(a, axis);
  const inputs = ranks ? [lanes, fromValues(fn, ranks, dtypes.int64)] : [lanes];
  kernel.call(inputs, { out: withAxisLast(out, axis) }, fn);
}

function isForCore(a: NDArray): boolean {
  return a.dtype.names === null && !holdsObjects(a);
}

// Comparing objects runs the user's code, whose own arrays must not be recycled.
function recyclingUnlessObjects<T>(arrays: readonly NDArray[], compute: () => T): T {
  return arrays.some(holdsObjects) ? compute() : withTemporaries(compute);
}

/** @internal The stable order by several keys of one shape, of which the last counts most. */
export function indicesByKeys(fn: string, keys: readonly NDArray[], axis: number): NDArray {
  return recyclingUnlessObjects(keys, () => {
    const indices = orderedIndices(fn, { a: keys[0], axis });
    for (const key of keys.slice(1)) {
      recyclingUnlessObjects([key], () => {
        const next = orderedIndices(fn, { a: gatherAlong(fn, key, indices, axis), axis });
        assign(fn, indices, gatherAlong(fn, indices, next, axis));
      });
    }
    return indices;
  });
}

/** @internal Records and objects are sorted in full, which partitions them too. */
export function orderedIndices(fn: string, ordering: Ordering): NDArray {
  const { a, axis, fields = [], ranks } = ordering;
  if (a.size > 0 && holdsObjects(a)) return argsortObjects(fn, a, axis);
  if (a.size > 0 && !isForCore(a)) return indicesByKeys(fn, keysOfRecords(fn, a, fields), axis);
  const indices = allocate(fn, a.dims, dtypes.int64, 'C', false);
  if (a.size > 0) run(fn, ranks ? ARGPARTITION : ARGSORT, ordering, indices);
  return indices;
}

/** @internal Writes to `out`, which may be the array itself; by default to a new array like it. */
export function orderedValues(fn: string, ordering: Ordering, out?: NDArray): NDArray {
  const { a, axis, stable, ranks } = ordering;
  const result = out ?? allocate(fn, a.dims, a.dtype, layoutLike(a, 'K'), false);
  if (a.size === 0) return result;
  if (isForCore(a) && a.dims[axis] === 1) assign(fn, result, a);
  else if (isForCore(a)) run(fn, ranks ? PARTITION : stable ? STABLE_SORT : SORT, ordering, result);
  else
    recyclingUnlessObjects([a], () =>
      assign(fn, result, gatherAlong(fn, a, orderedIndices(fn, ordering), axis)),
    );
  return result;
}
