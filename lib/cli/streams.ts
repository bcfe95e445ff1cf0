// Blocking reads and writes, in pieces.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { endProgress } from './channel';
import { about } from './failure';

const PIECE_BYTES = 1 << 20;
const PIECE_CHARACTERS = 1 << 16;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** A standard stream may have been left non-blocking by any process that shares it. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, 1);
    }
  }
}

/** Each piece is valid only until the next is asked for. */
export function* readPieces(fd: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  for (let count; (count = patiently(() => readSync(fd, buffer))) > 0;)
    yield buffer.subarray(0, count);
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(fd, bytes, done));
}

/** Gathers texts of any size into pieces that are worth a system call. */
export function* encoded(texts: Iterable<string>): Generator<Uint8Array> {
  let gathered = '';
  for (const text of texts) {
    if ((gathered += text).length < PIECE_CHARACTERS) continue;
    yield Buffer.from(gathered);
    gathered = '';
  }
  yield Buffer.from(gathered);
}

export function writeStandardOutput(pieces: Iterable<Uint8Array>): void {
  // The other end of a pipe may well print to the terminal.
  if (!fstatSync(1).isFile()) endProgress();
  for (const piece of pieces) about('standard output', () => writeAll(1, piece));
}
