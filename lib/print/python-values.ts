// Python's str and repr of one element: as NumPy's scalar, which savetxt formats, and as the Python
// object that `item()` makes of it, which tofile writes and a masked array prints.
import { copyAs } from '../convert/assign';
import { readElement } from '../convert/to-values';
import { bufferOf, byteOffsetOf, type NDArray } from '../core/ndarray';
import { pythonBytes, pythonString, pythonTuple } from '../core/python-text';
import { FLOAT_FORMATS } from '../dtype/binary';
import { type DType, dtypes } from '../dtype/dtype';
import { specText } from '../dtype/record-text';
import { type TimeUnit, unitOf } from '../dtype/table';
import { textOf } from '../object/style';
import { floatText } from './floats';
import { currentOptions } from './options';
import { reprOf, strOf } from './text';
import { columnsOf, unfolded } from '../record/fields';

const NAT = -(2n ** 63n);
const DAY = 86_400_000_000n;
const MICROSECONDS: Partial<Record<TimeUnit, bigint>> = {
  W: 7n * DAY,
  D: DAY,
  h: 3_600_000_000n,
  m: 60_000_000n,
  s: 1_000_000n,
  ms: 1000n,
  us: 1n,
};

/** Whether Python sees these times as plain integers, having no class that fits. */
export function isCountedTime({ kind, parameter }: DType): boolean {
  const [unit] = unitOf(parameter);
  if (kind === 'm') return !(unit in MICROSECONDS);
  return kind === 'M' && ['ns', 'ps', 'fs', 'as'].includes(unit);
}

function countOf(fn: string, time: NDArray): bigint {
  return new DataView(bufferOf(fn, time)).getBigInt64(byteOffsetOf(time), time.dtype.isnative);
}

function plainStr(fn: string, item: NDArray): string {
  return strOf(fn, item, currentOptions());
}

function isLongDouble({ type }: DType): boolean {
  return type === 'float128' || type === 'complex256';
}

function numberRepr(fn: string, item: NDArray): string {
  const { kind, type } = item.dtype;
  const bare = plainStr(fn, item).replace(/[()]/g, '');
  if (kind === 'b') return `np.${bare}_`;
  if (!isLongDouble(item.dtype)) return `np.${type}(${bare})`;
  return `np.${kind === 'c' ? 'c' : ''}longdouble('${bare}')`;
}

function numberText(fn: string, item: NDArray): string {
  const { kind } = item.dtype;
  if (isLongDouble(item.dtype)) return numberRepr(fn, item);
  if (kind === 'f') return floatText(readElement(fn, item) as number, FLOAT_FORMATS[8], '.0');
  return plainStr(fn, kind === 'c' ? copyAs(fn, item, dtypes.complex128, 'C') : item);
}

function objectText(value: unknown, isRepr: boolean): string {
  return isRepr && typeof value === 'string' ? pythonString(value) : textOf(value);
}

function timeRepr(fn: string, time: NDArray): string {
  const { type, kind, name } = time.dtype;
  const count = countOf(fn, time);
  const unit = /\[(.*)\]/.exec(name)?.[1];
  const value = count === NAT || kind === 'M' ? `'${plainStr(fn, time)}'` : count;
  const isImplied = kind === 'M' && count !== NAT && !/^(\d.*|h)$/.test(unit ?? '');
  return `np.${type}(${value}${unit === undefined || isImplied ? '' : `,'${unit}'`})`;
}

/** Of the NumPy scalar for a 0-d array. */
export function scalarText(fn: string, item: NDArray, isRepr: boolean): string {
  const { kind, names, structure } = item.dtype;
  if (structure?.base) return (isRepr ? reprOf : strOf)(fn, unfolded(fn, item), currentOptions());
  if (kind === 'O') return objectText(readElement(fn, item), isRepr);
  if (kind === 'S') {
    const text = pythonBytes(readElement(fn, item) as string);
    return isRepr ? `np.bytes_(${text})` : text;
  }
  if (!isRepr) return plainStr(fn, item);
  if (kind === 'U') return `np.str_(${pythonString(readElement(fn, item) as string)})`;
  if (kind === 'm' || kind === 'M') return timeRepr(fn, item);
  if (kind !== 'V') return numberRepr(fn, item);
  return `np.void(${plainStr(fn, item)}${names ? `, dtype=${specText(item.dtype)}` : ''})`;
}

function durationText(microseconds: bigint, isRepr: boolean): string | undefined {
  const rest = ((microseconds % DAY) + DAY) % DAY;
  const days = Number((microseconds - rest) / DAY);
  if (Math.abs(days) > 999_999_999) return undefined;
  const [seconds, fraction] = [Number(rest / 1_000_000n), Number(rest % 1_000_000n)];
  if (isRepr) {
    const parts = Object.entries({ days, seconds, microseconds: fraction });
    const given = parts.filter(([, value]) => value !== 0).map((part) => part.join('='));
    return `datetime.timedelta(${given.join(', ') || 0})`;
  }
  const clock = new Date(1000 * seconds).toISOString().slice(11, 19).replace(/^0/, '');
  const whole = days === 0 ? '' : `${days} day${Math.abs(days) === 1 ? '' : 's'}, `;
  return whole + clock + (fraction === 0 ? '' : `.${String(fraction).padStart(6, '0')}`);
}

function dateText(iso: string, isRepr: boolean): string | undefined {
  if (!/^(?!0000)\d{4}(-|$)/.test(iso)) return undefined;
  const [year, month = '01', day = '01', hour, minute = '00', second = '00', fraction = ''] =
    iso.split(/\D/) as (string | undefined)[];
  const date = [year, month, day];
  if (hour === undefined)
    return isRepr ? `datetime.date(${date.map(Number).join(', ')})` : date.join('-');
  const micro = Number(fraction) === 0 ? [] : [fraction.padEnd(6, '0')];
  if (!isRepr) return [`${date.join('-')} ${hour}:${minute}:${second}`, ...micro].join('.');
  const last = micro.length === 0 && second === '00' ? [] : [second, ...micro];
  return `datetime.datetime(${[...date, hour, minute, ...last].map(Number).join(', ')})`;
}

/** A time that Python's classes cannot hold is its count. */
function timeItemText(fn: string, time: NDArray, isRepr: boolean): string {
  const count = countOf(fn, time);
  if (count === NAT) return 'None';
  if (isCountedTime(time.dtype)) return String(count);
  const [unit, multiple] = unitOf(time.dtype.parameter);
  const text =
    time.dtype.kind === 'M'
      ? dateText(plainStr(fn, time), isRepr)
      : durationText(count * BigInt(multiple) * (MICROSECONDS[unit] as bigint), isRepr);
  return text ?? String(count);
}

/** Of the Python object for a 0-d array, or for a field of one. */
export function itemText(fn: string, item: NDArray, isRepr: boolean): string {
  const { kind, names } = item.dtype;
  if (item.ndim > 0) return reprOf(fn, item, currentOptions());
  if (names) return pythonTuple(columnsOf(fn, item).map((field) => itemText(fn, field, true)));
  if (kind === 'm' || kind === 'M') return timeItemText(fn, item, isRepr);
  if ('biufc'.includes(kind)) return numberText(fn, item);
  const value = readElement(fn, item);
  if (kind === 'V') return pythonBytes(Buffer.from(value as Uint8Array).toString('latin1'));
  return kind === 'S' ? pythonBytes(value as string) : objectText(value, isRepr);
}
