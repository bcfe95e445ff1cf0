import { fromValues, toNDArray } from '../convert/from-values';
import { describe } from '../core/describe';
import { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { isTypedArray } from '../dtype/typed-arrays';

function findFraction(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? undefined : value;
  if (value instanceof NDArray || isTypedArray(value)) return undefined;
  for (let i = 0; Array.isArray(value) && i < value.length; i++) {
    const fraction = findFraction(value[i]);
    if (fraction !== undefined) return fraction;
  }
  return undefined;
}

function holdsFloatArray(fn: string, value: unknown): boolean {
  if (Array.isArray(value))
    return value.some((item) => typeof item === 'object' && holdsFloatArray(fn, item));
  const isArray = value instanceof NDArray || isTypedArray(value);
  return isArray && toNDArray(fn, value).dtype.kind === 'f';
}

/** Indices, counts or the like. Plain whole numbers become `int64`; arrays keep their dtype. */
export function toIndexArray(
  fn: string,
  value: unknown,
  Failure: new (message: string) => Error = TypeError,
): NDArray {
  const array = toNDArray(fn, value);
  if (array.dtype !== dtypes.float64 || holdsFloatArray(fn, value)) return array;
  const fraction = findFraction(value);
  if (fraction !== undefined)
    throw new Failure(`${fn}: expected whole numbers, but found ${describe(fraction)}`);
  return fromValues(fn, value, dtypes.int64);
}
