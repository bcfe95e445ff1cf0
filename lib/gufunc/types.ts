// The types of gufunc objects.
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import type { Casting, Integer, Order } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import type { OverriddenBinary, OverriddenCall, OverriddenUnary } from '../ufunc/override-types';
import type { Result, Rule, Ufunc } from '../ufunc/types';

export interface GufuncOptions {
  /** The axis of the one core dimension that the operands share. */
  axis?: Integer;
  /** For each operand, the axes of its core dimensions. Outputs that have none may be left out. */
  axes?: readonly (Integer | readonly Integer[])[];
  /** Leaves the inputs' core axes in the result, with size 1. */
  keepdims?: boolean;
  /** Sizes of core dimensions that only the outputs have. */
  coreDims?: Readonly<Record<string, Integer>>;
  /** Default `'same_kind'`. */
  casting?: Casting;
  order?: Order;
}

export interface GufuncInfo extends Ufunc {
  /** The core dimensions of the operands, such as `'(n),(n)->()'`. */
  readonly signature: string;
}

export type Allocating<T extends DTypeLike> = WithDType<T, GufuncOptions & { out?: null }> | null;
export type Into<Out> = Out | WithDType<DTypeLike, GufuncOptions & { out: Out | readonly [Out] }>;

export interface UnaryGufunc<R extends Rule> extends GufuncInfo, OverriddenUnary {
  <A extends ArrayInput, T extends DTypeLike = never>(
    x: A,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, NameOfOperand<A>>>>;
  <Out extends NDArray>(x: ArrayInput, options: Into<Out>): Out;
}

export interface BinaryGufunc<R extends Rule> extends GufuncInfo, OverriddenBinary {
  <A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
    x1: A,
    x2: B,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, NameOfOperand<A>, NameOfOperand<B>>>>;
  <Out extends NDArray>(x1: ArrayInput, x2: ArrayInput, options: Into<Out>): Out;
}

/** One `Item` for each operand on one side of a signature, if that is a literal. */
type PerOperand<Side extends string, Item> = Side extends `${string})${infer Rest}`
  ? [Item, ...PerOperand<Rest, Item>]
  : [];

export type PerInput<S extends string, Item> = S extends `${infer Inputs}->${string}`
  ? PerOperand<Inputs, Item>
  : Item[];
export type PerOutput<S extends string, Item> = S extends `${string}->${infer Outputs}`
  ? PerOperand<Outputs, Item>
  : Item[];

/** One array, or a tuple of them, as the signature has outputs. */
export type Outputs<S extends string> = string extends S
  ? NDArray | NDArray[]
  : PerOutput<S, NDArray> extends [NDArray]
    ? NDArray
    : PerOutput<S, NDArray>;

type AnyOut = NDArray | readonly (NDArray | null)[] | null;

/** A generalized ufunc with the signature `S`. */
export interface Gufunc<S extends string = string>
  extends GufuncInfo, OverriddenCall<PerInput<S, unknown>> {
  (
    ...args:
      | PerInput<S, ArrayInput>
      | [
          ...PerInput<S, ArrayInput>,
          options: AnyOut | WithDType<DTypeLike, GufuncOptions & { out?: AnyOut }>,
        ]
  ): Outputs<S>;
}
