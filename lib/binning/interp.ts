// The line through sampled points: its values, and the area under it.
import { toNDArray, toOperand } from '../convert/from-values';
import type { ArrayInput, NameOfData, NameOfOperand } from '../convert/value-types';
import { checkArgumentCount, type Integer, readNumber, readOptions } from '../core/arguments';
import type { Complex } from '../core/complex';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import type { ComplexName, DTypeName, Named } from '../dtype/names';
import type { Inexact, Promote } from '../dtype/result-types';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { take } from '../indexing/take';
import { concatenate } from '../shape/concatenate';
import { diff } from '../shape/differences';
import { reshaped } from '../shape/reshape';
import { alongAxis, commonShape, pickAxis, sliceAxis } from '../shape/views';
import { argsort } from '../sort/index';
import { add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { remainder } from '../ufunc/division';
import { inOneRow, isGiven, readVector, refuseKinds, requireSameShape, safelyIn } from './inputs';

export interface InterpOptions {
  /** The value before the first of `xp`. Default `fp[0]`. */
  left?: number | Complex | NDArray | null;
  /** The value after the last of `xp`. Default: the last of `fp`. */
  right?: number | Complex | NDArray | null;
  /** Makes the function periodic. `xp` may then be in any order, and `left` and `right` are unused. */
  period?: number | null;
}

export interface TrapezoidOptions<X extends ArrayInput = ArrayInput> {
  /** Where the samples lie: a vector along the axis, or an array like `y`. */
  x?: X | null;
  /** Their spacing, without `x`. Default 1. */
  dx?: X;
  /** Default -1. */
  axis?: Integer;
}

type Interpolated<D extends DTypeName> = D extends ComplexName ? 'complex128' : 'float64';

const kernel = new GufuncKernel('interp');

/** One period of the samples in order, and a sample beyond each end of it. */
function wrapAround(xp: NDArray, fp: NDArray, period: number): [xp: NDArray, fp: NDArray] {
  const phases: NDArray = remainder(xp, period);
  const order = argsort(phases, { kind: 'stable' });
  const [knots, values]: NDArray[] = [take(phases, order), take(fp, order)];
  const first = (a: NDArray): NDArray => sliceAxis(a, 0, 0, 1);
  const last = (a: NDArray): NDArray => sliceAxis(a, 0, a.size - 1, a.size);
  return [
    concatenate([subtract(last(knots), period), knots, add(first(knots), period)]),
    concatenate([last(values), values, first(values)]),
  ];
}

function readEnd(fn: string, name: string, value: unknown, fp: NDArray, fallback: number): NDArray {
  if (!isGiven(value)) return pickAxis(fp, 0, fallback);
  const end = safelyIn(fn, name, toNDArray(fn, value), fp.dtype);
  if (end.ndim === 0) return end;
  throw new TypeError(
    `${fn}: '${name}' must be one number, but has shape ${describeShape(end.dims)}`,
  );
}

/**
 * The values at `x` of the straight lines that join the points `(xp, fp)`. `xp` must ascend, which is
 * not checked.
 * @example
 * np.interp([0.5, 3, 9], [0, 1, 5], [0, 10, 30]).toArray(); // [5, 20, 30]
 * np.interp(355, [10, 350], [4, 0], { period: 360 }).item(); // 1
 */
export function interp<F extends ArrayInput>(
  x: ArrayInput,
  xp: ArrayInput,
  fp: F,
  options?: InterpOptions['left'] | InterpOptions,
): NDArray<Interpolated<NameOfData<F>>>;
export function interp(x: unknown, xp: unknown, fp: unknown, options?: unknown): NDArray {
  const fn = 'interp';
  checkArgumentCount(fn, arguments.length, 4);
  const given = readOptions(fn, options, ['left', 'right', 'period']);
  const period = isGiven(given.period) ? Math.abs(readNumber(fn, 'period', given.period)) : null;
  if (period === 0) throw new ValueError(`${fn}: 'period' cannot be zero`);
  return withTemporaries(() => {
    const samples = readVector(fn, 'fp', fp);
    const dtype = samples.dtype.kind === 'c' ? dtypes.complex128 : dtypes.float64;
    let points = safelyIn(fn, 'x', toNDArray(fn, x), dtypes.float64);
    let knots = safelyIn(fn, 'xp', readVector(fn, 'xp', xp), dtypes.float64);
    let values = safelyIn(fn, 'fp', samples, dtype);
    requireSameShape(fn, "'xp' and 'fp'", knots, values);
    if (knots.size === 0) throw new ValueError(`${fn}: 'xp' cannot be empty`);
    if (period !== null) {
      points = remainder(points, period);
      [knots, values] = wrapAround(knots, values, period);
    }
    const left = readEnd(fn, 'left', given.left, values, 0);
    const right = readEnd(fn, 'right', given.right, values, values.size - 1);
    const [line] = kernel.call([inOneRow(fn, points), knots, values, left, right], undefined, fn);
    return points.ndim === 1 ? line : reshaped(fn, line, points.dims);
  });
}

function spacingOf(fn: string, x: NDArray, y: NDArray, axis: unknown): NDArray {
  refuseKinds(fn, 'x', x, 'SUV');
  if (x.ndim === 0) throw new ValueError(`${fn}: 'x' must have a dimension; a spacing is 'dx'`);
  if (x.ndim > 1) return diff(x, { axis: readAxis(fn, axis, x.ndim) });
  return alongAxis(fn, diff(x), readAxis(fn, axis, y.ndim), y.ndim);
}

/**
 * The integral along an axis, by the trapezoidal rule. The result is 0-d for a vector.
 * @example
 * np.trapezoid([1, 2, 3]).item(); // 4
 * np.trapezoid([[1, 2, 3], [0, 0, 2]], { x: [0, 1, 4] }).toArray(); // [9, 3]
 */
export function trapezoid<Y extends ArrayInput, X extends ArrayInput = 0.5>(
  y: Y,
  options?: X | TrapezoidOptions<X>,
): NDArray<
  NameOfOperand<X> extends 'datetime64'
    ? 'timedelta64'
    : Named<Inexact<Promote<NameOfData<Y>, NameOfOperand<X>>>>
>;
export function trapezoid(y: unknown, options?: unknown): NDArray {
  const fn = 'trapezoid';
  checkArgumentCount(fn, arguments.length, 2);
  const { x, dx = 1, axis = -1 } = readOptions(fn, options, ['x', 'dx', 'axis']);
  return withTemporaries(() => {
    const heights = toNDArray(fn, y);
    const along = readAxis(fn, axis, heights.ndim);
    const length = heights.dims[along];
    refuseKinds(fn, 'y', heights, 'MSUV');
    const sums: NDArray = add(
      sliceAxis(heights, along, Math.min(1, length), length),
      sliceAxis(heights, along, 0, length - 1),
    );
    const widths = isGiven(x) ? spacingOf(fn, toNDArray(fn, x), heights, axis) : toOperand(fn, dx);
    if (widths instanceof NDArray) {
      refuseKinds(fn, 'dx', widths, 'MSUV');
      commonShape(fn, [widths.dims, sums.dims]);
    }
    // A bare spacing is a float even when it is whole, so that small integers do not overflow.
    const isWidened = typeof widths === 'number' && 'biu'.includes(sums.dtype.kind);
    const areas: NDArray = multiply(isWidened ? toNDArray(fn, widths) : widths, sums);
    const halves: NDArray = 'fc'.includes(areas.dtype.kind)
      ? divide(areas, 2, areas)
      : divide(areas, 2);
    return add.reduce(halves, { axis: readAxis(fn, axis, halves.ndim) });
  });
}
