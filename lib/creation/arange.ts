import { assign, copyAs } from '../convert/assign';
import { trySetElement } from '../convert/few-values';
import { fromValues } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import { checkArgumentCount, eitherPlace, popOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import {
  type DType,
  type DTypeLike,
  dtypes,
  isBasic,
  isInteger,
  nativeOf,
  readOptionalDType,
} from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import { isLongBound, longProgression } from '../long-double/range';
import { isTimeRange, readTimeRange } from '../time/range';
import { isTime } from '../time/units';
import { copyShared, readShared, type SharedOption } from './shared';

/** A number, a bigint or a 0-d array; for times also a `Date`, or text beside a time or its dtype. */
export type Bound = number | bigint | NDArray | Date | string;

type Kind<T> = T extends bigint
  ? 'int64'
  : T extends number
    ? number extends T
      ? 'int64' | 'float64'
      : `${T}` extends `${bigint}`
        ? 'int64'
        : 'fraction'
    : T extends NDArray<'timedelta64'>
      ? 'timedelta64'
      : T extends Date | NDArray<'datetime64'>
        ? 'datetime64'
        : T extends string
          ? never
          : 'int64' | 'float64';

/** Only literals are known to be whole at compile time. */
type ArangeName<Bounds> =
  'datetime64' extends Kind<Bounds>
    ? 'datetime64'
    : 'timedelta64' extends Kind<Bounds>
      ? 'timedelta64'
      : 'fraction' extends Kind<Bounds>
        ? 'float64'
        : Extract<Kind<Bounds>, 'int64' | 'float64'>;

/** A bigint for a whole number, and a number for anything else. */
function readBound(name: string, bound: unknown): number | bigint {
  const isScalar = bound instanceof NDArray && bound.ndim === 0 && !isTime(bound.dtype);
  const value = isScalar ? readElement('arange', bound) : bound;
  if (typeof value === 'bigint') return value;
  if (typeof value !== 'number')
    throw new TypeError(`arange: '${name}' must be a number or a bigint, not ${describe(bound)}`);
  const whole =
    bound instanceof NDArray
      ? isInteger(bound.dtype)
      : Number.isInteger(value) && Math.abs(value) <= 2 ** 63;
  return whole ? BigInt(value) : value;
}

function wholeProgression(
  start: bigint,
  stop: bigint,
  step: bigint,
): [length: number, first: bigint, second: bigint] {
  return [Number((stop - start + step - (step > 0n ? 1n : -1n)) / step), start, start + step];
}

function floatProgression(
  start: number,
  stop: number,
  step: number,
): [length: number, first: number, second: number] {
  const steps = (stop - start) / step;
  // A quotient that underflows still leaves room for the first value.
  const length = stop !== start && Object.is(steps, 0) ? 1 : Math.ceil(steps);
  if (Number.isNaN(length))
    throw new ValueError(`arange: cannot count the steps of ${step} from ${start} to ${stop}`);
  return [length, start, start + step];
}

function writeHead(result: NDArray, values: readonly Bound[]): void {
  const isWritten = values.every(
    (value, i) =>
      (typeof value === 'number' ||
        (typeof value === 'bigint' && Number.isSafeInteger(Number(value)))) &&
      trySetElement('arange', result, i * result.itemsize, Number(value)),
  );
  if (isWritten) return;
  const head = fromValues('arange', values, result.dtype);
  assign('arange', viewOf(result, 0, head.dims, result.steps, result.dtype), head);
}

function progression(
  fn: string,
  length: number,
  first: Bound,
  second: Bound,
  dtype: DType,
  shared: boolean,
): NDArray {
  if (dtype.kind === 'O') {
    const numbers = progression(
      fn,
      length,
      first,
      second,
      typeof first === 'bigint' ? dtypes.int64 : dtypes.float64,
      false,
    );
    return (shared ? copyShared : copyAs)(fn, numbers, dtype, 'C');
  }
  if (dtype.kind === 'b' && length > 2)
    throw new TypeError(`${fn}: a bool range has at most two values`);
  const result = allocate(fn, [length], nativeOf(dtype), 'C', false, shared && dtype.isnative);
  writeHead(result, [first, second].slice(0, length));
  if (length > 2) {
    const request = new Request(fn);
    request.putArray(result);
    request.invoke(operations.continueProgression);
  }
  return dtype.isnative ? result : (shared ? copyShared : copyAs)(fn, result, dtype, 'C');
}

/** @internal 0, 1, 2 and so on, for another function. */
export function countUp(fn: string, length: number, dtype: DType): NDArray {
  return progression(fn, length, 0, 1, dtype, false);
}

function checkStep(step: number | bigint): void {
  if (Number(step) === 0) throw new ValueError(`arange: 'step' cannot be zero`);
}

function timeProgression(
  [start, stop, step, dtype]: ReturnType<typeof readTimeRange>,
  shared: boolean,
): NDArray {
  checkStep(step);
  const [length, first, second] = wholeProgression(start, stop, step);
  const stored = dtypes.int64.newbyteorder(dtype.byteorder);
  const counts = progression('arange', Math.max(length, 0), first, second, stored, shared);
  return viewOf(counts, 0, counts.dims, counts.steps, dtype);
}

/**
 * Evenly spaced values from `start` (default 0) up to but without `stop`. Whole arguments give
 * `int64`, and others `float64`. For a fractional step, `linspace` is usually the better choice.
 * Times give times, in the common unit of the arguments.
 * @example
 * np.arange(3).toArray(); // [0, 1, 2]
 * np.arange(1, 2, 0.25).toArray(); // [1, 1.25, 1.5, 1.75]
 * String(np.arange('2024-01', '2024-03', { dtype: 'datetime64' })); // "['2024-01' '2024-02']"
 */
export function arange<A extends Bound, T extends DTypeLike = never>(
  stop: A,
  options?: WithDType<T, SharedOption>,
): NDArray<Chosen<T, ArangeName<A>>>;
export function arange<
  A extends Bound,
  B extends Bound,
  S extends Bound = never,
  T extends DTypeLike = never,
>(
  start: A,
  stop: B,
  options?: WithDType<T, SharedOption & { step?: S }>,
): NDArray<Chosen<T, ArangeName<A | B | S>>>;
export function arange<
  A extends Bound,
  B extends Bound,
  S extends Bound,
  T extends DTypeLike = never,
>(
  start: A,
  stop: B,
  step: S,
  options?: T | WithDType<T, SharedOption>,
): NDArray<Chosen<T, ArangeName<A | B | S>>>;
export function arange(...args: unknown[]): NDArray {
  checkArgumentCount('arange', args.length, 4);
  const options = popOptions('arange', args, ['dtype', 'step', 'shared']);
  const dtype = readOptionalDType('arange', eitherPlace('arange', 'dtype', args[3], options.dtype));
  const stopOnly = args[1] === undefined || args[1] === null;
  const bounds = [
    stopOnly ? undefined : args[0],
    args[stopOnly ? 0 : 1],
    eitherPlace('arange', 'step', args[2], options.step) ?? 1,
  ];
  const shared = readShared('arange', options.shared);
  // Plain numbers need not load the code for times and long doubles.
  const arePlain = bounds.every((bound) => bound === undefined || typeof bound === 'number');
  if (!(arePlain && (dtype === undefined || isBasic(dtype))) && isTimeRange(bounds, dtype))
    return timeProgression(readTimeRange(bounds, dtype), shared);

  const start = stopOnly ? 0n : readBound('start', bounds[0]);
  const stop = readBound('stop', bounds[1]);
  const step = readBound('step', bounds[2]);
  if (!arePlain && bounds.some(isLongBound))
    return progression('arange', ...longProgression(bounds), dtype ?? dtypes.float128, shared);
  checkStep(step);
  const whole = typeof start === 'bigint' && typeof stop === 'bigint' && typeof step === 'bigint';
  const [length, first, second] = whole
    ? wholeProgression(start, stop, step)
    : floatProgression(Number(start), Number(stop), Number(step));
  return progression(
    'arange',
    Math.max(length, 0),
    first,
    second,
    dtype ?? (whole ? dtypes.int64 : dtypes.float64),
    shared,
  );
}
