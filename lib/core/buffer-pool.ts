// Buffers waiting to be used again. They still hold their last array's bytes.
import type { Memory } from './memory';

export const POOL_BYTES = 256 << 20;
export const POOL_BUFFERS = 256;
/** A buffer serves requests down to this share of its length. */
const LEAST_USE = 0.8;

interface Pool {
  /** The most recently used, and so likeliest to be in the cache, comes last. */
  readonly buffers: ArrayBuffer[];
  bytes: number;
}

// Held weakly, so that a process which has gone quiet gives the memory back without any timer.
let held: WeakRef<Pool> | undefined;

export function takeBuffer(bytes: number): ArrayBuffer | undefined {
  const pool = held?.deref();
  if (pool === undefined) return undefined;
  const { buffers } = pool;
  for (let i = buffers.length - 1; i >= 0; i--) {
    const buffer = buffers[i];
    const length = buffer.byteLength;
    if (length < bytes || length * LEAST_USE > bytes) continue;
    buffers.copyWithin(i, i + 1).pop();
    pool.bytes -= length;
    return buffer;
  }
  return undefined;
}

/** The buffers that have waited longest leave, until the pool has at most `limit` bytes. */
export function giveBuffer(buffer: ArrayBuffer, limit: number): void {
  let pool = held?.deref();
  if (pool === undefined) held = new WeakRef((pool = { buffers: [], bytes: 0 }));
  pool.buffers.push(buffer);
  pool.bytes += buffer.byteLength;
  while (pool.bytes > limit || pool.buffers.length > POOL_BUFFERS)
    pool.bytes -= (pool.buffers.shift() as ArrayBuffer).byteLength;
}

/** No array may use the buffer again. One that anything else can reach is left to the collector. */
export function returnBuffer(memory: Memory): void {
  if (memory.mapping) return memory.mapping.release();
  if (!memory.isPrivate || memory.byteLength > POOL_BYTES) return;
  if (memory.claim) memory.claim.isReturned = true;
  giveBuffer(memory.buffer as ArrayBuffer, POOL_BYTES);
}
