// What becomes of missing values in the formats that cannot mark them, and what JSON cannot say.
import * as np from '../index';
import { note, request } from './channel';
import { columnsOf, type Data, fieldsOf, recordsOf } from './data';
import { UsageError } from './failure';
import { counted, listed } from './text';

function of(name: string): string {
  return name && ` of ${listed([name])}`;
}

/** Whether some integers are beyond those that float64 holds without gaps. */
export function hasHugeIntegers(a: np.NDArray): boolean {
  if (!'iu'.includes(a.dtype.kind) || a.itemsize < 8 || a.size === 0) return false;
  return a.max() > 2 ** 53 || a.min() < -(2 ** 53);
}

function fillValue(text: string, dtype: np.DType, name: string): np.NDArray {
  try {
    if (dtype.kind !== 'b') return np.array(text).astype(dtype);
    if (/^(0|1|true|false)$/.test(text)) return np.array(text === '1' || text === 'true');
  } catch {
    // The message below says it better.
  }
  throw new UsageError(`--fill ${text} does not fit the ${dtype.name} values${of(name)}`);
}

function replaced(values: np.NDArray, mask: np.NDArray, value: np.ArrayInput): Data {
  const copy = values.copy();
  copy.set(mask, value);
  return { values: copy };
}

/** With `everything`, no mask is left. Otherwise only --fill is applied. */
export function filled(data: Data, everything: boolean, name = ''): Data {
  const { values, mask } = data;
  if (!mask || (!everything && request.fill === undefined)) return data;
  if (!np.any(mask)) return { values };
  if (values.dtype.names) {
    const fields = fieldsOf(data).map((f) => ({ name: f.name, ...filled(f, everything, f.name) }));
    return recordsOf(fields, values.shape);
  }
  const { kind } = values.dtype;
  if (request.fill !== undefined && 'biufc'.includes(kind))
    return replaced(values, mask, fillValue(request.fill, values.dtype, name));
  if (!everything) return data;
  const subject = `${counted(np.countNonzero(mask), 'missing value')}${of(name)}`;
  if (hasHugeIntegers(values))
    throw new Error(`${subject} cannot be NaN, as float64 would round the others; pass --fill`);
  if ('biu'.includes(kind)) {
    note(`${subject} became NaN, and ${values.dtype.name} float64; --fill keeps the dtype`);
    return replaced(values.astype('float64'), mask, NaN);
  }
  const blank = 'fc'.includes(kind) ? NaN : 'mM'.includes(kind) ? 'NaT' : '';
  note(`${subject} became ${blank === '' ? 'empty text' : blank}`);
  return replaced(values, mask, blank);
}

export function noteJsonLimits(data: Data): void {
  const { dtype, size, ndim } = data.values;
  if (size === 0 && (ndim > 1 || dtype.names))
    note('JSON cannot give the columns of an array that is empty');
  for (const { values, mask, name } of dtype.names ? columnsOf(data, 0) : [{ ...data, name: '' }]) {
    if (hasHugeIntegers(values))
      note(`integers${of(name)} beyond 2^53 are written exactly, but JSON.parse would round them`);
    if (!'fc'.includes(values.dtype.kind)) continue;
    np.scope(() => {
      const unmasked = mask ? values.get(mask.not()) : values;
      if (np.notEqual.any(unmasked, unmasked).item()) note(`NaN${of(name)} is written as null`);
      if (np.any(np.isinf(unmasked))) note(`infinity${of(name)} is written as a string`);
    });
  }
}
