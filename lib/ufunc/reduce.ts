// Reductions in the core, and the options that they share.
import { toMask, toOperand } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { ArrayInput } from '../convert/value-types';
import { type Integer, type Options, readBoolean } from '../core/arguments';
import { readAxes, readAxis } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, readOptionalDType } from '../dtype/dtype';
import { foldsObjects, objectHost } from '../dtype/family';
import { readOutputs } from './call';
import type { Kernel } from './kernel';

/** One axis, several, or `null` for all. */
export type Axis = Integer | readonly Integer[] | null;

export interface WhereOption {
  /** Only the elements where this is true take part. */
  where?: ArrayInput;
}

export interface InitialOptions extends WhereOption {
  /** The value to start from, which for objects may be one. `null` starts from the first element. */
  initial?: ArrayInput | object | null;
}

/** Options under which a reduction returns a JavaScript value. */
export type Whole<Others> = Others & { axis?: undefined; keepdims?: undefined; out?: undefined };

/** Options under which it returns a new array, or the axis standing bare. */
export type Along<Others> = Axis | (Others & { axis?: Axis; keepdims?: boolean; out?: null });

/** Options under which it writes into `Out`. */
export type ReducingInto<Out extends NDArray, Others> = Others & {
  axis?: Axis;
  keepdims?: boolean;
  out: Out | readonly [Out];
};

/** @internal */
export type ReduceOptions = Options<'axis' | 'dtype' | 'out' | 'keepdims' | 'initial' | 'where'>;

/** @internal Elements that the core computes block by block while it reduces them. */
export interface Produced {
  readonly dims: readonly number[];
  readonly size: number;
  /** Writes the expression that computes them. */
  put(request: Request): void;
}

/** @internal The same, for a reduction that has to know their dtype beforehand. */
export interface TypedProduced extends Produced {
  readonly dtype: DType;
}

/** @internal The reduced axes as bits. As in NumPy, a 0-d array accepts a bare axis 0 or -1. */
export function readAxisBits(fn: string, axis: unknown, ndim: number): number {
  if (axis === undefined || axis === null)
    return ndim === 32 ? 0xffffffff : ((1 << ndim) - 1) >>> 0;
  if (ndim === 0 && (axis === 0 || axis === -1)) return 0;
  if (typeof axis === 'number') return (1 << readAxis(fn, axis, ndim)) >>> 0;
  return readAxes(fn, axis, ndim).reduce((bits, one) => bits + 2 ** one, 0);
}

/** @internal Reduces over all axes unless `axis` says otherwise. */
export function reduce(
  fn: string,
  kernel: Kernel,
  a: NDArray | Produced,
  options: ReduceOptions,
): NDArray {
  const axes = readAxisBits(fn, options.axis, a.dims.length);
  const keepdims = readBoolean(fn, 'keepdims', options.keepdims, false);
  const dtype = readOptionalDType(fn, options.dtype);
  const out = options.out === undefined ? undefined : readOutputs(fn, options.out, 1)[0];
  const where = toMask(fn, options.where);
  const { initial } = options;
  const isStored = a instanceof NDArray;
  if (isStored && foldsObjects(a, dtype, out)) {
    const listed = a.dims.map((_, axis) => axis).filter((axis) => (axes >>> axis) & 1);
    return objectHost().reduce(fn, kernel, a, {
      axes: listed,
      keepdims,
      dtype,
      out,
      where,
      initial,
    });
  }
  const start =
    initial === undefined || initial === null ? undefined : toOperand(`${fn} ('initial')`, initial);

  const request = new Request(fn);
  if (!isStored) a.put(request);
  request.put(kernel.id);
  request.put(axes);
  request.put(Number(keepdims));
  request.putOperand(out);
  request.putOperand(where);
  request.put(Number(initial === null));
  request.putDType(dtype);
  if (isStored) request.putArray(a);
  request.putOperand(start);
  request.invoke(isStored ? operations.reduce : operations.reduceFused);
  return request.takeResult(out);
}

/** @internal A JavaScript value if the call named none of `axis`, `keepdims` and `out`. */
export function finishReduction(fn: string, result: NDArray, options: ReduceOptions): unknown {
  const whole =
    options.axis === undefined && options.keepdims === undefined && options.out === undefined;
  return whole ? readElement(fn, result) : result;
}
