import { checkArgumentCount } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { isLongDouble, scalarOf } from '../long-double/elements';
import { type Binary, FLOAT_FORMATS, type FloatFormat, roundTo, toNumber } from './binary';
import { type DType, type DTypeLike, type NameOf, readDType, realPartOf } from './dtype';

/**
 * The parameters of a floating-point dtype, under NumPy's names. For long double, the values that a
 * number cannot hold are 0-d arrays.
 */
export interface FloatInfo<Value = number> {
  /** The float dtype; for a complex one, that of its parts. */
  readonly dtype: DType;
  /** Bits in one value. */
  readonly bits: number;
  /** The gap between 1 and the next larger value. */
  readonly eps: number;
  /** The power of 2 of `eps`. */
  readonly machep: number;
  /** The gap between 1 and the next smaller value. */
  readonly epsneg: number;
  /** The power of 2 of `epsneg`. */
  readonly negep: number;
  /** The largest finite value. */
  readonly max: Value;
  /** The lowest finite value. */
  readonly min: Value;
  /** The smallest power of 2 that overflows. */
  readonly maxexp: number;
  /** The power of 2 of `smallestNormal`. */
  readonly minexp: number;
  /** Bits in the exponent. */
  readonly nexp: number;
  /** The same as `nexp`. */
  readonly iexp: number;
  /** Bits in the stored fraction. */
  readonly nmant: number;
  /** Reliable decimal digits. */
  readonly precision: number;
  /** 10 to the power `-precision`, rounded to the dtype. */
  readonly resolution: Value;
  /** The smallest positive value with full precision. */
  readonly smallestNormal: Value;
  /** The same as `smallestNormal`. */
  readonly tiny: Value;
  /** The smallest positive value. */
  readonly smallestSubnormal: Value;
}

type ValueOf<D> = [D] extends ['float128' | 'complex256'] ? NDArray<'float128'> : number;

/** 10 to the power `-decimals`, rounded to the format. */
function resolutionOf(format: FloatFormat): Binary {
  // The quotient has bits to spare, and the last stands for the remainder.
  const shift = 3 * format.bits;
  const significand = ((1n << BigInt(shift)) / 10n ** BigInt(format.decimals)) | 1n;
  return { negative: false, ...roundTo({ significand, unit: -shift }, format) };
}

/**
 * The parameters of a floating-point dtype, or of the parts of a complex one.
 * @example
 * np.finfo('float16').max; // 65504
 */
export function finfo<T extends DTypeLike>(type: T): FloatInfo<ValueOf<NameOf<T>>>;
export function finfo(type: unknown): FloatInfo<number | NDArray> {
  checkArgumentCount('finfo', arguments.length, 1);
  const dtype = realPartOf(readDType('finfo', type)).newbyteorder('=');
  if (dtype.kind !== 'f')
    throw new ValueError(`finfo: ${dtype.name} is not a floating-point dtype`);
  const format = FLOAT_FORMATS[dtype.itemsize];
  const nmant = format.bits - 1;
  const minexp = format.minExponent + nmant;
  const maxexp = 2 - minexp;
  const nexp = 32 - Math.clz32(maxexp);
  const value = (x: Binary): number | NDArray =>
    isLongDouble(dtype) ? scalarOf('finfo', x) : toNumber(x);
  const twoTo = (unit: number): number | NDArray =>
    value({ negative: false, significand: 1n, unit });
  const largest = { significand: (1n << BigInt(format.bits)) - 1n, unit: maxexp - format.bits };
  return {
    dtype,
    bits: 8 * dtype.itemsize,
    eps: 2 ** -nmant,
    machep: -nmant,
    epsneg: 2 ** (-nmant - 1),
    negep: -nmant - 1,
    max: value({ negative: false, ...largest }),
    min: value({ negative: true, ...largest }),
    maxexp,
    minexp,
    nexp,
    iexp: nexp,
    nmant,
    precision: format.decimals,
    resolution: value(resolutionOf(format)),
    smallestNormal: twoTo(minexp),
    tiny: twoTo(minexp),
    smallestSubnormal: twoTo(format.minExponent),
  };
}
