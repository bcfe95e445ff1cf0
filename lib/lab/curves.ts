// Steps, ramps, sigmoids and semivariograms, and functions on a float's bits.
import { labUfunc } from './publish';
import type { In } from './types';

/**
 * Whether each element is a signaling NaN, judged by its bits. A quiet NaN gives `false`. Pass an
 * array of `float16`, `float32` or `float64`: a JavaScript number or a cast can quiet a NaN.
 *
 * @example
 * const bits = np.array([0x7f800003, 0x7fc00000], 'uint32');
 * np.lab.issnan(bits.view('float32')).toArray(); // [true, false]
 */
export const issnan = labUfunc<[x: In], 'bool'>('issnan');

/**
 * The neighbour of `x` toward −∞ in its own dtype. Zero gives the negative subnormal nearest to it,
 * and +∞ the largest finite value.
 *
 * @example
 * np.lab.nextLess([1, 0]).toArray(); // [0.9999999999999999, -5e-324]
 */
export const nextLess = labUfunc<[x: In], 'real'>('nextLess');

/**
 * The neighbour of `x` toward +∞ in its own dtype. Zero gives the least subnormal, and −∞ the
 * lowest finite value.
 *
 * @example
 * np.lab.nextGreater([1, 0]).toArray(); // [1.0000000000000002, 5e-324]
 */
export const nextGreater = labUfunc<[x: In], 'real'>('nextGreater');

/**
 * `(Re z)² + (Im z)²` for real or complex `z`, with no square root on the way. The result is real.
 *
 * @example
 * np.lab.absSquared([-1.5, 3]).toArray(); // [2.25, 9]
 */
export const absSquared = labUfunc<[z: In], 'magnitude'>('absSquared');

/**
 * As {@link absSquared}, with complex loops only: real input is cast to complex.
 *
 * @example
 * np.lab.cabssq(np.array([3, 4], 'float64').view('complex128')).toArray(); // [25]
 */
export const cabssq = labUfunc<[z: In], 'complexMagnitude'>('cabssq');

/**
 * `x − low` if `x < low`, else `x − high` if `x > high`, else 0.
 *
 * @example
 * np.lab.deadzone([-3, 0.5, 4], -1, 1).toArray(); // [-2, 0, 3]
 */
export const deadzone = labUfunc<[x: In, low: In, high: In], 'real'>('deadzone');

/**
 * `flow` where `x < a`, `fa` where `x = a`, and `fhigh` where `x > a`. NaN if `x` or `a` is.
 *
 * @example
 * np.lab.step([1, 2, 3], 2, -1, 0.5, 7).toArray(); // [-1, 0.5, 7]
 */
export const step = labUfunc<[x: In, a: In, flow: In, fa: In, fhigh: In], 'real'>('step');

/**
 * `fa` if `x ≤ a`, else `fb` if `x ≥ b`, else `fa + (fb − fa)·u` with `u = (x − a) / (b − a)`. NaN
 * if `a > b`.
 *
 * @example
 * np.lab.linearstep([0, 2, 9], 1, 5, 10, 30).toArray(); // [10, 15, 30]
 */
export const linearstep = labUfunc<[x: In, a: In, b: In, fa: In, fb: In], 'real'>('linearstep');

/**
 * As {@link linearstep} with `3u² − 2u³` for `u`, so that the slope is continuous.
 *
 * @example
 * np.lab.smoothstep3([-1, 0.25, 2], 0, 1, 0, 1).toArray(); // [0, 0.15625, 1]
 */
export const smoothstep3 = labUfunc<[x: In, a: In, b: In, fa: In, fb: In], 'real'>('smoothstep3');

/**
 * As {@link linearstep} with `10u³ − 15u⁴ + 6u⁵` for `u`, so that the second derivative is
 * continuous too.
 *
 * @example
 * np.lab.smoothstep5([-1, 0.25, 2], 0, 1, 0, 1).toArray(); // [0, 0.103515625, 1]
 */
export const smoothstep5 = labUfunc<[x: In, a: In, b: In, fa: In, fb: In], 'real'>('smoothstep5');

/**
 * The point between `a` and `b` where {@link smoothstep3} is `y`. It is exactly `a` at `fa` and `b`
 * at `fb`, and NaN if `fa = fb` or `y` is not between them.
 *
 * @example
 * np.lab.invsmoothstep3([10, 20, 30], 1, 5, 10, 30).toArray(); // [1, 3, 5]
 */
