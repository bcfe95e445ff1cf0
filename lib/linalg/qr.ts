import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readChoice, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { type Factor, readInexactMatrices } from './decompose';

const MODES = ['reduced', 'complete', 'r', 'raw'] as const;
type Mode = (typeof MODES)[number];
type PairMode = Exclude<Mode, 'r'>;

const KERNELS = {
  reduced: new GufuncKernel('qrReduced'),
  complete: new GufuncKernel('qrComplete'),
  r: new GufuncKernel('qrR'),
  raw: new GufuncKernel('qrRaw'),
};

/**
 * Factors each m by n matrix as `Q R`, where Q has orthonormal columns and R is upper triangular.
 * With p = min(m, n), the `mode` gives:
 * - `'reduced'`, the default: `[Q, R]`, m by p and p by n;
 * - `'complete'`: `[Q, R]`, m by m and m by n;
 * - `'r'`: R alone, p by n;
 * - `'raw'`: `[h, tau]`, the transpose of R with the Householder vectors below it, and their factors.
 * @example
 * const [q, r] = np.linalg.qr([[3], [4]]);
 * q.shape; // [2, 1]
 * r.toArray(); // [[-5]]
 */
export function qr<A extends ArrayInput>(
  a: A,
  options?: PairMode | { mode?: PairMode },
): [Factor<A>, Factor<A>];
export function qr<A extends ArrayInput>(a: A, options: 'r' | { mode: 'r' }): Factor<A>;
export function qr(a: unknown, options?: unknown): NDArray | NDArray[] {
  checkArgumentCount('qr', arguments.length, 2);
  const mode = readChoice(
    'qr',
    'mode',
    readOptions('qr', options, ['mode']).mode,
    MODES,
    'reduced',
  );
  const results = KERNELS[mode].call([readInexactMatrices('qr', a)], { order: 'C' }, 'qr');
  if (mode === 'raw') return [results[0].mT, results[1]];
  return mode === 'r' ? results[0] : results;
}
