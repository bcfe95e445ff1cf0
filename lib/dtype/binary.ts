// Binary floats of any precision, held exactly.
import { addon } from '../core/native';

/** A binary floating-point format. */
export interface FloatFormat {
  /** Bits in the significand, the leading one included. */
  readonly bits: number;
  /** The smallest subnormal is 2 to this power. */
  readonly minExponent: number;
  /** The decimal digits that the format always keeps. */
  readonly decimals: number;
}

const X87: FloatFormat = { bits: 64, minExponent: -16445, decimals: 18 };
const QUAD: FloatFormat = { bits: 113, minExponent: -16494, decimals: 33 };

/** By size in bytes. */
export const FLOAT_FORMATS: Readonly<Record<number, FloatFormat>> = {
  2: { bits: 11, minExponent: -24, decimals: 3 },
  4: { bits: 24, minExponent: -149, decimals: 6 },
  8: { bits: 53, minExponent: -1074, decimals: 15 },
  16: addon.longDoubleDigits === X87.bits ? X87 : QUAD,
};

/** `significand` times 2 to the power `unit`. */
export interface Magnitude {
  readonly significand: bigint;
  readonly unit: number;
}

/** A value that is finite and not zero. `unit` is that of its format's last bit. */
export interface Binary extends Magnitude {
  readonly negative: boolean;
}

/** The exact value of an element of any float dtype. Zeros, infinities and NaN are always numbers. */
export type Float = number | Binary;

export function isNegative(x: Float): boolean {
  return typeof x === 'number' ? x < 0 || Object.is(x, -0) : x.negative;
}

export function isFiniteFloat(x: Float): boolean {
  return typeof x !== 'number' || Number.isFinite(x);
}

export function bitLength(positive: bigint): number {
  const hex = positive.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** The nearest value of `format`, ties to even, as if nothing overflowed. */
export function roundTo({ significand, unit }: Magnitude, format: FloatFormat): Magnitude {
  const last = Math.max(unit + bitLength(significand) - format.bits, format.minExponent);
  const dropped = BigInt(last - unit);
  if (dropped <= 0n) return { significand: significand << -dropped, unit: last };
  const odd = (significand >> dropped) & 1n;
  const kept = (significand + (1n << (dropped - 1n)) - 1n + odd) >> dropped;
  const carry = kept >> BigInt(format.bits);
  return { significand: kept >> carry, unit: last + Number(carry) };
}

const scratch = new DataView(new ArrayBuffer(8));

/** The magnitude of a finite value other than zero. A number must be a value of `format`. */
export function magnitudeOf(x: Float, format = FLOAT_FORMATS[8]): Magnitude {
  if (typeof x !== 'number') return x;
  const size = Math.abs(x);
  scratch.setFloat64(0, size);
  const unit = Math.max((scratch.getUint16(0) >> 4) - 1022 - format.bits, format.minExponent);
  return { significand: BigInt(size / 2 ** unit), unit };
}

export function isLess(a: Magnitude, b: Magnitude): boolean {
  const shift = BigInt(a.unit - b.unit);
  return shift > 0n
    ? a.significand << shift < b.significand
    : a.significand < b.significand << -shift;
}

/** The nearest number. */
export function toNumber(x: Float): number {
  if (typeof x === 'number') return x;
  // Well inside the range of a double, `Number` does the only rounding and the scaling is exact.
  const { significand, unit } = x.unit > -1022 ? x : roundTo(x, FLOAT_FORMATS[8]);
  const size = Number(significand) * 2 ** unit;
  return x.negative ? -size : size;
}
