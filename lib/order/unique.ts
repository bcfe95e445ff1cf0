import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readBoolean, readOptions } from '../core/arguments';
import { readAxis, sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { scope } from '../memory/scope';
import type { Like } from '../shape/inputs';
import { reshaped } from '../shape/reshape';
import { moveAxis } from '../shape/views';
import { firstIndices, flat, runLengths, runNumbers, runsOfElements, runsOfRows } from './distinct';

interface UniqueOptions<Index, Inverse, Counts> {
  /** Adds the index at which each value first occurs. */
  returnIndex?: Index;
  /** Adds the indices into the values that rebuild the array. */
  returnInverse?: Inverse;
  /** Adds how often each value occurs. */
  returnCounts?: Counts;
  /** Compares whole slices along this axis. By default the array is flattened. */
  axis?: Integer | null;
  /** Whether NaNs count as one value, when single elements are compared. Default true. */
  equalNan?: boolean;
  /** False allows any order, as in NumPy. The values come sorted all the same. */
  sorted?: boolean;
}

type IfAsked<Flag> = Flag extends true ? [NDArray<'int64'>] : [];
type WithExtras<Values, Extras extends unknown[]> = Extras extends []
  ? Values
  : [Values, ...Extras];

const EXTRAS = ['returnIndex', 'returnInverse', 'returnCounts'] as const;
const OPTIONS = [...EXTRAS, 'axis', 'equalNan', 'sorted'] as const;

/**
 * The distinct elements in ascending order. With any of the `return` options, a list of those values
 * and then of the index, the inverse and the counts, as far as they were asked for.
 * @example
 * np.unique([3, 1, 3, 2]).toArray(); // [1, 2, 3]
 * const [values, counts] = np.unique(['b', 'a', 'b'], { returnCounts: true });
 * values.toArray(); // ['a', 'b']
 * counts.toArray(); // [1, 2]
 */
export function unique<
  A extends ArrayInput,
  Index extends boolean = false,
  Inverse extends boolean = false,
  Counts extends boolean = false,
>(
  ar: A,
  options?: UniqueOptions<Index, Inverse, Counts>,
): WithExtras<Like<A>, [...IfAsked<Index>, ...IfAsked<Inverse>, ...IfAsked<Counts>]>;
export function unique<A extends ArrayInput, Index extends boolean>(
  ar: A,
  returnIndex: Index,
): WithExtras<Like<A>, IfAsked<Index>>;
export function unique(ar: unknown, options?: unknown): NDArray | NDArray[] {
  const fn = 'unique';
  checkArgumentCount(fn, arguments.length, 2);
  const settings = readOptions(fn, options, OPTIONS);
  const [index, inverse, counts] = EXTRAS.map((key) => readBoolean(fn, key, settings[key], false));
  const equalNan = readBoolean(fn, 'equalNan', settings.equalNan, true);
  readBoolean(fn, 'sorted', settings.sorted, true);
  const a = toNDArray(fn, ar);
  const given = (settings.axis ?? null) === null ? undefined : readAxis(fn, settings.axis, a.ndim);
  const axis = a.ndim === 1 ? undefined : given;
  if (axis !== undefined && a.dtype.kind === 'O')
    throw new TypeError(`${fn}: 'axis' is not supported for dtype object`);
  return scope(() => {
    const items = axis === undefined ? flat(fn, a) : moveAxis(a, axis, 0);
    const [length, ...itemShape] = items.dims;
    const runs =
      axis === undefined
        ? runsOfElements(fn, items, equalNan, index || inverse)
        : runsOfRows(fn, reshaped(fn, items, [length, sizeOf(itemShape)]));
    const values = runs.sorted.get(runs.isFirst);
    const results = [
      axis === undefined
        ? values
        : moveAxis(reshaped(fn, values, [values.dims[0], ...itemShape]), 0, axis),
    ];
    if (index) results.push(firstIndices(runs));
    if (inverse)
      results.push(reshaped(fn, runNumbers(fn, runs), axis === undefined ? a.dims : [length]));
    if (counts) results.push(runLengths(fn, runs));
    return results.length === 1 ? results[0] : results;
  });
}
