import { checkArgumentCount, readBoolean, readChoice, readOptions } from '../core/arguments';
import { describe, suggest } from '../core/describe';
import { ValueError } from '../core/errors';
import type { DTypeName, FullName, NameOfString } from './names';
import {
  type DTypeMaker,
  type FieldSpec,
  readSpec,
  type RecordSpec,
  type SubarraySpec,
} from './record-spec';
import { briefText, type DescrField, descrFields, specText, structuredText } from './record-text';
import { isStructuredSpec, spell } from './spelling';
import { keyOf, recordStructure, sameLayout, type Structure, subarrayStructure } from './structure';
import { Code, type DTypeKind, ITEMSIZE_LIMIT, TYPES, unitOf } from './table';

/** A dtype, or its spelling in NumPy: `'float32'`, `'f4'`, `'>i2'`, `[['x', 'f8'], ['n', 'i4']]`. */
export type DTypeLike =
  DType | DTypeName | (string & {}) | readonly FieldSpec[] | RecordSpec | SubarraySpec;

/** The name of the dtype that a `DTypeLike` stands for. */
export type NameOf<T> =
  T extends DType<infer D>
    ? D
    : T extends readonly FieldSpec[] | RecordSpec
      ? 'record'
      : NameOfString<T>;

const interned = new Map<string, WeakRef<DType>>();
const collected = new FinalizationRegistry<string>((key) => {
  if (interned.get(key)?.deref() === undefined) interned.delete(key);
});

function intern(key: string, dtype: DType): DType {
  interned.set(key, new WeakRef(dtype));
  collected.register(dtype, key);
  return dtype;
}

const RECORD_NUMBERS = 2 ** 25 - 1;
let lastRecordNumber = 0;

/** Numbers go round, so that one is reused as late as possible, and never while its dtype lives. */
function unusedRecordParameter(itemsize: number): number {
  for (;;) {
    lastRecordNumber = (lastRecordNumber % RECORD_NUMBERS) + 1;
    const parameter = itemsize + ITEMSIZE_LIMIT * lastRecordNumber;
    if (!interned.has(`${Code.Record} ${parameter}`)) return parameter;
  }
}

const NO_AXES: readonly number[] = Object.freeze([]);

function bracketedUnit(parameter: number): string {
  const [unit, multiple] = unitOf(parameter);
  return unit === 'generic' ? '' : `[${multiple === 1 ? '' : multiple}${unit}]`;
}

/** Keeps the constructor private at run time too. */
const KEY = Symbol();

/**
 * The type and byte order of an array's elements. Get one from `np.dtype` or an array.
 * @example
 * np.zeros(3, '>i2').dtype.name; // 'int16'
 */
export class DType<D extends DTypeName = DTypeName> {
  /** The name, which leaves out the byte order. */
  readonly name: FullName<D>;
  /** @internal The name without its unit or size. */
  readonly type: D;
  /** One letter for the kind of element, such as `'f'` for floats. */
  readonly kind: DTypeKind;
  /** NumPy's one-character code. */
  readonly char: string;
  /** The bytes in one element. */
  readonly itemsize: number;
  /** An aligned element lies at a multiple of this many bytes. */
  readonly alignment: number;
  /** `'='` native, `'>'` big-endian, `'|'` not applicable. */
  readonly byteorder: '=' | '>' | '|';
  /** Whether the bytes, of every field too, are in the machine's order. */
  readonly isnative: boolean;
  /** Byte order, kind and size, as in `'<f8'`. */
  readonly str: string;
  /** @internal Twice the core's type number, plus one if swapped. */
  readonly code: number;
  /** @internal As the core's nd_descr has it. */
  readonly parameter: number;
  /** @internal Of a record or a sub-array, which have the same code. No array has a sub-array dtype. */
  readonly structure: Structure | undefined;

  private constructor(key: symbol, code: number, parameter: number, structure?: Structure) {
    if (key !== KEY) throw new TypeError('DType: get dtypes from np.dtype, not with new');
    const [type, kind, char, fixedSize, alignment] = TYPES[code >> 1];
    const itemsize = fixedSize || parameter % ITEMSIZE_LIMIT;
    const unit = kind === 'm' || kind === 'M' ? bracketedUnit(parameter) : '';
    const bits = fixedSize || !itemsize ? '' : 8 * itemsize;
    this.name = `${kind === 'V' ? 'void' : type}${bits}${unit}` as FullName<D>;
    this.type = type as D;
    this.kind = kind;
    this.char = char;
    this.itemsize = itemsize;
    this.alignment = structure?.alignment ?? (kind === 'O' ? 8 : alignment);
    this.isnative = structure?.fields?.every((field) => field.dtype.isnative) ?? code % 2 === 0;
    this.byteorder = alignment === 1 ? '|' : this.isnative ? '=' : '>';
    const length = kind === 'O' ? '' : kind === 'U' ? itemsize / 4 : itemsize;
    this.str = `${this.byteorder === '=' ? '<' : this.byteorder}${kind}${length}${unit}`;
    this.code = code;
    this.parameter = parameter;
    this.structure = structure;
    Object.freeze(this);
  }

