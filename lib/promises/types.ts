// The types of `np.promises`, derived from those of the synchronous functions. TypeScript cannot map
// a generic signature, so the families in which the result's dtype matters most are written out.
import type { ArrayInput, NameOfData, NameOfOperand, Reduced } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { BufferLike } from '../creation/buffer';
import type { DType, DTypeLike } from '../dtype/dtype';
import type { Chosen } from '../dtype/option';
import type * as gufunc from '../gufunc/types';
import type { Along, ReducingInto, Whole } from '../ufunc/reduce';
import type {
  Reduction,
  ReductionKind,
  ReductionOptions,
  ReductionResult,
} from '../ufunc/reductions';
import type * as ufunc from '../ufunc/types';
import type { LoadOptions } from '../io/index';
import type { asyncForm } from '../lab/types';
import type * as functions from './functions';

export interface Abortable {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | null;
}

/** What can stand bare in the place of an options object. */
type Bare = ArrayInput | DType | readonly unknown[] | string | null | undefined;

/** The same argument, with `signal` allowed if it is an options object. */
type OrSignal<Argument> = Argument extends Bare ? Argument : Argument & Abortable;

/** `signal` goes in the options, or after all the other arguments. */
type Arguments<P> = P extends unknown[]
  ? { [I in keyof P]: OrSignal<P[I]> } | [...Required<P>, options: Abortable | undefined]
  : never;

type Overload = [parameters: unknown[], result: unknown];

/**
 * Up to eight overloads, with each type parameter at its constraint. Some generic functions do not
 * match what is inferred from them, hence the `Callable`.
 */
type OverloadsOf<F> = F extends
  | {
      (...args: infer P1): infer R1;
      (...args: infer P2): infer R2;
      (...args: infer P3): infer R3;
      (...args: infer P4): infer R4;
      (...args: infer P5): infer R5;
      (...args: infer P6): infer R6;
      (...args: infer P7): infer R7;
      (...args: infer P8): infer R8;
    }
  | Callable
  ? Plain<[[P1, R1], [P2, R2], [P3, R3], [P4, R4], [P5, R5], [P6, R6], [P7, R7], [P8, R8]]>
  : never;

/** Without the overloads for operands that override ufuncs, whose results are unknown. */
type Plain<List> = List extends [infer First extends Overload, ...infer Rest]
  ? unknown extends First[1]
    ? Plain<Rest>
    : [First, ...Plain<Rest>]
  : [];

type Signatures<List> = List extends [infer First extends Overload, ...infer Rest]
  ? ((...args: Arguments<First[0]>) => Promise<First[1]>) & Signatures<Rest>
  : unknown;

type Overloads<F> = Signatures<OverloadsOf<F>>;

/** The result of the first overload that takes the arguments. */
type ResultFor<List, Args> = List extends [infer First extends Overload, ...infer Rest]
  ? Args extends Arguments<First[0]>
    ? First[1]
    : ResultFor<Rest, Args>
  : never;

interface Unary<R extends ufunc.Rule, Options> {
  <A extends ArrayInput, T extends DTypeLike = never>(
    x: A,
    options?: Allocating<T, Options>,
  ): Promise<NDArray<Chosen<T, ufunc.Result<R, NameOfOperand<A>>>>>;
  <Out extends NDArray>(x: ArrayInput, ...options: Into<Out, Options>): Promise<Out>;
}

interface Binary<R extends ufunc.Rule, Options> {
  <A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
    x1: A,
    x2: B,
    options?: Allocating<T, Options>,
  ): Promise<NDArray<Chosen<T, ufunc.Result<R, NameOfOperand<A>, NameOfOperand<B>>>>>;
  <Out extends NDArray>(
    x1: ArrayInput,
    x2: ArrayInput,
    ...options: Into<Out, Options>
  ): Promise<Out>;
}

type Allocating<T, Options> = (Options & Abortable & { dtype?: T | null; out?: null }) | null;
type Into<Out, Options> =
  | [out: Out, options?: Abortable]
  | [options: Options & Abortable & { dtype?: DTypeLike | null; out: Out | readonly [Out] }];

