import { Complex } from '../core/complex';
import type { NDArray } from '../core/ndarray';
import { type Float, toNumber } from '../dtype/binary';
import { registerFamily } from '../dtype/family';
import { complexes, floats } from '../print/elements';
import { PART_BYTES, readPart } from './elements';
import { longDoublesFrom } from './from-values';

function readParts(a: NDArray, shift: number): { re: Float; im: Float } {
  return { re: readPart(a, shift), im: readPart(a, shift + PART_BYTES) };
}

registerFamily(['float128'], {
  read: (_fn, a, shift) => toNumber(readPart(a, shift)),
  fromValues: longDoublesFrom,
  style: () => ({ ...floats, read: (_fn, a, shift) => readPart(a, shift) }),
});

registerFamily(['complex256'], {
  read(_fn, a, shift) {
    const { re, im } = readParts(a, shift);
    return new Complex(toNumber(re), toNumber(im));
  },
  fromValues: longDoublesFrom,
  style: () => ({ ...complexes, read: (_fn, a, shift) => readParts(a, shift) }),
});
