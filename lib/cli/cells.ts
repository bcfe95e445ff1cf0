// Values as a table shows them.
import type * as np from '../index';
import { type Data, textsOf } from './data';
import type { TableColumn } from './table';
import { rounded } from './text';

export const MISSING = '--';

/** The rounding starts from a float's shortest digits, so that a float32 shows no noise. */
function floatCells(a: np.NDArray, digits: number): string[] {
  return textsOf(a).map((text) => {
    const value = Number(text);
    // A long double may be beyond the range of a number.
    const isBeyond = !Number.isFinite(value) || (value === 0 && text.includes('e'));
    return isBeyond ? text : (Object.is(value, -0) ? '-' : '') + rounded(value, digits);
  });
}

/** In C order. */
export function cellsOf({ values, mask }: Data, digits: number): string[] {
  const { kind } = values.dtype;
  let cells: string[];
  if (kind === 'c') {
    const imaginary = floatCells(values.imag, digits).map((im) => im.replace(/^(?!-)/, '+'));
    cells = floatCells(values.real, digits).map((re, i) => `${re}${imaginary[i]}j`);
  } else {
    cells = kind === 'f' ? floatCells(values, digits) : textsOf(values);
  }
  const missing = mask?.ravel().toArray() as boolean[] | undefined;
  return missing ? cells.map((cell, i) => (missing[i] ? MISSING : cell)) : cells;
}

export function alignmentOf({ kind }: np.DType): TableColumn['align'] {
  return kind === 'f' ? 'point' : 'iucm'.includes(kind) ? 'right' : 'left';
}
