// What records and sub-arrays are made of, and the rules that place fields.
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, checkSize, sameShape, sizeOf } from '../core/layout';
import type { DType } from './dtype';
import { ITEMSIZE_LIMIT } from './table';

/** Records and sub-arrays within each other. */
export const MAX_NESTING = 30;
/** With those of nested records. */
const MAX_FIELDS = 2 ** 16;

export interface Field {
  readonly name: string;
  readonly title: string | null;
  readonly dtype: DType;
  readonly offset: number;
}

/** Without an offset, it follows the fields before it. */
export type FieldPlan = Omit<Field, 'offset'> & { readonly offset?: number };

interface Measures {
  readonly itemsize: number;
  readonly alignment: number;
  readonly aligned: boolean;
  /** Whether some byte, at any depth, may belong to no field. */
  readonly isPadded: boolean;
  readonly depth: number;
  readonly fieldCount: number;
}

export interface RecordStructure extends Measures {
  readonly fields: readonly Field[];
  readonly names: readonly string[];
  /** By name and by title. */
  readonly lookup: NonNullable<DType['fields']>;
  readonly base?: undefined;
}

export interface SubarrayStructure extends Measures {
  readonly base: DType;
  readonly shape: readonly number[];
  readonly fields?: undefined;
}

export type Structure = RecordStructure | SubarrayStructure;

export function checkNesting(fn: string, depth: number): void {
  if (depth > MAX_NESTING)
    throw new ValueError(`${fn}: records and sub-arrays nest at most ${MAX_NESTING} levels deep`);
}

export function checkFieldCount(fn: string, count: number): void {
  if (count > MAX_FIELDS)
    throw new ValueError(`${fn}: a record has at most ${MAX_FIELDS} fields, nested ones included`);
}

/** What a field of this dtype adds to its record's count. */
export function weightOf(dtype: DType): number {
  return 1 + (dtype.structure?.fieldCount ?? 0);
}

function checkItemsize(fn: string, itemsize: number): void {
  if (itemsize >= ITEMSIZE_LIMIT)
    throw new ValueError(
      `${fn}: an item holds at most ${ITEMSIZE_LIMIT - 1} bytes, not ${itemsize}`,
    );
}

