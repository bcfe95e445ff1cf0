// Sorting and medians that set masked elements aside.
import { assign, copyAs } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  readBoolean,
  readChoice,
  readOptions,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import type { OverrideOptions } from '../core/override';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import { takeAlongAxis } from '../indexing/take';
import { missingValue } from '../order/estimate';
import { readLanes } from '../order/lanes';
import { medianDType, mediansOf } from '../order/median';
import { orderedIndices } from '../sort/lanes';
import { notEqual } from '../ufunc/comparison';
import { logicalNot } from '../ufunc/logic';
import { all } from '../ufunc/truth';
import { readFill } from './fill';
import { toMasked } from './inputs';
import {
  filledWith,
  MaskedArray,
  type MaskedInput,
  type NameOfMasked,
  rearranged,
} from './masked-array';
import { flatMask } from './parts';

const KINDS = ['quicksort', 'mergesort', 'heapsort', 'stable'] as const;
const SORT_OPTIONS = ['axis', 'kind', 'stable', 'endwith', 'fillValue'] as const;

export type SortOptions<Axis> =
  | Axis
  | {
      /** Default -1. */
      axis?: Axis;
      /** As in `np.sort`. The sort is stable whatever these two say. */
      kind?: (typeof KINDS)[number] | null;
      stable?: boolean | null;
      /** Whether masked elements go last, as they do by default, or first. */
      endwith?: boolean;
      /** Sorts masked elements as if they had this value. It overrides `endwith`. */
      fillValue?: ArrayInput | null;
    };

/** @internal Masked elements become NaN for the kernel to skip, and the NaNs of the data are put back. */
export function medianMasked(fn: string, a: MaskedArray, options: OverrideOptions): MaskedArray {
  const dtype = medianDType(fn, a.dtype);
  const lanes = readLanes(fn, a.data, options);
  const mask = flatMask(fn, a);
  if (lanes.length === 0) {
    const nothing = allocate(fn, lanes.shape, dtype, 'C', true);
    return MaskedArray.over(nothing, logicalNot(allocate(fn, lanes.shape, dtypes.bool, 'C', true)));
  }
  if (mask === undefined)
    return MaskedArray.over(withTemporaries(() => mediansOf(fn, a.data, lanes, false)));
  const span = { axis: lanes.reduced, keepdims: options.keepdims === true };
  const medians = withTemporaries(() => {
    const missing = missingValue(fn, dtype);
    const values = copyAs(fn, a.data, dtype, 'K');
    assign(fn, values, missing, 'unsafe', mask);
    const result = mediansOf(fn, values, lanes, true);
    assign(
      fn,
      result,
      missing,
      'unsafe',
      notEqual.any(values, values, { ...span, where: logicalNot(mask) }),
    );
    return result;
  });
  return MaskedArray.over(medians, all(mask, span));
}

/** The indices that sort by value, and then by `isLate` without disturbing that order. */
function orderApart(fn: string, values: NDArray, isLate: NDArray, axis: number): NDArray {
  const byValue = orderedIndices(fn, { a: values, axis });
  const byMask = orderedIndices(fn, { a: takeAlongAxis(isLate, byValue, axis), axis });
  return takeAlongAxis(byValue, byMask, axis);
}

function sortedCopy(
  fn: string,
  a: MaskedArray,
  options: unknown,
  canFlatten: boolean,
): MaskedArray {
  const settings = readOptions(fn, options, SORT_OPTIONS);
  readChoice(fn, 'kind', settings.kind ?? undefined, KINDS, 'stable');
  readBoolean(fn, 'stable', settings.stable ?? undefined, true);
  const endwith = readBoolean(fn, 'endwith', settings.endwith, true);
  const fill = readFill(fn, settings.fillValue, a.dtype);
  const flattens = canFlatten && settings.axis === null;
  const source = flattens ? rearranged(a, (part) => part.reshape(-1)) : a;
  const axis = readAxis(
    fn,
    flattens || settings.axis === undefined ? -1 : settings.axis,
    source.ndim,
  );
  const mask = flatMask(fn, source);
  const order = withTemporaries(() => {
    if (mask && !fill) return orderApart(fn, source.data, endwith ? mask : logicalNot(mask), axis);
    return orderedIndices(fn, { a: fill ? filledWith(fn, source, fill) : source.data, axis });
  });
  return rearranged(source, (part) => takeAlongAxis(part, order, axis));
}

/**
 * A sorted copy, with the masked elements last. With `axis: null` the array is flattened.
 * @example
 * np.ma.sort(np.ma.maskedEqual([3, 0, 1], 0)).toArray(); // [1, 3, null]
 */
export function sort<A extends MaskedInput>(
  a: A,
  options?: SortOptions<Integer | null>,
): MaskedArray<NameOfMasked<A>>;
export function sort(a: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.sort';
  checkArgumentCount(fn, arguments.length, 2);
  return sortedCopy(fn, toMasked(fn, a), options, true);
}

/** @internal */
export function sortInPlace(a: MaskedArray, options: unknown): void {
  const fn = 'sort';
  const { data, hidden } = sortedCopy(fn, a, options, false);
  if (a.hidden?.flags.writeable === false) throw new ValueError(`${fn}: the mask is read-only`);
  assign(fn, a.data, data);
  if (a.hidden && hidden) assign(fn, a.hidden, hidden);
}
