// The kernels for sums of terms that are never all in memory.
import { Kernel } from '../ufunc/kernel';

export const replaceNan = new Kernel('replaceNan', 2, 1);
export const squaredDeviation = new Kernel('squaredDeviation', 2, 1);
export const nanSquaredDeviation = new Kernel('nanSquaredDeviation', 2, 1);
