// Filters that carry a state along a signal.
import { labGufunc } from './publish';
import type { In } from './types';

/**
 * Mechanical play: `(n),(),()->(n)`. The output starts at `initial`, and moves only as far as it must
 * to stay within `deadband / 2` of `x`. A NaN sample leaves it where it is.
 * @example
 * np.lab.backlash([0, 2, 3, 2, 0], 2, 0).toArray(); // [0, 1, 2, 2, 1]
 */
export const backlash = labGufunc<[x: In, deadband: In, initial: In], 'real'>('backlash');

/**
 * The sum of `m` backlashes of one signal, weighted by `w`, and the last value of each, which can
 * be the `initial` of the next call: `(n),(m),(m),(m)->(n),(m)`.
 * @example
 * const [y, last] = np.lab.backlashSum([0, 2, 3], [1, 10], [2, 4], [0, 0]);
 * y.toArray(); // [0, 1, 12]
 * last.toArray(); // [2, 1]
 */
export const backlashSum = labGufunc<[x: In, w: In, deadband: In, initial: In], ['real', 'real']>(
  'backlashSum',
);

/**
 * A switch with two thresholds: `(n),(),(),(),(),()->(n)`. The output becomes `lowValue` where `x` is
 * below `lowThreshold`, or else `highValue` where it is above `highThreshold`. Any other sample, NaN
 * included, repeats the output before it, which at first is `init`.
 * @example
 * np.lab.hysteresisRelay([0, 2, 0, -1, -2], -1, 1, 10, 20, 5).toArray(); // [5, 20, 20, 20, 10]
 */
export const hysteresisRelay = labGufunc<
  [x: In, lowThreshold: In, highThreshold: In, lowValue: In, highValue: In, init: In],
  'real'
>('hysteresisRelay');

/**
 * Passes `x` through second-order sections that start at rest: `(m,6),(n)->(n)`. Each row of `sos` is
 * `b0, b1, b2, a0, a1, a2`, where `a0` is taken to be 1. With no rows the result equals `x`.
 * @example
 * np.lab.sosfilter([[1, 0, 0, 1, -0.5, 0]], [8, 0, 0, 0]).toArray(); // [8, 4, 2, 1]
 */
export const sosfilter = labGufunc<[sos: In, x: In], 'real'>('sosfilter');

/**
 * `sosfilter` from the states `zi`, two for each section in transposed direct form II:
 * `(m,6),(n),(m,2)->(n),(m,2)`. The second result holds the final states, with which the next call
 * continues the signal exactly.
 * @example
 * const sos = [[1, 0, 0, 1, -0.5, 0]];
 * const [head, states] = np.lab.sosfilterIc(sos, [8, 0], [[0, 0]]);
 * head.toArray(); // [8, 4]
 * np.lab.sosfilterIc(sos, [0, 0], states)[0].toArray(); // [2, 1]
 */
export const sosfilterIc = labGufunc<[sos: In, x: In, zi: In], ['real', 'real']>('sosfilterIc');

/**
 * The same function as `sosfilterIc`. It too takes any strides.
 * @example
 * np.lab.sosfilterIcContig([[1, 0, 0, 1, -0.5, 0]], [0, 0], [[2, 0]])[0].toArray(); // [2, 1]
 */
export const sosfilterIcContig = labGufunc<[sos: In, x: In, zi: In], ['real', 'real']>(
  'sosfilterIcContig',
);
