import { checkArgumentCount, readChoice } from '../core/arguments';
import { describe, suggest } from '../core/describe';
import { ALIASES, CODES, type DTypeName, type NameOfString } from './names';

/** `'b'` bool, `'i'` signed, `'u'` unsigned, `'f'` float, `'c'` complex. */
export type DTypeKind = 'b' | 'i' | 'u' | 'f' | 'c';

/** A dtype, or its spelling in NumPy: `'float32'`, `'f4'`, `'>i2'`. */
export type DTypeLike = DType | DTypeName | (string & {});

/** The name of the dtype that a `DTypeLike` stands for. */
export type NameOf<T> = T extends DType<infer D> ? D : NameOfString<T>;

type Row = readonly [name: DTypeName, kind: DTypeKind, itemsize: number, char: string];

// In the order of the core's nd_type.
const TYPES: readonly Row[] = [
  ['bool', 'b', 1, '?'],
  ['int8', 'i', 1, 'b'],
  ['uint8', 'u', 1, 'B'],
  ['int16', 'i', 2, 'h'],
  ['uint16', 'u', 2, 'H'],
  ['int32', 'i', 4, 'i'],
  ['uint32', 'u', 4, 'I'],
  ['int64', 'i', 8, 'l'],
  ['uint64', 'u', 8, 'L'],
  ['float16', 'f', 2, 'e'],
  ['float32', 'f', 4, 'f'],
  ['float64', 'f', 8, 'd'],
  ['complex64', 'c', 8, 'F'],
  ['complex128', 'c', 16, 'D'],
];

/**
 * The type and byte order of an array's elements. Get one from `np.dtype` or an array.
 * @example
 * np.zeros(3, '>i2').dtype.name; // 'int16'
 */
export class DType<D extends DTypeName = DTypeName> {
  /** The name, which leaves out the byte order. */
  readonly name: D;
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

  private constructor(code: number) {
    if (!Number.isInteger(code) || TYPES[code >> 1] === undefined) {
      throw new TypeError('DType: get dtypes from np.dtype, not with new');
    }
    const [name, kind, itemsize, char] = TYPES[code >> 1];
    this.name = name as D;
    this.kind = kind;
    this.char = char;
    this.itemsize = itemsize;
    this.alignment = kind === 'c' ? itemsize / 2 : itemsize;
    this.isnative = code % 2 === 0;
    this.byteorder = itemsize === 1 ? '|' : this.isnative ? '=' : '>';
    this.str = `${this.byteorder === '=' ? '<' : this.byteorder}${kind}${itemsize}`;
    this.code = code;
    Object.freeze(this);
  }

  /** @internal One object per dtype, indexed by code. */
  static readonly byCode: readonly DType[] = TYPES.flatMap(([, , itemsize], type) => {
    const native = new DType(2 * type);
    return [native, itemsize === 1 ? native : new DType(2 * type + 1)];
  });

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
    return dtypeOfCode((this.code & ~1) + Number(swapped)) as DType<D>;
  }

  toString(): string {
    return this.isnative ? this.name : this.str;
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `dtype('${this.toString()}')`;
  }
}

/** @internal */
export function dtypeOfCode(code: number): DType {
  return DType.byCode[code];
}

/** @internal The dtypes in native byte order. */
export const dtypes = Object.fromEntries(
  TYPES.map(([name], type) => [name, dtypeOfCode(2 * type)]),
) as {
  readonly [D in DTypeName]: DType<D>;
};

const SPELLINGS = new Map<string, DType>(Object.entries(dtypes));
for (const [alias, name] of Object.entries(ALIASES)) SPELLINGS.set(alias, dtypes[name]);
for (const [code, name] of Object.entries(CODES)) {
  for (const mark of ['', '<', '=', '|']) SPELLINGS.set(mark + code, dtypes[name]);
  SPELLINGS.set(`>${code}`, dtypeOfCode(dtypes[name].code + 1));
}

/** @internal */
export function readDType(fn: string, value: unknown, name = 'dtype'): DType {
  if (value instanceof DType) return dtypeOfCode(value.code);
  if (typeof value !== 'string') {
    throw new TypeError(
      `${fn}: '${name}' must be a DType or a string such as 'float64', not ${describe(value)}`,
    );
  }
  const found = SPELLINGS.get(value);
  if (found) return found;
  throw new TypeError(
    `${fn}: dtype ${describe(value)} is not understood; ${suggest(value, Object.keys(dtypes))}`,
  );
}

/** @internal `null` means the default, as `None` does in NumPy. */
export function readOptionalDType(fn: string, value: unknown): DType | undefined {
  return value === undefined || value === null ? undefined : readDType(fn, value);
}

/** @internal */
export function nativeOf<D extends DTypeName>(dtype: DType<D>): DType<D> {
  return dtypeOfCode(dtype.code & ~1) as DType<D>;
}

/** @internal The dtype of the real part. */
export function realPartOf(dtype: DType): DType {
  return dtype.kind === 'c' ? readDType('real', `${dtype.str[0]}f${dtype.itemsize / 2}`) : dtype;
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
