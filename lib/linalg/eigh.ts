import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readChoice, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { conjugate } from '../ufunc/sign';
import { type Factor, readInexactMatrices, type Spectrum } from './decompose';

const TRIANGLES = ['L', 'U', 'l', 'u'] as const;
type Triangle = (typeof TRIANGLES)[number];

export interface EighOptions {
  /** Which triangle is read: the lower, `'L'`, by default, or the upper, `'U'`. */
  UPLO?: Triangle;
}

const withVectors = new GufuncKernel('eigh');
const valuesOnly = new GufuncKernel('eigvalsh');

function decompose(kernel: GufuncKernel, value: unknown, options: unknown): NDArray[] {
  const fn = kernel.name;
  const triangle = readChoice(fn, 'UPLO', readOptions(fn, options, ['UPLO']).UPLO, TRIANGLES, 'L');
  let a = readInexactMatrices(fn, value, true);
  // The loops read the lower triangle.
  if (triangle.toUpperCase() === 'U') a = a.dtype.kind === 'c' ? conjugate(a.mT) : a.mT;
  return kernel.call([a], { order: 'C' });
}

/**
 * The eigenvalues of each symmetric or Hermitian matrix in ascending order, and its orthonormal
 * eigenvectors as columns. One triangle is read, and only the real part of the diagonal.
 * @example
 * const [values, vectors] = np.linalg.eigh([[2, 0], [0, 1]]);
 * values.toArray(); // [1, 2]
 * vectors.toArray(); // [[0, 1], [1, 0]]
 */
export function eigh<A extends ArrayInput>(
  a: A,
  options?: Triangle | EighOptions,
): [Spectrum<A>, Factor<A>];
export function eigh(a: unknown, options?: unknown): NDArray[] {
  checkArgumentCount('eigh', arguments.length, 2);
  return decompose(withVectors, a, options);
}

/**
 * The eigenvalues that `eigh` gives, without the cost of the vectors.
 * @example
 * np.linalg.eigvalsh([[2, 1], [1, 2]]).round(12).toArray(); // [1, 3]
 */
export function eigvalsh<A extends ArrayInput>(a: A, options?: Triangle | EighOptions): Spectrum<A>;
export function eigvalsh(a: unknown, options?: unknown): NDArray {
  checkArgumentCount('eigvalsh', arguments.length, 2);
  return decompose(valuesOnly, a, options)[0];
}
