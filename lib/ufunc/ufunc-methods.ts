// The methods of ufunc objects. Each is made for one kernel when it is first asked for.
import { toNDArray, toOperand } from '../convert/from-values';
import { checkArgumentCount, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { checkDimensions, readAxes } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { isOverridden, normalizeOptions, offerCall, type UfuncMethod } from '../core/override';
import { operations, Request } from '../core/request';
import { readOptionalDType } from '../dtype/dtype';
import { toIndexArray } from '../indexing/index-array';
import { applyAt } from './at';
import { CALL_OPTIONS, callUfunc, readOutputs } from './call';
import type { Kernel } from './kernel';
import { finishReduction, reduce } from './reduce';
import { search, SEARCH_KINDS, SEARCH_OPTIONS } from './search';
import type { Ufunc } from './types';

interface Method {
  /** How many arguments come before the options. */
  readonly inputs: number;
  readonly keys: readonly string[];
  /** `fn` is the method's full name. */
  readonly run: (fn: string, kernel: Kernel, args: readonly unknown[]) => unknown;
}

const ONE_AXIS_OPTIONS = ['axis', 'dtype', 'out'] as const;
const REDUCE_OPTIONS = [...ONE_AXIS_OPTIONS, 'keepdims', 'initial', 'where'] as const;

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

function outer(fn: string, kernel: Kernel, inputs: readonly unknown[], options: unknown): unknown {
  if (kernel.nin !== 2)
    throw new ValueError(`${fn}: only ufuncs with two inputs have an outer form`);
  const [x, y] = [inputs[0], inputs[1]].map((input) =>
    kernel.takesFloats ? toNDArray(fn, input) : toIndexArray(fn, input),
  );
  checkDimensions(fn, x.ndim + y.ndim);
  const column = viewOf(
    x,
    0,
    [...x.dims, ...y.dims.map(() => 1)],
    [...x.steps, ...y.dims.map(() => 0)],
    x.dtype,
  );
  const results = callUfunc(kernel, [column, y], options);
  return kernel.nout === 1 ? results[0] : results;
}

export const UFUNC_METHODS: Readonly<Record<string, Method>> = {
  reduce: {
    inputs: 1,
    keys: REDUCE_OPTIONS,
    run(fn, kernel, args) {
      const options = readOptions(fn, args[1], REDUCE_OPTIONS);
      return reduce(
        fn,
        kernel,
        toNDArray(fn, args[0]),
        options.axis === undefined ? { ...options, axis: 0 } : options,
      );
    },
  },
  accumulate: {
    inputs: 1,
    keys: ONE_AXIS_OPTIONS,
    run: (fn, kernel, args) => alongOneAxis(fn, kernel, args[0], args[1]),
  },
  reduceat: {
    inputs: 2,
    keys: ONE_AXIS_OPTIONS,
    run: (fn, kernel, args) =>
      alongOneAxis(fn, kernel, args[0], args[2], toIndexArray(fn, args[1])),
  },
  outer: {
    inputs: 2,
    keys: CALL_OPTIONS,
    run: (fn, kernel, args) => outer(fn, kernel, args, args[2]),
  },
  at: {
    inputs: 3,
    keys: [],
    run: (_fn, kernel, args) => applyAt(kernel, args[0], args[1], args[2]),
  },
};

export const COMPARISON_METHODS: Readonly<Record<string, Method>> = Object.fromEntries(
  SEARCH_KINDS.map((kind): [string, Method] => [
    kind,
    {
      inputs: 2,
      keys: SEARCH_OPTIONS,
      run(fn, kernel, args) {
        const options = readOptions(fn, args[2], SEARCH_OPTIONS);
        const x =
          typeof args[0] === 'number' && typeof args[1] === 'number'
            ? toNDArray(fn, args[0])
            : toOperand(fn, args[0]);
        return finishReduction(
          fn,
          search(fn, kind, kernel, [x, toOperand(fn, args[1])], options),
          options,
        );
      },
    },
  ]),
);

export function callMethod(
  fn: string,
  ufunc: Ufunc,
  kernel: Kernel,
  name: UfuncMethod,
  { inputs: count, keys, run }: Method,
  args: readonly unknown[],
): unknown {
  checkArgumentCount(fn, args.length, keys.length > 0 ? count + 1 : count);
  const options = args[count];
  if (!isOverridden(args, options)) return run(fn, kernel, args);
  const length = name === 'at' ? kernel.nin + 1 : count;
  if (name === 'at') checkArgumentCount(fn, args.length, length);
  const inputs = Array.from({ length }, (_, i) => args[i]);
  const result = offerCall(fn, ufunc, name, inputs, normalizeOptions(fn, options, keys));
  return name === 'at' ? undefined : result;
}
