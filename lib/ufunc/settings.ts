// Inputs that a registry row marks as settings: counts, flags and codes.
import { fromValues } from '../convert/from-values';
import { toIndexArray } from '../indexing/index-array';
import type { Kernel } from './kernel';

/** Gives plain numbers the integer dtype of their setting, where they would otherwise be floats. */
export function readIntegerSettings(
  fn: string,
  { settings, loops }: Kernel,
  values: readonly unknown[],
): readonly unknown[] {
  return values.map((value, i) => {
    const dtype = loops[loops.length - 1][i];
    const isPlain = Array.isArray(value) || (typeof value === 'number' && !Number.isInteger(value));
    if (!((settings >> i) & 1) || !isPlain || !'iu'.includes(dtype.kind)) return value;
    const array = toIndexArray(fn, value);
    return array.dtype.kind === 'i' && array.dtype !== dtype ? fromValues(fn, value, dtype) : array;
  });
}