interface Reducing<K extends ReductionKind> {
  <A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options?: Whole<ReductionOptions<K, T> & Abortable>,
  ): Promise<Reduced<ReductionResult<K, NameOfData<A>, T>>>;
  <A extends ArrayInput, T extends DTypeLike = never>(
    a: A,
    options: Along<ReductionOptions<K, T> & Abortable>,
  ): Promise<NDArray<ReductionResult<K, NameOfData<A>, T>>>;
  <A extends ArrayInput>(
    a: A,
    axis: Along<never>,
    options: Abortable,
  ): Promise<NDArray<ReductionResult<K, NameOfData<A>, never>>>;
  <Out extends NDArray>(
    a: ArrayInput,
    options: ReducingInto<Out, ReductionOptions<K, DTypeLike> & Abortable>,
  ): Promise<Out>;
}

type Callable = (...args: never) => unknown;

type Methods<F> = {
  readonly [Name in keyof F & string as F[Name] extends Callable ? Name : never]: Overloads<
    F[Name]
  >;
};

/** The kind of reduction that `F` is, if it is one. */
type KindOf<F> = {
  [K in ReductionKind]: [F, Reduction<K>] extends [Reduction<K>, F] ? K : never;
}[Exclude<ReductionKind, 'spread'>];

/** The reductions that are declared as functions, and so are known by name. */
interface StatisticKinds {
  var: 'spread';
  std: 'spread';
  nanvar: 'spread';
  nanstd: 'spread';
  nanmean: 'mean';
  nansum: 'total';
  nanprod: 'total';
  nanmin: 'extreme';
  nanmax: 'extreme';
}

type AsyncCall<F> = F extends { [asyncForm]: infer Form }
  ? Form
  : F extends gufunc.GufuncInfo
    ? F extends gufunc.UnaryGufunc<infer R>
      ? Unary<R, gufunc.GufuncOptions>
      : F extends gufunc.BinaryGufunc<infer R>
        ? Binary<R, gufunc.GufuncOptions>
        : Overloads<F>
    : F extends ufunc.Ufunc
      ? F extends ufunc.UnaryUfunc<infer R>
        ? Unary<R, ufunc.UfuncOptions>
        : F extends ufunc.BinaryUfunc<infer R>
          ? Binary<R, ufunc.UfuncOptions>
          : Overloads<F>
      : [KindOf<F>] extends [never]
        ? Overloads<F>
        : Reducing<KindOf<F>>;

/** The members of `lab` that compute nothing on arrays. */
export type Synchronous = 'gendot' | 'op' | 'ufuncInspector';

type AsyncMembers<Namespace> = {
  readonly [
    Name in keyof Namespace as Name extends Capitalize<Name & string> | Synchronous ? never : Name
  ]: Name extends keyof StatisticKinds
    ? Reducing<StatisticKinds[Name]>
    : Namespace[Name] extends Callable
      ? AsyncCall<Namespace[Name]> & Methods<Namespace[Name]>
      : AsyncMembers<Namespace[Name]>;
};

interface Call {
  /**
   * Calls a fused function, an extension's ufunc or gufunc, or any function that `promises` has.
   * @example
   * const energy = np.fuse((m, v) => m.mul(v).mul(v).div(2));
   * const energies = await np.promises.call(energy, [1, 2], 4);
   * energies.toArray(); // [8, 16]
   */
  call<F extends Callable, Args extends unknown[] & Arguments<OverloadsOf<F>[number][0]>>(
    f: F,
    ...args: Args
  ): Promise<ResultFor<OverloadsOf<F>, Args>>;
}

type Members = ReadonlyMap<string, NDArray>;
type Readable = string | URL | BufferLike;
type SaveArchive = (
  ...args: [...Parameters<typeof functions.savez>, options?: Abortable]
) => Promise<void>;

interface Archives {
  /** As `np.load`, but all of an archive's members are read at once. */
  load(file: URL | BufferLike, options?: LoadOptions & Abortable): Promise<NDArray>;
  load(file: `${string}.npz`, options?: Abortable & { format?: undefined }): Promise<Members>;
  load(file: Readable, options: Abortable & { format: 'npz' }): Promise<Members>;
  load(
    file: Readable,
    options?: LoadOptions['mmapMode'] | (LoadOptions & Abortable),
  ): Promise<NDArray>;
  readonly savez: SaveArchive;
  readonly savezCompressed: SaveArchive;
}

export type Promises = AsyncMembers<Omit<typeof functions, keyof Archives>> & Archives & Call;
