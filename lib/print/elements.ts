// The text of elements, by kind of dtype. Brackets and lines are in layout.ts.
import type { Complex } from '../core/complex';
import type { Element } from '../convert/value-types';
import type { DType } from '../dtype/dtype';
import { FLOAT_FORMATS } from './digits';
import { floatFormatter, floatText } from './floats';
import type { PrintOptions } from './options';

/** How one kind of dtype prints. */
export interface ElementStyle<T = Element> {
  /** Studies the values that will be shown, and returns a function that formats each alike. */
  formatter(values: readonly T[], dtype: DType, options: PrintOptions): (value: T) => string;
  /** The value alone, as `String` gives it for a 0-d array. */
  scalar(value: T, dtype: DType): string;
}

const booleans: ElementStyle<boolean> = {
  formatter: () => (value) => (value ? ' True' : 'False'),
  scalar: (value) => (value ? 'True' : 'False'),
};

const integers: ElementStyle<number | bigint> = {
  formatter(values, _dtype, { sign }) {
    const plus = sign === '-' || (sign === ' ' && values.some((value) => value < 0)) ? '' : sign;
    const text = (value: number | bigint): string => (value < 0 ? '' : plus) + String(value);
    const width = values.reduce<number>((most, value) => Math.max(most, text(value).length), 0);
    return (value) => text(value).padStart(width);
  },
  scalar: (value) => String(value),
};

const floats: ElementStyle<number> = {
  formatter: (values, dtype, options) =>
    floatFormatter(values, FLOAT_FORMATS[dtype.itemsize], options),
  scalar: (value, dtype) => floatText(value, FLOAT_FORMATS[dtype.itemsize], '.0'),
};

const complexes: ElementStyle<Complex> = {
  formatter(values, dtype, options) {
    const format = FLOAT_FORMATS[dtype.itemsize / 2];
    const [reals, imaginaries] = [values.map(({ re }) => re), values.map(({ im }) => im)];
    const real = floatFormatter(reals, format, options);
    const imaginary = floatFormatter(imaginaries, format, { ...options, sign: '+' });
    return ({ re, im }) => {
      const padded = imaginary(im);
      return real(re) + `${padded.trimEnd()}j`.padEnd(padded.length + 1);
    };
  },
  scalar({ re, im }, dtype) {
    const format = FLOAT_FORMATS[dtype.itemsize / 2];
    const imaginary = `${floatText(im, format)}j`;
    if (Object.is(re, 0)) return imaginary;
    return `(${floatText(re, format)}${imaginary.startsWith('-') ? '' : '+'}${imaginary})`;
  },
};

const STYLES = { b: booleans, i: integers, u: integers, f: floats, c: complexes };

export function styleOf(dtype: DType): ElementStyle {
  return STYLES[dtype.kind] as ElementStyle;
}
