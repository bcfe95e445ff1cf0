import { fromValues, toNDArray } from '../convert/from-values';
import { describe } from '../core/describe';
import { upToHole } from '../core/lists';
import { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { isTypedArray } from '../dtype/typed-arrays';

// A getter can make a list deeper than it was when it was converted, so both of these count levels.
function findFraction(value: unknown, levels: number): number | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? undefined : value;
  for (let i = 0; levels > 0 && Array.isArray(value) && i < value.length && i in value; i++) {
    const fraction = findFraction(value[i], levels - 1);
    if (fraction !== undefined) return fraction;
  }
  return undefined;
}

function holdsFloatArray(fn: string, value: unknown, levels: number): boolean {
  if (Array.isArray(value)) {
    const holds = (item: unknown): boolean =>
      typeof item === 'object' && holdsFloatArray(fn, item, levels - 1);
    return levels > 0 && upToHole(value).some(holds);
  }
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
  if (array.dtype !== dtypes.float64 || holdsFloatArray(fn, value, array.ndim)) return array;
  const fraction = findFraction(value, array.ndim);
  if (fraction !== undefined)
    throw new Failure(`${fn}: expected whole numbers, but found ${describe(fraction)}`);
  return fromValues(fn, value, dtypes.int64);
}
