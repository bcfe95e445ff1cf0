// An array together with the marks of its missing values, and its columns.
import * as np from '../index';

export interface Data {
  readonly values: np.NDArray;
  /** True where a value is missing. Records have a record here too. */
  readonly mask?: np.NDArray;
}

export interface Column extends Data {
  readonly name: string;
}

/** Takes the same view of the values and the mask. */
export function viewed({ values, mask }: Data, view: (a: np.NDArray) => np.NDArray): Data {
  return { values: view(values), mask: mask && view(mask) };
}

export function part(data: Data, ...index: np.Index[]): Data {
  return viewed(data, (a) => a.get(...index, '...'));
}

/** The fields of records, in order. */
export function fieldsOf(data: Data): Column[] {
  const names = data.values.dtype.names ?? [];
  return names.map((name) => ({ name, ...viewed(data, (a) => a.field(name)) }));
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((a, b) => a * b, 1);
}

/** The position of the element that comes `flat`-th in C order. */
export function unravel(flat: number, shape: readonly number[]): number[] {
  return shape.map((length, axis) => Math.floor(flat / sizeOf(shape.slice(axis + 1))) % length);
}

/**
 * The columns of records: `a.b` for a nested field, and `a[0]` for an element of a sub-array. A
 * sub-array of more than `most` elements stays one column, with its axes last.
 */
export function columnsOf(records: Data, most: number, prefix = ''): Column[] {
  const split = (column: Column): Column[] =>
    column.values.dtype.names ? columnsOf(column, most, `${column.name}.`) : [column];
  return fieldsOf(records).flatMap((field) => {
    const name = prefix + field.name;
    const inner = field.values.shape.slice(records.values.ndim);
    if (inner.length === 0 || sizeOf(inner) > most) return split({ ...field, name });
    return Array.from({ length: sizeOf(inner) }, (_, flat) => {
      const at = unravel(flat, inner);
      return split({ name: `${name}[${at.join()}]`, ...viewed(field, (a) => a.get('...', ...at)) });
    }).flat();
  });
}

/** Makes records of arrays whose shapes all start with `shape`. */
export function recordsOf(columns: readonly Column[], shape: readonly number[]): Data {
  function join(arrays: np.NDArray[]): np.NDArray {
    const fields = arrays.map(
      (a, i) => [columns[i].name, a.dtype, a.shape.slice(shape.length)] as const,
    );
    const records = np.zeros(shape, { dtype: fields });
    records.dtype.names?.forEach((name, i) => np.copyto(records.field(name), arrays[i]));
    return records;
  }
  const values = join(columns.map((column) => column.values));
  if (!columns.some(({ mask }) => mask)) return { values };
  return { values, mask: join(columns.map((c) => c.mask ?? np.ma.getmaskarray(c.values))) };
}

/** Where a plain array has no value: it is masked, NaN, NaT or empty text. */
export function gapsOf({ values, mask }: Data): np.NDArray | undefined {
  const { kind } = values.dtype;
  let blank: np.NDArray | undefined;
  if ('fcmM'.includes(kind)) blank = np.isnan(values);
  else if ('US'.includes(kind)) blank = values.eq('');
  return blank && mask ? blank.or(mask) : (blank ?? mask);
}

export function dtypeName(dtype: np.DType): string {
  if (dtype.shape.length > 0) return `${dtypeName(dtype.base)}[${dtype.shape.join()}]`;
  if (dtype.names) return 'record';
  return 'USV'.includes(dtype.kind) ? dtype.str.slice(1) : dtype.name;
}

export function shapeText(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** Each element of a plain array in full, in C order. */
export function textsOf(a: np.NDArray): string[] {
  const flat = a.ravel();
  const { kind } = a.dtype;
  if (kind === 'V')
    return (flat.toArray() as Uint8Array[]).map((bytes) => Buffer.from(bytes).toString('hex'));
  if ('biuUS'.includes(kind)) return (flat.toArray() as unknown[]).map(String);
  // A timedelta's text can be longer than the default allows.
  return flat.astype(kind === 'm' ? 'U40' : 'U').toArray() as string[];
}
