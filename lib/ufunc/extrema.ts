import { binary } from './ufunc';

/**
 * The larger value. Unlike `maximum`, it gives NaN only where both are NaN.
 * @example
 * np.fmax([1, NaN], [2, 3]).toArray(); // [2, 3]
 */
export const fmax = binary<'common'>('fmax');

/**
 * The smaller value. Unlike `minimum`, it gives NaN only where both are NaN.
 * @example
 * np.fmin([1, NaN], [2, 3]).toArray(); // [1, 3]
 */
export const fmin = binary<'common'>('fmin');
