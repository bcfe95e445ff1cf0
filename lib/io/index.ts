export { load, type LoadOptions, save, toNpy } from './files';
export type { NpzFile } from './npz';
export { savez, savezCompressed } from './savez';
export { loadChunks, type LoadChunksOptions } from './chunks';
export { openMemmap } from './memmap';
export { fromfile, type FromfileOptions, type TofileOptions } from './raw';
