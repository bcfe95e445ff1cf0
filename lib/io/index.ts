export { load, type LoadOptions, save, toNpy } from './files';
export type { NpzFile } from './npz';
export { savez, savezCompressed } from './savez';
