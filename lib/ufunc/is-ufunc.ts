import type { Ufunc } from './types';

/** True for ufuncs, gufuncs and fused functions, from whatever source. */
export function isUfunc(value: unknown): value is Ufunc {
  return typeof value === 'function' && 'nin' in value && 'nout' in value && 'types' in value;
}
