// The options and results of a generator's methods, as types.
import type { ArrayInput } from '../convert/value-types';
import type { Integer } from '../core/arguments';
import type { ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { WithDType } from '../dtype/option';
import type { TypedArray } from '../dtype/typed-arrays';

export type Scalar = number | bigint | boolean;
/** Data with a shape of its own. */
export type Many = Exclude<ArrayInput, Scalar | string | Date | { readonly re: number }>;
export type Parameter = Scalar | Many;

export interface Unsized {
  size?: null;
}
export interface Sized {
  /** The shape of the result. */
  size: ShapeLike;
}
export interface MaybeSized {
  size?: ShapeLike | null;
}

export type Into<Out extends NDArray | TypedArray> = WithDType<
  DTypeLike,
  MaybeSized & { out: Out }
>;

export type IntegersOptions<T extends DTypeLike> = WithDType<
  T,
  {
    /** Whether the upper bound can be drawn. Default false. */
    endpoint?: boolean;
  }
>;

export interface UniformOptions<P> {
  /** Default 0. */
  low?: P;
  /** Default 1. */
  high?: P;
}

export interface NormalOptions<P> {
  /** The mean. Default 0. */
  loc?: P;
  /** The standard deviation. Default 1. */
  scale?: P;
}

export interface ChoiceOptions {
  /** Whether an item can be drawn more than once. Default true. */
  replace?: boolean;
  /** The probability of each item. By default all are equal. */
  p?: Many | null;
  /** Without `replace` and `p`, false saves time and leaves the sample's order not uniform. Default true. */
  shuffle?: boolean;
}

export interface AxisOption {
  /** Default 0. */
  axis?: Integer;
}
