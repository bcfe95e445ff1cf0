// NumPy prints the elements of a masked array as the Python objects that they convert to.
import type { NDArray } from '../core/ndarray';
import { dtypes, nativeOf } from '../dtype/dtype';
import { unitOf } from '../dtype/table';
import { currentOptions } from '../print/options';
import { array2string, strOf } from '../print/text';

const DAY = 86_400_000_000n;

/** Microseconds in the units that Python's own time classes can hold. */
const MICROSECONDS: Readonly<Record<string, bigint | undefined>> = {
  W: 7n * DAY,
  D: DAY,
  h: 3_600_000_000n,
  m: 60_000_000n,
  s: 1_000_000n,
  ms: 1000n,
  us: 1n,
};

function plainText(scalar: NDArray): string {
  return strOf('toString', scalar, currentOptions());
}

function dateText(scalar: NDArray, unit: string): string | undefined {
  const isDate = ['Y', 'M', 'W', 'D'].includes(unit);
  if (!isDate && MICROSECONDS[unit] === undefined) return undefined;
  const parts =
    /^(\d{4})(?:-(\d\d))?(?:-(\d\d))?(?:T(\d\d))?(?::(\d\d))?(?::(\d\d))?(?:\.(\d+))?$/.exec(
      plainText(scalar),
    );
  if (parts === null || parts[1] === '0000') return undefined;
  const [, year, month = '1', day = '1', hour = '0', minute = '0', second = '0', fraction = ''] =
    parts;
  const numbers = [year, month, day, hour, minute, second, fraction.padEnd(6, '0')].map(Number);
  if (isDate) return `datetime.date(${numbers.slice(0, 3).join(', ')})`;
  while (numbers.length > 5 && numbers.at(-1) === 0) numbers.pop();
  return `datetime.datetime(${numbers.join(', ')})`;
}

function durationText(count: bigint, unit: string): string | undefined {
  const scale = MICROSECONDS[unit];
  if (scale === undefined) return undefined;
  const rest = (((count * scale) % DAY) + DAY) % DAY;
  const days = (count * scale - rest) / DAY;
  if (days > 999_999_999n || days < -999_999_999n) return undefined;
  const parts = Object.entries({
    days,
    seconds: rest / 1_000_000n,
    microseconds: rest % 1_000_000n,
  });
  const named = parts
    .filter(([, value]) => value !== 0n)
    .map(([name, value]) => `${name}=${value}`);
  return `datetime.timedelta(${named.join(', ') || '0'})`;
}

/** A time that Python's classes cannot hold converts to its count. */
function timeText(scalar: NDArray): string {
  const { dtype } = scalar;
  const count = BigInt(scalar.astype(nativeOf(dtype)).view(dtypes.int64).item());
  if (count === -(2n ** 63n)) return 'None';
  const [unit, multiple] = unitOf(dtype.parameter);
  const text =
    dtype.kind === 'M' ? dateText(scalar, unit) : durationText(count * BigInt(multiple), unit);
  return text ?? String(count);
}

/** Python's `repr` of what a 0-d array's `item()` is there. */
export function pythonText(scalar: NDArray): string {
  const { kind, itemsize } = scalar.dtype;
  if (kind === 'f')
    return itemsize > 8 ? scalarText(scalar) : plainText(scalar.astype(dtypes.float64));
  if (kind === 'c')
    return itemsize > 16 ? scalarText(scalar) : plainText(scalar.astype(dtypes.complex128));
  if (kind === 'M' || kind === 'm') return timeText(scalar);
  if (kind === 'V') return pythonBytes(scalar.tobytes());
  return 'biu'.includes(kind) ? plainText(scalar) : array2string(scalar, { sign: '-' });
}

function pythonBytes(bytes: Uint8Array): string {
  const quote = bytes.includes(39) && !bytes.includes(34) ? '"' : "'";
  const escapes: Record<string, string | undefined> = {
    '\t': '\\t',
    '\n': '\\n',
    '\r': '\\r',
    '\\': '\\\\',
    [quote]: `\\${quote}`,
  };
  const characters = Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return (
      escapes[character] ??
      (byte >= 32 && byte < 127 ? character : `\\x${byte.toString(16).padStart(2, '0')}`)
    );
  });
  return `b${quote}${characters.join('')}${quote}`;
}

/** Python's `repr` of a NumPy scalar, which names its type. */
export function scalarText(scalar: NDArray): string {
  const { kind, name, itemsize } = scalar.dtype;
  const text = plainText(scalar);
  if (kind === 'b') return `np.${text}_`;
  if (kind === 'S' || kind === 'U')
    return `np.${kind === 'S' ? 'bytes' : 'str'}_(${pythonText(scalar)})`;
  if (kind === 'O') return pythonText(scalar);
  if (kind === 'M' || kind === 'm') {
    const [unit] = unitOf(scalar.dtype.parameter);
    const value = kind === 'm' && text !== 'NaT' ? parseInt(text) : `'${text}'`;
    return `np.${scalar.dtype.type}(${value}${kind === 'M' && text !== 'NaT' ? '' : `,'${unit}'`})`;
  }
  const bare = text.replace(/^\((.*)\)$/, '$1');
  const isLong = itemsize > (kind === 'c' ? 16 : 8);
  return isLong ? `np.${kind === 'c' ? 'c' : ''}longdouble('${bare}')` : `np.${name}(${bare})`;
}
