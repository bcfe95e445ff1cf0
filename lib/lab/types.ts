// The types of the functions in `lab`, which have up to six inputs.
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { ComplexName, DTypeName, Named } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { Beside, Difference, FirstLoop, Inexact, RealPart, Weak } from '../dtype/result-types';
import type { GufuncInfo, GufuncOptions } from '../gufunc/types';
import type { Reducible } from '../ufunc/method-types';
import type { OverriddenCall } from '../ufunc/override-types';
import type { BinaryUfunc, Ufunc, UfuncOptions, UnaryUfunc } from '../ufunc/types';

/** One input. */
export type In = ArrayInput;
export type Inputs = In[];

type Real = 'float32' | 'float64' | 'float128';

/** The dtypes of the inputs that are data, in order. */
type DataNames<A, Settings, Before extends unknown[] = []> = A extends [
  infer Head extends In,
  ...infer Rest,
]
  ? [
      ...(Before['length'] extends Settings ? [] : [NameOfOperand<Head>]),
      ...DataNames<Rest, Settings, [...Before, Head]>,
    ]
  : [];

/** The first of `Loops` that every strong dtype casts to safely. */
type StrongLoop<Names, Loops extends DTypeName, So extends DTypeName = 'bool'> = Names extends [
  infer Head,
  ...infer Rest,
]
  ? StrongLoop<Rest, Loops, [Head] extends [Weak] ? So : FirstLoop<So, Head & DTypeName, Loops>>
  : So;

/** The loop that a call picks. Numbers alone are `float64`. */
type Loop<Names extends unknown[], Loops extends DTypeName> = [Names[number]] extends [Weak]
  ? 'float64'
  : [Extract<Names[number], Weak>] extends [never]
    ? StrongLoop<Names, Loops>
    : FirstLoop<
        StrongLoop<Names, Loops>,
        Named<Beside<Extract<Names[number], Weak>, StrongLoop<Names, DTypeName>>>,
        Loops
      >;

type Unsigned<D> = D extends `int${string}` ? `u${D}` : D;

interface Rules<Names extends unknown[]> {
  /** The smallest of `float32`, `float64` and long double that holds the inputs. */
  real: Loop<Names, Real>;
  /** As `real`, but integers give `float64`. */
  statistic: Named<Inexact<Loop<Names, Exclude<DTypeName, 'float16'>>>>;
  /** As `real`, for complex inputs too. */
  magnitude: RealPart<Loop<Names, Real | ComplexName>>;
  /** As `magnitude`, where all inputs are cast to complex. */
  complexMagnitude: RealPart<Loop<Names, ComplexName>>;
  /** The common dtype. */
  same: Loop<Names, Exclude<DTypeName, 'bool' | 'float16'>>;
  /** As `same`, from `int32` up. */
  product: Loop<Names, 'int32' | 'int64' | Real>;
  /** As `same`, but unsigned for integers and `timedelta64` for times. */
  spread: Unsigned<Difference<Loop<Names, Exclude<DTypeName, 'bool' | 'float16'>>>>;
}

/** An output's dtype, or the rule that gives it. */
export type Outcome = DTypeName | keyof Rules<[]>;

type Result<O, A, Settings, T> = O extends unknown[]
  ? { [K in keyof O]: Result<O[K], A, Settings, T> }
  : NDArray<
      Chosen<T, O extends keyof Rules<[]> ? Named<Rules<DataNames<A, Settings>>[O]> : Named<O>>
    >;

type Given<O> = O extends unknown[] ? { readonly [K in keyof O]: NDArray } : NDArray;

/** Exists only in the types, as the key of a function's form in `np.promises`. */
export declare const asyncForm: unique symbol;

interface AsyncCall<I extends Inputs, O, Settings, Options> {
  <A extends I>(...inputs: A): Promise<Result<O, A, Settings, never>>;
  <A extends I, T extends DTypeLike = never>(
    ...args: [...inputs: A, options: WithDType<T, Options & { out?: null }> | null | undefined]
  ): Promise<Result<O, A, Settings, T>>;
  <Out extends Given<O>>(
    ...args: [...inputs: I, options: Out | WithDType<DTypeLike, Options & { out: Out }>]
  ): Promise<Out>;
}

interface Call<I extends Inputs, O, Settings, Options> extends OverriddenCall<{
  [K in keyof I]: unknown;
}> {
  readonly [asyncForm]: AsyncCall<I, O, Settings, Options & { signal?: AbortSignal | null }>;
  <A extends I>(...inputs: A): Result<O, A, Settings, never>;
  <A extends I, T extends DTypeLike = never>(
    ...args: [...inputs: A, options: WithDType<T, Options & { out?: null }> | null | undefined]
  ): Result<O, A, Settings, T>;
  <Out extends Given<O>>(
    ...args: [...inputs: I, options: Out | WithDType<DTypeLike, Options & { out: Out }>]
  ): Out;
}

type Methods<I extends Inputs, Outer> = I['length'] extends 1
  ? Pick<UnaryUfunc<'single'>, 'at'>
  : I['length'] extends 2
    ? Pick<BinaryUfunc<'single'>, 'at'> & Reducible<'single'> & { readonly outer: Outer }
    : unknown;

export type LabUfunc<I extends Inputs, O, Settings> = Ufunc &
  Call<I, O, Settings, UfuncOptions> &
  Methods<I, Call<I, O, Settings, UfuncOptions>>;

export type LabGufunc<I extends Inputs, O, Settings> = GufuncInfo &
  Call<I, O, Settings, GufuncOptions>;
