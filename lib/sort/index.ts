export { lexsort } from './lexsort';
export { argpartition, partition, type PartitionOptions } from './partition';
export { argsort, sort, type SortOptions } from './sort';
