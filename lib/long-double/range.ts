// What `arange` needs to know of a range with a long double among its bounds.
import { fromValues } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import { ValueError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { add, divide, subtract } from '../ufunc/arithmetic';
import { equal } from '../ufunc/comparison';
import { ceil } from '../ufunc/rounding';

export function isLongBound(bound: unknown): boolean {
  return bound instanceof NDArray && bound.ndim === 0 && bound.dtype.type === 'float128';
}

/** Start, stop and step are numbers, bigints or real 0-d arrays. The start may be left out. */
export function longProgression(
  bounds: readonly unknown[],
): [length: number, first: NDArray, second: NDArray] {
  const [start, stop, step] = bounds.map((bound) =>
    fromValues('arange', bound ?? 0, dtypes.float128),
  );
  if (readElement('arange', equal(step, 0))) throw new ValueError(`arange: 'step' cannot be zero`);
  const steps = readElement('arange', ceil(divide(subtract(stop, start), step))) as number;
  if (Number.isNaN(steps)) {
    throw new ValueError(
      `arange: cannot count the steps of ${String(step)} from ${String(start)} to ${String(stop)}`,
    );
  }
  // A quotient that underflows still leaves room for the first value.
  const underflows = Object.is(steps, 0) && !readElement('arange', equal(start, stop));
  return [underflows ? 1 : Math.max(steps, 0), start, add(start, step)];
}
