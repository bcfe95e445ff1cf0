// The units of time dtypes.
import { readElement } from '../convert/to-values';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, dtypeOfCode, dtypes } from '../dtype/dtype';
import { timeParameter, type TimeUnit, UNITS } from '../dtype/table';
import { max } from '../ufunc/reductions';

export function isTime({ kind }: DType): boolean {
  return kind === 'M' || kind === 'm';
}

export function isFiner(unit: TimeUnit, than: TimeUnit): boolean {
  return UNITS.indexOf(unit) > UNITS.indexOf(than);
}

/** The dtype of a `Date`. */
export const DATE_DTYPE = dtypeOfCode(dtypes.datetime64.code, timeParameter('ms'));

/** The finest unit that a text array's datetimes are written in, as a dtype's parameter. */
function writtenUnit(fn: string, texts: NDArray): number {
  const request = new Request(fn);
  request.putArray(texts);
  request.invoke(operations.findTimeUnits);
  const units = request.takeResult(undefined);
  return readElement(fn, max(units, { axis: null, initial: 0 })) as number;
}

/** `requested`, with the unit of `source` if it has none itself. */
export function completeUnit(fn: string, source: NDArray, requested: DType): DType {
  if (requested.parameter !== 0) return requested;
  if (requested === dtypes[source.dtype.type]) return source.dtype;
  if (isTime(source.dtype)) return dtypeOfCode(requested.code, source.dtype.parameter);
  const isWritten = requested.kind === 'M' && 'SU'.includes(source.dtype.kind);
  return isWritten ? dtypeOfCode(requested.code, writtenUnit(fn, source)) : requested;
}
