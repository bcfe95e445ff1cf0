// The types of ufunc objects. A rule names the result's dtype for given operands.
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import type { Casting, Order } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { UfuncOverride } from '../core/override';
import type { DTypeLike } from '../dtype/dtype';
import type { ComplexName, DTypeName, FloatName, Named, TimeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { Index } from '../indexing/methods';
import type { Inexact, Promote, RealPart, Weak, Widened } from '../dtype/result-types';
import type { AnyOperand, OverriddenBinary, OverriddenUnary } from './override-types';

/** `Special` where both operands have the dtype `Time`, and `Usual` for every other pair. */
type UnlessBoth<Time extends TimeName, A, B, Special, Usual> = Time extends A & B
  ? [A | B] extends [Time]
    ? Special
    : Special | Usual
  : Usual;

interface Rules<A extends DTypeName | Weak, B extends DTypeName | Weak> {
  /** The common dtype. */
  common: Promote<A, B>;
  /** The smallest float or complex dtype that holds the operands. */
  inexact: Promote<A, B, FloatName | ComplexName>;
  /** The common dtype, but `timedelta64` for two datetimes. */
  difference: UnlessBoth<'datetime64', A, B, 'timedelta64', Promote<A, B>>;
  /** The common dtype, with integers and the ratio of two timedeltas as `float64`. */
  quotient: UnlessBoth<'timedelta64', A, B, 'float64', Inexact<Promote<A, B>>>;
  /** As `number`, but `int64` for two timedeltas. */
  floorQuotient: UnlessBoth<
    'timedelta64',
    A,
    B,
    'int64',
    Promote<A, B, Exclude<DTypeName, 'bool'>>
  >;
  /** The common dtype's real part. */
  magnitude: RealPart<Promote<A, B>>;
  /** The common dtype, with bool as `int8`. */
  number: Promote<A, B, Exclude<DTypeName, 'bool'>>;
  /** The smallest float or complex dtype, from `float32` up, that holds the operands. */
  single: Promote<A, B, Exclude<FloatName, 'float16'> | ComplexName>;
  /** `float64` or `complex128`, or long double if an operand is. */
  double: Promote<A, B, 'float64' | 'complex128' | 'float128' | 'complex256'>;
  /** The smallest float dtype that holds the first operand. */
  firstInexact: A extends Weak ? FloatName : Promote<A, A, FloatName>;
  /** The common dtype, with small integers in 64 bits. */
  widened: Widened<Promote<A, B>>;
  bool: 'bool';
  uint8: 'uint8';
  int32: 'int32';
}

export type Rule = keyof Rules<DTypeName, DTypeName>;

/** The dtype that rule `R` gives for operands of dtypes `A` and `B`. */
export type Result<
  R extends Rule,
  A extends DTypeName | Weak,
  B extends DTypeName | Weak = A,
> = Named<Rules<A, B>[R]>;

export interface UfuncOptions {
  /** Only the places where this is true are computed. Elsewhere `out` is kept, or holds zeros. */
  where?: ArrayInput;
  /** Default `'same_kind'`. */
  casting?: Casting;
  /** The memory order of a new result. Default `'K'`. */
  order?: Order;
}

/** The last argument of a call that allocates its result. */
export type Allocating<T extends DTypeLike> = WithDType<T, UfuncOptions & { out?: null }> | null;

/** The last argument of a call that writes into `Out`. */
export type Into<Out extends NDArray> =
  Out | WithDType<DTypeLike, UfuncOptions & { out: Out | readonly [Out] }>;

/** What every ufunc and gufunc has. */
export interface Ufunc {
  /** The name that starts its error messages. */
  readonly name: string;
  /** The number of inputs. */
  readonly nin: number;
  /** The number of outputs. */
  readonly nout: number;
  /** The loops, in the order in which they are tried, such as `'float64,float64->bool'`. */
  readonly types: readonly string[];
  /** The result of reducing nothing, or `null` if there is none. */
  readonly identity: number | boolean | null;
}

/** One index, or a list of one per axis. A flat list of numbers is one index array. */
export type Indices = Index | readonly Index[];

export interface UnaryUfunc<R extends Rule> extends Ufunc, OverriddenUnary {
  <A extends ArrayInput, T extends DTypeLike = never>(
    x: A,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, NameOfOperand<A>>>>;
  <Out extends NDArray>(x: ArrayInput, options: Into<Out>): Out;
  /**
   * Applies the ufunc in place, once for each time that an element is indexed.
   * @example
   * const a = np.array([1, 2, 3]);
   * np.negative.at(a, [0, 1, 1]);
   * a.toArray(); // [-1, 2, 3]
   */
  at(a: NDArray | UfuncOverride, indices: Indices): void;
}

/** Two operands, of which one is an object array. */
export type WithObjects =
  [x1: NDArray<'object'>, x2: unknown] | [x1: unknown, x2: NDArray<'object'>];

interface BinaryCall<R extends Rule> extends OverriddenBinary {
  <A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
    x1: A,
    x2: B,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, NameOfOperand<A>, NameOfOperand<B>>>>;
  /** Beside an object array, an operand can be any value. */
  (...args: [...WithObjects, options?: Allocating<never>]): NDArray<Result<R, 'object'>>;
  <Out extends NDArray>(...args: [...WithObjects, options: Into<Out>]): Out;
  <Out extends NDArray>(x1: ArrayInput, x2: ArrayInput, options: Into<Out>): Out;
}

export interface BinaryUfunc<R extends Rule> extends Ufunc, BinaryCall<R> {
  /**
   * Applies the ufunc to every pair of elements. The result has the axes of both inputs.
   * @example
   * np.multiply.outer([1, 2], [3, 4, 5]).toArray(); // [[3, 4, 5], [6, 8, 10]]
   */
  readonly outer: BinaryCall<R>;
  /**
   * Applies the ufunc in place, once for each time that an element is indexed.
   * @example
   * const counts = np.zeros(3);
   * np.add.at(counts, [0, 2, 0], 1);
   * counts.toArray(); // [2, 0, 1]
   */
  at(a: NDArray | UfuncOverride, indices: Indices, b: AnyOperand): void;
  at(a: NDArray<'object'>, indices: Indices, b: unknown): void;
}

type Pair<
  R1 extends Rule,
  R2 extends Rule,
  A extends DTypeName | Weak,
  B extends DTypeName | Weak,
  T,
> = [NDArray<Chosen<T, Result<R1, A, B>>>, NDArray<Chosen<T, Result<R2, A, B>>>];
type IntoPair<Outs> = Outs | WithDType<DTypeLike, UfuncOptions & { out: Outs }>;
type Outputs = readonly [NDArray | null, NDArray | null];
type Given<Outs extends Outputs> = {
  -readonly [I in keyof Outs]: Outs[I] extends NDArray ? Outs[I] : NDArray;
};

/** A ufunc with one input and two outputs. */
export interface UnaryPairUfunc<R1 extends Rule, R2 extends Rule> extends Ufunc, OverriddenUnary {
  <A extends ArrayInput, T extends DTypeLike = never>(
    x: A,
    options?: Allocating<T>,
  ): Pair<R1, R2, NameOfOperand<A>, NameOfOperand<A>, T>;
  <Outs extends Outputs>(x: ArrayInput, options: IntoPair<Outs>): Given<Outs>;
}

interface BinaryPairCall<R1 extends Rule, R2 extends Rule> extends OverriddenBinary {
  <A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
    x1: A,
    x2: B,
    options?: Allocating<T>,
  ): Pair<R1, R2, NameOfOperand<A>, NameOfOperand<B>, T>;
  <Outs extends Outputs>(x1: ArrayInput, x2: ArrayInput, options: IntoPair<Outs>): Given<Outs>;
}

/** A ufunc with two inputs and two outputs. */
export interface BinaryPairUfunc<R1 extends Rule, R2 extends Rule>
  extends Ufunc, BinaryPairCall<R1, R2> {
  /** Applies the ufunc to every pair of elements. */
  readonly outer: BinaryPairCall<R1, R2>;
}
