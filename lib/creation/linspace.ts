import { assign, copyAs } from '../convert/assign';
import { toOperand } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { ArrayInput, NameOfOperand, Reduced } from '../convert/value-types';
import {
  checkArgumentCount,
  eitherPlace,
  type Integer,
  popOptions,
  readBoolean,
  readInteger,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { readAxis } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { type DTypeLike, isInteger, readOptionalDType } from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import { resultType } from '../dtype/promotion';
import type { Inexact, Promote } from '../dtype/result-types';
import { permute } from '../shape/transpose';
import { insertAxes, pickAxis } from '../shape/views';
import { add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { equal, less } from '../ufunc/comparison';
import { max } from '../ufunc/reductions';
import { countUp } from './arange';
import { copyShared, readShared, type SharedOption } from './shared';

export interface LinspaceOptions extends SharedOption {
  /** How many samples. Default 50. */
  num?: Integer;
  /** Whether `stop` is the last sample. Default true. */
  endpoint?: boolean;
  /** Where the samples' axis goes when `start` or `stop` is an array. Default 0. */
  axis?: Integer;
}

type Samples<A, B> = Inexact<Promote<NameOfOperand<A>, NameOfOperand<B>>>;
type Step<A, B> = A | B extends number | bigint ? Reduced<'float64'> : NDArray<Samples<A, B>>;
type Plain<T extends DTypeLike> = WithDType<T, LinspaceOptions & { retstep?: false }>;
type WithStep<T extends DTypeLike> = WithDType<T, LinspaceOptions & { retstep: true }>;

/** @internal The same operations, in the same order, as NumPy's, so the roundings agree. */
export function sampleEvenly(
  fn: string,
  start: Operand,
  stop: Operand,
  num: number,
  endpoint: boolean,
): [samples: NDArray, step: NDArray] {
  const dtype = resultType(start, stop, 0.5);
  const delta: NDArray = subtract(stop, start, { dtype });
  const intervals = endpoint ? num - 1 : num;
  const step: NDArray = intervals > 0 ? divide(delta, intervals) : multiply(delta, NaN);
  const counts = insertAxes(fn, countUp(fn, num, dtype), 1, delta.ndim);
  const samples = delta.ndim === 0 ? counts : allocate(fn, [num, ...delta.dims], dtype, 'C', false);
  if (intervals <= 0) multiply(counts, delta, samples);
  else if (max(equal(step, 0), { initial: false }))
    multiply(divide(counts, intervals), delta, samples);
  else multiply(counts, step, samples);
  add(samples, start, samples);
  if (endpoint && num > 1) {
    assign(fn, pickAxis(samples, 0, num - 1), stop);
  }
  return [samples, step];
}

/**
 * `num` evenly spaced samples from `start` to `stop`, which may be arrays. With `retstep`, the result
 * is the samples and the spacing.
 * @example
 * np.linspace(0, 1, 5).toArray(); // [0, 0.25, 0.5, 0.75, 1]
 * np.linspace(0, 1, 4, { endpoint: false, retstep: true })[1]; // 0.25
 */
export function linspace<A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
  start: A,
  stop: B,
  ...rest: [options?: Plain<T>] | [num: Integer, options?: Plain<T>]
): NDArray<Chosen<T, Samples<A, B>>>;
export function linspace<A extends ArrayInput, B extends ArrayInput, T extends DTypeLike = never>(
  start: A,
  stop: B,
  ...rest: [options: WithStep<T>] | [num: Integer, options: WithStep<T>]
): [samples: NDArray<Chosen<T, Samples<A, B>>>, step: Step<A, B>];
export function linspace(...args: unknown[]): unknown {
  const options = popOptions('linspace', args, [
    'num',
    'endpoint',
    'retstep',
    'dtype',
    'axis',
    'shared',
  ]);
  checkArgumentCount('linspace', args.length, 3);
  const [start, stop] = [toOperand('linspace', args[0]), toOperand('linspace', args[1])];
  const num = readInteger(
    'linspace',
    'num',
    eitherPlace('linspace', 'num', args[2], options.num) ?? 50,
  );
  if (num < 0) throw new ValueError(`linspace: 'num' must not be negative, but is ${num}`);
  const dtype = readOptionalDType('linspace', options.dtype);
  const retstep = readBoolean('linspace', 'retstep', options.retstep, false);
  const shared = readShared('linspace', options.shared);

  const [samples, step] = sampleEvenly(
    'linspace',
    start,
    stop,
    num,
    readBoolean('linspace', 'endpoint', options.endpoint, true),
  );
  const axes = step.dims.map((_, axis) => axis + 1);
  axes.splice(readAxis('linspace', options.axis ?? 0, samples.ndim), 0, 0);
  let result = permute(samples, axes);
  if (dtype && dtype !== result.dtype) {
    const exact = result;
    result = copyAs('linspace', exact, dtype, 'K');
    if (isInteger(dtype)) subtract(result, less(exact, result), result);
  }
  if (shared) result = copyShared('linspace', result, result.dtype, 'K');
  const bare = [start, stop].every(
    (bound) => typeof bound === 'number' || typeof bound === 'bigint',
  );
  return retstep ? [result, bare ? readElement('linspace', step) : step] : result;
}
