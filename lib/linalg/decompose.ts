// What the orthogonal decompositions share.
import { copyAs } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import type { RealPart } from '../dtype/result-types';
import { commonInexact, readMatrices, readSquareMatrices, type Solved } from './arguments';

/** A factor of `A`. */
export type Factor<A extends ArrayInput> = NDArray<Solved<A>>;

/** Singular values or eigenvalues, which are real. */
export type Spectrum<A extends ArrayInput, B extends ArrayInput = A> = NDArray<
  RealPart<Solved<A, B>>
>;

/** The array in the dtype of the results, which selects the loop. */
export function asInexact(fn: string, a: NDArray, dtype = commonInexact(fn, a)): NDArray {
  return a.dtype === dtype ? a : copyAs(fn, a, dtype, 'K');
}

export function readInexactMatrices(fn: string, value: unknown, square = false): NDArray {
  return asInexact(fn, square ? readSquareMatrices(fn, value) : readMatrices(fn, value));
}
