// Writing to /dev/stdout and /dev/stderr. Opening those names fails for the sockets that Node gives
// its children, and replacing the file behind them would undo a shell's `>>`.
import { writeSync } from 'node:fs';

const DESCRIPTORS = new Map([
  ['/dev/stdout', 1],
  ['/dev/fd/1', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/2', 2],
]);
const RETRY_MILLISECONDS = 1;

export function standardStreamOf(path: string): number | undefined {
  return DESCRIPTORS.get(path);
}

/** Waits while a pipe is full, since Node may have made it non-blocking. */
export function writeToStream(fd: number, pieces: Iterable<Uint8Array>): void {
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  for (const piece of pieces) {
    for (let done = 0; done < piece.length;) {
      try {
        done += writeSync(fd, piece, done);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
        Atomics.wait(neverSet, 0, 0, RETRY_MILLISECONDS);
      }
    }
  }
}
