// Decimal digits of binary floats, by exact integer arithmetic.

/** An IEEE 754 binary format. */
export interface FloatFormat {
  /** Bits in the significand, the hidden one included. */
  readonly bits: number;
  /** The smallest subnormal is 2 to this power. */
  readonly minExponent: number;
  /** The decimal digits that the format always keeps. */
  readonly decimals: number;
}

/** By size in bytes. */
export const FLOAT_FORMATS: Readonly<Record<number, FloatFormat>> = {
  2: { bits: 11, minExponent: -24, decimals: 3 },
  4: { bits: 24, minExponent: -149, decimals: 6 },
  8: { bits: 53, minExponent: -1074, decimals: 15 },
};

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

const scratch = new DataView(new ArrayBuffer(8));

/** The power of two of the last significand bit of positive `x`. */
function unitExponent(x: number, format: FloatFormat): number {
  scratch.setFloat64(0, x);
  return Math.max((scratch.getUint16(0) >> 4) - 1022 - format.bits, format.minExponent);
}

/** The value of `format` nearest to positive `x`, ties to even, as if nothing overflowed. */
export function roundTo(x: number, format: FloatFormat): number {
  if (format.bits === 53) return x;
  const shifter = 2 ** (unitExponent(x, format) + 52);
  return x + shifter - shifter;
}

/**
 * The multiple of 10^place that stands for positive `x`. If neither neighbouring multiple would
 * read back as `x`, that is the nearer one when `force` is set, and otherwise there is none.
 */
function multipleAt(x: number, format: FloatFormat, place: number, force: boolean): bigint | null {
  const unit = unitExponent(x, format);
  const significand = x / 2 ** unit;
  // x / 10^place = value / scale, in quarters of x's last bit so that the margins are whole.
  const quarter = (10n ** BigInt(Math.max(-place, 0))) << BigInt(Math.max(unit, 0));
  const scale = (10n ** BigInt(Math.max(place, 0))) << BigInt(Math.max(-unit, 0) + 2);
  const value = BigInt(significand) * 4n * quarter;
  const [floor, rest] = [value / scale, value % scale];

  // Floats are twice as dense below a power of two, and a midpoint reads back as the even one.
  const denserBelow = significand === 2 ** (format.bits - 1) && unit > format.minExponent;
  const midpoint = significand % 2 === 0 ? 1n : 0n;
  const floorFits = rest < (denserBelow ? quarter : 2n * quarter) + midpoint;
  const ceilingFits = scale - rest < 2n * quarter + midpoint;
  if (floorFits !== ceilingFits) return floorFits ? floor : floor + 1n;
  if (!floorFits && !force) return null;
  return 2n * rest + (floor % 2n) > scale ? floor + 1n : floor;
}

function leadingPlace(x: number): number {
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
  value: number,
  format: FloatFormat,
  scientific: boolean,
  { least, most }: Places,
): Decimal {
  const x = Math.abs(value);
  if (x === 0) return { whole: '0', fraction: '', exponent: 0 };
  const leading = leadingPlace(x);
  const point = scientific ? leading : 0;
  const first = Math.min(
    leading,
    point - least,
    format.bits === 53 ? lastShortestPlace(x) : leading,
  );
  const last = point - most;
  let place = Math.max(first, last) + 1;
  let multiple: bigint | null = null;
  while (multiple === null) multiple = multipleAt(x, format, --place, place === last);

  const digits = scientific ? String(multiple) : String(multiple).padStart(1 - place, '0');
  const wholeLength = scientific ? 1 : digits.length + place;
  return {
    whole: digits.slice(0, wholeLength),
    fraction: trimZeros(digits.slice(wholeLength)),
    exponent: scientific ? place + digits.length - 1 : 0,
  };
}
