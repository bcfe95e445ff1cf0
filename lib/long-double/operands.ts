// Operands that would lose digits on the usual way to a long double.
import { fromValues } from '../convert/from-values';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { type DType, dtypes } from '../dtype/dtype';
import { isLongDouble } from './elements';

/** The frame has 64 bits for a bare integer, and takes a larger one as a double. */
export function isWide(value: unknown): value is bigint {
  return typeof value === 'bigint' && (value >= 2n ** 64n || value < -(2n ** 63n));
}

/** A ufunc's inputs, with wide bigints as arrays if the call computes in long double. */
export function keepingDigits(fn: string, inputs: Operand[], dtype: DType | undefined): Operand[] {
  if (!inputs.some(isWide)) return inputs;
  const isLong = dtype
    ? isLongDouble(dtype)
    : inputs.some((input) => input instanceof NDArray && isLongDouble(input.dtype));
  return inputs.map((x) => (isLong && isWide(x) ? fromValues(fn, x, dtypes.float128) : x));
}