  /** @internal The dtypes without a parameter, indexed by code. */
  static readonly byCode: readonly DType[] = TYPES.flatMap(([, , , , alignment], type) => {
    const native = new DType(KEY, 2 * type, 0);
    return [native, alignment === 1 ? native : new DType(KEY, 2 * type + 1, 0)];
  });

  /** @internal Equal dtypes are one object, for as long as anything refers to it. */
  static withParameter(code: number, parameter: number): DType {
    const ordered = DType.byCode[code].code;
    const key = `${ordered} ${parameter}`;
    return interned.get(key)?.deref() ?? intern(key, new DType(KEY, ordered, parameter));
  }

  /** @internal Likewise. The core's replies find it again by its parameter. */
  static structured(structure: Structure): DType {
    const key = keyOf(structure);
    const known = interned.get(key)?.deref();
    if (known) return known;
    const parameter = unusedRecordParameter(structure.itemsize);
    const dtype = new DType(KEY, Code.Record, parameter, structure);
    return intern(key, intern(`${Code.Record} ${parameter}`, dtype));
  }

  /** The field names of a record dtype, in order, and otherwise `null`. */
  get names(): readonly string[] | null {
    return this.structure?.fields ? this.structure.names : null;
  }

  /** The fields of a record dtype by name and by title, and otherwise `null`. */
  get fields(): Readonly<
    Record<string, readonly [dtype: DType, offset: number, title?: string]>
  > | null {
    return this.structure?.fields ? this.structure.lookup : null;
  }

  /** The description that NumPy's array interface uses. The fields must lie in order, without overlap. */
  get descr(): DescrField[] {
    return this.structure?.fields ? descrFields('descr', this.structure) : [['', this.str]];
  }

  /** The shape of a sub-array dtype, and otherwise `[]`. */
  get shape(): readonly number[] {
    return this.structure?.base ? this.structure.shape : NO_AXES;
  }

  /** The dtype of a sub-array's elements, and otherwise this dtype. */
  get base(): DType {
    return this.structure?.base ?? this;
  }

  /** The `base` and `shape` of a sub-array dtype, and otherwise `null`. */
  get subdtype(): [base: DType, shape: readonly number[]] | null {
    return this.structure?.base ? [this.base, this.shape] : null;
  }

  /** Whether this is a record that was laid out with `align`. */
  get isalignedstruct(): boolean {
    return this.structure?.aligned ?? false;
  }

  /**
   * Whether another dtype has the same type and byte order, and for records the same fields.
   * @example
   * np.dtype('f8').equals('float64'); // true
   */
  equals(other: DTypeLike): boolean {
    checkArgumentCount('equals', arguments.length, 1);
    return sameLayout(readAnyDType('equals', other, 'other'), this);
  }

  /**
   * The same type in another byte order: by default, `'S'`, the opposite one.
   * @example
   * np.dtype('<i4').newbyteorder().str; // '>i4'
   */
  newbyteorder(order?: 'S' | '<' | '>' | '=' | '|'): DType<D> {
    checkArgumentCount('newbyteorder', arguments.length, 1);
    const mark = readChoice('newbyteorder', 'order', order, ['S', '<', '>', '=', '|'], 'S');
    if (this.structure) return reordered(this.structure, mark) as DType<D>;
    const swapped =
      mark === '>' || (mark === 'S' && this.isnative) || (mark === '|' && !this.isnative);
    return dtypeOfCode((this.code & ~1) + Number(swapped), this.parameter) as DType<D>;
  }

  /**
   * The dtype as NumPy's `str` writes it.
   * @example
   * String(np.dtype('f4')); // 'float32'
   * String(np.dtype('>f4')); // '>f4'
   */
  toString(): string {
    if (this.structure) return structuredText(this);
    return this.isnative && !'SUV'.includes(this.kind) ? this.name : this.str;
  }

  /**
   * A spelling that `np.dtype` takes.
   * @example
   * np.dtype(JSON.parse(JSON.stringify(np.dtype('i4,f8')))).names; // ['f0', 'f1']
   */
  toJSON(): PortableDType {
    return this.structure ? portable(this) : this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (this.structure)
      return `dtype(${specText(this)}${this.isalignedstruct ? ', align=True' : ''})`;
    const text = this.code < Code.Time ? this.toString() : this.str.replace('|', '');
    return `dtype('${text}')`;
  }
}

function reordered(structure: Structure, mark: Parameters<DType['newbyteorder']>[0]): DType {
  const fn = 'newbyteorder';
  if (structure.base)
    return DType.structured(
      subarrayStructure(fn, structure.base.newbyteorder(mark), structure.shape),
    );
  const fields = structure.fields.map((field) => ({
    ...field,
    dtype: field.dtype.newbyteorder(mark),
  }));
  return DType.structured(recordStructure(fn, fields, structure.aligned, structure.itemsize));
}

/** @internal */
export function dtypeOfCode(code: number, parameter = 0): DType {
  return parameter === 0 ? DType.byCode[code] : DType.withParameter(code, parameter);
}

/** Plain data that `np.dtype` turns back into the same dtype, on any thread. */
export type PortableDType = string | RecordSpec | SubarraySpec;

