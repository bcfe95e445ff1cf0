// The JavaScript values of times.
import { byteOffsetOf, type NDArray } from '../core/ndarray';
import { numberIfExact } from '../dtype/limits';
import { type TimeUnit, unitOf } from '../dtype/table';
import { isFiner } from './units';

const MILLISECONDS: { readonly [U in TimeUnit]?: number } = {
  W: 604_800_000,
  D: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
};

/** The stored count, as a number where that is exact, or `null` for NaT. */
function readCount(a: NDArray, shift: number): number | bigint | null {
  const { view } = a.storage.memory;
  const at = byteOffsetOf(a) + shift;
  const little = a.dtype.isnative;
  const high = view.getInt32(at + (little ? 4 : 0), little);
  const low = view.getUint32(at + (little ? 0 : 4), little);
  if (Math.abs(high) < 2 ** 21) return high * 2 ** 32 + low;
  return high === -(2 ** 31) && low === 0 ? null : numberIfExact(view.getBigInt64(at, little));
}

/** An invalid `Date` for a time beyond its range. Within that range, no product here rounds. */
function toDate(units: number, unit: TimeUnit): Date {
  if (unit === 'Y' || unit === 'M')
    return new Date(Date.UTC(1970, unit === 'Y' ? 12 * units : units));
  return new Date(units * (MILLISECONDS[unit] ?? NaN));
}

/** A datetime that no `Date` can hold comes as its count. */
export function readTime(
  _fn: string,
  a: NDArray,
  shift: number,
  bigint: boolean,
): Date | number | bigint | null {
  const count = readCount(a, shift);
  if (count === null) return null;
  if (a.dtype.kind === 'm') return bigint ? BigInt(count) : count;
  const [unit, multiple] = unitOf(a.dtype.parameter);
  if (isFiner(unit, 'ms')) return BigInt(count);
  const date = toDate(Number(count) * multiple, unit);
  return Number.isNaN(date.getTime()) ? BigInt(count) : date;
}
