// Products that sum over chosen axes. Each arranges its operands as two matrices for matmul.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, NameOfOperand } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  readInteger,
  readIntegers,
  readOptions,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, readAxes, sameShape, sizeOf } from '../core/layout';
import { hasOrder, type NDArray } from '../core/ndarray';
import { commonDType } from '../dtype/promotion';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { reshaped } from '../shape/reshape';
import { permute } from '../shape/transpose';
import { multiply } from '../ufunc/arithmetic';
import { callUfunc, readOutputs } from '../ufunc/call';
import type { Result } from '../ufunc/types';
import { kernelOf } from '../ufunc/ufunc';
import { MATMUL_OF_OBJECTS, VECDOT_OF_OBJECTS } from './object-loops';

/** The product of two arrays. */
export type Product<A, B> = NDArray<Result<'common', NameOfData<A>, NameOfData<B>>>;
/** The same where a bare number is weak. */
export type WeakProduct<A, B> = NDArray<Result<'common', NameOfOperand<A>, NameOfOperand<B>>>;
export type NoOut = { out?: null } | null;

const matmul = new GufuncKernel('matmul', MATMUL_OF_OBJECTS);
const vecdot = new GufuncKernel('vecdot', VECDOT_OF_OBJECTS);

function readOut(fn: string, options: unknown): NDArray | undefined {
  return readOutputs(fn, readOptions(fn, options, ['out']).out, 1)[0];
}

function checkExactOut(fn: string, out: NDArray, a: NDArray, b: NDArray, shape: number[]): void {
  const dtype = commonDType([a.dtype, b.dtype]);
  if (out.dtype === dtype && sameShape(out.dims, shape) && hasOrder(out, 'C')) return;
  throw new ValueError(
    `${fn}: 'out' must be a C-contiguous ${dtype.name} array of shape ${describeShape(shape)}`,
  );
}

/** Sums over `axesA` of `a` paired with `axesB` of `b`. The other axes of `a`, then of `b`, remain. */
function contract(
  fn: string,
  [a, axesA]: [NDArray, number[]],
  [b, axesB]: [NDArray, number[]],
  out?: NDArray,
): NDArray {
  const lengths = (x: NDArray, axes: number[]) => axes.map((axis) => x.dims[axis]);
  const others = (x: NDArray, axes: number[]) =>
    x.dims.map((_, axis) => axis).filter((axis) => !axes.includes(axis));
  if (!sameShape(lengths(a, axesA), lengths(b, axesB))) {
    throw new ValueError(
      `${fn}: axes ${describeShape(axesA)} of shape ${describeShape(a.dims)} do not match axes ${describeShape(axesB)} of shape ${describeShape(b.dims)}`,
    );
  }
  const [keptA, keptB] = [others(a, axesA), others(b, axesB)];
  const [rows, columns] = [lengths(a, keptA), lengths(b, keptB)];
  const shape = rows.concat(columns);
  checkDimensions(fn, shape.length);
  if (out) checkExactOut(fn, out, a, b, shape);
  const [m, k, n] = [sizeOf(rows), sizeOf(lengths(a, axesA)), sizeOf(columns)];
  const matrices = [
    reshaped(fn, permute(a, keptA.concat(axesA)), [m, k]),
    reshaped(fn, permute(b, axesB.concat(keptB)), [k, n]),
  ];
  const [product] = matmul.call(matrices, out && reshaped(fn, out, [m, n]), fn);
  return out ?? reshaped(fn, product, shape);
}

/** Sums over the last axis of `x` and the axis of `y` that lies `fromEnd` before its end. */
function lastAxisProduct(
  fn: string,
  x: unknown,
  y: unknown,
  fromEnd: number,
  out?: NDArray,
): NDArray {
  const [a, b] = [toNDArray(fn, x), toNDArray(fn, y)];
  if (a.ndim === 0 || b.ndim === 0) {
    const operands = [typeof x === 'object' ? a : x, typeof y === 'object' ? b : y];
    if (out && !sameShape(out.dims, a.dims.concat(b.dims)))
      throw new ValueError(`${fn}: 'out' must have shape ${describeShape(a.dims.concat(b.dims))}`);
    return callUfunc(kernelOf(multiply), operands, out, fn)[0];
  }
  const axis = Math.max(b.ndim - fromEnd, 0);
  if (!out && axis === 0 && a.ndim <= 2 && b.ndim <= 2 && a.dims[a.ndim - 1] === b.dims[0])
    return matmul.call([a, b], undefined, fn)[0];
  return contract(fn, [a, [a.ndim - 1]], [b, [axis]], out);
}

/**
 * Sums products over the last axis of `a` and the second to last, or only, axis of `b`. A scalar
 * multiplies. `out` must be C-contiguous, with the result's very shape and dtype.
 * @example
 * np.dot([[1, 2], [3, 4]], [1, 10]).toArray(); // [21, 43]
 */
