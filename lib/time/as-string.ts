import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import {
  type Casting,
  checkArgumentCount,
  readCasting,
  readChoice,
  readOptions,
} from '../core/arguments';
import { allocate, byteOffsetOf, type NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { dtypeOfCode, dtypes } from '../dtype/dtype';
import { timeParameter, type TimeUnit, unitOf, UNITS } from '../dtype/table';
import { lengthFor } from '../text/lengths';
import { readTime } from './to-values';
import { DATE_DTYPE, isFiner } from './units';

type PrintedUnit = Exclude<TimeUnit, 'generic'> | 'auto';

/** The options of `np.datetimeAsString`. */
export interface DatetimeAsStringOptions {
  /** The last field to write; by default the dtype's. `'auto'` writes as much as each time needs. */
  unit?: PrintedUnit | null;
  /** `'UTC'` appends `Z`, and `'local'` gives the local time with its offset. Default `'naive'`. */
  timezone?: 'naive' | 'UTC' | 'local';
  /** Whether `unit` may differ from the dtype's. Default `'same_kind'`. */
  casting?: Casting;
}

const FN = 'datetimeAsString';
// In the order of the core's nd_zone_style.
const ZONES = ['naive', 'UTC', 'local'] as const;
const AUTO_LENGTH = 62;

/** NumPy's: room for a Z, or for an offset in its place. */
function lengthOf(unit: TimeUnit, isLocal: boolean): number {
  const dtype = dtypeOfCode(dtypes.datetime64.code, timeParameter(unit));
  return lengthFor(FN, dtype, dtypes.str) + (isLocal && isFiner(unit, 'D') ? 4 : 0);
}

function checkCasting(own: TimeUnit, unit: TimeUnit, isLocal: boolean, casting: Casting): void {
  if (casting === 'unsafe' || own === 'generic') return;
  if (unit !== own && casting !== 'same_kind' && (casting !== 'safe' || isFiner(own, unit))) {
    throw new TypeError(
      `${FN}: cannot write the unit '${own}' as '${unit}' under the casting rule '${casting}'`,
    );
  }
  if (isLocal && !isFiner(unit, 'D')) {
    throw new TypeError(
      `${FN}: a local date cannot show its offset; give a finer 'unit', or casting 'unsafe'`,
    );
  }
}

/** In minutes. Only `Date` knows the zone that the process is in. Beyond its range the offset is zero. */
function localOffsets(a: NDArray): NDArray {
  const offsets = allocate(FN, a.dims, dtypes.int16, 'C', true);
  const dates = copyAs(
    FN,
    a,
    isFiner(unitOf(a.dtype.parameter)[0], 'ms') ? DATE_DTYPE : a.dtype,
    'C',
  );
  const [{ view }, origin] = [offsets.storage.memory, byteOffsetOf(offsets)];
  for (let i = 0; i < a.size; i++) {
    const date = readTime(FN, dates, 8 * i, false);
    if (date instanceof Date) view.setInt16(origin + 2 * i, -date.getTimezoneOffset(), true);
  }
  return offsets;
}

/**
 * Datetimes as ISO 8601 text.
 * @example
 * const a = np.array(['2024-03-01T09:30', '2024-03-02T00:00'], 'datetime64[s]');
 * np.datetimeAsString(a, 'D').toArray(); // ['2024-03-01', '2024-03-02']
 * np.datetimeAsString(a, { unit: 'auto', timezone: 'UTC' }).toArray(); // ['2024-03-01T09:30Z', '2024-03-02']
 */
export function datetimeAsString(
  arr: ArrayInput,
  options?: PrintedUnit | null | DatetimeAsStringOptions,
): NDArray<'str'> {
  checkArgumentCount(FN, arguments.length, 2);
  const given = readOptions(FN, options, ['unit', 'timezone', 'casting']);
  const zone = readChoice(FN, 'timezone', given.timezone, ZONES, 'naive');
  const casting = readCasting(FN, given.casting, 'same_kind');
  const a = toNDArray(FN, arr);
  if (a.dtype.kind !== 'M') throw new TypeError(`${FN}: expected datetimes, not ${a.dtype.name}`);
  const [own] = unitOf(a.dtype.parameter);
  const units = [...UNITS.slice(1), 'auto'] as const;
  const unit = readChoice<TimeUnit | 'auto'>(FN, 'unit', given.unit ?? undefined, units, own);
  const isLocal = zone === 'local';
  if (unit !== 'auto') checkCasting(own, unit, isLocal, casting);
  const offsets = isLocal ? localOffsets(a) : allocate(FN, [], dtypes.int16, 'C', true);

  const request = new Request(FN);
  request.put(unit === 'auto' ? 0 : UNITS.indexOf(unit));
  request.put(ZONES.indexOf(zone));
  request.put(unit === 'auto' ? AUTO_LENGTH : lengthOf(unit, isLocal));
  request.putArray(a);
  request.putArray(offsets);
  request.invoke(operations.formatDatetimes);
  return request.takeResult(undefined) as NDArray<'str'>;
}
