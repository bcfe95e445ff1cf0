// The products as NDArray methods.
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import { extendNDArray, type NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen } from '../dtype/option';
import type { Allocating, Into } from '../gufunc/types';
import type { ReductionResult } from '../ufunc/reductions';
import type { Result } from '../ufunc/types';
import type { OverriddenUnary } from '../ufunc/override-types';
import { dot, type NoOut, type WeakProduct } from './dot';
import { matmul } from './matmul';
import { trace, type TraceInto, type TraceOptions } from './trace';

interface MatmulMethod extends OverriddenUnary {
  <D extends DTypeName, B extends ArrayInput, T extends DTypeLike = never>(
    this: NDArray<D>,
    other: B,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<'common', D, NameOfOperand<B>>>>;
  <Out extends NDArray>(other: ArrayInput, options: Into<Out>): Out;
}

interface DotMethod {
  <D extends DTypeName, B extends ArrayInput>(
    this: NDArray<D>,
    other: B,
    options?: NoOut,
  ): WeakProduct<NDArray<D>, B>;
  <Out extends NDArray>(other: ArrayInput, options: Out | { out: Out }): Out;
}

interface TraceMethod {
  <D extends DTypeName, T extends DTypeLike = never>(
    this: NDArray<D>,
    options?: TraceOptions<T>,
  ): NDArray<ReductionResult<'total', D, T>>;
  <Out extends NDArray>(options: TraceInto<Out>): Out;
}

declare module '../core/ndarray' {
  interface NDArray {
    /** `a @ b`: see `np.matmul`. */
    readonly matmul: MatmulMethod;
    /** See `np.dot`. */
    readonly dot: DotMethod;
    /** See `np.trace`. */
    readonly trace: TraceMethod;
  }
}

type Untyped = (...args: unknown[]) => NDArray;

extendNDArray({
  matmul(...args: unknown[]) {
    return (matmul as Untyped)(this, ...args);
  },
  dot(...args: unknown[]) {
    return (dot as Untyped)(this, ...args);
  },
  trace(...args: unknown[]) {
    return (trace as Untyped)(this, ...args);
  },
});
