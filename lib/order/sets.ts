// Arrays as sets.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import type { Promote } from '../dtype/result-types';
import { take } from '../indexing/take';
import { scope } from '../memory/scope';
import { join } from '../shape/concatenate';
import { besideArrays, type Like } from '../shape/inputs';
import { reshaped } from '../shape/reshape';
import { sliceAxis } from '../shape/views';
import { orderedIndices, orderedValues } from '../sort/lanes';
import { subtract } from '../ufunc/arithmetic';
import { equal } from '../ufunc/comparison';
import { logicalNot } from '../ufunc/logic';
import { distinct, firstIndices, flat, neighbours, runsOfElements } from './distinct';
import { membership } from './membership';

interface SetOptions {
  /** Promises that neither array repeats a value, which can save work. */
  assumeUnique?: boolean;
}

type Both<A, B> = NDArray<Promote<NameOfData<A>, NameOfData<B>>>;
type Intersection<Values, Indices> = Indices extends true
  ? [Values, NDArray<'int64'>, NDArray<'int64'>]
  : Values;

/**
 * For each element, whether it is among `testElements`. NaN is in no set.
 * @example
 * np.isin([[1, 2], [3, 4]], [2, 3]).toArray(); // [[false, true], [true, false]]
 */
export function isin(
  element: ArrayInput,
  testElements: ArrayInput,
  options?: boolean | (SetOptions & { invert?: boolean }),
): NDArray<'bool'>;
export function isin(element: unknown, testElements: unknown, options?: unknown): NDArray {
  const fn = 'isin';
  checkArgumentCount(fn, arguments.length, 3);
  const settings = readOptions(fn, options, ['assumeUnique', 'invert']);
  readBoolean(fn, 'assumeUnique', settings.assumeUnique, false);
  const invert = readBoolean(fn, 'invert', settings.invert, false);
  const [a, candidates] = [besideArrays(fn, element), besideArrays(fn, testElements)];
  return withTemporaries(() => {
    const found = membership(fn, flat(fn, a), flat(fn, candidates));
    return reshaped(fn, invert ? logicalNot(found, found) : found, a.dims);
  });
}

/** The values that two vectors without repeats share, and their indices in each. */
function locateShared(fn: string, x: NDArray, y: NDArray): NDArray[] {
  const both = join(fn, [x, y], 0);
  const order = orderedIndices(fn, { a: both, axis: 0 });
  const isShared = equal(...neighbours(take(both, order)));
  const [inY, inX] = neighbours(order).map((indices) => indices.get(isShared));
  return [take(both, inX), inX, subtract(inY, x.size)];
}

function intersectWithIndices(fn: string, vectors: NDArray[]): NDArray[] {
  const runs = vectors.map((vector) => runsOfElements(fn, vector, true, true));
  const [x, y] = runs.map(({ sorted, isFirst }) => sorted.get(isFirst));
  const [values, ...places] = locateShared(fn, x, y);
  return [values, ...places.map((at, side) => take(firstIndices(runs[side]), at))];
}

/**
 * The values that are in both arrays, sorted and without repeats. With `returnIndices`, a list of
 * those values and of where each first occurs in the two flattened arrays.
 * @example
 * np.intersect1d([1, 3, 4, 3], [3, 1, 2]).toArray(); // [1, 3]
 */
export function intersect1d<
  A extends ArrayInput,
  B extends ArrayInput,
  Indices extends boolean = false,
>(
  ar1: A,
  ar2: B,
  options?: boolean | (SetOptions & { returnIndices?: Indices }),
): Intersection<Both<A, B>, Indices>;
export function intersect1d(ar1: unknown, ar2: unknown, options?: unknown): NDArray | NDArray[] {
  const fn = 'intersect1d';
  checkArgumentCount(fn, arguments.length, 3);
  const settings = readOptions(fn, options, ['assumeUnique', 'returnIndices']);
  const assumeUnique = readBoolean(fn, 'assumeUnique', settings.assumeUnique, false);
  const returnIndices = readBoolean(fn, 'returnIndices', settings.returnIndices, false);
  const arrays = [toNDArray(fn, ar1), toNDArray(fn, ar2)];
  return scope(() => {
    // Promotion comes first, since it can make distinct values equal.
    const both = join(fn, arrays, null);
    const vectors = [
      sliceAxis(both, 0, 0, arrays[0].size),
      sliceAxis(both, 0, arrays[0].size, both.size),
    ];
    if (returnIndices)
      return assumeUnique
        ? locateShared(fn, vectors[0], vectors[1])
        : intersectWithIndices(fn, vectors);
    const sets = assumeUnique
      ? both
      : join(
          fn,
          vectors.map((vector) => distinct(fn, vector)),
          0,
        );
    const [later, earlier] = neighbours(orderedValues(fn, { a: sets, axis: 0 }));
    return earlier.get(equal(later, earlier));
  });
}

/**
 * The values that are in either array, sorted and without repeats.
 * @example
 * np.union1d([3, 1, 3], [2, 1]).toArray(); // [1, 2, 3]
 */
export function union1d<A extends ArrayInput, B extends ArrayInput>(ar1: A, ar2: B): Both<A, B>;
export function union1d(ar1: unknown, ar2: unknown): NDArray {
  const fn = 'union1d';
  checkArgumentCount(fn, arguments.length, 2);
  const arrays = [toNDArray(fn, ar1), toNDArray(fn, ar2)];
  return withTemporaries(() => distinct(fn, join(fn, arrays, null)));
}

/**
 * The values of `ar1` that are not in `ar2`, sorted and without repeats. With `assumeUnique` they
 * keep their order.
 * @example
 * np.setdiff1d([5, 1, 3, 1], [3, 4]).toArray(); // [1, 5]
 */
export function setdiff1d<A extends ArrayInput>(
  ar1: A,
  ar2: ArrayInput,
  options?: boolean | SetOptions,
): Like<A>;
export function setdiff1d(ar1: unknown, ar2: unknown, options?: unknown): NDArray {
  const fn = 'setdiff1d';
  checkArgumentCount(fn, arguments.length, 3);
  const settings = readOptions(fn, options, ['assumeUnique']);
  const assumeUnique = readBoolean(fn, 'assumeUnique', settings.assumeUnique, false);
  const [a, unwanted] = [toNDArray(fn, ar1), besideArrays(fn, ar2)];
  return withTemporaries(() => {
    const values = assumeUnique ? flat(fn, a) : distinct(fn, a);
    return values.get(logicalNot(membership(fn, values, flat(fn, unwanted))));
  });
}
