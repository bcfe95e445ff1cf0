// The text of elements, by kind of dtype. Brackets and lines are in layout.ts.
import { readElement } from '../convert/to-values';
import type { Element } from '../convert/value-types';
import { checkReachable, type NDArray } from '../core/ndarray';
import { type Float, FLOAT_FORMATS } from '../dtype/binary';
import { type DType, isBasic } from '../dtype/dtype';
import { familyOf } from '../dtype/family';
import { floatFormatter, floatText } from './floats';
import type { PrintOptions } from './options';

/** How one kind of dtype prints. */
export interface ElementStyle<T = Element> {
  /** Reads an element, if its JavaScript value would not do. */
  read?(fn: string, a: NDArray, shift: number): T;
  /** What follows `dtype=`, if not the name. */
  dtypeText?(dtype: DType): string;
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

export const floats: ElementStyle<Float> = {
  formatter: (values, dtype, options) =>
    floatFormatter(values, FLOAT_FORMATS[dtype.itemsize], options),
  scalar: (value, dtype) => floatText(value, FLOAT_FORMATS[dtype.itemsize], '.0'),
};

export const complexes: ElementStyle<{ re: Float; im: Float }> = {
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

export function styleOf(dtype: DType): ElementStyle<unknown> {
  return isBasic(dtype)
    ? (STYLES[dtype.kind as keyof typeof STYLES] as ElementStyle<unknown>)
    : familyOf(dtype).style(dtype);
}

/** The element `shift` bytes from the array's first, as its style wants it. */
export function readPrinted(
  fn: string,
  a: NDArray,
  shift: number,
  style: ElementStyle<unknown>,
): unknown {
  if (!style.read) return readElement(fn, a, shift);
  checkReachable(fn, a);
  return style.read(fn, a, shift);
}
