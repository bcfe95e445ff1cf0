// The 'descr' in an .npy header, to and from a dtype.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { pythonList, pythonString, pythonTuple } from '../core/python-text';
import { DType, readAnyDType } from '../dtype/dtype';
import { descrFormat } from '../dtype/record-text';
import { checkFieldCount, type Field, recordStructure, weightOf } from '../dtype/structure';
import { type Literal, Tuple } from './literal';

function malformed(fn: string, what: string, cause?: unknown): ValueError {
  return new ValueError(`${fn}: the header's 'descr' does not describe a dtype: ${what}`, {
    cause,
  });
}

function dtypeOfText(fn: string, text: string): DType {
  if (/(?:^|,)[ <>=|(),\d]{0,40}(?:O\d*|object_?) *(?:,|$)/.test(text))
    throw new ValueError(`${fn}: an object array is pickled data, which is never loaded`);
  try {
    return readAnyDType(fn, text);
  } catch (cause) {
    throw malformed(fn, `${describe(text)} is unknown, or not supported on this machine`, cause);
  }
}

function withShape(fn: string, base: DType, shape: Literal | undefined): DType {
  if (shape === undefined) return base;
  const lengths = shape instanceof Tuple ? shape.items : [shape];
  if (!lengths.every(Number.isInteger)) throw malformed(fn, 'a shape is not a tuple of integers');
  return readAnyDType(fn, [base, lengths]);
}

function labelsOf(fn: string, label: Literal): Pick<Field, 'name' | 'title'> {
  const [title, name] =
    label instanceof Tuple && label.items.length === 2 ? label.items : [null, label];
  if (typeof name === 'string' && (title === null || typeof title === 'string'))
    return { name, title };
  throw malformed(fn, 'a field name or title is not a string');
}

function recordOf(fn: string, entries: readonly Literal[]): DType {
  const fields: Field[] = [];
  let [offset, count] = [0, 0];
  for (const entry of entries) {
    const parts = entry instanceof Tuple ? entry.items : entry;
    if (!Array.isArray(parts) || parts.length < 2 || parts.length > 3)
      throw malformed(fn, 'a field is not a tuple of name, type and perhaps shape');
    const [label, format, shape] = parts as Literal[];
    const dtype = withShape(fn, dtypeOfDescr(fn, format), shape);
    const isPadding = label === '' && dtype.kind === 'V' && dtype.names === null;
    if (!isPadding) fields.push({ ...labelsOf(fn, label), dtype, offset });
    // Spelling out padding costs time too, unless it is plain bytes.
    if (!isPadding || dtype.structure) checkFieldCount(fn, (count += weightOf(dtype)));
    offset += dtype.itemsize;
  }
  return DType.structured(recordStructure(fn, fields, false, offset));
}

export function dtypeOfDescr(fn: string, descr: Literal | undefined): DType {
  if (typeof descr === 'string') return dtypeOfText(fn, descr);
  if (Array.isArray(descr)) return recordOf(fn, descr);
  if (descr instanceof Tuple && descr.items.length === 2)
    return withShape(fn, dtypeOfDescr(fn, descr.items[0]), descr.items[1]);
  throw malformed(fn, 'it is neither a string nor a list of fields');
}

/** Only a list of fields is a Python list. Everything else in brackets is a tuple. */
function formatText(format: unknown): string {
  if (typeof format === 'string') return pythonString(format);
  const parts = format as unknown[][];
  const isSubarray = parts.length === 2 && typeof parts[1][0] === 'number';
  if (isSubarray) return pythonTuple([formatText(parts[0]), pythonTuple(parts[1] as number[])]);
  return pythonList(
    parts.map(([label, type, shape]) =>
      pythonTuple([
        Array.isArray(label) ? pythonTuple(label.map(pythonString)) : pythonString(label as string),
        formatText(type),
        ...(shape ? [pythonTuple(shape as number[])] : []),
      ]),
    ),
  );
}

export function descrText(fn: string, dtype: DType): string {
  if (dtype.kind === 'O') {
    throw new ValueError(
      `${fn}: an object array cannot be saved, because .npy stores objects as Python pickles; cast it with astype first`,
    );
  }
  return formatText(descrFormat(fn, dtype));
}
