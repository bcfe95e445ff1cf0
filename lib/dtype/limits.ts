import { checkArgumentCount } from '../core/arguments';
import { ValueError } from '../core/errors';
import { type DType, type DTypeLike, isInteger, type NameOf, readDType, realPartOf } from './dtype';

/** The range of an integer dtype. Limits beyond 2^53 are bigints. */
export interface IntegerInfo<Limit = number | bigint> {
  readonly dtype: DType;
  readonly bits: number;
  readonly min: Limit;
  readonly max: Limit;
}

/** The parameters of a floating-point dtype, under NumPy's names. */
export interface FloatInfo {
  readonly dtype: DType;
  readonly bits: number;
  /** The gap between 1 and the next larger value; 2 to the power `machep`. */
  readonly eps: number;
  readonly machep: number;
  /** The gap between 1 and the next smaller value; 2 to the power `negep`. */
  readonly epsneg: number;
  readonly negep: number;
  readonly max: number;
  readonly min: number;
  /** The smallest power of 2 that overflows. */
  readonly maxexp: number;
  /** The power of 2 of `smallestNormal`. */
  readonly minexp: number;
  /** Bits in the exponent. */
  readonly nexp: number;
  readonly iexp: number;
  /** Bits in the stored fraction. */
  readonly nmant: number;
  /** Reliable decimal digits. */
  readonly precision: number;
  /** 10 to the power `-precision`, rounded to the dtype. */
  readonly resolution: number;
  readonly smallestNormal: number;
  /** The same as `smallestNormal`. */
  readonly tiny: number;
  readonly smallestSubnormal: number;
}

type LimitOf<D> = D extends 'int64' | 'uint64' ? number | bigint : number;

/** @internal 64-bit integers come out as numbers where that is exact. */
export function numberIfExact(value: bigint): number | bigint {
  return value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER
    ? Number(value)
    : value;
}

/** @internal */
export function integerRange({ kind, itemsize }: DType): [min: bigint, max: bigint] {
  const count = 1n << BigInt(8 * itemsize);
  return kind === 'u' ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/**
 * The range of an integer dtype.
 * @example
 * np.iinfo('int8').min; // -128
 * np.iinfo('uint64').max; // 18446744073709551615n
 */
export function iinfo<T extends DTypeLike>(type: T): IntegerInfo<LimitOf<NameOf<T>>> {
  checkArgumentCount('iinfo', arguments.length, 1);
  const dtype = readDType('iinfo', type);
  if (!isInteger(dtype)) throw new ValueError(`iinfo: ${dtype.name} is not an integer dtype`);
  const [min, max] = integerRange(dtype).map(numberIfExact) as LimitOf<NameOf<T>>[];
  return { dtype, bits: 8 * dtype.itemsize, min, max };
}

const EXPONENT_BITS: Readonly<Record<number, number>> = { 16: 5, 32: 8, 64: 11 };

/**
 * The parameters of a floating-point dtype, or of the parts of a complex one.
 * @example
 * np.finfo('float16').max; // 65504
 */
export function finfo(type: DTypeLike): FloatInfo {
  checkArgumentCount('finfo', arguments.length, 1);
  const dtype = realPartOf(readDType('finfo', type)).newbyteorder('=');
  if (dtype.kind !== 'f')
    throw new ValueError(`finfo: ${dtype.name} is not a floating-point dtype`);
  const bits = 8 * dtype.itemsize;
  const nexp = EXPONENT_BITS[bits];
  const nmant = bits - 1 - nexp;
  const maxexp = 2 ** (nexp - 1);
  const minexp = 2 - maxexp;
  const eps = 2 ** -nmant;
  const max = (2 - eps) * 2 ** (maxexp - 1);
  const tiny = 2 ** minexp;
  const precision = Math.floor(-Math.log10(eps));
  const decimal = Number(`1e-${precision}`);
  const spacing = eps * 2 ** Math.floor(Math.log2(decimal));
  return {
    dtype,
    bits,
    eps,
    machep: -nmant,
    epsneg: eps / 2,
    negep: -nmant - 1,
    max,
    min: -max,
    maxexp,
    minexp,
    nexp,
    iexp: nexp,
    nmant,
    precision,
    resolution: Math.round(decimal / spacing) * spacing,
    smallestNormal: tiny,
    tiny,
    smallestSubnormal: tiny * eps,
  };
}
