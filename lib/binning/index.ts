export { bincount } from './bincount';
export type { BinEstimator } from './estimators';
export { histogram, histogram2d, histogramBinEdges } from './histogram';
export { interp, trapezoid } from './interp';
export { polyfit, polyval } from './polynomial';
export { digitize, searchsorted } from './search';
