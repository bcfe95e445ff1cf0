// The ways to spell records and sub-arrays: lists, objects and comma strings.
import {
  isPlainObject,
  readBoolean,
  readInteger,
  readOptions,
  readString,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { readShape, type ShapeLike } from '../core/layout';
import type { DType, DTypeLike } from './dtype';
import { isStructuredSpec } from './spelling';
import {
  checkFieldCount,
  checkNesting,
  type FieldPlan,
  recordStructure,
  type Structure,
  subarrayStructure,
  weightOf,
} from './structure';

/** One field in the list form of a record dtype, as in `['position', 'f8', [3]]`. */
export type FieldSpec = readonly [
  name: string | readonly [title: string, name: string],
  format: DTypeLike,
  shape?: ShapeLike,
];

/** The object form of a record dtype. Each list has one entry per field. */
export interface RecordSpec {
  readonly names: readonly string[];
  readonly formats: readonly DTypeLike[];
  /** In bytes. Default: each field follows the one before. */
  readonly offsets?: readonly number[];
  /** Second names. */
  readonly titles?: readonly (string | null)[];
  /** Default: just enough for the fields. */
  readonly itemsize?: number;
  /** Whether fields and size are aligned as in a C struct. */
  readonly aligned?: boolean;
}

/** A block of elements that is one field, as in `['f8', [3]]`. */
export type SubarraySpec = readonly [base: DTypeLike, shape: ShapeLike];

/** @internal What the reader needs from dtype.ts, which imports this file. */
export interface DTypeMaker {
  single(fn: string, value: unknown, name: string): DType;
  structured(structure: Structure): DType;
}

const KEYS = ['names', 'formats', 'offsets', 'titles', 'itemsize', 'aligned'] as const;
const COUNTED_PARTS = /^([<>=|]?)(\d+|\([\d, ]*\)) *([<>=|]?)([A-Za-z?].*)$/;

function isSubarraySpec(list: readonly unknown[]): boolean {
  const shape = list[1];
  const first: unknown = Array.isArray(shape) ? (shape.length === 0 ? 0 : shape[0]) : shape;
  return list.length === 2 && (typeof first === 'number' || typeof first === 'bigint');
}

/** The stretches between the commas that are outside parentheses. */
function splitAtCommas(fn: string, text: string): string[] {
  const parts: string[] = [];
  for (let at = 0, start = 0, inShape = false; at <= text.length; at++) {
    if (text[at] === '(' || text[at] === ')') inShape = text[at] === '(';
    if (at < text.length && (inShape || text[at] !== ',')) continue;
    checkFieldCount(fn, parts.push(text.slice(start, at).trim()) - 1);
    start = at + 1;
  }
  return parts;
}

/** @internal Reads one spelling. `align` passes down to the records spelled within it. */
class SpecReader {
  /** A part that is used many times is read once. Indexed by `align`. */
  private readonly known = [new Map<unknown, DType>(), new Map<unknown, DType>()];

  constructor(
    private readonly fn: string,
    private readonly name: string,
    private readonly make: DTypeMaker,
  ) {}

  read(spec: unknown, align: boolean, depth = 1): DType {
    if (!isStructuredSpec(spec)) return this.make.single(this.fn, spec, this.name);
    checkNesting(this.fn, depth);
    const known = this.known[Number(align)];
    const dtype = known.get(spec) ?? this.structured(spec, align, depth);
    known.set(spec, dtype);
    return dtype;
  }

  private structured(spec: unknown, align: boolean, depth: number): DType {
    if (typeof spec === 'string') return this.commaString(spec, align);
    if (!Array.isArray(spec)) return this.object(spec, align, depth);
    if (isSubarraySpec(spec)) return this.repeated(this.read(spec[0], align, depth + 1), spec[1]);
    return this.record(spec.length, (i) => this.listed(spec[i], i, align, depth), align);
  }

  private record(
    count: number,
    planOf: (index: number) => FieldPlan,
    align: boolean,
    itemsize?: number,
  ): DType {
    checkFieldCount(this.fn, count);
    const plans: FieldPlan[] = [];
    for (let i = 0, total = 0; i < count; i++) {
      plans.push(planOf(i));
      checkFieldCount(this.fn, (total += weightOf(plans[i].dtype)));
    }
    return this.make.structured(recordStructure(this.fn, plans, align, itemsize));
  }

  private repeated(base: DType, count: unknown): DType {
    const shape = readShape(this.fn, count);
    // As in NumPy, a number after a bare S, U or V is its length.
    if (base.itemsize === 0 && !base.structure && typeof count !== 'object')
      return this.make.single(this.fn, `${base.str.slice(0, 2)}${shape[0]}`, this.name);
    return shape.length === 0
      ? base
      : this.make.structured(subarrayStructure(this.fn, base, shape));
  }

  private listed(entry: unknown, index: number, align: boolean, depth: number): FieldPlan {
    const { fn } = this;
    if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3) {
      throw new TypeError(
        `${fn}: field ${index} of '${this.name}' must be [name, dtype] or [name, dtype, shape], not ${describe(entry)}`,
      );
    }
    const [label, format, shape] = entry as unknown[];
    const isTitled = Array.isArray(label) && label.length === 2;
    const name = readString(fn, 'field name', isTitled ? label[1] : label);
    const base = this.read(format, align, depth + 1);
    return {
      name: name || `f${index}`,
      title: isTitled ? readString(fn, 'field title', label[0]) : null,
      dtype: shape === undefined ? base : this.repeated(base, shape),
    };
  }

  private object(spec: unknown, inherited: boolean, depth: number): DType {
    const { fn } = this;
    const given = readOptions(fn, spec, KEYS);
    const list = (key: (typeof KEYS)[number], length?: number): readonly unknown[] => {
      const value = given[key];
      if (!Array.isArray(value))
        throw new TypeError(`${fn}: '${key}' must be a list, not ${describe(value)}`);
      if (length === undefined || value.length === length) return value;
      throw new ValueError(`${fn}: there are ${length} 'names', but ${value.length} '${key}'`);
    };
    const names = list('names');
    const formats = list('formats', names.length);
    const offsets = given.offsets === undefined ? undefined : list('offsets', names.length);
    const titles = given.titles === undefined ? undefined : list('titles', names.length);
    const align = readBoolean(fn, 'aligned', given.aligned, inherited);
    const planOf = (i: number): FieldPlan => ({
      name: readString(fn, 'field name', names[i]),
      title: titles && titles[i] !== null ? readString(fn, 'field title', titles[i]) : null,
      dtype: this.read(formats[i], align, depth + 1),
      offset: offsets && readInteger(fn, 'offsets', offsets[i]),
    });
    const itemsize =
      given.itemsize === undefined ? undefined : readInteger(fn, 'itemsize', given.itemsize);
    return this.record(names.length, planOf, align, itemsize);
  }

  private commaString(text: string, align: boolean): DType {
    const parts = splitAtCommas(this.fn, text);
    if (parts.length === 1) return this.counted(parts[0]);
    if (parts.at(-1) === '') parts.pop();
    const planOf = (i: number): FieldPlan => ({
      name: `f${i}`,
      title: null,
      dtype: this.counted(parts[i]),
    });
    return this.record(parts.length, planOf, align);
  }

  /** A single dtype, perhaps after a count or a shape: `'3i4'`, `'(2,3)>f8'`. */
  private counted(text: string): DType {
    const [, before, count, after, type] = COUNTED_PARTS.exec(text) ?? [];
    if (type === undefined || (before && after && before !== after))
      return this.make.single(this.fn, text, this.name);
    const base = this.make.single(this.fn, (before || after) + type, this.name);
    if (!count.startsWith('(')) return this.repeated(base, Number(count));
    const lengths = count.slice(1, -1).split(',');
    if (lengths[lengths.length - 1].trim() === '') lengths.pop();
    if (lengths.every((length) => /^ *\d+ *$/.test(length)))
      return this.repeated(base, lengths.map(Number));
    throw new ValueError(`${this.fn}: the shape in dtype ${describe(text)} is malformed`);
  }
}

/** @internal */
export function readSpec(fn: string, name: string, maker: DTypeMaker, value: unknown, align: boolean): DType {
  return new SpecReader(fn, name, maker).read(value, align);
}
