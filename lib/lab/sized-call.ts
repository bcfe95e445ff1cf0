// What the functions with a chosen output length share: their arguments, and the call.
import { fromValues, requireArray } from '../convert/from-values';
import { readInteger } from '../core/arguments';
import { describeShape } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import { checkSize, readAxis, sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { type DType, dtypes, isInteger, nativeOf } from '../dtype/dtype';
import type { GufuncKernel } from '../gufunc/native-gufunc';
import { toIndexArray } from '../indexing/index-array';
import { commonShape } from '../shape/views';

export function readLength(fn: string, name: string, value: unknown): number {
  const length = typeof value === 'number' ? value : readInteger(fn, name, value);
  if (Number.isInteger(length) && length >= 0) return length;
  throw new ValueError(`${fn}: '${name}' must be a whole number of at least 0, not ${length}`);
}

export function wrongDType(fn: string, name: string, a: NDArray, wanted: string): ValueError {
  return new ValueError(`${fn}: '${name}' must hold ${wanted}, not ${a.dtype.name}`);
}

/** Plain whole numbers become `int64`, or `uint64` if only that holds them. */
function toWholeNumbers(fn: string, value: unknown): NDArray {
  try {
    return toIndexArray(fn, value, ValueError);
  } catch (error) {
    if (!(error instanceof OverflowError)) throw error;
    return fromValues(fn, value, dtypes.uint64);
  }
}

export function readIntegerArray(fn: string, name: string, value: unknown): NDArray {
  const array = toWholeNumbers(fn, value);
  if (isInteger(array.dtype)) return array;
  throw wrongDType(fn, name, array, 'integers');
}

export interface SizedCall {
  readonly inputs: readonly NDArray[];
  /** Whether each input has a core axis too, at `axis`. */
  readonly alongAxis?: boolean;
  readonly length: number;
  readonly dtype: DType;
  readonly out?: unknown;
  readonly axis?: unknown;
}

function shapeOfResult(fn: string, { inputs, alongAxis, length, axis = -1 }: SizedCall): number[] {
  const loops = inputs.map(({ dims }) => {
    const core = alongAxis ? readAxis(fn, axis, dims.length) : -1;
    return dims.filter((_, k) => k !== core);
  });
  const shape = [...commonShape(fn, loops)];
  shape.splice(readAxis(fn, axis, shape.length + 1), 0, length);
  return shape;
}

/** Stricter than a gufunc, which would cast into `out` and broadcast the inputs to fill it. */
function readOut(fn: string, value: unknown, shape: number[], dtype: DType): NDArray | undefined {
  if (value === undefined || value === null) return undefined;
  const out = requireArray(fn, 'out', value);
  if (nativeOf(out.dtype) !== nativeOf(dtype)) throw wrongDType(fn, 'out', out, dtype.name);
  if (sameShape(out.dims, shape)) return out;
  throw new ValueError(
    `${fn}: 'out' must have shape ${describeShape(shape)}, not ${describeShape(out.dims)}`,
  );
}

/** Calls a gufunc whose last core dimension is the length of its result. */
export function callSized(fn: string, gufunc: GufuncKernel, call: SizedCall): NDArray {
  const { inputs, alongAxis, length, dtype, axis = -1 } = call;
  const shape = shapeOfResult(fn, call);
  checkSize(fn, shape, dtype.itemsize);
  const out = readOut(fn, call.out, shape, dtype);
  const axes = [...inputs.map(() => (alongAxis ? [axis] : [])), [axis]];
  const coreDims = alongAxis ? { m: length } : { n: length };
  return gufunc.call(inputs, { out, axes, coreDims }, fn)[0];
}
