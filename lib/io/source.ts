// Where bytes come from: memory, a file or a pipe.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { types } from 'node:util';
import { describe } from '../core/describe';
import { borrowStorage } from '../core/storage';
import { isPath, namingErrors, readPath } from './path';

/** Bytes that are read once, from front to back. */
export interface Source {
  /** How many bytes are left, or `undefined` where that cannot be known, as for a pipe. */
  readonly remaining: number | undefined;
  /** Fills `target`, unless the bytes run out first, and returns how many it got. */
  read(target: Uint8Array): number;
}

function memorySource(fn: string, bytes: ArrayBufferLike | ArrayBufferView): Source {
  const { memory, start, byteLength } = borrowStorage(fn, bytes);
  const source = {
    remaining: byteLength,
    read(target: Uint8Array): number {
      const count = Math.min(target.length, source.remaining);
      target.set(new Uint8Array(memory.buffer, start + byteLength - source.remaining, count));
      source.remaining -= count;
      return count;
    },
  };
  return source;
}

function fileSource(fd: number): Source {
  const stats = fstatSync(fd);
  const source = {
    remaining: stats.isFile() ? stats.size : undefined,
    read(target: Uint8Array): number {
      let filled = 0;
      while (filled < target.length) {
        const count = readSync(fd, target, filled, target.length - filled, null);
        if (count === 0) break;
        filled += count;
      }
      if (source.remaining !== undefined) source.remaining -= filled;
      return filled;
    },
  };
  return source;
}

/** Opens a path, a file URL or bytes for the length of a call. */
export function withSource<T>(fn: string, file: unknown, use: (source: Source) => T): T {
  if (ArrayBuffer.isView(file) || types.isAnyArrayBuffer(file)) return use(memorySource(fn, file));
  if (!isPath(file))
    throw new TypeError(`${fn}: 'file' must be a path, a file URL or bytes, not ${describe(file)}`);
  const path = readPath(fn, file);
  return namingErrors(fn, path, () => {
    const fd = openSync(path, 'r');
    try {
      return use(fileSource(fd));
    } finally {
      closeSync(fd);
    }
  });
}
