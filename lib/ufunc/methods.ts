// Operators and reductions as NDArray methods. Each is the function with the array as its first argument.
import type { ArrayInput, NameOfOperand, Reduced } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import { extendNDArray, type NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen } from '../dtype/option';
import { absolute, add, divide, multiply, negative, subtract } from './arithmetic';
import { callBinary, callUnary } from './call';
import { equal, greater, greaterEqual, less, lessEqual, notEqual } from './comparison';
import { bitwiseAnd, bitwiseOr, bitwiseXor, invert } from './bits';
import { floorDivide, remainder } from './division';
import { power } from './exponential';
import { conjugate } from './sign';
import { clip, type Clipped, type Limit, type NamedLimits } from './clip';
import { mean } from './mean';
import type { OverriddenUnary } from './override-types';
import type { Along, ReducingInto, Whole } from './reduce';
import {
  max,
  min,
  prod,
  type ReductionKind,
  type ReductionOptions,
  type ReductionResult,
  sum,
} from './reductions';
import { round, type Rounded, type RoundOptions } from './round';
import { all, any } from './truth';
import type { Allocating, Into, Result, Rule, Ufunc } from './types';
import { kernelOf } from './ufunc';

interface UnaryMethod<R extends Rule> {
  <D extends DTypeName, T extends DTypeLike = never>(
    this: NDArray<D>,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, D>>>;
  <Out extends NDArray>(options: Into<Out>): Out;
}

interface BinaryMethod<R extends Rule> extends OverriddenUnary {
  <D extends DTypeName, B extends ArrayInput, T extends DTypeLike = never>(
    this: NDArray<D>,
    other: B,
    options?: Allocating<T>,
  ): NDArray<Chosen<T, Result<R, D, NameOfOperand<B>>>>;
  (
    this: NDArray<'object'>,
    other: unknown,
    options?: Allocating<never>,
  ): NDArray<Result<R, 'object'>>;
  <Out extends NDArray>(this: NDArray<'object'>, other: unknown, options: Into<Out>): Out;
  <Out extends NDArray>(other: ArrayInput, options: Into<Out>): Out;
}

export interface ReductionMethod<K extends ReductionKind> {
  <D extends DTypeName, T extends DTypeLike = never>(
    this: NDArray<D>,
    options?: Whole<ReductionOptions<K, T>>,
  ): Reduced<ReductionResult<K, D, T>>;
  <D extends DTypeName, T extends DTypeLike = never>(
    this: NDArray<D>,
    options: Along<ReductionOptions<K, T>>,
  ): NDArray<ReductionResult<K, D, T>>;
  <Out extends NDArray>(options: ReducingInto<Out, ReductionOptions<K, DTypeLike>>): Out;
}

declare module '../core/ndarray' {
  interface NDArray {
    /** `a + b`: see `np.add`. */
    readonly add: BinaryMethod<'common'>;
    /** `a - b`: see `np.subtract`. */
    readonly sub: BinaryMethod<'difference'>;
    /** `a * b`: see `np.multiply`. */
    readonly mul: BinaryMethod<'common'>;
    /** `a / b`: see `np.divide`. */
    readonly div: BinaryMethod<'quotient'>;
    /** `a // b`: see `np.floorDivide`. */
    readonly floorDiv: BinaryMethod<'floorQuotient'>;
    /** `a % b`, with the sign of `b`: see `np.remainder`. */
    readonly mod: BinaryMethod<'number'>;
    /** `a ** b`: see `np.power`. */
    readonly pow: BinaryMethod<'number'>;
    /** `a & b`: see `np.bitwiseAnd`. */
    readonly and: BinaryMethod<'common'>;
    /** `a | b`: see `np.bitwiseOr`. */
    readonly or: BinaryMethod<'common'>;
    /** `a ^ b`: see `np.bitwiseXor`. */
    readonly xor: BinaryMethod<'common'>;
    /** `~a`: see `np.invert`. */
    readonly not: UnaryMethod<'common'>;
    /** See `np.conjugate`. */
    readonly conj: UnaryMethod<'number'>;
    /** See `np.conjugate`. */
    readonly conjugate: UnaryMethod<'number'>;
    /** `-a`: see `np.negative`. */
    readonly neg: UnaryMethod<'common'>;
    /** `abs(a)`: see `np.absolute`. */
    readonly abs: UnaryMethod<'magnitude'>;
    /** `a == b`: see `np.equal`. */
    readonly eq: BinaryMethod<'bool'>;
    /** `a != b`: see `np.notEqual`. */
    readonly ne: BinaryMethod<'bool'>;
    /** `a < b`: see `np.less`. */
    readonly lt: BinaryMethod<'bool'>;
    /** `a <= b`: see `np.lessEqual`. */
    readonly le: BinaryMethod<'bool'>;
    /** `a > b`: see `np.greater`. */
    readonly gt: BinaryMethod<'bool'>;
    /** `a >= b`: see `np.greaterEqual`. */
    readonly ge: BinaryMethod<'bool'>;
    /** See `np.sum`. */
    readonly sum: ReductionMethod<'total'>;
    /** See `np.prod`. */
    readonly prod: ReductionMethod<'total'>;
    /** See `np.min`. */
    readonly min: ReductionMethod<'extreme'>;
    /** See `np.max`. */
    readonly max: ReductionMethod<'extreme'>;
    /** See `np.mean`. */
    readonly mean: ReductionMethod<'mean'>;
    /** See `np.any`. */
    readonly any: ReductionMethod<'truth'>;
    /** See `np.all`. */
    readonly all: ReductionMethod<'truth'>;
    /** See `np.clip`. */
    clip<
      D extends DTypeName,
      Low extends Limit,
      High extends Limit = null,
      T extends DTypeLike = never,
    >(
      this: NDArray<D>,
      min: Low,
      max?: High,
      options?: Allocating<T>,
    ): NDArray<Clipped<D, Low, High, T>>;
    clip<Out extends NDArray>(min: Limit, max: Limit, options: Into<Out>): Out;
    clip<
      D extends DTypeName,
      Low extends Limit = null,
      High extends Limit = null,
      T extends DTypeLike = never,
    >(
      this: NDArray<D>,
      options?: NamedLimits<Low, High, T>,
    ): NDArray<Clipped<D, Low, High, T>>;
    /** See `np.round`. */
    round<D extends DTypeName>(this: NDArray<D>, options?: RoundOptions): NDArray<Rounded<D>>;
    round<Out extends NDArray>(options: { decimals?: Integer; out: Out }): Out;
  }
}

/** @internal */
export const OPERATORS: Readonly<Record<string, Ufunc>> = {
  add,
  sub: subtract,
  mul: multiply,
  div: divide,
  floorDiv: floorDivide,
  mod: remainder,
  pow: power,
  and: bitwiseAnd,
  or: bitwiseOr,
  xor: bitwiseXor,
  not: invert,
  conj: conjugate,
  conjugate,
  neg: negative,
  abs: absolute,
  eq: equal,
  ne: notEqual,
  lt: less,
  le: lessEqual,
  gt: greater,
  ge: greaterEqual,
};

for (const [name, ufunc] of Object.entries(OPERATORS)) {
  const kernel = kernelOf(ufunc);
  if (kernel.nin === 1) {
    extendNDArray({
      [name](options: unknown): NDArray {
        checkArgumentCount(name, arguments.length, 1);
        return callUnary(kernel, this, options);
      },
    });
  } else {
    extendNDArray({
      [name](other: unknown, options: unknown): NDArray {
        checkArgumentCount(name, arguments.length, 2);
        return callBinary(kernel, this, other, options);
      },
    });
  }
}

for (const method of [sum, prod, min, max, mean, any, all, round] as ((
  a: NDArray,
  options: undefined,
) => unknown)[]) {
  const { name } = method;
  extendNDArray({
    [name](options: undefined): unknown {
      checkArgumentCount(name, arguments.length, 1);
      return method(this, options);
    },
  });
}

extendNDArray({
  clip(...args: [Limit, Limit]): NDArray {
    checkArgumentCount('clip', args.length, 3);
    return clip(this, ...args);
  },
});
