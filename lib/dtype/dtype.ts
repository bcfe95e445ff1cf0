import { checkArgumentCount, readChoice } from '../core/arguments';
import { describe, suggest } from '../core/describe';
import { ValueError } from '../core/errors';
import type { DTypeName, FullName, NameOfString } from './names';
import { spell } from './spelling';
import { Code, type DTypeKind, ITEMSIZE_LIMIT, TYPES, unitOf } from './table';

/** A dtype, or its spelling in NumPy: `'float32'`, `'f4'`, `'>i2'`. */
export type DTypeLike = DType | DTypeName | (string & {});

/** The name of the dtype that a `DTypeLike` stands for. */
export type NameOf<T> = T extends DType<infer D> ? D : NameOfString<T>;

const interned = new Map<string, WeakRef<DType>>();
const collected = new FinalizationRegistry<string>((key) => {
  if (interned.get(key)?.deref() === undefined) interned.delete(key);
});

function bracketedUnit(parameter: number): string {
  const [unit, multiple] = unitOf(parameter);
  return unit === 'generic' ? '' : `[${multiple === 1 ? '' : multiple}${unit}]`;
}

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
  readonly kind: DTypeKind;
  /** NumPy's one-character code. */
  readonly char: string;
  readonly itemsize: number;
  readonly alignment: number;
  /** `'='` native, `'>'` big-endian, `'|'` not applicable. */
  readonly byteorder: '=' | '>' | '|';
  readonly isnative: boolean;
  /** Byte order, kind and size, as in `'<f8'`. */
  readonly str: string;
  /** @internal Twice the core's type number, plus one if swapped. */
  readonly code: number;
  /** @internal As the core's nd_descr has it. */
  readonly parameter: number;

  private constructor(code: number, parameter: number) {
    if (TYPES[code >> 1] === undefined || typeof parameter !== 'number') {
      throw new TypeError('DType: get dtypes from np.dtype, not with new');
    }
    const [type, kind, char, fixedSize, alignment] = TYPES[code >> 1];
    const itemsize = fixedSize || parameter % ITEMSIZE_LIMIT;
    const unit = kind === 'm' || kind === 'M' ? bracketedUnit(parameter) : '';
    const bits = fixedSize || !itemsize ? '' : 8 * itemsize;
    this.name = `${kind === 'V' ? 'void' : type}${bits}${unit}` as FullName<D>;
    this.type = type as D;
    this.kind = kind;
    this.char = char;
    this.itemsize = itemsize;
    this.alignment = kind === 'O' ? 8 : alignment;
    this.isnative = code % 2 === 0;
    this.byteorder = alignment === 1 ? '|' : this.isnative ? '=' : '>';
    const length = kind === 'O' ? '' : kind === 'U' ? itemsize / 4 : itemsize;
    this.str = `${this.byteorder === '=' ? '<' : this.byteorder}${kind}${length}${unit}`;
    this.code = code;
    this.parameter = parameter;
    Object.freeze(this);
  }

  /** @internal The dtypes without a parameter, indexed by code. */
  static readonly byCode: readonly DType[] = TYPES.flatMap(([, , , , alignment], type) => {
    const native = new DType(2 * type, 0);
    return [native, alignment === 1 ? native : new DType(2 * type + 1, 0)];
  });

  /** @internal Equal dtypes are one object, for as long as anything refers to it. */
  static withParameter(code: number, parameter: number): DType {
    const ordered = DType.byCode[code].code;
    const key = `${ordered} ${parameter}`;
    let dtype = interned.get(key)?.deref();
    if (dtype === undefined) {
      interned.set(key, new WeakRef((dtype = new DType(ordered, parameter))));
      collected.register(dtype, key);
    }
    return dtype;
  }

  /** The field names of a record dtype, and otherwise `null`. */
  get names(): readonly string[] | null {
    return null;
  }

  /** The dtype and offset of each field of a record dtype, and otherwise `null`. */
  get fields(): Readonly<Record<string, readonly [dtype: DType, offset: number]>> | null {
    return null;
  }

  /** The description that NumPy's array interface uses. */
  get descr(): [name: string, type: string][] {
    return [['', this.str]];
  }

  /**
   * Whether another dtype has the same type and byte order.
   * @example
   * np.dtype('f8').equals('float64'); // true
   */
  equals(other: DTypeLike): boolean {
    checkArgumentCount('equals', arguments.length, 1);
    return readDType('equals', other, 'other') === this;
  }

  /**
   * The same type in another byte order: by default, `'S'`, the opposite one.
   * @example
   * np.dtype('<i4').newbyteorder().str; // '>i4'
   */
  newbyteorder(order?: 'S' | '<' | '>' | '=' | '|'): DType<D> {
    checkArgumentCount('newbyteorder', arguments.length, 1);
    const mark = readChoice('newbyteorder', 'order', order, ['S', '<', '>', '=', '|'], 'S');
    const swapped =
      mark === '>' || (mark === 'S' && this.isnative) || (mark === '|' && !this.isnative);
    return dtypeOfCode((this.code & ~1) + Number(swapped), this.parameter) as DType<D>;
  }

  toString(): string {
    return this.isnative && !'SUV'.includes(this.kind) ? this.name : this.str;
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const text = this.code < Code.Time ? this.toString() : this.str.replace('|', '');
    return `dtype('${text}')`;
  }
}

/** @internal */
export function dtypeOfCode(code: number, parameter = 0): DType {
  return parameter === 0 ? DType.byCode[code] : DType.withParameter(code, parameter);
}

/** Plain data that `np.dtype` turns back into the same dtype, on any thread. */
export type PortableDType = string;

/** @internal */
export function portable(dtype: DType): PortableDType {
  return dtype.str;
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

/** @internal */
export function readDType(fn: string, value: unknown, name = 'dtype'): DType {
  if (value instanceof DType) return dtypeOfCode(value.code, value.parameter);
  if (typeof value !== 'string') {
    throw new TypeError(
      `${fn}: '${name}' must be a DType or a string such as 'float64', not ${describe(value)}`,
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

/** @internal `null` means the default, as `None` does in NumPy. */
export function readOptionalDType(fn: string, value: unknown): DType | undefined {
  return value === undefined || value === null ? undefined : readDType(fn, value);
}

/** @internal */
export function nativeOf<D extends DTypeName>(dtype: DType<D>): DType<D> {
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
 * The dtype that a NumPy spelling names. Equal dtypes are the same object.
 * @example
 * np.dtype('>u2').itemsize; // 2
 */
export function dtype<T extends DTypeLike>(spelling: T): DType<NameOf<T>> {
  checkArgumentCount('dtype', arguments.length, 1);
  return readDType('dtype', spelling) as DType<NameOf<T>>;
}