/** @internal */
export function portable(dtype: DType): PortableDType {
  const { structure } = dtype;
  if (!structure) return dtype.str;
  if (structure.base) return [portable(structure.base), [...structure.shape]];
  const { fields, names, itemsize, aligned } = structure;
  return {
    names: [...names],
    formats: fields.map((field) => portable(field.dtype)),
    offsets: fields.map(({ offset }) => offset),
    titles: fields.map(({ title }) => title),
    itemsize,
    aligned,
  };
}

/** @internal How a dtype travels in the frame. */
export function wordsOf({ code, parameter }: DType): number[] {
  return code < Code.Time ? [code] : [code, parameter];
}

/** @internal Each type in native byte order, with no unit or length. */
export const dtypes = Object.fromEntries(
  TYPES.map(([name], type) => [name, dtypeOfCode(2 * type)]),
) as {
  readonly [D in DTypeName]: DType<D>;
};

// Only dtypes without a parameter, so that it stays small.
const spellings = new Map<string, DType>();

function readSingle(fn: string, value: unknown, name: string): DType {
  if (value instanceof DType) return dtypeOfCode(value.code, value.parameter);
  if (typeof value !== 'string') {
    throw new TypeError(
      `${fn}: '${name}' must be a DType or a string such as 'float64', or a record's fields, not ${describe(value)}`,
    );
  }
  const known = spellings.get(value);
  if (known) return known;
  const spelled = spell(fn, value);
  if (spelled === undefined) {
    const names = Object.keys(dtypes).filter((type) => type !== 'record');
    throw new TypeError(
      `${fn}: dtype ${describe(value)} is not understood; ${suggest(value, names)}`,
    );
  }
  const found = dtypeOfCode(...spelled);
  if (found.code < Code.Time) spellings.set(value, found);
  return found;
}

const MAKER: DTypeMaker = {
  single: readSingle,
  structured: (structure) => DType.structured(structure),
};

/** @internal Any dtype, even a sub-array. */
export function readAnyDType(fn: string, value: unknown, name = 'dtype', align = false): DType {
  const known = typeof value === 'string' ? spellings.get(value) : undefined;
  if (known) return known;
  return !(value instanceof DType) && isStructuredSpec(value)
    ? readSpec(fn, name, MAKER, value, align)
    : readSingle(fn, value, name);
}

/** @internal A dtype that an array can have. */
export function readDType(fn: string, value: unknown, name = 'dtype'): DType {
  const found = readAnyDType(fn, value, name);
  if (found.structure?.base === undefined) return found;
  throw new TypeError(
    `${fn}: '${name}' cannot be the sub-array ${briefText(found)}; use its base, and add its shape to the array's`,
  );
}

/** @internal `null` means the default, as `None` does in NumPy. */
export function readOptionalDType(fn: string, value: unknown): DType | undefined {
  return value === undefined || value === null ? undefined : readDType(fn, value);
}

/** @internal */
export function nativeOf<D extends DTypeName>(dtype: DType<D>): DType<D> {
  if (dtype.structure) return dtype.newbyteorder('=');
  return dtypeOfCode(dtype.code & ~1, dtype.parameter) as DType<D>;
}

/** @internal The dtype of the real part. */
export function realPartOf(dtype: DType): DType {
  return dtype.kind === 'c' ? readDType('real', `${dtype.str[0]}f${dtype.itemsize / 2}`) : dtype;
}

/** @internal Bool to complex128: the dtypes that need no `Family`. */
export function isBasic(dtype: DType): boolean {
  return dtype.code < Code.LongDouble;
}

/** @internal Bytes or str with room for that many characters, and for one at least. */
export function textDType(fn: string, kind: 'S' | 'U', length: number): DType {
  return readDType(fn, `${kind}${Math.max(length, 1)}`);
}

/** @internal Refuses a dtype that existing bytes cannot be seen as. */
export function checkViewable(fn: string, dtype: DType): void {
  if (dtype.kind === 'O')
    throw new TypeError(`${fn}: bytes cannot be seen as objects, nor objects as bytes`);
  if (dtype.itemsize === 0) throw new ValueError(`${fn}: dtype ${dtype.str} has no size`);
}

/** @internal */
export function isInteger(dtype: DType): boolean {
  return dtype.kind === 'i' || dtype.kind === 'u';
}

/**
 * The dtype that a NumPy spelling names. Two spellings of one dtype give the same object. With
 * `align`, records are padded as a C compiler pads a struct.
 * @example
 * np.dtype('>u2').itemsize; // 2
 * np.dtype([['flag', 'u1'], ['value', 'f8']], { align: true }).itemsize; // 16
 */
export function dtype<T extends DTypeLike>(
  spelling: T,
  options?: boolean | { align?: boolean },
): DType<NameOf<T>> {
  checkArgumentCount('dtype', arguments.length, 2);
  const align = readBoolean(
    'dtype',
    'align',
    readOptions('dtype', options, ['align']).align,
    false,
  );
  return readAnyDType('dtype', spelling, 'dtype', align) as DType<NameOf<T>>;
}
