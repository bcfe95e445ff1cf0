// The overloads for operands that override ufuncs. A call has the type that their method returns.
import type { ArrayInput, Reduced } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { arrayUfunc, asValue, UfuncOverride } from '../core/override';

export type Overridden<Operand> = Operand extends {
  [arrayUfunc](...args: never[]): infer Result;
}
  ? Exclude<Result, undefined>
  : never;

/** The same, where a reduction is due to give a JavaScript value. */
export type OverriddenValue<Operand> = ValueOf<Overridden<Operand>>;

type ValueOf<Result> =
  Result extends NDArray<infer D>
    ? Reduced<D>
    : Result extends { [asValue](): infer Value }
      ? Value
      : Result;

export type AnyOperand = ArrayInput | UfuncOverride;

/** Options, or the first of them standing bare. What they may hold is up to the override. */
export type AnyOptions = object | number | bigint | null;

export interface WithOut<Out> {
  readonly out: Out | readonly (Out | NDArray | null)[];
  readonly [name: string]: unknown;
}

type IntoOverride<Out> = Out | WithOut<Out>;

export interface OverriddenUnary {
  <X extends UfuncOverride>(x: X, options?: AnyOptions): Overridden<X>;
  <Out extends UfuncOverride>(x: ArrayInput, options: IntoOverride<Out>): Overridden<Out>;
}

export interface OverriddenBinary {
  <X extends UfuncOverride, Y extends AnyOperand>(
    x1: X,
    x2: Y,
    options?: AnyOptions,
  ): Overridden<X | Y>;
  <Y extends UfuncOverride>(x1: ArrayInput, x2: Y, options?: AnyOptions): Overridden<Y>;
  <Out extends UfuncOverride>(
    x1: ArrayInput,
    x2: ArrayInput,
    options: IntoOverride<Out>,
  ): Overridden<Out>;
}

/** For any number of inputs: `Inputs` has an entry for each. */
export interface OverriddenCall<Inputs extends readonly unknown[]> {
  <const Args extends [...{ [I in keyof Inputs]: AnyOperand }, options?: AnyOptions]>(
    ...args: Args & ([Overridden<Args[number]>] extends [never] ? never : unknown)
  ): Overridden<Args[number]>;
}
