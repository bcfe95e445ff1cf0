import { unary } from './ufunc';

/**
 * Whether a value, or either part of a complex one, is NaN; or a time is NaT.
 * @example
 * np.isnan([1, NaN, Infinity]).toArray(); // [false, true, false]
 */
export const isnan = unary<'bool'>('isnan');

/**
 * Whether a value, or either part of a complex one, is infinite.
 * @example
 * np.isinf([1, NaN, -Infinity]).toArray(); // [false, false, true]
 */
export const isinf = unary<'bool'>('isinf');

/**
 * Whether a value is neither infinite, NaN nor NaT.
 * @example
 * np.isfinite([1, NaN, Infinity]).toArray(); // [true, false, false]
 */
export const isfinite = unary<'bool'>('isfinite');

/**
 * Whether the sign bit is set, as it is in -0.
 * @example
 * np.signbit([-2, -0, 0]).toArray(); // [true, true, false]
 */
export const signbit = unary<'bool'>('signbit');

/**
 * Whether a time is NaT. Every numeric dtype is refused with a `TypeError`.
 * @example
 * np.isnat(np.array(['2024-02-29', null], 'datetime64[D]')).toArray(); // [false, true]
 */
export const isnat = unary<'bool'>('isnat');
