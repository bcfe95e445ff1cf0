// The positions of extremes.
import { assign } from '../convert/assign';
import { type Options, readBoolean } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, hasOrder, isAligned, type NDArray, viewOf } from '../core/ndarray';
import { dtypes, isInteger, nativeOf } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { reshaped } from '../shape/reshape';
import { equal, less, maximum, minimum, notEqual } from '../ufunc/comparison';
import { fmax, fmin } from '../ufunc/extrema';
import { reduce } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import { kernelOf } from '../ufunc/ufunc';
import { checkOutputShape, type Compute, mayHoldNan, readOutput, requireKind } from './calls';

export const POSITION_OPTIONS = ['axis', 'out', 'keepdims'] as const;
type Key = (typeof POSITION_OPTIONS)[number];

/** A copy of so many costs less than a second call. */
const FEW_ITEMS = 16384;

const SEARCHES = {
  argmin: { gufunc: new GufuncKernel('argmin'), extreme: minimum, nanValue: undefined },
  argmax: { gufunc: new GufuncKernel('argmax'), extreme: maximum, nanValue: undefined },
  nanargmin: { gufunc: new GufuncKernel('nanargmin'), extreme: fmin, nanValue: Infinity },
  nanargmax: { gufunc: new GufuncKernel('nanargmax'), extreme: fmax, nanValue: -Infinity },
};
type Search = (typeof SEARCHES)[keyof typeof SEARCHES];

/** The kernel takes the searched axis together with the fastest of the others. */
function inOnePass(fn: string, { gufunc }: Search, a: NDArray, axis: number): NDArray {
  if (a.ndim <= 2) {
    const lines =
      axis === a.ndim - 1
        ? a
        : viewOf(a, 0, [a.dims[1], a.dims[0]], [a.steps[1], a.steps[0]], a.dtype);
    return gufunc.call([lines], undefined, fn)[0];
  }
  const [dims, steps] = [a.dims.toSpliced(axis, 1), a.steps.toSpliced(axis, 1)];
  const result = allocate(fn, dims, dtypes.int64, 'C', false);
  let fastest = dims.length - 1;
  dims.forEach((length, k) => {
    if (length > 1 && (dims[fastest] === 1 || Math.abs(steps[k]) < Math.abs(steps[fastest])))
      fastest = k;
  });
  const arranged = (list: readonly number[]): number[] => [
    ...list.toSpliced(fastest, 1),
    list[fastest],
  ];
  const lines = viewOf(
    a,
    0,
    [...arranged(dims), a.dims[axis]],
    [...arranged(steps), a.steps[axis]],
    a.dtype,
  );
  gufunc.call(
    [lines],
    { out: viewOf(result, 0, arranged(dims), arranged(result.steps), result.dtype) },
    fn,
  );
  return result;
}

/** Finds the extreme, then its first place. Reductions take any layout without a copy. */
function inTwoPasses(
  fn: string,
  { extreme, nanValue }: Search,
  a: NDArray,
  axis: number | null,
): NDArray {
  const extremes = reduce(fn, kernelOf(extreme), a, { axis, keepdims: true });
  const first = search(fn, 'first', kernelOf(equal), [a, extremes], { axis });
  // Nothing equals a NaN.
  if (less.any(first, 0)) {
    if (nanValue !== undefined) throw new ValueError(`${fn}: all-NaN slice encountered`);
    const nans = search(fn, 'first', kernelOf(notEqual), [a, a], { axis });
    assign(fn, first, nans, 'unsafe', less(first, 0));
  }
  // A NaN stands for the losing infinity, so everything ties with that.
  if (nanValue !== undefined)
    assign(fn, first, 0, 'unsafe', reshaped(fn, equal(extremes, nanValue), first.dims));
  return first;
}

function locate(fn: string, how: Search, a: NDArray, axis: number | null): NDArray {
  const { dtype } = a;
  const needsCopy =
    (axis === null && a.ndim > 1 && !hasOrder(a, 'C')) ||
    nativeOf(dtype) !== dtype ||
    !isAligned(a);
  if (dtype.kind === 'O' || (needsCopy && a.size > FEW_ITEMS && 'iufmM'.includes(dtype.kind)))
    return inTwoPasses(fn, how, a, axis);
  return inOnePass(
    fn,
    how,
    axis === null && a.ndim !== 1 ? reshaped(fn, a, [a.size]) : a,
    axis ?? 0,
  );
}

function findPositions(fn: string, how: Search, a: NDArray, options: Options<Key>): NDArray {
  requireKind(fn, a, 'biufcmMSUO');
  const keepdims = readBoolean(fn, 'keepdims', options.keepdims, false);
  const out = readOutput(fn, options.out);
  const { axis: given = null } = options;
  // As in NumPy, a 0-d array accepts axis 0 or -1.
  const named = given === null ? null : readAxis(fn, given, Math.max(a.ndim, 1));
  const axis = a.ndim === 0 ? null : named;
  if ((axis === null ? a.size : a.dims[axis]) === 0) {
    throw new ValueError(
      `${fn}: there is nothing to search in ${axis === null ? '' : `axis ${axis} of `}shape ${describeShape(a.dims)}`,
    );
  }
  const found = locate(fn, how, a, axis);
  const kept = (length: number, k: number): number => (axis === null || k === axis ? 1 : length);
  const result = keepdims ? reshaped(fn, found, a.dims.map(kept)) : found;
  if (out === undefined) return result;
  checkOutputShape(fn, out, result.dims);
  if (!(isInteger(out.dtype) || out.dtype.kind === 'b') || out.dtype.name === 'uint64')
    throw new TypeError(`${fn}: 'out' must cast safely to int64, which ${out.dtype.name} does not`);
  assign(fn, out, result);
  return out;
}

export function positionFinder(name: 'argmin' | 'argmax', skipsNan = false): Compute<Key> {
  return (fn, a, options) =>
    findPositions(
      fn,
      SEARCHES[skipsNan && mayHoldNan(a) ? (`nan${name}` as const) : name],
      a,
      options,
    );
}
