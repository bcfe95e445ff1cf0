import { logicalAnd, logicalOr } from './logic';
import { reduction } from './reductions';
import { search, SEARCH_OPTIONS } from './search';

/**
 * Whether any element is non-zero. It stops at the first that is.
 * @example
 * np.any([0, 0, 2]); // true
 * np.any([[0, 1], [0, 0]], 1).toArray(); // [true, false]
 */
export const any = reduction<'truth'>(
  'any',
  SEARCH_OPTIONS,
  (a, options) => search('any', 'any', undefined, [a], options),
  { ufunc: logicalOr, dtype: 'bool' },
);

/**
 * Whether every element is non-zero. It stops at the first that is not.
 * @example
 * np.all([1, NaN, 2]); // true
 * np.all([]); // true
 */
export const all = reduction<'truth'>(
  'all',
  SEARCH_OPTIONS,
  (a, options) => search('all', 'all', undefined, [a], options),
  { ufunc: logicalAnd, dtype: 'bool' },
);
