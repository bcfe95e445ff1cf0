// The ways to estimate a quantile, in the order of the core's nd_quantile_method.
const PICKING = ['inverted_cdf', 'closest_observation', 'lower', 'higher', 'nearest'] as const;
const INTERPOLATING = [
  'averaged_inverted_cdf',
  'interpolated_inverted_cdf',
  'hazen',
  'weibull',
  'linear',
  'median_unbiased',
  'normal_unbiased',
  'midpoint',
] as const;

/** The methods whose result is one of the elements. */
export type PickingMethod = (typeof PICKING)[number];

/** How a quantile that falls between two elements is estimated. */
export type QuantileMethod = PickingMethod | (typeof INTERPOLATING)[number];

export type Method = QuantileMethod | 'median';

export const METHODS: readonly QuantileMethod[] = [...PICKING, ...INTERPOLATING];

export function picks(method: Method): boolean {
  return (PICKING as readonly Method[]).includes(method);
}

/** The method and the treatment of NaN, as the one number that the kernel takes. */
export function ruleOf(method: Method, skipsNan: boolean): number {
  return 2 * (method === 'median' ? METHODS.length : METHODS.indexOf(method)) + Number(skipsNan);
}
