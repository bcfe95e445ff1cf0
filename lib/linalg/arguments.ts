// The checks and the choice of dtype that all of `linalg` shares.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { describeShape } from '../core/describe';
import { LinAlgError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { type DType, dtypes, isBasic } from '../dtype/dtype';
import type { Inexact, Promote } from '../dtype/result-types';

/** The dtype of a result, as `commonInexact` chooses it. */
export type Solved<A extends ArrayInput, B extends ArrayInput = A> = Promote<
  Inexact<NameOfData<A>>,
  Inexact<NameOfData<B>>
>;

/** A matrix, or a stack of them along the leading axes. */
export function readMatrices(fn: string, value: unknown): NDArray {
  const a = toNDArray(fn, value);
  if (a.ndim < 2) {
    throw new LinAlgError(
      `${fn}: needs a matrix or a stack of matrices, but got shape ${describeShape(a.dims)}`,
    );
  }
  return a;
}

export function readSquareMatrices(fn: string, value: unknown): NDArray {
  const a = readMatrices(fn, value);
  if (a.dims[a.ndim - 1] !== a.dims[a.ndim - 2]) {
    throw new LinAlgError(
      `${fn}: the last two axes must have equal lengths, but got shape ${describeShape(a.dims)}`,
    );
  }
  return a;
}

/** Single precision only if every array has it, and complex if any is. Integers count as double. */
export function commonInexact(fn: string, ...arrays: NDArray[]): DType {
  const names = arrays.map((a) => a.dtype.name);
  if (names.includes('float16'))
    throw new TypeError(
      `${fn}: float16 is not supported; convert the array with astype('float32')`,
    );
  const other = arrays.find((a) => !isBasic(a.dtype))?.dtype;
  if (other) {
    const nearest = other.kind === 'c' ? 'complex128' : 'float64';
    throw new TypeError(
      `${fn}: ${other.name} is not supported; convert the array with astype('${nearest}')`,
    );
  }
  const single = names.every((name) => name === 'float32' || name === 'complex64');
  if (arrays.some((a) => a.dtype.kind === 'c'))
    return single ? dtypes.complex64 : dtypes.complex128;
  return single ? dtypes.float32 : dtypes.float64;
}
