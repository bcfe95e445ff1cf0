export { average } from './average';
export { corrcoef, cov } from './covariance';
export * from './nan';
export { argmax, argmin, cumprod, cumsum, ptp, std, variance as var } from './plain';
