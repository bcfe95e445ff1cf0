// The types of fused functions. Stand-ins are typed as the arrays that they stand for.
import type { ArrayInput } from '../convert/value-types';
import type { Complex } from '../core/complex';
import type { NDArray } from '../core/ndarray';
import type { BasicName, DTypeName } from '../dtype/names';
import type { TypedArrays } from '../dtype/typed-arrays';
import type { OverriddenCall } from '../ufunc/override-types';
import type { WhereOption } from '../ufunc/reduce';
import type { Ufunc, UfuncOptions } from '../ufunc/types';

/** The options of `np.fuse`. */
export interface FuseOptions {
  /** For messages. Default: the function's own name, or `'fused'`. */
  name?: string;
  /** The number of inputs. Default: the function's `length`, which omits rest and default parameters. */
  nin?: number;
}

// As an expected type, `NDArray` itself would widen the dtypes inferred for a list's items.
type SomeArray = Pick<NDArray, 'strides' | 'flags'>;

/** What a traced function returns: an array, a list of them, or the value of a reduction. */
export type FusedResult = SomeArray | readonly SomeArray[] | number | boolean | Complex;

/** A parameter that is declared with a dtype takes only that, so that the result's type holds. */
type Input<Parameter> =
  Parameter extends NDArray<infer D>
    ? DTypeName extends D
      ? ArrayInput
      : | NDArray<D>
        | (D extends BasicName ? TypedArrays[D] : never)
        | (D extends 'float64' ? number | readonly number[] : never)
    : never;

type Inputs<Parameters extends readonly NDArray[]> = {
  [I in keyof Parameters]: Input<Parameters[I]>;
};

type Outputs<Results> = { readonly [I in keyof Results]: NDArray | null };

type Given<Outs, Results> = {
  -readonly [I in keyof Results]: I extends keyof Outs
    ? Outs[I] extends NDArray
      ? Outs[I]
      : Results[I]
    : never;
};

interface WithOneResult<In extends unknown[], Result, Options> extends Ufunc, OverriddenCall<In> {
  (...args: [...In, options?: (Options & { out?: undefined }) | undefined]): Result;
  <Out extends NDArray>(
    ...args: [...In, options: Out | (Options & { out: Out | readonly [Out] })]
  ): Out;
}

interface WithResults<In extends unknown[], Results> extends Ufunc, OverriddenCall<In> {
  (...args: [...In, options?: (UfuncOptions & { out?: null }) | undefined]): {
    -readonly [I in keyof Results]: Results[I];
  };
  <const Outs extends Outputs<Results>>(
    ...args: [...In, options: Outs | (UfuncOptions & { out: Outs })]
  ): Given<Outs, Results>;
}

/** What `fuse` makes of a function with these parameters and this result. */
export type Fused<Parameters extends NDArray[], Result extends FusedResult> = [Result] extends [
  readonly NDArray[],
]
  ? WithResults<Inputs<Parameters>, Result>
  : WithOneResult<
      Inputs<Parameters>,
      Result,
      [Result] extends [NDArray] ? UfuncOptions : WhereOption
    >;
