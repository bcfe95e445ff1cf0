// Notes on what the text formats cannot say as it is.
import * as np from '../index';
import { note, request } from './channel';
import { type Column, columnsOf, type Data } from './data';
import { listed } from './text';

const FORMULA = /^\s*[-=+@]|^[\t\r]/;
const BLOCK = 1 << 16;

export function of(name: string): string {
  return name && ` of ${listed([name])}`;
}

/** Whether some integers are beyond those that float64 holds without gaps. */
export function hasHugeIntegers(a: np.NDArray): boolean {
  if (!'iu'.includes(a.dtype.kind) || a.itemsize < 8 || a.size === 0) return false;
  return a.max() > 2 ** 53 || a.min() < -(2 ** 53);
}

function leavesOf(data: Data): Column[] {
  return data.values.dtype.names ? columnsOf(data, 0) : [{ ...data, name: '' }];
}

function hasFormulas(texts: np.NDArray): boolean {
  // A formula starts with neither a letter nor a digit, which spares most texts a closer look.
  const first = texts.astype(`${texts.dtype.kind}1`);
  const isOrdinary = first
    .ge('A')
    .and(first.le('z'))
    .or(first.ge('0').and(first.le('9')));
  const suspects = texts.get(isOrdinary.not());
  for (let at = 0; at < suspects.size; at += BLOCK) {
    const block = suspects.get(np.slice(at, at + BLOCK)).toArray() as string[];
    if (block.some((text) => FORMULA.test(text))) return true;
  }
  return false;
}

export function noteCsvLimits(data: Data): void {
  if (request.keepFormulas) return;
  for (const { values, name } of leavesOf(data)) {
    const isText = 'US'.includes(values.dtype.kind);
    if (FORMULA.test(name) || (isText && np.scope(() => hasFormulas(values))))
      note(
        `text${of(name)} that a spreadsheet would run got a leading apostrophe; --keep-formulas leaves it out`,
      );
  }
}

export function noteJsonLimits(data: Data): void {
  const { dtype, size, ndim } = data.values;
  if (size === 0 && (ndim > 1 || dtype.names))
    note('JSON cannot give the columns of an array that is empty');
  for (const { values, mask, name } of leavesOf(data)) {
    if (hasHugeIntegers(values))
      note(`integers${of(name)} beyond 2^53 are written exactly, but JSON.parse would round them`);
    if (!'fc'.includes(values.dtype.kind)) continue;
    np.scope(() => {
      const unmasked = mask ? values.get(mask.not()) : values;
      if (np.any(np.isnan(unmasked))) note(`NaN${of(name)} is written as null`);
      if (np.any(np.isinf(unmasked))) note(`infinity${of(name)} is written as a string`);
    });
  }
}
