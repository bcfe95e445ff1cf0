// Bytes that can be read in any order, long after the call that opened them.
import * as fs from 'node:fs';
import { ValueError } from '../core/errors';
import { borrowStorage } from '../core/storage';
import { isPath, namingErrors, readPath } from './path';
import { readAhead, READ_AHEAD_PIECE_BYTES, type Source } from './source';

export interface Seekable {
  readonly size: number;
  /** Fills `target` from `position` on. The caller keeps within `size`. */
  readAt(target: Uint8Array, position: number): void;
}

/** Lends the same bytes each time that it is called, or throws. */
export type Lender = <T>(fn: string, use: (bytes: Seekable) => T) => T;

export function bytesAt(bytes: Seekable, position: number, length: number): Buffer {
  const result = Buffer.allocUnsafe(length);
  bytes.readAt(result, position);
  return result;
}

function lendMemory(opener: string, bytes: ArrayBufferLike | ArrayBufferView): Lender {
  const { memory, start, byteLength: size } = borrowStorage(opener, bytes);
  return (fn, use) => {
    if (memory.buffer.byteLength < start + size)
      throw new TypeError(`${fn}: the archive's buffer was detached or has shrunk`);
    return use({
      size,
      readAt: (target, at) => target.set(new Uint8Array(memory.buffer, start + at, target.length)),
    });
  };
}

/** An archive's directory comes last, so all of a pipe has to be kept. */
function lendPipe(source: Source): Lender {
  const pieces = readAhead(source, Infinity);
  const size = pieces.reduce((total, piece) => total + piece.length, 0);
  function readAt(target: Uint8Array, position: number): void {
    for (let filled = 0; filled < target.length;) {
      const piece = pieces[Math.floor((position + filled) / READ_AHEAD_PIECE_BYTES)];
      const start = (position + filled) % READ_AHEAD_PIECE_BYTES;
      const part = piece.subarray(start, start + target.length - filled);
      target.set(part, filled);
      filled += part.length;
    }
  }
  return (_, use) => use({ size, readAt });
}

/** The path by which to find the same file after the working directory or a link has changed. */
function lastingPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    // A file that is reached through /dev/fd may have no other name.
    return path;
  }
}

/**
 * Opens the file anew for each loan. A descriptor that was kept would leak from every archive that
 * nobody closes, because the collector feels no pressure from descriptors.
 */
function lendFile(path: string): Lender {
  const lasting = lastingPath(path);
  let firstVersion: string | undefined;
  function lend<T>(fn: string, fd: number, use: (bytes: Seekable) => T): T {
    const changed = (): ValueError =>
      new ValueError(`${fn}: '${path}' has changed since it was loaded; load it again`);
    const { dev, ino, size, mtimeNs } = fs.fstatSync(fd, { bigint: true });
    const version = [dev, ino, size, mtimeNs].join();
    if (version !== (firstVersion ??= version)) throw changed();
    function readAt(target: Uint8Array, position: number): void {
      for (let filled = 0; filled < target.length;) {
        const count = fs.readSync(fd, target, filled, target.length - filled, position + filled);
        if (count === 0) throw changed();
        filled += count;
      }
    }
    return use({ size: Number(size), readAt });
  }
  return (fn, use) =>
    namingErrors(fn, path, () => {
      // Should a pipe have taken the file's place, opening it must not wait for a writer.
      const fd = fs.openSync(lasting, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      try {
        return lend(fn, fd, use);
      } finally {
        fs.closeSync(fd);
      }
    });
}

/** `source` is what `withSource` made of `file`, with nothing read yet. */
export function lenderOf(fn: string, file: unknown, source: Source): Lender {
  if (!isPath(file)) return lendMemory(fn, file as ArrayBufferLike | ArrayBufferView);
  return source.remaining === undefined ? lendPipe(source) : lendFile(readPath(fn, file));
}
