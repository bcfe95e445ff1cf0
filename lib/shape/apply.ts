// Calling a JavaScript function on parts of an array.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readFunction, readIntegers } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, readAxis, type ShapeLike, sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { Collector } from '../gufunc/collector';
import { coreViewer, forEachCore } from '../gufunc/plan';
import { arrayOf, type Like } from './inputs';
import { reshaped } from './reshape';
import { permute } from './transpose';
import { insertAxes, moveAxis } from './views';

/** @internal Visits the 1-D views along an axis, in C order of the other axes. */
export function forEachLane(a: NDArray, axis: number, visit: (lane: NDArray) => void): void {
  const lanes = moveAxis(a, axis, a.ndim - 1);
  const laneAt = coreViewer(lanes, 1);
  forEachCore(lanes.dims.slice(0, -1), [lanes], [[0]], (shifts) => visit(laneAt(shifts[0])));
}

/** @internal The axes of the results take the place of `axis`. There must be at least one lane. */
export function mapLanes(
  fn: string,
  a: NDArray,
  axis: number,
  compute: (lane: NDArray) => unknown,
): NDArray {
  const others = a.dims.toSpliced(axis, 1);
  const collector = new Collector(fn, sizeOf(others), undefined);
  forEachLane(a, axis, (lane) => collector.add(compute(lane)));
  const rows = collector.finish() as NDArray;
  const shape = [...others, ...rows.dims.slice(1)];
  checkDimensions(fn, shape.length);
  const axes = shape.map((_, k) => k);
  return permute(reshaped(fn, rows, shape), [
    ...axes.slice(0, axis),
    ...axes.slice(others.length),
    ...axes.slice(axis, others.length),
  ]);
}

/**
 * Calls `func1d` on each 1-D view along an axis, followed by any further arguments. Its results, of
 * any one shape, take the place of that axis, in the common dtype of them all.
 * @example
 * np.applyAlongAxis((lane) => lane.max() - lane.min(), 1, [[1, 4], [2, 9]]).toArray(); // [3, 7]
 */
export function applyAlongAxis<T extends ArrayInput, Rest extends unknown[]>(
  func1d: (lane: Like<T>, ...rest: Rest) => ArrayInput,
  axis: Integer,
  arr: T,
  ...rest: Rest
): NDArray {
  const compute = readFunction('applyAlongAxis', 'func1d', func1d);
  const a = arrayOf('applyAlongAxis', arr);
  const along = readAxis('applyAlongAxis', axis, a.ndim);
  if (a.dims.toSpliced(along, 1).includes(0)) {
    throw new ValueError(
      `applyAlongAxis: shape ${describeShape(a.dims)} has no lanes along axis ${along}, so the result's shape is unknown`,
    );
  }
  return mapLanes('applyAlongAxis', a, along, (lane) => compute(lane, ...rest));
}

/**
 * Calls `func(a, axis)` for each of the axes in turn. An axis that it removes is put back with size 1.
 * @example
 * np.applyOverAxes((a, axis) => np.sum(a, axis), np.ones([2, 3, 4]), [0, 2]).toArray(); // [[[8], [8], [8]]]
 */
export function applyOverAxes(
  func: (a: NDArray<DTypeName>, axis: number) => ArrayInput,
  a: ArrayInput,
  axes: ShapeLike,
): NDArray {
  const fn = 'applyOverAxes';
  checkArgumentCount(fn, arguments.length, 3);
  const compute = readFunction(fn, 'func', func);
  return readIntegers(fn, 'axes', axes).reduce(
    (value, given) => {
      const axis = readAxis(fn, given, value.ndim);
      const result = toNDArray(fn, compute(value, axis));
      if (result.ndim === value.ndim || result.ndim === value.ndim - 1)
        return insertAxes(fn, result, axis, value.ndim - result.ndim);
      throw new ValueError(
        `${fn}: the function turned shape ${describeShape(value.dims)} into ${describeShape(result.dims)}, but may remove one axis at most`,
      );
    },
    toNDArray(fn, a),
  );
}
