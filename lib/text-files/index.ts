export { savetxt, type SavetxtOptions } from './savetxt';
export { loadtxt } from './loadtxt';
export type { LoadtxtOptions } from './loadtxt';
