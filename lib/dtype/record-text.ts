// Descriptions of records and sub-arrays: NumPy's text, and its `descr` lists.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { pythonList, pythonString, pythonTuple } from '../core/python-text';
import type { DType } from './dtype';
import type { RecordStructure } from './structure';

/** A field in a dtype's `descr`. Padding is a void field with an empty name. */
export type DescrField = [
  name: string | [title: string, name: string],
  format: DescrFormat,
  shape?: number[],
];

/** A type string, a nested record, or a sub-array within a sub-array. */
export type DescrFormat = string | DescrField[] | [base: DescrFormat, shape: number[]];

/** Whether the list form, which states no offsets, would give this layout. */
function followsFromList({ fields, aligned, alignment, itemsize }: RecordStructure): boolean {
  let end = 0;
  for (const { dtype, offset } of fields) {
    const gap = offset - end;
    if (gap < 0 || gap >= (aligned ? dtype.alignment : 1)) return false;
    end = offset + dtype.itemsize;
  }
  return itemsize - end < alignment;
}

function labelText(name: string, title: string | null): string {
  return title === null ? pythonString(name) : pythonTuple([title, name].map(pythonString));
}

function listText({ fields }: RecordStructure): string {
  const entries = fields.map(({ name, title, dtype: { base, shape } }) => {
    const parts = [labelText(name, title), specText(base)];
    return pythonTuple(shape.length === 0 ? parts : [...parts, pythonTuple(shape)]);
  });
  return pythonList(entries);
}

function dictText({ fields, names, itemsize }: RecordStructure, ending = ''): string {
  const titles = fields.map(({ title }) => (title === null ? 'None' : pythonString(title)));
  const entries = [
    `'names': ${pythonList(names.map(pythonString))}`,
    `'formats': ${pythonList(fields.map(({ dtype }) => specText(dtype)))}`,
    `'offsets': ${pythonList(fields.map(({ offset }) => offset))}`,
    ...(fields.some(({ title }) => title !== null) ? [`'titles': ${pythonList(titles)}`] : []),
    `'itemsize': ${itemsize}`,
  ];
  return `{${entries.join(', ')}${ending}}`;
}

/** @internal The Python that spells the dtype, leaving `align` aside. */
export function specText({ structure, kind, str }: DType): string {
  if (!structure) return kind === 'b' ? "'?'" : `'${str.replace('|', '')}'`;
  if (structure.base) return pythonTuple([specText(structure.base), pythonTuple(structure.shape)]);
  return followsFromList(structure) ? listText(structure) : dictText(structure);
}

/** @internal NumPy's `str` of a record or sub-array dtype. */
export function structuredText(dtype: DType): string {
  const { structure } = dtype;
  return structure?.fields && structure.aligned
    ? dictText(structure, ", 'aligned': True")
    : specText(dtype);
}

/** @internal Short enough for an error message. */
export function briefText(dtype: DType): string {
  const text = dtype.toString();
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}

/** @internal */
export function descrFormat(fn: string, { structure, str }: DType): DescrFormat {
  if (!structure) return str;
  if (structure.base) return [descrFormat(fn, structure.base), [...structure.shape]];
  return descrFields(fn, structure);
}

/** @internal */
export function descrFields(fn: string, { fields, itemsize }: RecordStructure): DescrField[] {
  const entries: DescrField[] = [];
  let end = 0;
  for (const { name, title, dtype, offset } of fields) {
    if (offset < end) {
      throw new ValueError(
        `${fn}: field ${describe(name)} overlaps or precedes the one before it, which a descr cannot express; ` +
          'cast to np.resultType(dtype) first',
      );
    }
    if (offset > end) entries.push(['', `|V${offset - end}`]);
    const entry: DescrField = [title === null ? name : [title, name], descrFormat(fn, dtype.base)];
    if (dtype.shape.length > 0) entry.push([...dtype.shape]);
    entries.push(entry);
    end = offset + dtype.itemsize;
  }
  if (itemsize > end) entries.push(['', `|V${itemsize - end}`]);
  return entries;
}
