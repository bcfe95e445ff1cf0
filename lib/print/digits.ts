// Decimal digits of binary floats, by exact integer arithmetic.
import {
  bitLength,
  type Float,
  type FloatFormat,
  type Magnitude,
  magnitudeOf,
} from '../dtype/binary';

/** How many digits follow the point: as few as identify the value, within these bounds. */
export interface Places {
  readonly least: number;
  readonly most: number;
}

export const SHORTEST: Places = { least: 0, most: Infinity };

/** A magnitude's digits on either side of the point, without trailing zeros, and its power of ten. */
export interface Decimal {
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: number;
}

/**
 * The multiple of 10^place that stands for `x`. If neither neighbouring multiple would
 * read back as `x`, that is the nearer one when `force` is set, and otherwise there is none.
 */
function multipleAt(
  x: Magnitude,
  format: FloatFormat,
  place: number,
  force: boolean,
): bigint | null {
  const { significand, unit } = x;
  // x / 10^place = value / scale, in quarters of x's last bit so that the margins are whole.
  const quarter = (10n ** BigInt(Math.max(-place, 0))) << BigInt(Math.max(unit, 0));
  const scale = (10n ** BigInt(Math.max(place, 0))) << BigInt(Math.max(-unit, 0) + 2);
  const value = significand * 4n * quarter;
  const [floor, rest] = [value / scale, value % scale];

  // Floats are twice as dense below a power of two, and a midpoint reads back as the even one.
  const denserBelow = significand === 1n << BigInt(format.bits - 1) && unit > format.minExponent;
  const midpoint = 1n - (significand & 1n);
  const floorFits = rest < (denserBelow ? quarter : 2n * quarter) + midpoint;
  const ceilingFits = scale - rest < 2n * quarter + midpoint;
  if (floorFits !== ceilingFits) return floorFits ? floor : floor + 1n;
  if (!floorFits && !force) return null;
  return 2n * rest + (floor % 2n) > scale ? floor + 1n : floor;
}

function leadingPlaceOfBinary({ significand, unit }: Magnitude): number {
  // The place of the next power of two, which is the same or one higher.
  const place = Math.floor((unit + bitLength(significand)) * Math.log10(2));
  const value = (significand << BigInt(Math.max(unit, 0))) * 10n ** BigInt(Math.max(-place, 0));
  const power = (10n ** BigInt(Math.max(place, 0))) << BigInt(Math.max(-unit, 0));
  return value < power ? place - 1 : place;
}

function leadingPlace(x: Float): number {
  if (typeof x !== 'number') return leadingPlaceOfBinary(x);
  const [digits, power] = x.toExponential().split('e');
  // The shortest form can be a power of ten that x falls just short of.
  return Number(digits === '1' ? x.toExponential(30).split('e')[1] : power);
}

/** No multiple of a higher power of ten reads back as the double `x`. */
function lastShortestPlace(x: number): number {
  const [digits, power] = x.toExponential().split('e');
  return Number(power) - Math.max(digits.length - 2, 0);
}

function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** The digits of the magnitude of finite `value`. */
export function toDecimal(
  value: Float,
  format: FloatFormat,
  scientific: boolean,
  { least, most }: Places,
): Decimal {
  const x = typeof value === 'number' ? Math.abs(value) : value;
  if (x === 0) return { whole: '0', fraction: '', exponent: 0 };
  const leading = leadingPlace(x);
  const point = scientific ? leading : 0;
  const first = Math.min(
    leading,
    point - least,
    typeof x === 'number' && format.bits === 53 ? lastShortestPlace(x) : leading,
  );
  const last = point - most;
  const size = magnitudeOf(x, format);
  let place = Math.max(first, last) + 1;
  let multiple: bigint | null = null;
  while (multiple === null) multiple = multipleAt(size, format, --place, place === last);

  const digits = scientific ? String(multiple) : String(multiple).padStart(1 - place, '0');
  const wholeLength = scientific ? 1 : digits.length + place;
  return {
    whole: digits.slice(0, wholeLength),
    fraction: trimZeros(digits.slice(wholeLength)),
    exponent: scientific ? place + digits.length - 1 : 0,
  };
}
