import type { NDArray } from '../core/ndarray';
// prettier-ignore
export function mapNpy(fn: string, path: string, mode: 'r' | 'r+' | 'c'): NDArray { throw new Error(`${fn}: '${path}' cannot be mapped in mode '${mode}' yet`); }
