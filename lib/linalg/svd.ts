import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { type Factor, readInexactMatrices, type Spectrum } from './decompose';

export interface SvdOptions {
  /** Whether U and Vh are square, the default, or have only min(m, n) vectors. */
  fullMatrices?: boolean;
  /** If false, the result is the singular values alone. */
  computeUv?: boolean;
  /** Takes the matrix to be Hermitian, and reads only its lower triangle. */
  hermitian?: boolean;
}

const full = new GufuncKernel('svdFull');
const reduced = new GufuncKernel('svdReduced');
const ofHermitian = new GufuncKernel('svdHermitian');
const values = new GufuncKernel('svdvals');
const valuesOfHermitian = new GufuncKernel('svdvalsHermitian');

/** In descending order along the last axis. */
export function singularValues(fn: string, a: unknown, hermitian = false): NDArray {
  const kernel = hermitian ? valuesOfHermitian : values;
  return kernel.call([readInexactMatrices(fn, a, hermitian)], { order: 'C' }, fn)[0];
}

/**
 * The singular value decomposition `[U, S, Vh]` of each matrix: it equals `U diag(S) Vh`, where the
 * columns of U and the rows of Vh are orthonormal and S descends. NaN in a matrix throws
 * `LinAlgError`, and an infinity gives NaN.
 * @example
 * const [u, s, vh] = np.linalg.svd([[0, 2], [3, 0], [0, 0]], { fullMatrices: false });
 * s.toArray(); // [3, 2]
 * [u.shape, vh.shape]; // [[3, 2], [2, 2]]
 */
export function svd<A extends ArrayInput>(
  a: A,
  options?: boolean | (SvdOptions & { computeUv?: true }),
): [Factor<A>, Spectrum<A>, Factor<A>];
export function svd<A extends ArrayInput>(
  a: A,
  options: SvdOptions & { computeUv: false },
): Spectrum<A>;
export function svd(a: unknown, options?: unknown): NDArray | NDArray[] {
  checkArgumentCount('svd', arguments.length, 2);
  const given = readOptions('svd', options, ['fullMatrices', 'computeUv', 'hermitian']);
  const fullMatrices = readBoolean('svd', 'fullMatrices', given.fullMatrices, true);
  const hermitian = readBoolean('svd', 'hermitian', given.hermitian, false);
  if (!readBoolean('svd', 'computeUv', given.computeUv, true))
    return singularValues('svd', a, hermitian);
  const kernel = hermitian ? ofHermitian : fullMatrices ? full : reduced;
  return kernel.call([readInexactMatrices('svd', a, hermitian)], { order: 'C' }, 'svd');
}

/**
 * The singular values of each matrix, in descending order.
 * @example
 * np.linalg.svdvals([[0, 2], [-3, 0]]).toArray(); // [3, 2]
 */
export function svdvals<A extends ArrayInput>(a: A): Spectrum<A>;
export function svdvals(a: unknown): NDArray {
  checkArgumentCount('svdvals', arguments.length, 1);
  return singularValues('svdvals', a);
}
