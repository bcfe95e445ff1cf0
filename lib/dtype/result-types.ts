// Promotion at the level of types, mirroring native/dtype/casting.c.
import type {
  ComplexName,
  DTypeName,
  FloatName,
  IntegerName,
  Named,
  NumberName,
  SignedName,
  UnsignedName,
} from './names';

/** A bare JavaScript scalar, which takes its precision from the other operands. */
export type Weak = 'weak int' | 'weak float';

// What each dtype casts to safely.
type FromF64 = 'float64' | 'float128' | 'complex128' | 'complex256';
type FromF32 = 'float32' | 'complex64' | FromF64;
type FromI32 = 'int32' | 'int64' | FromF64;
type FromU32 = 'uint32' | 'uint64' | 'int64' | FromF64;
interface SafeTargets {
  bool: NumberName;
  int8: SignedName | FloatName | ComplexName;
  uint8: Exclude<NumberName, 'bool' | 'int8'>;
  int16: 'int16' | FromI32 | FromF32;
  uint16: 'uint16' | FromU32 | FromI32 | FromF32;
  int32: FromI32;
  uint32: FromU32;
  int64: 'int64' | FromF64;
  uint64: 'uint64' | FromF64;
  float16: 'float16' | FromF32;
  float32: FromF32;
  float64: FromF64;
  complex64: ComplexName;
  complex128: 'complex128' | 'complex256';
  float128: 'float128' | 'complex256';
  complex256: 'complex256';
}

type InOrder<Set, Order extends readonly DTypeName[]> = Order extends readonly [
  infer Head,
  ...infer Rest extends DTypeName[],
]
  ? Head extends Set
    ? Head
    : InOrder<Set, Rest>
  : never;

type PromotionOrder = [
  'bool',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float16',
  'float32',
  'float64',
  'complex64',
  'complex128',
  'float128',
  'complex256',
];

// Beyond the numbers, the first of these that either operand has.
type Precedence = ['object', 'record', 'void', 'str', 'bytes', 'datetime64', 'timedelta64'];

/** The first of `Loops` that `A` and `B` both cast to safely: the loop that a ufunc picks. */
export type FirstLoop<
  A extends DTypeName,
  B extends DTypeName,
  Loops extends DTypeName,
> = A extends unknown
  ? B extends unknown
    ? [A, B] extends [infer X extends NumberName, infer Y extends NumberName]
      ? InOrder<SafeTargets[X] & SafeTargets[Y] & Loops, PromotionOrder> & DTypeName
      : InOrder<A | B, Precedence> & DTypeName
    : never
  : never;

/** The dtype that `A` takes when it stands beside `Other`. */
export type Beside<A extends DTypeName | Weak, Other extends DTypeName | Weak> = A extends DTypeName
  ? A
  : Other extends FloatName | ComplexName
    ? Other
    : A extends 'weak float'
      ? 'float64'
      : Other extends IntegerName
        ? Other
        : Other extends 'bool'
          ? 'int64'
          : 'float64';

/** The dtype that two operands promote to. */
export type Promote<
  A extends DTypeName | Weak,
  B extends DTypeName | Weak,
  Loops extends DTypeName = DTypeName,
> = Named<
  A extends unknown
    ? B extends unknown
      ? FirstLoop<Named<Beside<A, B>>, Named<Beside<B, A>>, Loops>
      : never
    : never
>;

/** The dtype of the real part. */
export type RealPart<D extends DTypeName> = D extends 'complex64'
  ? 'float32'
  : D extends 'complex128'
    ? 'float64'
    : D extends 'complex256'
      ? 'float128'
      : D;

/** Integers and bools become `float64`, as in a division or a mean. */
export type Inexact<D extends DTypeName> = D extends IntegerName | 'bool' ? 'float64' : D;

/** The dtype of the differences between values of dtype `D`. */
export type Difference<D extends DTypeName> = D extends 'datetime64' ? 'timedelta64' : D;

/** Integers and bools widen to 64 bits, as in a sum. */
export type Widened<D extends DTypeName> = D extends UnsignedName
  ? 'uint64'
  : D extends SignedName | 'bool'
    ? 'int64'
    : D;
