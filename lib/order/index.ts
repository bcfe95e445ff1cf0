export { intersect1d, isin, setdiff1d, union1d } from './sets';
export { median, nanmedian } from './median';
export type { QuantileMethod } from './methods';
export { nanpercentile, nanquantile, percentile, quantile } from './quantile';
export { unique } from './unique';
