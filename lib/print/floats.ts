// The text of floats: in aligned columns, and alone.
import {
  type Float,
  type FloatFormat,
  isFiniteFloat,
  isLess,
  isNegative,
  type Magnitude,
  magnitudeOf,
  roundTo,
} from '../dtype/binary';
import { type Places, SHORTEST, toDecimal } from './digits';
import type { PrintOptions } from './options';

function signOf(x: Float, plus: boolean): string {
  return isNegative(x) ? '-' : plus ? '+' : '';
}

function exponentText(exponent: number, digits: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(digits, '0')}`;
}

/** Whether `max / min` exceeds 1000 once it is rounded to the format, where a tie gives 1000. */
function isWideRange(min: Magnitude, max: Magnitude, format: FloatFormat): boolean {
  const { significand, unit } = roundTo(magnitudeOf(1000), format);
  const tie = { significand: min.significand * (2n * significand + 1n), unit: min.unit + unit - 1 };
  return isLess(tie, max);
}

function needsExponent(finite: readonly Float[], format: FloatFormat, suppress: boolean): boolean {
  const sizes = finite.filter((x) => x !== 0).map((x) => magnitudeOf(x));
  if (sizes.length === 0) return false;
  const max = sizes.reduce((a, b) => (isLess(a, b) ? b : a));
  if (!isLess(max, magnitudeOf(10 ** Math.min(8, format.decimals)))) return true;
  if (suppress) return false;
  // NumPy makes both comparisons in the array's own precision.
  const min = sizes.reduce((a, b) => (isLess(a, b) ? a : b));
  return isLess(min, roundTo(magnitudeOf(1e-4), format)) || isWideRange(min, max, format);
}

function placesFor({ floatmode, precision }: PrintOptions): Places {
  if (floatmode === 'unique') return SHORTEST;
  return { least: floatmode === 'fixed' ? precision : 0, most: precision };
}

/** The room that finite values need before the point, after it, and for the exponent's digits. */
function measure(
  finite: readonly Float[],
  format: FloatFormat,
  scientific: boolean,
  options: PrintOptions,
): { left: number; right: number; power: number } {
  const places = placesFor(options);
  let [left, right, power] = [0, 0, 2];
  for (const x of finite) {
    const { whole, fraction, exponent } = toDecimal(x, format, scientific, places);
    left = Math.max(left, signOf(x, options.sign === '+').length + whole.length);
    right = Math.max(right, fraction.length, places.least);
    power = Math.max(power, String(Math.abs(exponent)).length);
  }
  if (options.sign === ' ' && !finite.some(isNegative)) left++;
  return { left, right, power };
}

/** Formats any of `values` to one width, with the points aligned. */
export function floatFormatter(
  values: readonly Float[],
  format: FloatFormat,
  options: PrintOptions,
): (x: Float) => string {
  const { floatmode, sign, nanstr, infstr } = options;
  const finite = values.filter(isFiniteFloat);
  const scientific = needsExponent(finite, format, options.suppress);
  const { left, right, power } = measure(finite, format, scientific, options);
  let width = left + 1 + right + (scientific ? power + 2 : 0);
  if (finite.length < values.length) {
    const signed = sign !== '-' || values.includes(-Infinity);
    width = Math.max(width, nanstr.length, infstr.length + Number(signed));
  }
  const equal = scientific || floatmode === 'fixed' || floatmode === 'maxprec_equal';
  const places = equal ? { least: right, most: right } : placesFor(options);

  return (x) => {
    const lead = signOf(x, sign === '+');
    if (!isFiniteFloat(x)) return (lead + (Number.isNaN(x) ? nanstr : infstr)).padStart(width);
    const { whole, fraction, exponent } = toDecimal(x, format, scientific, places);
    const tail = scientific ? exponentText(exponent, power) : '';
    return `${lead}${whole}.${fraction.padEnd(right, equal ? '0' : ' ')}${tail}`.padStart(width);
  };
}

function isPositionalAlone(x: Float, format: FloatFormat): boolean {
  if (x === 0) return true;
  const [size, limit] = [magnitudeOf(x), format.bits >= 53 ? 1e16 : 10 ** format.decimals];
  // From 1e-4 exactly, which no format holds.
  const scaled = { significand: size.significand * 10_000n, unit: size.unit };
  return !isLess(scaled, magnitudeOf(1)) && isLess(size, magnitudeOf(limit));
}

/** The shortest text that reads back as `x`. `wholeSuffix` follows a positional whole number. */
export function floatText(x: Float, format: FloatFormat, wholeSuffix = ''): string {
  if (Number.isNaN(x)) return 'nan';
  const lead = signOf(x, false);
  if (!isFiniteFloat(x)) return `${lead}inf`;
  const scientific = !isPositionalAlone(x, format);
  const { whole, fraction, exponent } = toDecimal(x, format, scientific, SHORTEST);
  const digits = lead + whole + (fraction && `.${fraction}`);
  return digits + (scientific ? exponentText(exponent, 2) : fraction ? '' : wholeSuffix);
}
