export { loadtxt } from './loadtxt';
export type { Converter, LoadtxtOptions } from './loadtxt';