export const invsmoothstep3 = labUfunc<[y: In, a: In, b: In, fa: In, fb: In], 'real'>(
  'invsmoothstep3',
);

/**
 * 0 if `x ≤ a` or `x ≥ d`, else `amp` from `b` to `c`, with straight flanks between. NaN unless `a
 * ≤ b ≤ c ≤ d`.
 *
 * @example
 * np.lab.trapezoidPulse([0, 1, 3, 7], 0, 2, 4, 8, 10).toArray(); // [0, 5, 10, 2.5]
 */
export const trapezoidPulse = labUfunc<[x: In, a: In, b: In, c: In, d: In, amp: In], 'real'>(
  'trapezoidPulse',
);

/**
 * The sigmoid `σ(x) = 1 / (1 + e^−x)`.
 *
 * @example
 * np.lab.logistic([-Infinity, 0, 1000]).toArray(); // [0, 0.5, 1]
 */
export const logistic = labUfunc<[x: In], 'real'>('logistic');

/**
 * `σ(x)·σ(−x)`, the derivative of {@link logistic}, accurate in both tails.
 *
 * @example
 * np.lab.logisticDeriv([0, Infinity]).toArray(); // [0.25, 0]
 */
export const logisticDeriv = labUfunc<[x: In], 'real'>('logisticDeriv');

/**
 * `ln σ(x) = −ln(1 + e^−x)`, which approaches `x` on the left and `−e^−x` on the right.
 *
 * @example
 * np.lab.logLogistic([-800, 0]).toArray(); // [-800, -0.6931471805599453]
 */
export const logLogistic = labUfunc<[x: In], 'real'>('logLogistic');

/**
 * `x·σ(beta·x)`, where σ is {@link logistic}. An infinite `x` gives the limit: `x` itself, or zero
 * if `beta·x` is negative.
 *
 * @example
 * np.lab.swish([0, 50, Infinity], 1).toArray(); // [0, 50, Infinity]
 */
export const swish = labUfunc<[x: In, beta: In], 'real'>('swish');

/**
 * `(x + √(x² + 4a²)) / 2`, a smooth `max(x, 0)` that is `a` at zero. With `a = 0` it is `max(x,
 * 0)`, and with `a < 0` NaN.
 *
 * @example
 * np.lab.hyperbolicRamp([-6, 0, 6], 4).toArray(); // [2, 4, 8]
 */
export const hyperbolicRamp = labUfunc<[x: In, a: In], 'real'>('hyperbolicRamp');

/**
 * `a·log₂(1 + 2^(x/a))`, a smooth `max(x, 0)` that is `a` at zero. With `a = 0` it is `max(x, 0)`,
 * and with `a < 0` NaN.
 *
 * @example
 * np.lab.exponentialRamp([-Infinity, 0, 5000], 2).toArray(); // [0, 2, 5000]
 */
export const exponentialRamp = labUfunc<[x: In, a: In], 'real'>('exponentialRamp');

const model = (name: string) =>
  labUfunc<[h: In, nugget: In, sill: In, rng: In], 'real'>(`semivar.${name}`);

/**
 * Semivariogram models, as functions of the lag `h`, with `r = h / rng` and `Δ = sill − nugget`.
 * Each gives `nugget` at `h = 0`, and none checks its arguments.
 *
 * @example
 * np.lab.semivar.linear([0, 2, 9], 1, 5, 4).toArray(); // [1, 3, 5]
 */
export const semivar = Object.freeze({
  /**
   * `nugget + Δ(1 − e^−3r)`.
   *
   * @example
   * np.lab.semivar.exponential([0, Infinity], 1, 5, 4).toArray(); // [1, 5]
   */
  exponential: model('exponential'),
  /**
   * `sill` if `h > rng`, else `nugget + Δr`.
   *
   * @example
   * np.lab.semivar.linear([1, 9], 1, 5, 4).toArray(); // [2, 5]
   */
  linear: model('linear'),
  /**
   * `sill` if `h > rng`, else `nugget + Δ(3r − r³) / 2`.
   *
   * @example
   * np.lab.semivar.spherical([2, 9], 1, 5, 4).toArray(); // [3.75, 5]
   */
  spherical: model('spherical'),
  /**
   * `sill` if `h > rng`, else `nugget + Δ(2r − r²)`.
   *
   * @example
   * np.lab.semivar.parabolic([2, 9], 1, 5, 4).toArray(); // [4, 5]
   */
  parabolic: model('parabolic'),
});
