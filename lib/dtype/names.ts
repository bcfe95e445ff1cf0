// The names and spellings of dtypes, as types.

export type SignedName = 'int8' | 'int16' | 'int32' | 'int64';
export type UnsignedName = 'uint8' | 'uint16' | 'uint32' | 'uint64';
export type IntegerName = SignedName | UnsignedName;
export type FloatName = 'float16' | 'float32' | 'float64' | 'float128';
export type ComplexName = 'complex64' | 'complex128' | 'complex256';
export type NumberName = 'bool' | IntegerName | FloatName | ComplexName;
export type BasicName = Exclude<NumberName, 'float128' | 'complex256'>;
export type TimeName = 'datetime64' | 'timedelta64';

/** The name of a dtype without any unit or size, which `NDArray` carries as its type parameter. */
export type DTypeName = NumberName | TimeName | 'bytes' | 'str' | 'void' | 'record' | 'object';

/**
 * `Name` itself. The compiler sees at once that this is a dtype's name, where it would otherwise try
 * every combination of operands.
 */
export type Named<Name> = [Name] extends [infer Found extends DTypeName] ? Found : never;

/** The name with them, as in `'datetime64[ns]'` or `'str96'`. */
export type FullName<D extends DTypeName> = D extends NumberName | 'object'
  ? D
  : `${D extends 'record' ? 'void' : D}${string}`;

/** NumPy's type codes, which may follow a byte-order mark. */
export const CODES = {
  '?': 'bool',
  b1: 'bool',
  b: 'int8',
  i1: 'int8',
  h: 'int16',
  i2: 'int16',
  i: 'int32',
  i4: 'int32',
  l: 'int64',
  q: 'int64',
  n: 'int64',
  p: 'int64',
  i8: 'int64',
  B: 'uint8',
  u1: 'uint8',
  H: 'uint16',
  u2: 'uint16',
  I: 'uint32',
  u4: 'uint32',
  L: 'uint64',
  Q: 'uint64',
  N: 'uint64',
  P: 'uint64',
  u8: 'uint64',
  e: 'float16',
  f2: 'float16',
  f: 'float32',
  f4: 'float32',
  d: 'float64',
  f8: 'float64',
  F: 'complex64',
  c8: 'complex64',
  D: 'complex128',
  c16: 'complex128',
  g: 'float128',
  f16: 'float128',
  G: 'complex256',
  c32: 'complex256',
  m: 'timedelta64',
  M: 'datetime64',
  S: 'bytes',
  U: 'str',
  V: 'void',
  O: 'object',
  O8: 'object',
} as const;

/** NumPy's other names, with the sizes that they have on 64-bit Linux. */
export const ALIASES = {
  bool_: 'bool',
  byte: 'int8',
  short: 'int16',
  intc: 'int32',
  int: 'int64',
  int_: 'int64',
  intp: 'int64',
  long: 'int64',
  longlong: 'int64',
  ubyte: 'uint8',
  ushort: 'uint16',
  uintc: 'uint32',
  uint: 'uint64',
  uintp: 'uint64',
  ulong: 'uint64',
  ulonglong: 'uint64',
  half: 'float16',
  single: 'float32',
  float: 'float64',
  double: 'float64',
  csingle: 'complex64',
  complex: 'complex128',
  cdouble: 'complex128',
  longdouble: 'float128',
  clongdouble: 'complex256',
  bytes_: 'bytes',
  str_: 'str',
  unicode: 'str',
  object_: 'object',
} as const;

type Unmarked<S> = S extends `${'<' | '>' | '=' | '|'}${infer Code}` ? Code : S;

type NameWithParameter<S> = S extends `(${string})${infer Rest}`
  ? Rest extends `${string},${string}`
    ? 'record'
    : DTypeName
  : S extends `${string},${string}`
    ? 'record'
    : S extends `${'M8' | 'datetime64'}${string}`
      ? 'datetime64'
      : S extends `${'m8' | 'timedelta64'}${string}`
        ? 'timedelta64'
        : S extends `${infer Kind extends 'S' | 'U' | 'V'}${number}`
          ? (typeof CODES)[Kind]
          : DTypeName;

/** The dtype that a string spells, or any dtype if that cannot be told. */
export type NameOfString<S> = S extends DTypeName
  ? S
  : S extends keyof typeof ALIASES
    ? (typeof ALIASES)[S]
    : Unmarked<S> extends keyof typeof CODES
      ? (typeof CODES)[Unmarked<S>]
      : NameWithParameter<Unmarked<S>>;
