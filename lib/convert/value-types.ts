// The JavaScript values that go into arrays and come out of them, as types.
import type { Complex } from '../core/complex';
import type { NDArray } from '../core/ndarray';
import type { ComplexName, DTypeName, NumberName } from '../dtype/names';
import type { Weak } from '../dtype/result-types';
import type { NameOfTypedArray, TypedArray } from '../dtype/typed-arrays';

/** Anything that can become an array: an array, a typed array, a scalar, or nested arrays of those. */
export type ArrayInput =
  | NDArray
  | TypedArray
  | number
  | bigint
  | boolean
  | string
  | Date
  | Complex
  | readonly (ArrayInput | null)[];

type LeafName<T, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? DTypeName
  : T extends NDArray<infer D>
    ? D
    : T extends TypedArray
      ? NameOfTypedArray<T>
      : T extends readonly (infer Item)[]
        ? LeafName<Item, [...Depth, unknown]>
        : T extends bigint
          ? 'int64'
          : T extends boolean
            ? 'bool'
            : T extends Complex
              ? 'complex128'
              : T extends string
                ? 'str'
                : T extends Date
                  ? 'datetime64'
                  : T extends null
                    ? never
                    : 'float64';

/** The dtype that a value has once it is an array. */
export type NameOfData<T> = ArrayInput extends T
  ? DTypeName
  : [LeafName<T>] extends [never]
    ? 'float64'
    : Extract<LeafName<T>, DTypeName>;

/** The same for a ufunc's operand, where bare numbers are weak. Only a literal is known to be whole. */
export type NameOfOperand<T> = T extends bigint
  ? 'weak int'
  : T extends number
    ? number extends T
      ? Weak
      : `${T}` extends `${bigint}`
        ? 'weak int'
        : 'weak float'
    : NameOfData<T>;

interface Elements {
  bool: boolean;
  int64: number | bigint;
  uint64: number | bigint;
  /** A `Date` for units down to `ms`, and `null` for NaT. */
  datetime64: Date | bigint | null;
  timedelta64: number | bigint | null;
  /** A character for each byte. */
  bytes: string;
  str: string;
  void: Uint8Array;
  record: Record<string, unknown>;
  object: NonNullable<unknown> | null | undefined;
}

/** One element. 64-bit integers are numbers where that is exact, and bigints beyond. */
export type Element<D extends DTypeName = DTypeName> = D extends keyof Elements
  ? Elements[D]
  : D extends ComplexName
    ? Complex
    : number;

/**
 * The value of a whole-array reduction. It is typed `number` for 64-bit integers and for a dtype that
 * is not known at compile time, though a result beyond 2^53 is a bigint.
 */
export type Reduced<D extends DTypeName> = [D] extends ['bool']
  ? boolean
  : [D] extends [ComplexName]
    ? Complex
    : [D] extends [Exclude<DTypeName, NumberName>]
      ? Element<D>
      : number;

/** One element for a 0-d array, and otherwise arrays nested as deep as the array has dimensions. */
export type Nested<T> = T | Nested<T>[];
