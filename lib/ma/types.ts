// The types of element-wise calls on masked arrays.
import type { NameOfOperand } from '../convert/value-types';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import type { Result, Rule, UfuncOptions } from '../ufunc/types';
import type { MaskedArray, MaskedInput, NameOfMasked } from './masked-array';

type NameOf<T> = T extends number | bigint ? NameOfOperand<T> : NameOfMasked<T>;

type NamedOptions<T extends DTypeLike> = WithDType<
  T,
  Omit<UfuncOptions, 'where'> & { where?: MaskedInput; out?: MaskedArray | null }
>;
type Options<T extends DTypeLike> = MaskedArray | null | NamedOptions<T>;
type Limit = MaskedInput | null;

export interface ClipMethod {
  (min: Limit, max?: Limit, options?: Options<DTypeLike>): MaskedArray;
  (options?: NamedOptions<DTypeLike> & { min?: Limit; max?: Limit }): MaskedArray;
}

export type UnaryFunction<R extends Rule> = <A extends MaskedInput, T extends DTypeLike = never>(
  x: A,
  options?: Options<T>,
) => MaskedArray<Chosen<T, Result<R, NameOf<A>>>>;

export type BinaryFunction<R extends Rule> = <
  A extends MaskedInput,
  B extends MaskedInput,
  T extends DTypeLike = never,
>(
  x1: A,
  x2: B,
  options?: Options<T>,
) => MaskedArray<Chosen<T, Result<R, NameOf<A>, NameOf<B>>>>;

export type UnaryMethod<R extends Rule> = <D extends DTypeName, T extends DTypeLike = never>(
  this: MaskedArray<D>,
  options?: Options<T>,
) => MaskedArray<Chosen<T, Result<R, D>>>;

export type BinaryMethod<R extends Rule> = <
  D extends DTypeName,
  B extends MaskedInput,
  T extends DTypeLike = never,
>(
  this: MaskedArray<D>,
  other: B,
  options?: Options<T>,
) => MaskedArray<Chosen<T, Result<R, D, NameOf<B>>>>;