function checkMember(fn: string, what: string, dtype: DType): void {
  if (dtype.kind === 'O')
    throw new TypeError(`${fn}: ${what} cannot hold objects; keep them in an array of their own`);
  if (dtype.itemsize === 0 && dtype.structure?.base === undefined)
    throw new ValueError(`${fn}: ${what} has dtype ${dtype.str}, which has no size`);
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function lookupOf(fn: string, fields: readonly Field[]): RecordStructure['lookup'] {
  // With no prototype, no name is special.
  const lookup = Object.create(null) as Record<string, RecordStructure['lookup'][string]>;
  for (const { name, title, dtype, offset } of fields) {
    for (const key of title === null ? [name] : [name, title]) {
      if (key in lookup)
        throw new ValueError(`${fn}: the field name or title ${describe(key)} occurs twice`);
      lookup[key] = Object.freeze(title === null ? [dtype, offset] : [dtype, offset, title]);
    }
  }
  return Object.freeze(lookup);
}

function leavesGaps(fields: readonly Field[], itemsize: number): boolean {
  let covered = 0;
  for (const { dtype, offset } of fields.toSorted((a, b) => a.offset - b.offset)) {
    if (offset > covered || dtype.structure?.isPadded) return true;
    covered = Math.max(covered, offset + dtype.itemsize);
  }
  return covered < itemsize;
}

/** If `aligned`, fields and size are padded as a C compiler pads a struct. */
export function recordStructure(
  fn: string,
  plans: readonly FieldPlan[],
  aligned: boolean,
  size?: number,
): RecordStructure {
  let [end, alignment, depth, fieldCount] = [0, 1, 1, 0];
  const fields = plans.map(({ name, title, dtype, offset: given }): Field => {
    const what = `field ${describe(name)}`;
    checkMember(fn, what, dtype);
    const step = aligned ? dtype.alignment : 1;
    const offset = given ?? roundUp(end, step);
    if (offset < 0) throw new ValueError(`${fn}: ${what} has the negative offset ${offset}`);
    if (offset % step !== 0)
      throw new ValueError(`${fn}: ${what} at offset ${offset} is not aligned to ${step} bytes`);
    end = Math.max(end, offset + dtype.itemsize);
    alignment = Math.max(alignment, step);
    depth = Math.max(depth, 1 + (dtype.structure?.depth ?? 0));
    checkFieldCount(fn, (fieldCount += weightOf(dtype)));
    return { name, title, dtype, offset };
  });
  checkNesting(fn, depth);
  const itemsize = size ?? roundUp(end, alignment);
  checkItemsize(fn, itemsize);
  if (itemsize < end)
    throw new ValueError(`${fn}: 'itemsize' is ${itemsize}, but the fields need ${end} bytes`);
  if (itemsize % alignment !== 0)
    throw new ValueError(`${fn}: 'itemsize' ${itemsize} is not aligned to ${alignment} bytes`);
  const names = Object.freeze(fields.map(({ name }) => name));
  const [lookup, isPadded] = [lookupOf(fn, fields), leavesGaps(fields, itemsize)];
  return { fields, names, lookup, itemsize, alignment, aligned, isPadded, depth, fieldCount };
}

export function subarrayStructure(
  fn: string,
  base: DType,
  shape: readonly number[],
): SubarrayStructure {
  checkMember(fn, `a sub-array of shape ${describeShape(shape)}`, base);
  checkDimensions(fn, shape.length + elementsOf(base).shape.length);
  checkSize(fn, shape, base.itemsize || 1);
  const { aligned = false, isPadded = false, depth = 0, fieldCount = 0 } = base.structure ?? {};
  const itemsize = sizeOf(shape) * base.itemsize;
  checkItemsize(fn, itemsize);
  checkNesting(fn, depth + 1);
  const measures = { itemsize, alignment: base.alignment, aligned, isPadded, fieldCount };
  return { base, shape: Object.freeze([...shape]), depth: depth + 1, ...measures };
}

/** The dtype that remains once all sub-array axes are taken off, and those axes. */
export function elementsOf(dtype: DType): { element: DType; shape: number[] } {
  const shape: number[] = [];
  for (; dtype.base !== dtype; dtype = dtype.base) shape.push(...dtype.shape);
  return { element: dtype, shape };
}

/** The same for equal structures, as long as their members live. */
export function keyOf(structure: Structure): string {
  const id = ({ code, parameter }: DType): number[] => [code, parameter];
  return JSON.stringify(
    structure.fields
      ? [
          structure.itemsize,
          structure.aligned,
          structure.fields.map(({ name, title, dtype, offset }) => [
            name,
            title,
            id(dtype),
            offset,
          ]),
        ]
      : [id(structure.base), structure.shape],
  );
}

/** Whether the fields pair up by name and title. */
export function sameLabels(a: readonly Field[], b: readonly Field[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, title }, i) => name === b[i].name && title === b[i].title)
  );
}

/** Equality as NumPy has it, which ignores whether the offsets came from `align`. */
export function sameLayout(a: DType, b: DType): boolean {
  if (a === b) return true;
  const [first, second] = [a.structure, b.structure];
  if (first?.base && second?.base)
    return sameShape(first.shape, second.shape) && sameLayout(first.base, second.base);
  if (!first?.fields || !second?.fields || a.itemsize !== b.itemsize) return false;
  return (
    sameLabels(first.fields, second.fields) &&
    first.fields.every(
      ({ dtype, offset }, i) =>
        offset === second.fields[i].offset && sameLayout(dtype, second.fields[i].dtype),
    )
  );
}
