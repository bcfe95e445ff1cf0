// What becomes of missing values in the formats that cannot mark them.
import * as np from '../index';
import { note, request } from './channel';
import { type Data, fieldsOf, recordsOf } from './data';
import { UsageError } from './failure';
import { hasHugeIntegers, of } from './limits';
import { counted } from './text';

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
