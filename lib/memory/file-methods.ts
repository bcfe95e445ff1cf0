// The NDArray methods that write to files. Their work is in lib/io, which loads on first use.
import { checkArgumentCount } from '../core/arguments';
import { extendNDArray } from '../core/ndarray';
import { tofile, type TofileOptions } from '../io/raw';

declare module '../core/ndarray' {
  interface NDArray {
    /**
     * Writes the elements in C order, with no header: as bytes, or with `sep` as text. If writing
     * fails, an earlier file of that name stays whole.
     * @example
     * np.array([1, 2], '>u2').tofile('pair.bin');
     * [...require('node:fs').readFileSync('pair.bin')]; // [0, 1, 0, 2]
     */
    tofile(file: string | URL, options?: string | TofileOptions): void;
    /**
     * Waits until all changes to the array's mapped file are on the disk. It does nothing in the
     * modes `'r'` and `'c'`, and throws for an array that is not mapped.
     * @example
     * const a = np.openMemmap('flushed.npy', { mode: 'w+', shape: [2] });
     * a.set(0, 5);
     * a.flush();
     * np.load('flushed.npy').toArray(); // [5, 0]
     * a.dispose();
     */
    flush(): void;
  }
}

extendNDArray({
  tofile(file: unknown, options?: unknown): void {
    checkArgumentCount('tofile', arguments.length, 2);
    tofile(this, file, options);
  },

  flush(): void {
    checkArgumentCount('flush', arguments.length, 0);
    const { mapping } = this.storage.memoryFor('flush');
    if (!mapping) throw new TypeError('flush: the array is not mapped to a file; use np.save');
    mapping.flush('flush');
  },
});
