// Reading bytes without blocking the event loop.
import { open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { detachedError, type Storage } from '../core/storage';
import { namingErrors } from './path';

/** The most to read at once: an abort is noticed between reads, and bytes are copied on this thread. */
const STEP_BYTES = 8 << 20;

export interface AsyncSource {
  /** Undefined for a pipe, whose reads must follow one another from the front. */
  readonly size: number | undefined;
  /** Fills `target`, unless the bytes run out first, and returns how many it got. */
  read(target: Uint8Array, position: number): Promise<number>;
  close(): Promise<void>;
}

function inSteps(read: AsyncSource['read'], signal: AbortSignal | undefined): AsyncSource['read'] {
  return async (target, position) => {
    let filled = 0;
    while (filled < target.length) {
      const got = await read(target.subarray(filled, filled + STEP_BYTES), position + filled);
      if (signal?.aborted) throw signal.reason;
      if (got === 0) break;
      filled += got;
    }
    return filled;
  };
}

export function asyncMemorySource(
  fn: string,
  { memory, start, byteLength }: Storage,
  signal: AbortSignal | undefined,
): AsyncSource {
  async function read(target: Uint8Array, position: number): Promise<number> {
    await setImmediate();
    if (memory.buffer.byteLength < start + byteLength) throw detachedError(fn);
    const count = Math.min(target.length, byteLength - position);
    target.set(new Uint8Array(memory.buffer, start + position, count));
    return count;
  }
  return { size: byteLength, read: inSteps(read, signal), close: () => Promise.resolve() };
}

export async function asyncFileSource(
  fn: string,
  path: string,
  signal: AbortSignal | undefined,
): Promise<AsyncSource> {
  const named = (cause: unknown): never =>
    namingErrors(fn, path, () => {
      throw cause;
    });
  const file = await open(path, 'r').catch(named);
  const stats = await file.stat().catch((cause) => file.close().then(() => named(cause)));
  const size = stats.isFile() ? stats.size : undefined;
  async function read(target: Uint8Array, position: number): Promise<number> {
    const at = size === undefined ? null : position;
    return (await file.read(target, 0, target.length, at).catch(named)).bytesRead;
  }
  return { size, read: inSteps(read, signal), close: () => file.close() };
}
