// How long an element must be to hold a cast from another dtype.
import { type DType, dtypes, readDType } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { Code, UNITS, unitOf } from '../dtype/table';

/** NumPy's, in the order of `UNITS`. */
const DATETIME_LENGTHS = [4, 22, 25, 28, 28, 32, 35, 38, 42, 45, 48, 51, 54, 57];
const TIMEDELTA_LENGTH = 21;

/** In characters, or for a void target in bytes. */
export function lengthFor(fn: string, source: DType, target: DType): number {
  if (target.kind === 'V') return source.itemsize;
  if (source.code < Code.Time)
    return commonDType([source, dtypes.bytes], Weakness.Strong, fn).itemsize;
  if (source.kind === 'M') return DATETIME_LENGTHS[UNITS.indexOf(unitOf(source.parameter)[0])];
  if (source.kind === 'm') return TIMEDELTA_LENGTH;
  return source.kind === 'U' ? source.itemsize / 4 : source.itemsize;
}

/** The same type, with room for one character at least. As in NumPy, the byte order is native. */
export function withLength(fn: string, dtype: DType, length: number): DType {
  return readDType(fn, `${dtype.kind}${Math.max(length, 1)}`);
}
