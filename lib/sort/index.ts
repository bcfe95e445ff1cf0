export { lexsort } from './lexsort';
export { argpartition, partition } from './partition';
export { argsort, sort } from './sort';
