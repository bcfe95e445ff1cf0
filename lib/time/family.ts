import { assign } from '../convert/assign';
import { allocate, bufferOf, byteOffsetOf, type NDArray, viewOf } from '../core/ndarray';
import { textDType } from '../dtype/dtype';
import { registerFamily } from '../dtype/family';
import type { ElementStyle } from '../print/elements';
import { timesFromValues } from './from-values';
import { readTime } from './to-values';
import { completeUnit } from './units';

// The core's ND_MAX_ISO_LENGTH, which no text quite fills.
const LONGEST_TEXT = 72;

/** The element as a cast to text gives it. */
function textOf(fn: string, a: NDArray, shift: number): string {
  const text = allocate(fn, [], textDType(fn, 'S', LONGEST_TEXT), 'C', false);
  assign(fn, text, viewOf(a, shift, [], [], a.dtype));
  const codes = new Uint8Array(bufferOf(fn, text), byteOffsetOf(text), LONGEST_TEXT);
  return String.fromCharCode(...codes.subarray(0, codes.indexOf(0)));
}

function rightAligned<T>(values: readonly T[], text: (value: T) => string): (value: T) => string {
  const width = values.reduce((most, value) => Math.max(most, text(value).length), 0);
  return (value) => text(value).padStart(width);
}

const datetimes: ElementStyle<string> = {
  // Without a unit there is no date to show, and printing must not fail.
  read: (fn, a, shift) =>
    a.dtype.parameter ? textOf(fn, a, shift) : String(readTime(fn, a, shift, true) ?? 'NaT'),
  formatter: (values) => rightAligned(values, (text) => `'${text}'`),
  scalar: (text) => text,
};

/** Among others a timedelta shows its count, and alone its unit too. */
const timedeltas: ElementStyle<[count: string, withUnit: () => string]> = {
  read: (fn, a, shift) => [
    String(readTime(fn, a, shift, true) ?? "'NaT'"),
    () => textOf(fn, a, shift),
  ],
  formatter: (values) => rightAligned(values, ([count]) => count),
  scalar: ([, withUnit]) => withUnit(),
};

registerFamily(['datetime64', 'timedelta64'], {
  read: readTime,
  fromValues: timesFromValues,
  complete: completeUnit,
  style: ({ kind }) => (kind === 'M' ? datetimes : timedeltas) as ElementStyle<unknown>,
});