export function dot<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  options?: NoOut,
): WeakProduct<A, B>;
export function dot<Out extends NDArray>(
  a: ArrayInput,
  b: ArrayInput,
  options: Out | { out: Out },
): Out;
export function dot(a: unknown, b: unknown, options?: unknown): NDArray {
  checkArgumentCount('dot', arguments.length, 3);
  return lastAxisProduct('dot', a, b, 2, readOut('dot', options));
}

/**
 * Sums products over the last axes of `a` and `b`, without conjugating. A scalar multiplies.
 * @example
 * np.inner([[1, 2], [3, 4]], [[1, 10]]).toArray(); // [[21], [43]]
 */
export function inner<A extends ArrayInput, B extends ArrayInput>(a: A, b: B): WeakProduct<A, B>;
export function inner(a: unknown, b: unknown): NDArray {
  checkArgumentCount('inner', arguments.length, 2);
  return lastAxisProduct('inner', a, b, 1);
}

/**
 * The dot product of two arrays of one size, both flattened and the first conjugated.
 * @example
 * np.vdot([[1, 2], [3, 4]], [1, 0, 0, 10]).item(); // 41
 */
export function vdot<A extends ArrayInput, B extends ArrayInput>(a: A, b: B): Product<A, B>;
export function vdot(x: unknown, y: unknown): NDArray {
  checkArgumentCount('vdot', arguments.length, 2);
  const [a, b] = [toNDArray('vdot', x), toNDArray('vdot', y)];
  if (a.size !== b.size) {
    throw new ValueError(
      `vdot: shapes ${describeShape(a.dims)} and ${describeShape(b.dims)} differ in size`,
    );
  }
  const vectors = [a, b].map((operand) => reshaped('vdot', operand, [a.size]));
  return vecdot.call(vectors, undefined, 'vdot')[0];
}

/**
 * The matrix of every element of `a` times every element of `b`.
 * @example
 * np.outer([1, 2], [1, 10]).toArray(); // [[1, 10], [2, 20]]
 */
export function outer<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  options?: NoOut,
): Product<A, B>;
export function outer<Out extends NDArray>(
  a: ArrayInput,
  b: ArrayInput,
  options: Out | { out: Out },
): Out;
export function outer(x: unknown, y: unknown, options?: unknown): NDArray {
  checkArgumentCount('outer', arguments.length, 3);
  const out = readOut('outer', options);
  const [a, b] = [toNDArray('outer', x), toNDArray('outer', y)];
  const factors = [reshaped('outer', a, [a.size, 1]), reshaped('outer', b, [1, b.size])];
  return callUfunc(kernelOf(multiply), factors, out, 'outer')[0];
}

type SummedAxes = Integer | readonly [Integer | readonly Integer[], Integer | readonly Integer[]];

function readSummedAxes(axes: unknown, a: NDArray, b: NDArray): [number[], number[]] {
  const fn = 'tensordot';
  if (Array.isArray(axes)) {
    if (axes.length !== 2)
      throw new ValueError(
        `${fn}: 'axes' must be a count, or one entry for each of the two arrays`,
      );
    const read = (value: unknown, { ndim }: NDArray) =>
      readAxes(fn, readIntegers(fn, 'axes', value), ndim, 'axes');
    return [read(axes[0], a), read(axes[1], b)];
  }
  const count = readInteger(fn, 'axes', axes);
  if (count < 0) throw new ValueError(`${fn}: cannot sum over ${count} axes`);
  const most = Math.min(a.ndim, b.ndim);
  const leading = Array.from({ length: Math.min(count, most + 1) }, (_, axis) => axis);
  return readSummedAxes([leading.map((axis) => axis - leading.length), leading], a, b);
}

/**
 * Sums products over pairs of axes. `axes` lists those of `a` and those of `b`; or it counts the last
 * of `a` and the first of `b`, by default 2.
 * @example
 * np.tensordot([[1, 2], [3, 4]], [[1, 0], [0, 1]]).item(); // 5
 * np.tensordot([[1, 2], [3, 4]], [1, 10], [0, 0]).toArray(); // [31, 42]
 */
export function tensordot<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  options?: SummedAxes | { axes?: SummedAxes },
): Product<A, B>;
export function tensordot(x: unknown, y: unknown, options?: unknown): NDArray {
  checkArgumentCount('tensordot', arguments.length, 3);
  const { axes = 2 } = readOptions('tensordot', options, ['axes']);
  const [a, b] = [toNDArray('tensordot', x), toNDArray('tensordot', y)];
  const [axesA, axesB] = readSummedAxes(axes, a, b);
  return contract('tensordot', [a, axesA], [b, axesB]);
}
