// The bounds of `arange` when they are times.
import { types } from 'node:util';
import { copyAs } from '../convert/assign';
import { readElement } from '../convert/to-values';
import { ValueError } from '../core/errors';
import { NDArray, viewOf } from '../core/ndarray';
import { type DType, dtypeOfCode, dtypes, isInteger } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { toTime } from './scalars';
import { isTime } from './units';

const FN = 'arange';

function isDatetime(bound: unknown): boolean {
  if (bound instanceof NDArray) return bound.dtype.kind === 'M';
  return typeof bound === 'object' && types.isDate(bound);
}

function isTimedelta(bound: unknown): boolean {
  return bound instanceof NDArray && bound.dtype.kind === 'm';
}

function isNaT(bound: unknown): boolean {
  const isScalarTime = bound instanceof NDArray && bound.ndim === 0 && isTime(bound.dtype);
  return isScalarTime && readElement(FN, bound) === null;
}

function isCount(bound: unknown): boolean {
  if (bound instanceof NDArray) return isInteger(bound.dtype);
  return typeof bound === 'number' || typeof bound === 'bigint';
}

export function isTimeRange(bounds: readonly unknown[], dtype: DType | undefined): boolean {
  return dtype ? isTime(dtype) : bounds.some((bound) => isDatetime(bound) || isTimedelta(bound));
}

function countOf(bound: NDArray, parameter: number): bigint {
  const time = copyAs(FN, bound, dtypeOfCode(bound.dtype.code, parameter), 'C', 'same_kind');
  if (readElement(FN, time) === null) throw new ValueError(`${FN}: a bound or step is NaT`);
  return BigInt(readElement(FN, viewOf(time, 0, [], [], dtypes.int64)) as number | bigint);
}

/** The range as counts, and their dtype. After a datetime, a timedelta or count is the range's length. */
export function readTimeRange(
  [start, stop, step]: readonly unknown[],
  requested: DType | undefined,
): [start: bigint, stop: bigint, step: bigint, dtype: DType] {
  const type =
    requested ?? ([start, stop].some(isDatetime) ? dtypes.datetime64 : dtypes.timedelta64);
  if (type.kind === 'M' && start === undefined)
    throw new ValueError(`${FN}: a range of datetimes needs both a start and a stop`);
  const isLength = type.kind === 'M' && (isTimedelta(stop) || isCount(stop));
  const [point, span] = [dtypes[type.type], dtypes.timedelta64].map(({ code }) =>
    dtypeOfCode(code, type.parameter),
  );
  // NaT goes into any unit, so that it is refused for being NaT.
  const read = (bound: unknown, dtype: DType): NDArray =>
    toTime(FN, type.parameter !== 0 && isNaT(bound) ? null : bound, dtype);
  const bounds = [read(start ?? 0, point), read(stop, isLength ? span : point), read(step, span)];
  const common = (...found: DType[]): DType => commonDType(found, Weakness.Strong, FN);
  const ends = common(bounds[0].dtype, bounds[1].dtype);
  // A length in months cannot be covered in steps of days.
  const extent = isLength ? dtypeOfCode(span.code, ends.parameter) : ends;
  const { parameter } = common(extent, bounds[2].dtype);
  const [first, last, stride] = bounds.map((bound) => countOf(bound, parameter));
  return [first, isLength ? first + last : last, stride, dtypeOfCode(type.code, parameter)];
}
