// Statistics as NDArray methods. Each is the function with the array as its first argument.
import { checkArgumentCount } from '../core/arguments';
import { extendNDArray, type NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { argmax, argmin, cumprod, cumsum, std, var as variance } from '../stats/index';
import type { PositionsAlong, PositionsInto, RunningAlong, RunningInto } from '../stats/types';
import type { ReductionMethod } from './methods';
import type { Whole } from './reduce';
import type { ReductionResult } from './reductions';

interface PositionMethod {
  (options?: Whole<unknown>): number;
  (options: PositionsAlong): NDArray<'int64'>;
  <Out extends NDArray>(options: PositionsInto<Out>): Out;
}

interface RunningMethod {
  <D extends DTypeName, T extends DTypeLike = never>(
    this: NDArray<D>,
    options?: RunningAlong<T>,
  ): NDArray<ReductionResult<'total', D, T>>;
  <Out extends NDArray>(options: RunningInto<Out>): Out;
}

declare module '../core/ndarray' {
  interface NDArray {
    /** See `np.argmin`. */
    readonly argmin: PositionMethod;
    /** See `np.argmax`. */
    readonly argmax: PositionMethod;
    /** See `np.cumsum`. */
    readonly cumsum: RunningMethod;
    /** See `np.cumprod`. */
    readonly cumprod: RunningMethod;
    /** See `np.var`. */
    readonly var: ReductionMethod<'spread'>;
    /** See `np.std`. */
    readonly std: ReductionMethod<'spread'>;
  }
}

const METHODS: Record<string, (a: NDArray, options: undefined) => unknown> = {
  argmin,
  argmax,
  cumsum,
  cumprod,
  var: variance,
  std,
};

for (const [name, method] of Object.entries(METHODS)) {
  extendNDArray({
    [name](options: undefined): unknown {
      checkArgumentCount(name, arguments.length, 1);
      return method(this, options);
    },
  });
}
