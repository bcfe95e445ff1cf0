// The NDArray methods behind String(a) and console.log(a).
import { checkArgumentCount } from '../core/arguments';
import { describeShape } from '../core/describe';
import { checkReachable, extendNDArray, type NDArray } from '../core/ndarray';
import { currentOptions } from './options';
import { reprOf, strOf } from './text';

declare module '../core/ndarray' {
  interface NDArray {
    /**
     * The elements as NumPy's `str` writes them.
     * @example
     * np.arange(3).toString(); // '[0 1 2]'
     */
    toString(): string;
  }
}

function isReadable(a: NDArray): boolean {
  try {
    checkReachable('inspect', a);
    return true;
  } catch {
    return false;
  }
}

extendNDArray({
  toString(): string {
    checkArgumentCount('toString', arguments.length, 0);
    return strOf('toString', this, currentOptions());
  },

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (isReadable(this)) return reprOf('inspect', this, currentOptions());
    const state = this.storage.isLive ? 'detached' : 'recycled';
    return `array(<${state}>, shape=${describeShape(this.dims)}, dtype=${this.dtype.name})`;
  },
});
