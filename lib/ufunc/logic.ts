import { binary, unary } from './ufunc';

/**
 * Whether both are true. Any value but zero is true, NaN included.
 * @example
 * np.logicalAnd([2, 0, NaN], true).toArray(); // [true, false, true]
 */
export const logicalAnd = binary<'bool'>('logicalAnd');

/**
 * Whether either is true.
 * @example
 * np.logicalOr([1, 0, 0], [0, 0, 3]).toArray(); // [true, false, true]
 */
export const logicalOr = binary<'bool'>('logicalOr');

/**
 * Whether exactly one is true.
 * @example
 * np.logicalXor([1, 1, 0], [2, 0, 0]).toArray(); // [false, true, false]
 */
export const logicalXor = binary<'bool'>('logicalXor');

/**
 * Whether a value is false or zero.
 * @example
 * np.logicalNot([0, 5]).toArray(); // [true, false]
 */
export const logicalNot = unary<'bool'>('logicalNot');
