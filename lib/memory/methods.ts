// The NDArray methods that end an array's life.
import { checkArgumentCount } from '../core/arguments';
import { extendNDArray } from '../core/ndarray';

declare module '../core/ndarray' {
  interface NDArray {
    /**
     * Recycles the memory now. The array, its views, and any array that it is a view of can no
     * longer be used, and a mapped file is closed. Disposing twice does nothing.
     * @example
     * const a = np.ones(1e6);
     * a.dispose();
     * try { a.sum(); } catch (error) { error.name; } // 'TypeError'
     */
    dispose(): void;
    /** The same as `NDArray.dispose`, for `using`. */
    [Symbol.dispose](): void;
  }
}

extendNDArray({
  dispose(): void {
    checkArgumentCount('dispose', arguments.length, 0);
    this.storage.dispose();
  },

  [Symbol.dispose](): void {
    this.storage.dispose();
  },
});
