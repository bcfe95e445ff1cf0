import { checkArgumentCount, readInteger } from './arguments';
import { ValueError } from './errors';
import { addon } from './native';

/** The instruction set that the kernels use, and the most threads that one call may use. */
export interface Runtime {
  simd: 'baseline' | 'avx2' | 'avx512' | 'neon';
  threads: number;
}

/**
 * Describes how the core runs on this machine.
 * @example
 * np.runtime().threads >= 1; // true
 */
export function runtime(): Runtime {
  checkArgumentCount('runtime', arguments.length, 0);
  return { simd: addon.simd(), threads: addon.threads() };
}

/**
 * Sets the most threads that one call may use, for the whole process. More than 64 count as 64.
 * Results never depend on it.
 * @example
 * np.setThreads(1);
 * np.runtime().threads; // 1
 */
export function setThreads(n: number): void {
  checkArgumentCount('setThreads', arguments.length, 1);
  const threads = readInteger('setThreads', 'n', n);
  if (threads < 1) throw new ValueError(`setThreads: 'n' must be at least 1, not ${threads}`);
  addon.setThreads(Math.min(threads, 2 ** 31 - 1));
}
