// Means, spreads, norms and similarities of vectors.
import { labGufunc } from './publish';
import type { In } from './types';

/**
 * The geometric mean, `(n)->()`: the nth root of the product, which may itself be out of range.
 * A negative value, or 0 together with infinity, gives NaN. An empty vector throws.
 *
 * @example
 * np.lab.gmean([4, 9]).item(); // 6
 */
export const gmean = labGufunc<[x: In], 'statistic'>('gmean');

/**
 * The harmonic mean, `(n)->()`: `n` over the sum of reciprocals. Values may be negative, and a 0
 * gives 0. An empty vector throws.
 *
 * @example
 * np.lab.hmean([1, 4, 4]).item(); // 2
 */
export const hmean = labGufunc<[x: In], 'statistic'>('hmean');

/**
 * The mean and the variance, `(n),()->(2)`. The squared deviations are divided by `n - ddof`, or by
 * 0 if that is negative. A constant vector gives exactly its value and 0. An empty vector throws.
 *
 * @example
 * np.lab.meanvar([1, 2, 4, 5], 0).toArray(); // [3, 2.5]
 */
export const meanvar = labGufunc<[x: In, ddof: In], 'statistic', 1>('meanvar');

/**
 * The mean absolute difference, `(n),()->()`: the sum of `|x[i] - x[j]|` over all `i` and `j`,
 * divided by `n²`, or if `unbiased` by `n(n - 1)`. It takes the time of a sort. An empty vector
 * throws.
 *
 * @example
 * np.lab.mad([1, 2, 3, 4], false).item(); // 1.25
 */
export const mad = labGufunc<[x: In, unbiased: In], 'real', 1>('mad');

/**
 * The relative mean absolute difference, `(n),()->()`: {@link mad} over the mean. A mean of 0 gives
 * infinity, or NaN if all values are 0.
 *
 * @example
 * np.lab.rmad([1, 2, 3, 4], false).item(); // 0.5
 */
export const rmad = labGufunc<[x: In, unbiased: In], 'real', 1>('rmad');

/**
 * The Gini coefficient, `(n),()->()`: half of {@link rmad}.
 *
 * @example
 * np.lab.gini([0, 0, 0, 8], true).item(); // 1
 */
export const gini = labGufunc<[x: In, unbiased: In], 'real', 1>('gini');

/**
 * The root mean square of real or complex values, `(n)->()`. The squares may be out of range. An
 * empty vector throws.
 *
 * @example
 * np.lab.rms([1, -7]).item(); // 5
 */
export const rms = labGufunc<[x: In], 'magnitude'>('rms');

/**
 * The p-norm of real or complex values, `(n),()->()`: the pth root of the sum of `|x[i]|^p`, or the
 * largest magnitude if `p` is infinite. `p <= 0` gives NaN, and otherwise an empty vector gives 0.
 *
 * @example
 * np.lab.vnorm([3, 4], [1, 2, Infinity]).toArray(); // [7, 5, 4]
 */
export const vnorm = labGufunc<[x: In, p: In], 'magnitude'>('vnorm');

/**
 * Where `score` stands among unsorted values, from 0 to 100, `(n),(),()->()`. `kind` says how values
 * that equal the score count: not at all (`op.KIND_STRICT`), fully (`op.KIND_WEAK`), by half
 * (`op.KIND_MEAN`), or by their average rank (`op.KIND_RANK`). Any other kind throws. An empty
 * vector, or a NaN in it or as the score, gives NaN.
 *
 * @example
 * np.lab.percentileofscore([1, 2, 3, 3, 4], 3, [0, 1, 2, 3]).toArray(); // [70, 80, 40, 60]
 */
export const percentileofscore = labGufunc<[x: In, score: In, kind: In], 'float64', 2>(
  'percentileofscore',
);

/**
 * The dot product of real vectors, `(n),(n)->()`, in floating point. Other axes broadcast, and empty
 * vectors give 0.
 *
 * @example
 * np.lab.vdot([[1, 2], [3, 4]], [10, 1]).toArray(); // [12, 34]
 */
export const vdot = labGufunc<[x: In, y: In], 'real'>('vdot');

/**
 * Pearson's correlation coefficient, `(n),(n)->()`, from -1 to 1 and exactly one of those for two
 * points. A vector that is constant or not finite gives NaN. Empty vectors throw.
 *
 * @example
 * np.lab.pearsonCorr([1, 2, 3], [1, 3, 2]).item(); // 0.5
 */
export const pearsonCorr = labGufunc<[x: In, y: In], 'statistic'>('pearsonCorr');

/**
 * The weighted Jaccard index, `(n),(n)->()`: the sum of the smaller of each pair over the sum of the
 * larger, in floating point. Two vectors of zeros give NaN. Empty vectors throw.
 *
 * @example
 * np.lab.wjaccard([1, 4, 0], [2, 3, 2]).item(); // 0.5
 */
export const wjaccard = labGufunc<[x: In, y: In], 'statistic'>('wjaccard');
