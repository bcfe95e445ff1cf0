// The text of floats: in aligned columns, and alone.
import { type FloatFormat, type Places, roundTo, SHORTEST, toDecimal } from './digits';
import type { PrintOptions } from './options';

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function signOf(x: number, plus: boolean): string {
  return isNegative(x) ? '-' : plus ? '+' : '';
}

function exponentText(exponent: number, digits: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(digits, '0')}`;
}

function needsExponent(finite: readonly number[], format: FloatFormat, suppress: boolean): boolean {
  let [min, max] = [Infinity, 0];
  for (const x of finite) {
    if (x !== 0) [min, max] = [Math.min(min, Math.abs(x)), Math.max(max, Math.abs(x))];
  }
  if (max >= 10 ** Math.min(8, format.decimals)) return true;
  if (max === 0 || suppress) return false;
  // NumPy makes both comparisons in the array's own precision.
  return min < roundTo(1e-4, format) || roundTo(max / min, format) > 1000;
}

function placesFor({ floatmode, precision }: PrintOptions): Places {
  if (floatmode === 'unique') return SHORTEST;
  return { least: floatmode === 'fixed' ? precision : 0, most: precision };
}

/** The room that finite values need before the point, after it, and for the exponent's digits. */
function measure(
  finite: readonly number[],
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
    if (Math.abs(exponent) >= 100) power = 3;
  }
  if (options.sign === ' ' && !finite.some(isNegative)) left++;
  return { left, right, power };
}

/** Formats any of `values` to one width, with the points aligned. */
export function floatFormatter(
  values: readonly number[],
  format: FloatFormat,
  options: PrintOptions,
): (x: number) => string {
  const { floatmode, sign, nanstr, infstr } = options;
  const finite = values.filter(Number.isFinite);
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
    if (!Number.isFinite(x)) return (lead + (Number.isNaN(x) ? nanstr : infstr)).padStart(width);
    const { whole, fraction, exponent } = toDecimal(x, format, scientific, places);
    const tail = scientific ? exponentText(exponent, power) : '';
    return `${lead}${whole}.${fraction.padEnd(right, equal ? '0' : ' ')}${tail}`.padStart(width);
  };
}

/** The shortest text that reads back as `x`. `wholeSuffix` follows a positional whole number. */
export function floatText(x: number, format: FloatFormat, wholeSuffix = ''): string {
  if (Number.isNaN(x)) return 'nan';
  const [lead, size] = [signOf(x, false), Math.abs(x)];
  if (size === Infinity) return `${lead}inf`;
  const limit = format.bits === 53 ? 1e16 : 10 ** format.decimals;
  const scientific = size !== 0 && (size < 1e-4 || size >= limit);
  const { whole, fraction, exponent } = toDecimal(x, format, scientific, SHORTEST);
  const digits = lead + whole + (fraction && `.${fraction}`);
  return digits + (scientific ? exponentText(exponent, 2) : fraction ? '' : wholeSuffix);
}
