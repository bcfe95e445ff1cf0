import { Complex } from '../core/complex';
import type { NDArray } from '../core/ndarray';
import { type Float, toNumber } from '../dtype/binary';
import { registerFamily } from '../dtype/family';
import { complexes, type ElementStyle, floats } from '../print/elements';
import { PART_BYTES, readPart } from './elements';
import { longDoublesFrom } from './from-values';

function readParts(a: NDArray, shift: number): { re: Float; im: Float } {
  return { re: readPart(a, shift), im: readPart(a, shift + PART_BYTES) };
}

/** A basic style, given the exact values in place of the nearest numbers. */
function exactly<T>(
  style: ElementStyle<T>,
  read: (a: NDArray, shift: number) => T,
): ElementStyle<unknown> {
  return { ...(style as ElementStyle<unknown>), read: (_fn, a, shift) => read(a, shift) };
}

registerFamily(['float128'], {
  read: (_fn, a, shift) => toNumber(readPart(a, shift)),
  fromValues: longDoublesFrom,
  style: () => exactly(floats, readPart),
});

registerFamily(['complex256'], {
  read(_fn, a, shift) {
    const { re, im } = readParts(a, shift);
    return new Complex(toNumber(re), toNumber(im));
  },
  fromValues: longDoublesFrom,
  style: () => exactly(complexes, readParts),
});
