// Arrays made by repeating another.
import { assign, copyAs } from '../convert/assign';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, denseStrides, readShape, type ShapeLike, sizeOf } from '../core/layout';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { dtypes, nativeOf } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { commonDType } from '../dtype/promotion';
import type { Promote } from '../dtype/result-types';
import { takeFromAxis } from '../indexing/gather';
import { toIndexArray } from '../indexing/index-array';
import { add, multiply } from '../ufunc/arithmetic';
import { less } from '../ufunc/comparison';
import { sum } from '../ufunc/reductions';
import { arrayOf, flatOrAlong, type Like, toArrays } from './inputs';
import { reshaped } from './reshape';
import { sliceAxis, withDimensions } from './views';

/**
 * A result whose axis k has `outer[k] * inner[k]` elements, seen with each axis split in two. Unit
 * axes are left out, so that the split seldom passes the limit on dimensions.
 */
class SplitAxes {
  readonly shape: number[];
  private readonly lengths: number[];

  constructor(fn: string, outer: readonly number[], inner: readonly number[]) {
    this.shape = outer.map((length, axis) => length * inner[axis]);
    this.lengths = outer.flatMap((length, axis) => [length, inner[axis]]);
    checkDimensions(fn, this.withoutUnits(this.lengths).length);
  }

  private withoutUnits(values: readonly number[]): number[] {
    return values.filter((_, k) => this.lengths[k] !== 1);
  }

  /** `a` along the outer (0) or the inner (1) halves, repeated along the others. */
  spread(a: NDArray, half: 0 | 1): NDArray {
    return viewOf(
      a,
      0,
      this.withoutUnits(this.lengths),
      this.withoutUnits(this.lengths.map((_, k) => (k % 2 === half ? a.steps[k >> 1] : 0))),
      a.dtype,
    );
  }

  /** The result, which is in C order. */
  split(result: NDArray): NDArray {
    const dims = this.withoutUnits(this.lengths);
    return viewOf(result, 0, dims, denseStrides(dims, result.itemsize, 'C'), result.dtype);
  }
}

function repeated<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  counts: readonly number[],
  half: 0 | 1,
): NDArray<D> {
  const axes = half === 0 ? new SplitAxes(fn, a.dims, counts) : new SplitAxes(fn, counts, a.dims);
  const result = allocate(fn, axes.shape, a.dtype, 'C', false);
  if (result.size > 0) assign(fn, axes.split(result), axes.spread(a, half));
  return result;
}

/**
 * The whole array, repeated some number of times along each axis.
 * @example
 * np.tile([1, 2], [2, 2]).toArray(); // [[1, 2, 1, 2], [1, 2, 1, 2]]
 */
export function tile<T extends ArrayInput>(A: T, reps: ShapeLike): Like<T> {
  checkArgumentCount('tile', arguments.length, 2);
  const counts = readShape('tile', reps, 'reps');
  const a = withDimensions('tile', arrayOf('tile', A), counts.length);
  return repeated(
    'tile',
    a,
    a.dims.map((_, axis) => counts[axis - a.ndim + counts.length] ?? 1),
    1,
  );
}

/** Index i, `counts[i]` times: a running count of the runs that have ended. */
function indicesOfRuns(counts: NDArray): NDArray {
  const marks = allocate(
    'repeat',
    [sum(counts, { dtype: 'float64' }) + 1],
    dtypes.int64,
    'C',
    true,
  );
  add.at(marks, add.accumulate(counts), 1);
  return sliceAxis(add.accumulate(marks, { out: marks }), 0, 0, marks.size - 1);
}

/**
 * Each element, repeated along an axis; by default the array is flattened. `repeats` is one count, or
 * one for each position.
 * @example
 * np.repeat([1, 2], 2).toArray(); // [1, 1, 2, 2]
 * np.repeat([[1, 2], [3, 4]], [2, 0], 1).toArray(); // [[1, 1], [3, 3]]
 */
export function repeat<T extends ArrayInput>(
  a: T,
  repeats: ArrayInput,
  options?: Integer | null | { axis?: Integer | null },
): Like<T> {
  checkArgumentCount('repeat', arguments.length, 3);
  const [source, axis] = flatOrAlong(
    'repeat',
    arrayOf('repeat', a),
    readOptions('repeat', options, ['axis']).axis,
  );
  const counts = copyAs('repeat', toIndexArray('repeat', repeats), dtypes.int64, 'C', 'safe');
  if (counts.ndim > 1 || (counts.size !== 1 && counts.size !== source.dims[axis])) {
    throw new ValueError(
      `repeat: 'repeats' has shape ${describeShape(counts.dims)}, but the axis has size ${source.dims[axis]}`,
    );
  }
  if (less.any(counts, 0)) throw new ValueError(`repeat: 'repeats' must not be negative`);
  if (counts.size !== 1) return takeFromAxis('repeat', source, indicesOfRuns(counts), axis);
  return repeated(
    'repeat',
    source,
    source.dims.map((_, k) => (k === axis ? Number(counts.item()) : 1)),
    0,
  );
}

/**
 * The Kronecker product: a block for each element of `a`, holding that element times `b`.
 * @example
 * np.kron([1, 10], [1, 2]).toArray(); // [1, 2, 10, 20]
 */
export function kron<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
): NDArray<Promote<NameOfData<A>, NameOfData<B>>>;
export function kron(a: unknown, b: unknown): NDArray {
  checkArgumentCount('kron', arguments.length, 2);
  const given = toArrays('kron', [a, b]);
  const [outer, inner] = given.map((factor) =>
    withDimensions('kron', factor, Math.max(given[0].ndim, given[1].ndim)),
  );
  const axes = new SplitAxes('kron', outer.dims, inner.dims);
  const result = allocate('kron', axes.shape, commonDType([outer.dtype, inner.dtype]), 'C', false);
  if (result.size > 0) multiply(axes.spread(outer, 0), axes.spread(inner, 1), axes.split(result));
  return result;
}

/** @internal The elements in C order, over and over; zeros if there are none. */
export function cycled<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  shape: readonly number[],
): NDArray<D> {
  const result = allocate(
    fn,
    shape,
    a.size > 0 && sizeOf(shape) > 0 ? nativeOf(a.dtype) : a.dtype,
    'C',
    a.size === 0,
  );
  if (a.size === 0 || result.size === 0) return result;
  const [flat, target] = [reshaped(fn, a, [a.size]), reshaped(fn, result, [sizeOf(shape)])];
  const rest = target.size % flat.size;
  const whole = target.size - rest;
  assign(fn, reshaped(fn, sliceAxis(target, 0, 0, whole), [whole / flat.size, flat.size]), flat);
  assign(fn, sliceAxis(target, 0, whole, target.size), sliceAxis(flat, 0, 0, rest));
  return result;
}

/**
 * A new array of any shape, filled with the elements in C order, starting over as often as needed.
 * @example
 * np.resize([1, 2, 3], [2, 2]).toArray(); // [[1, 2], [3, 1]]
 */
export function resize<T extends ArrayInput>(a: T, newShape: ShapeLike): Like<T> {
  checkArgumentCount('resize', arguments.length, 2);
  return cycled('resize', arrayOf('resize', a), readShape('resize', newShape, 'newShape'));
}
