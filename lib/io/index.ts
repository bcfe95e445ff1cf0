export { load, save, toNpy } from './files';
