// The bytes of a long double. Both formats have a sign and a 15-bit exponent above the significand:
// 64 bits in the x87 format, which pads the rest, and in IEEE quad 112 with the leading one implied.
import { type Binary, type Float, type FloatFormat, roundTo } from '../dtype/binary';

const NOT_FINITE = 0x7fff;

function storedBits({ bits }: FloatFormat): number {
  return bits === 64 ? bits : bits - 1;
}

/** An invalid x87 encoding reads as it does in the core. */
export function decode(view: DataView, at: number, little: boolean, format: FloatFormat): Float {
  const [low, high] = little ? [at, at + 8] : [at + 8, at];
  const isX87 = format.bits === 64;
  const headAt = storedBits(format) / 8;
  const head = view.getUint16(at + (little ? headAt : 14 - headAt), little);
  const [negative, field] = [head > NOT_FINITE, head & NOT_FINITE];
  const leading = 1n << BigInt(format.bits - 1);
  let significand = view.getBigUint64(low, little);
  if (!isX87) {
    significand |= BigInt.asUintN(48, view.getBigUint64(high, little)) << 64n;
    if (field > 0) significand |= leading;
  }
  if (field === NOT_FINITE && significand === leading) return negative ? -Infinity : Infinity;
  if (field === NOT_FINITE || (field > 0 && significand < leading)) return NaN;
  if (significand === 0n) return negative ? -0 : 0;
  return { negative, significand, unit: format.minExponent + Math.max(field - 1, 0) };
}

/** Writes the value of `format` nearest to `x`, in the machine's byte order. */
export function encode(view: DataView, at: number, x: Binary, format: FloatFormat): void {
  const leading = 1n << BigInt(format.bits - 1);
  const { significand, unit } = roundTo(x, format);
  const field = significand < leading ? 0 : Math.min(unit - format.minExponent + 1, NOT_FINITE);
  const stored = storedBits(format);
  const head = BigInt(field + (x.negative ? 0x8000 : 0)) << BigInt(stored);
  const bits = head | BigInt.asUintN(stored, field === NOT_FINITE ? leading : significand);
  view.setBigUint64(at, bits, true);
  view.setBigUint64(at + 8, bits >> 64n, true);
}
