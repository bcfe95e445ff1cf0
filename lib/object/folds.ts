// reduce, accumulate and reduceat. Objects are combined strictly in order, from the first one.
import { assign, copyAs } from '../convert/assign';
import { checkCast } from '../convert/check-cast';
import { checkCellCount } from '../core/cells';
import { IndexError, ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { type DType, dtypes } from '../dtype/dtype';
import type { Fold, Reduction } from '../dtype/family';
import { permute } from '../shape/transpose';
import { moveAxis, stretch } from '../shape/views';
import type { Kernel } from '../ufunc/kernel';
import { reduce } from '../ufunc/reduce';
import { alongOneAxis } from '../ufunc/ufunc-methods';
import { checkOutput, outputDType } from './call';
import { fromList } from './casts';
import { objectsOf, selectedBy, valuesOf } from './elements';
import { evaluate } from './evaluate';
import { box } from './from-values';
import { areNumbers } from './numbers';

const EXTREMES = ['maximum', 'minimum', 'fmax', 'fmin'];

/** The dtype of the loop, which is object unless another is asked for or implied. */
function loopDType(fn: string, kernel: Kernel, a: NDArray, { dtype, out }: Fold): DType {
  if (kernel.nin !== 2 || kernel.nout !== 1)
    throw new ValueError(`${fn}: only ufuncs with two inputs and one output can be reduced`);
  if (dtype) return dtype;
  const own = outputDType(kernel, 0);
  if (own === dtypes.bool && kernel.identity === null)
    throw new TypeError(
      `${fn}: the result for ${a.dtype.name} is bool, which cannot be fed back in`,
    );
  if (out) checkCast(fn, own, out.dtype, 'same_kind');
  return own;
}

function deliver(fn: string, result: NDArray, dtype: DType, out: NDArray | undefined): NDArray {
  if (!out) return result.dtype === dtype ? result : copyAs(fn, result, dtype, 'K');
  checkOutput(fn, out, result.dims);
  assign(fn, out, result);
  return out;
}

/** The array for the core to work on, if the loop is one of its own or the objects are all numbers. */
function forCore(fn: string, kernel: Kernel, a: NDArray, loop: DType): NDArray | undefined {
  if (loop !== dtypes.object) return holdsObjects(a) ? copyAs(fn, a, loop, 'K') : a;
  const isNumeric = kernel.takesFloats && outputDType(kernel, 0) === dtypes.object;
  const values = isNumeric ? valuesOf(fn, a) : undefined;
  return values && areNumbers(values) ? fromList(fn, values, a.dims, dtypes.float64) : undefined;
}

function checkReducible(fn: string, kernel: Kernel, { axes, where, initial }: Reduction): void {
  if (axes.length > 1 && kernel.identity === null && !EXTREMES.includes(kernel.name))
    throw new ValueError(`${fn}: the order of the operands matters, so give at most one axis`);
  if (where && (initial === null || (initial === undefined && kernel.identity === null)))
    throw new ValueError(`${fn}: there is no identity, so 'where' needs 'initial'`);
}

function reduceLanes(fn: string, kernel: Kernel, a: NDArray, settings: Reduction): NDArray {
  checkReducible(fn, kernel, settings);
  const { axes, where, initial } = settings;
  const kept = a.dims.map((_, axis) => axis).filter((axis) => !axes.includes(axis));
  const dims = settings.keepdims
    ? a.dims.map((length, axis) => (axes.includes(axis) ? 1 : length))
    : kept.map((axis) => a.dims[axis]);
  const lanes = permute(a, [...kept, ...axes]);
  const length = sizeOf(lanes.dims.slice(kept.length));
  const mask = where && permute(stretch(fn, where, a.dims), [...kept, ...axes]);
  const [values, selected] = [valuesOf(fn, lanes), selectedBy(fn, mask, lanes.dims)];
  const start = initial === undefined || initial === null ? [] : valuesOf(fn, box(fn, initial));
  const identity = initial === null ? null : kernel.identity;
  checkCellCount(fn, sizeOf(dims));
  const results = Array.from({ length: sizeOf(dims) }, (_, lane) => {
    let [total, hasStarted] = [start[0], start.length > 0];
    for (let i = lane * length; i < (lane + 1) * length; i++) {
      if (selected?.[i] === false) continue;
      total = hasStarted ? evaluate(fn, kernel, [total, values[i]]) : values[i];
      hasStarted = true;
    }
    if (hasStarted || identity !== null) return hasStarted ? total : identity;
    throw new ValueError(`${fn}: an empty reduction has no identity; give 'initial'`);
  });
  return objectsOf(fn, results, dims);
}

export function reduceObjects(
  fn: string,
  kernel: Kernel,
  a: NDArray,
  settings: Reduction,
): NDArray {
  const { axes, keepdims, where, initial, out } = settings;
  const loop = loopDType(fn, kernel, a, settings);
  const staysNumeric = loop !== dtypes.object || typeof (initial ?? 0) === 'number';
  const plain = staysNumeric ? forCore(fn, kernel, a, loop) : undefined;
  const dtype = loop === dtypes.object ? undefined : loop;
  const result = plain
    ? reduce(fn, kernel, plain, { axis: axes, keepdims, where, initial, dtype })
    : reduceLanes(fn, kernel, a, settings);
  return deliver(fn, result, loop, out);
}

function readStarts(fn: string, indices: NDArray, length: number): number[] {
  if (indices.ndim !== 1)
    throw new ValueError(`${fn}: 'indices' must have one dimension, not ${indices.ndim}`);
  const starts = valuesOf(fn, copyAs(fn, indices, dtypes.int64, 'C', 'safe')) as number[];
  const outside = starts.find((start) => start < 0 || start >= length);
  if (outside === undefined) return starts;
  throw new IndexError(`${fn}: index ${outside} is out of bounds for an axis of length ${length}`);
}

function foldLanes(fn: string, kernel: Kernel, lanes: NDArray, indices?: NDArray): NDArray {
  const length = lanes.dims[lanes.ndim - 1];
  const starts = indices && readStarts(fn, indices, length);
  const dims = lanes.dims.with(-1, starts?.length ?? length);
  checkCellCount(fn, sizeOf(dims));
  const values = valuesOf(fn, lanes);
  if (!starts) {
    for (let i = 0; i < values.length; i++)
      if (i % length > 0) values[i] = evaluate(fn, kernel, [values[i - 1], values[i]]);
    return objectsOf(fn, values, dims);
  }
  const results = Array.from({ length: sizeOf(dims) }, (_, place) => {
    const [origin, k] = [Math.floor(place / starts.length) * length, place % starts.length];
    let total = values[origin + starts[k]];
    for (let i = starts[k] + 1; i < (starts[k + 1] ?? length); i++)
      total = evaluate(fn, kernel, [total, values[origin + i]]);
    return total;
  });
  return objectsOf(fn, results, dims);
}

/** accumulate, or with `indices` reduceat. */
export function foldAlong(
  fn: string,
  kernel: Kernel,
  a: NDArray,
  axis: number,
  settings: Fold,
  indices?: NDArray,
): NDArray {
  const loop = loopDType(fn, kernel, a, settings);
  const plain = forCore(fn, kernel, a, loop);
  if (plain) {
    const dtype = loop === dtypes.object ? undefined : loop;
    return deliver(
      fn,
      alongOneAxis(fn, kernel, plain, { axis, dtype }, indices),
      loop,
      settings.out,
    );
  }
  const last = a.ndim - 1;
  const folded = foldLanes(fn, kernel, moveAxis(a, axis, last), indices);
  const result = axis === last ? folded : copyAs(fn, moveAxis(folded, last, axis), loop, 'C');
  return deliver(fn, result, loop, settings.out);
}
