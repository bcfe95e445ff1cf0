// The methods of ufunc objects. Each is made for one kernel when it is first asked for.
import { toNDArray, toOperandAmong, toStored } from '../convert/from-values';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { checkDimensions, readAxes } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { objectsAmong } from '../core/stand-in';
import { readOptionalDType } from '../dtype/dtype';
import { foldsObjects, objectHost } from '../dtype/family';
import { toIndexArray } from '../indexing/index-array';
import { applyAt } from './at';
import { callUfunc, readOutputs } from './call';
import type { Kernel } from './kernel';
import { finishReduction, reduce } from './reduce';
import { search, SEARCH_KINDS, SEARCH_OPTIONS } from './search';

/** `fn` is the method's full name. */
type Method = (fn: string, kernel: Kernel, args: readonly unknown[]) => unknown;

export const ONE_AXIS_OPTIONS = ['axis', 'dtype', 'out'] as const;
export const REDUCE_OPTIONS = [...ONE_AXIS_OPTIONS, 'keepdims', 'initial', 'where'] as const;

/** accumulate, or with `indices` reduceat. */
export function alongOneAxis(
  fn: string,
  kernel: Kernel,
  data: unknown,
  options: unknown,
  indices?: NDArray,
): NDArray {
  const { axis = 0, dtype: requested, out: given } = readOptions(fn, options, ONE_AXIS_OPTIONS);
  const a = toNDArray(fn, data);
  if (a.ndim === 0) throw new TypeError(`${fn}: needs an array of at least one dimension`);
  const axes = axis === null ? a.dims.map((_, k) => k) : readAxes(fn, axis, a.ndim);
  if (axes.length !== 1) throw new ValueError(`${fn}: works along one axis, not ${axes.length}`);
  const dtype = readOptionalDType(fn, requested);
  const [out] = readOutputs(fn, given, 1);
  if (foldsObjects(a, dtype, out))
    return objectHost().foldAlong(fn, kernel, a, axes[0], { dtype, out }, indices);

  const request = new Request(fn);
  request.put(kernel.id);
  request.put(axes[0]);
  request.putDType(dtype);
  request.putArray(a);
  request.putOperand(out);
  if (indices) request.putArray(indices);
  request.invoke(indices ? operations.reduceat : operations.accumulate);
  return request.takeResult(out);
}

export const UFUNC_METHODS: Readonly<Record<string, Method>> = {
  reduce(fn, kernel, args) {
    checkArgumentCount(fn, args.length, 2);
    const options = readOptions(fn, args[1], REDUCE_OPTIONS);
    return reduce(
      fn,
      kernel,
      toNDArray(fn, args[0]),
      options.axis === undefined ? { ...options, axis: 0 } : options,
    );
  },

  accumulate(fn, kernel, args) {
    checkArgumentCount(fn, args.length, 2);
    return alongOneAxis(fn, kernel, args[0], args[1]);
  },

  reduceat(fn, kernel, args) {
    checkArgumentCount(fn, args.length, 3);
    return alongOneAxis(fn, kernel, args[0], args[2], toIndexArray(fn, args[1]));
  },

  outer(fn, kernel, args) {
    checkArgumentCount(fn, args.length, 3);
    if (kernel.nin !== 2)
      throw new ValueError(`${fn}: only ufuncs with two inputs have an outer form`);
    const objects = objectsAmong(args[0], args[1]);
    const [x, y] = [args[0], args[1]].map((arg) =>
      kernel.takesFloats || objects ? toNDArray(fn, arg, objects) : toIndexArray(fn, arg),
    );
    checkDimensions(fn, x.ndim + y.ndim);
    const column = viewOf(
      x,
      0,
      [...x.dims, ...y.dims.map(() => 1)],
      [...x.steps, ...y.dims.map(() => 0)],
      x.dtype,
    );
    const results = callUfunc(kernel, [column, y], args[2]);
    return kernel.nout === 1 ? results[0] : results;
  },

  at(fn, kernel, args) {
    checkArgumentCount(fn, args.length, 3);
    applyAt(kernel, args[0], args[1], args[2]);
  },
};

export const COMPARISON_METHODS: Readonly<Record<string, Method>> = Object.fromEntries(
  SEARCH_KINDS.map((kind): [string, Method] => [
    kind,
    (fn, kernel, args) => {
      checkArgumentCount(fn, args.length, 3);
      const options = readOptions(fn, args[2], SEARCH_OPTIONS);
      const objects = objectsAmong(args[0], args[1]);
      const read = (value: unknown, other: unknown): Operand =>
        objects ? toStored(fn, value, objects) : toOperandAmong(fn, value, [other]);
      const x =
        typeof args[0] === 'number' && typeof args[1] === 'number'
          ? toNDArray(fn, args[0])
          : read(args[0], args[1]);
      return finishReduction(
        fn,
        search(fn, kind, kernel, [x, read(args[1], args[0])], options),
        options,
      );
    },
  ]),
);
