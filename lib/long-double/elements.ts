// Single long doubles in arrays, at full precision.
import { allocate, byteOffsetOf, type NDArray } from '../core/ndarray';
import { type Binary, type Float, FLOAT_FORMATS } from '../dtype/binary';
import { dtypes } from '../dtype/dtype';
import { decode, encode } from './encoding';

export const PART_BYTES = 16;
export const FORMAT = FLOAT_FORMATS[PART_BYTES];

export function isLongDouble({ type }: { type: string }): boolean {
  return type === 'float128' || type === 'complex256';
}

/** The real number `shift` bytes from the array's first element. */
export function readPart(a: NDArray, shift: number): Float {
  return decode(a.storage.memory.view, byteOffsetOf(a) + shift, a.dtype.isnative, FORMAT);
}

/** The array must be in the machine's byte order. */
export function writePart(a: NDArray, shift: number, x: Binary): void {
  encode(a.storage.memory.view, byteOffsetOf(a) + shift, x, FORMAT);
}

/** The long double nearest to `x`, as a 0-d array. */
export function scalarOf(fn: string, x: Binary): NDArray<'float128'> {
  const scalar = allocate(fn, [], dtypes.float128, 'C', false);
  writePart(scalar, 0, x);
  return scalar;
}
