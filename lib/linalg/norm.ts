// Vector and matrix norms, composed of ufuncs and reductions.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import type { Inexact, RealPart } from '../dtype/result-types';
import { reshape } from '../shape/reshape';
import { permute } from '../shape/transpose';
import { absolute, add, sqrt } from '../ufunc/arithmetic';
import { callUfunc } from '../ufunc/call';
import { maximum, minimum, notEqual } from '../ufunc/comparison';
import { imag, real } from '../ufunc/complex-parts';
import { power } from '../ufunc/exponential';
import { type Axis, reduce } from '../ufunc/reduce';
import { reciprocal, square } from '../ufunc/scaling';
import type { Ufunc } from '../ufunc/types';
import { kernelOf } from '../ufunc/ufunc';
import { singularValues } from './svd';

const FN = 'norm';

/** `null` is the 2-norm of a vector and the Frobenius norm of a matrix. */
export type NormOrder = number | 'fro' | 'nuc' | null;

export interface NormOptions {
  ord?: NormOrder;
  /** One axis for norms of vectors, or two, rows first, for norms of matrices. */
  axis?: Axis;
  keepdims?: boolean;
}

function apply(ufunc: Ufunc, inputs: (NDArray | number)[], out?: NDArray): NDArray {
  return callUfunc(kernelOf(ufunc), inputs, out, FN)[0];
}

function total(x: NDArray, axis: number | number[], keepdims = false): NDArray {
  return reduce(FN, kernelOf(add), x, { axis, keepdims });
}

/** The largest if `sign` is positive, and otherwise the smallest. */
function extreme(sizes: NDArray, sign: number, axis: number | number[]): NDArray {
  return sign > 0
    ? reduce(FN, kernelOf(maximum), sizes, { axis, initial: 0 })
    : reduce(FN, kernelOf(minimum), sizes, { axis });
}

function euclidean(x: NDArray, axes: number[]): NDArray {
  const squares = apply(square, [real(x)]);
  if (x.dtype.kind === 'c') apply(add, [squares, apply(square, [imag(x)])], squares);
  const sums = total(squares, axes);
  return apply(sqrt, [sums], sums);
}

function vectorNorm(x: NDArray, ord: number | string | null, axis: number): NDArray {
  if (typeof ord === 'string')
    throw new ValueError(`norm: 'ord' must be a number for vectors, not ${describe(ord)}`);
  if (ord === null || ord === 2) return euclidean(x, [axis]);
  const sizes = apply(absolute, [x]);
  if (ord === 0) return total(apply(notEqual, [sizes, 0], sizes), axis);
  if (ord === 1) return total(sizes, axis);
  if (Math.abs(ord) === Infinity) return extreme(sizes, ord, axis);
  const sums = total(apply(power, [sizes, ord], sizes), axis);
  // A number has too few digits for the exponent of a long double.
  const exponent =
    sums.dtype === dtypes.float128 ? apply(reciprocal, [toNDArray(FN, ord, sums.dtype)]) : 1 / ord;
  return apply(power, [sums, exponent], sums);
}

function singularValuesAlong(x: NDArray, axes: number[]): NDArray {
  const others = [...x.dims.keys()].filter((axis) => !axes.includes(axis));
  return singularValues(FN, permute(x, [...others, ...axes]));
}

function matrixNorm(x: NDArray, ord: number | string | null, axes: number[]): NDArray {
  switch (ord) {
    case null:
    case 'fro':
    case 'f':
      return euclidean(x, axes);
    case 'nuc':
      return total(singularValuesAlong(x, axes), -1);
    case 2:
    case -2:
      return extreme(singularValuesAlong(x, axes), ord, -1);
    case 1:
    case -1:
      return extreme(total(apply(absolute, [x]), axes[0], true), ord, axes);
    case Infinity:
    case -Infinity:
      return extreme(total(apply(absolute, [x]), axes[1], true), ord, axes);
  }
  throw new ValueError(
    `norm: 'ord' must be 'fro', 'nuc', ±1, ±2 or ±Infinity for matrices, not ${describe(ord)}`,
  );
}

function normAlong(x: NDArray, ord: unknown, axes: number[]): NDArray {
  if (ord !== null && typeof ord !== 'number' && typeof ord !== 'string')
    throw new TypeError(`norm: 'ord' must be a number, 'fro', 'nuc' or null, not ${describe(ord)}`);
  if (axes.length === 1) return vectorNorm(x, ord, axes[0]);
  if (axes.length === 2) return matrixNorm(x, ord, axes);
  throw new ValueError(
    `norm: a norm runs along 1 or 2 axes, not ${axes.length}; choose them with 'axis'`,
  );
}

/**
 * The norm of a vector or a matrix, or with `axis` of each one in an array. With neither `ord` nor
 * `axis` it is the 2-norm of all elements. With neither `axis` nor `keepdims` it is a number.
 * @example
 * np.linalg.norm([3, -4]); // 5
 * np.linalg.norm([[1, -2], [3, 4]], Infinity); // 7
 * np.linalg.norm([[3, 4], [5, 12]], { axis: 1 }).toArray(); // [5, 13]
 */
export function norm(
  x: ArrayInput,
  options?: NormOrder | { ord?: NormOrder; axis?: undefined; keepdims?: undefined },
): number;
export function norm<A extends ArrayInput>(
  x: A,
  options: NormOptions,
): NDArray<RealPart<Inexact<NameOfData<A>>>>;
export function norm(x: unknown, options?: unknown): unknown {
  checkArgumentCount(FN, arguments.length, 2);
  const { ord = null, axis, keepdims } = readOptions(FN, options, ['ord', 'axis', 'keepdims']);
  const keeps = readBoolean(FN, 'keepdims', keepdims, false);
  const given = toNDArray(FN, x);
  const a = 'fc'.includes(given.dtype.kind) ? given : copyAs(FN, given, dtypes.float64, 'K');
  const whole = axis === undefined || axis === null;
  const axes = whole ? [...a.dims.keys()] : readAxes(FN, axis, a.ndim);
  const result = withTemporaries(() =>
    whole && ord === null ? euclidean(a, axes) : normAlong(a, ord, axes),
  );
  if (axis === undefined && keepdims === undefined) return readElement(FN, result);
  if (!keeps) return result;
  const kept = a.dims.map((length, i) => (axes.includes(i) ? 1 : length));
  return reshape(result, kept);
}
