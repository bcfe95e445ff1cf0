import { toNDArray } from '../convert/from-values';
import {
  type Options,
  readBoolean,
  readChoice,
  readIntegers,
  readOptions,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { Access, type NDArray } from '../core/ndarray';
import { reshaped } from '../shape/reshape';
import type { Ordering } from './lanes';
import { readFieldOrder } from './records';

const KINDS = ['quicksort', 'heapsort', 'mergesort', 'stable'] as const;

/** @internal What a call gives: a new array, indices, or nothing as it works in place. */
export type Outcome = 'copy' | 'indices' | 'in place';

function readLanes(
  fn: string,
  value: unknown,
  { axis = -1, order }: Options<'axis' | 'order'>,
  outcome: Outcome,
  stable = false,
): Ordering {
  const given = toNDArray(fn, value);
  given.storage.checkLive(fn);
  if (outcome === 'in place') checkInPlace(fn, given, axis);
  const flattens = axis === null || (given.ndim === 0 && outcome === 'indices');
  const a = flattens ? reshaped(fn, given, [given.size]) : given;
  return {
    a,
    fields: readFieldOrder(fn, a.dtype, order),
    axis: readAxis(fn, axis ?? 0, a.ndim),
    stable,
  };
}

function checkInPlace(fn: string, a: NDArray, axis: unknown): void {
  if (axis === null)
    throw new TypeError(`${fn}: 'axis' cannot be null in place; np.${fn} gives a flattened copy`);
  if (a.access !== Access.Writeable) throw new ValueError(`${fn}: the array is read-only`);
}

/** @internal */
export function readSort(fn: string, a: unknown, options: unknown, outcome: Outcome): Ordering {
  const given = readOptions(fn, options, ['axis', 'kind', 'order', 'stable']);
  const [kind, stable] = [given.kind ?? undefined, given.stable ?? undefined];
  if (kind !== undefined && stable !== undefined)
    throw new ValueError(`${fn}: give 'kind' or 'stable', not both`);
  const chosen = readChoice(fn, 'kind', kind, KINDS, 'quicksort');
  const isStable = readBoolean(fn, 'stable', stable, chosen === 'stable' || chosen === 'mergesort');
  return readLanes(fn, a, given, outcome, isStable);
}

/** @internal */
export function readPartition(
  fn: string,
  a: unknown,
  kth: unknown,
  options: unknown,
  outcome: Outcome,
): Ordering {
  const given = readOptions(fn, options, ['axis', 'kind', 'order']);
  readChoice(fn, 'kind', given.kind, ['introselect'], 'introselect');
  const lanes = readLanes(fn, a, given, outcome);
  const length = lanes.a.dims[lanes.axis];
  const ranks = readIntegers(fn, 'kth', kth).map((rank) => {
    if (lanes.a.size > 0 && (rank < -length || rank >= length))
      throw new ValueError(`${fn}: 'kth' ${rank} is out of bounds for an axis of length ${length}`);
    return rank < 0 ? rank + length : rank;
  });
  return { a: lanes.a, fields: lanes.fields, axis: lanes.axis, ranks };
}
