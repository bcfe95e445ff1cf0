// Arrays from parsed JSON.
import * as np from '../index';
import { advance, note } from './channel';
import { type Data, part, recordsOf, viewed } from './data';
import { parseJson, type Scalar, type Slot } from './json-parser';
import { listed } from './text';

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d(:\d\d(:\d\d(\.\d{1,9})?)?)?Z?)?$/;
const FLOAT_WORDS: readonly Scalar[] = ['NaN', 'Infinity', '-Infinity'];

function isNumber(value: Scalar): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** JavaScript writes large floats as whole numbers, with their shortest digits. */
function fitsFloat(value: Scalar): boolean {
  if (typeof value !== 'bigint') return typeof value === 'number' || FLOAT_WORDS.includes(value);
  const float = Number(value);
  return String(float) === String(value) || (Number.isFinite(float) && BigInt(float) === value);
}

function integerType(values: readonly (number | bigint)[]): 'int64' | 'uint64' | undefined {
  const within = (low: bigint, high: bigint): boolean => values.every((v) => v >= low && v < high);
  if (within(-(2n ** 63n), 2n ** 63n)) return 'int64';
  return within(0n, 2n ** 64n) ? 'uint64' : undefined;
}

function datesOrText(texts: string[]): np.NDArray {
  if (texts.every((text) => ISO_DATE.test(text))) {
    try {
      return np.array(texts, 'datetime64');
    } catch {
      // A day that the calendar lacks, or that the unit cannot hold, stays as it is written.
    }
  }
  return np.array(texts);
}

function vectorOf({ values, hasFloats }: Slot, name: string): np.NDArray {
  if (values.length === 0) return np.zeros(0);
  if (values.every((value) => typeof value === 'boolean')) return np.array(values);
  if (!hasFloats && values.every(isNumber)) {
    const dtype = integerType(values as (number | bigint)[]);
    if (dtype) return np.array(values, dtype);
  }
  if (values.every(fitsFloat)) return np.asarray(Float64Array.from(values, Number));
  if (values.every((value) => typeof value === 'string')) return datesOrText(values);
  const subject = name ? listed([name]) : 'the array';
  note(`${subject} is read as text, since no other dtype holds all its values`);
  return np.array(values.map(String));
}

function objectsOf(slot: Slot, name: string): Data {
  const columns = Array.from(slot.fields, ([key, field]) => ({ name: key, ...dataOf(field, key) }));
  if (columns.length === 0)
    throw new Error(`the objects${name && ` under ${listed([name])}`} have no keys`);
  const isComplex =
    columns.map((column) => column.name).join() === 're,im' &&
    columns.every(({ values }) => values.dtype.kind === 'f' && values.ndim === 1);
  if (!isComplex) return recordsOf(columns, [slot.present]);
  const values = np.zeros(slot.present, 'complex128');
  np.copyto(values.real, columns[0].values);
  np.copyto(values.imag, columns[1].values);
  return { values };
}

/** Makes room for the nulls among the values that are present. */
function withGaps(present: Data, { count, gaps }: Slot): Data {
  const isPresent = np.ones(count, 'bool');
  isPresent.set(gaps, false);
  const shape = [count, ...present.values.shape.slice(1)];
  const values = np.zeros(shape, { dtype: present.values.dtype });
  if (values.dtype.kind === 'f') values.fill(NaN);
  values.set(isPresent, present.values);
  const mask = np.onesLike(np.ma.getmaskarray(values));
  mask.set(isPresent, present.mask ?? np.ma.getmaskarray(present.values));
  return { values, mask };
}

/** An array whose first axis runs over the slot's values. */
function dataOf(slot: Slot, name: string): Data {
  let data: Data;
  if (slot.item) {
    const axes = [slot.present, slot.length ?? 0];
    data = viewed(dataOf(slot.item, name), (a) => a.reshape([...axes, ...a.shape.slice(1)]));
  } else {
    data = slot.kind === 'object' ? objectsOf(slot, name) : { values: vectorOf(slot, name) };
  }
  return slot.gaps.length > 0 ? withGaps(data, slot) : data;
}

/** An object at the top is an archive with a member for each key. Anything else is one array. */
export function readJson(bytes: Buffer, isLines: boolean): Data | Map<string, () => Data> {
  const root = parseJson(bytes, advance);
  if (isLines || root.count > 1) return dataOf(root, '');
  if (root.kind !== 'object') return part(dataOf(root, ''), 0);
  return new Map(Array.from(root.fields, ([key, slot]) => [key, () => part(dataOf(slot, key), 0)]));
}
