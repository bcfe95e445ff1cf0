import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData, NameOfOperand } from '../convert/value-types';
import { checkArgumentCount, eitherPlace, popOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { findOverrider, onFunction } from '../core/override';
import { type DTypeLike, isInteger } from '../dtype/dtype';
import { integerRange } from '../dtype/limits';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import { CALL_OPTIONS, callUfunc } from './call';
import { maximum, minimum } from './comparison';
import { Kernel } from './kernel';
import { positive } from './sign';
import type { Allocating, Into, Result, UfuncOptions } from './types';
import { kernelOf } from './ufunc';

/** `null` leaves that side open. */
export type Limit = ArrayInput | null;

type With<D extends DTypeName, L> = [L] extends [null | undefined]
  ? D
  : Result<'common', D, NameOfOperand<NonNullable<L>>>;

/** The dtype of an array of dtype `D` once it is clipped. */
export type Clipped<D extends DTypeName, Low, High, T> = Chosen<T, With<With<D, Low>, High>>;

/** The limits as options. */
export type NamedLimits<Low, High, T extends DTypeLike> = WithDType<
  T,
  UfuncOptions & { min?: Low; max?: High; out?: NDArray | null }
>;

const kernel = new Kernel('clip', 3, 1);

/** @internal The ufunc that applies the limits in force. */
export function clipKernel(low: boolean, high: boolean): Kernel {
  return low && high ? kernel : kernelOf(low ? maximum : high ? minimum : positive);
}

/** @internal The data, the two limits, and the ufunc's options. */
export function readClipArguments(given: readonly unknown[]): [unknown, unknown[], object] {
  const args = [...given];
  const { min, max, out, ...others } = popOptions('clip', args, ['min', 'max', ...CALL_OPTIONS]);
  return [
    args[0],
    [eitherPlace('clip', 'min', args[1], min), eitherPlace('clip', 'max', args[2], max)],
    { ...others, out: eitherPlace('clip', 'out', args[3], out) },
  ];
}

/** @internal A limit beyond the range of an integer array limits nothing, and so is no overflow. */
export function limitsNothing(a: NDArray, limit: unknown, side: 0 | 1): boolean {
  if (limit === undefined || limit === null) return true;
  if (!isInteger(a.dtype) || !(Number.isInteger(limit) || typeof limit === 'bigint')) return false;
  const extreme = integerRange(a.dtype)[side];
  return side === 0 ? (limit as number) <= extreme : (limit as number) >= extreme;
}

/**
 * Limits the values to an interval. It takes a ufunc's options, and the limits as `min` and `max` too.
 * @example
 * np.clip([1, 5, 9], 2, 8).toArray(); // [2, 5, 8]
 * np.clip([1, 5, 9], { max: 4 }).toArray(); // [1, 4, 4]
 */
export function clip<
  A extends ArrayInput,
  Low extends Limit,
  High extends Limit,
  T extends DTypeLike = never,
>(
  a: A,
  min: Low,
  max: High,
  options?: Allocating<T>,
): NDArray<Clipped<NameOfData<A>, Low, High, T>>;
export function clip<Out extends NDArray>(
  a: ArrayInput,
  min: Limit,
  max: Limit,
  options: Into<Out>,
): Out;
export function clip<
  A extends ArrayInput,
  Low extends Limit = null,
  High extends Limit = null,
  T extends DTypeLike = never,
>(a: A, options?: NamedLimits<Low, High, T>): NDArray<Clipped<NameOfData<A>, Low, High, T>>;
export function clip(...args: unknown[]): NDArray {
  checkArgumentCount('clip', args.length, 4);
  const [data, limits, options] = readClipArguments(args);
  const overrider = findOverrider([data, ...limits]);
  if (overrider) return overrider[onFunction]('clip', args) as NDArray;
  const a = toNDArray('clip', data);
  const [low, high] = [!limitsNothing(a, limits[0], 0), !limitsNothing(a, limits[1], 1)];
  const inputs = [a, ...limits.filter((_, side) => (side === 0 ? low : high))];
  return callUfunc(clipKernel(low, high), inputs, options, 'clip')[0];
}
