import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { RealPart } from '../dtype/result-types';
import { imaginaryPart, realPart } from '../shape/reinterpret';
import { multiply } from './arithmetic';
import { arctan2 } from './trigonometric';
import type { Result } from './types';

/**
 * A view of the real parts.
 * @example
 * np.real([np.complex(1, 2)]).toArray(); // [1]
 */
export function real<A extends ArrayInput>(val: A): NDArray<RealPart<NameOfData<A>>>;
export function real(val: unknown): NDArray {
  checkArgumentCount('real', arguments.length, 1);
  return realPart(toNDArray('real', val));
}

/**
 * A view of the imaginary parts; for a real array, read-only zeros.
 * @example
 * np.imag([np.complex(1, 2)]).toArray(); // [2]
 */
export function imag<A extends ArrayInput>(val: A): NDArray<RealPart<NameOfData<A>>>;
export function imag(val: unknown): NDArray {
  checkArgumentCount('imag', arguments.length, 1);
  return imaginaryPart(toNDArray('imag', val));
}

/**
 * The angle from the positive real axis, from -pi to pi, or in degrees.
 * @example
 * np.angle([np.complex(0, 2), -1], { deg: true }).toArray(); // [90, 180]
 */
export function angle<A extends ArrayInput>(
  z: A,
  options?: boolean | { deg?: boolean },
): NDArray<Result<'inexact', 'weak int', RealPart<NameOfData<A>>>>;
export function angle(z: unknown, options?: unknown): NDArray {
  checkArgumentCount('angle', arguments.length, 2);
  const degrees = readBoolean('angle', 'deg', readOptions('angle', options, ['deg']).deg, false);
  const a = toNDArray('angle', z);
  const radians: NDArray = arctan2(a.dtype.kind === 'c' ? imaginaryPart(a) : 0, realPart(a));
  return degrees ? multiply(radians, 180 / Math.PI, radians) : radians;
}
