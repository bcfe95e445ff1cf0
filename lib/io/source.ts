// Where bytes come from: memory, a file or a pipe.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { types } from 'node:util';
import { checkCancelled } from '../core/cancellation';
import { describe } from '../core/describe';
import { addon } from '../core/native';
import { borrowStorage } from '../core/storage';
import { isPath, namingErrors, readPath } from './path';

export const READ_AHEAD_PIECE_BYTES = 1 << 20;

/** Bytes that are read once, from front to back. */
export interface Source {
  /** How many bytes are left, or `undefined` where that cannot be known, as for a pipe. */
  readonly remaining: number | undefined;
  /** Set where `remaining` is only what the file claims, as for compressed bytes. */
  readonly isUnproven?: boolean;
  /** Fills `target`, unless the bytes run out first, and returns how many it got. */
  read(target: Uint8Array): number;
  /** Passes over up to `count` bytes without reading them, and returns how many. */
  skip?(count: number): number;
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

/** From this size, threads share a read. They repay it by sharing the page faults too. */
const THREADED_READ_BYTES = 4 << 20;

/** Fills `target` unless the file ends first. A pipe has no `position`. */
function readFully(fd: number, target: Uint8Array, position: number | null): number {
  const isThreaded = position !== null && target.length >= THREADED_READ_BYTES;
  if (isThreaded && addon.readFile(fd, target, position)) return target.length;
  // After a failure there, this finds the end of the file or throws the system's error.
  let filled = 0;
  while (filled < target.length) {
    checkCancelled();
    const at = position === null ? null : position + filled;
    const count = readSync(fd, target, filled, target.length - filled, at);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

/** A regular file is read from its start, wherever the descriptor stands. */
export function fileSource(fd: number): Source {
  const stats = fstatSync(fd);
  if (!stats.isFile())
    return { remaining: undefined, read: (target) => readFully(fd, target, null) };
  const source = {
    remaining: stats.size,
    read(target: Uint8Array): number {
      const filled = readFully(fd, target, stats.size - source.remaining);
      source.remaining -= filled;
      return filled;
    },
    skip(count: number): number {
      const skipped = Math.min(count, source.remaining);
      source.remaining -= skipped;
      return skipped;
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

/** Reads up to `count` bytes, allocating only as they arrive. */
export function readAhead(source: Source, count: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let done = 0; done < count; done += READ_AHEAD_PIECE_BYTES) {
    const piece = new Uint8Array(Math.min(READ_AHEAD_PIECE_BYTES, count - done));
    const got = source.read(piece);
    pieces.push(piece.subarray(0, got));
    if (got < piece.length) break;
  }
  return pieces;
}

/** @internal Up to `count` first bytes, and a source to use from now on, which starts with them again. */
export function peek(source: Source, count: number): [start: Buffer, whole: Source] {
  const room = Buffer.alloc(count);
  const start = room.subarray(0, source.read(room));
  let unread = start;
  const whole: Source = {
    isUnproven: source.isUnproven,
    get remaining() {
      return source.remaining === undefined ? undefined : source.remaining + unread.length;
    },
    read(target) {
      const copied = unread.copy(target);
      unread = unread.subarray(copied);
      return copied + source.read(target.subarray(copied));
    },
  };
  return [start, whole];
}
