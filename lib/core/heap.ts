// Running out of JavaScript heap ends the process, so whatever might fill it is weighed first.
import type { HeapInfo } from 'node:v8';
import { MemoryError } from './errors';

/** Up to this many objects are made without a look at the heap. */
export const UNWEIGHED_OBJECTS = 2 ** 14;

/** Part of the heap's stated limit, but of no use to values that last. */
const YOUNG_GENERATION_BYTES = 48 << 20;

export function heapStatistics(): HeapInfo {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  return (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
}

/** `what` would take these bytes, and `cure` says how to do without it. */
export function checkHeapRoom(fn: string, bytes: number, what: string, cure: string): void {
  const heap = heapStatistics();
  if (heap.used_heap_size + bytes <= 0.8 * (heap.heap_size_limit - YOUNG_GENERATION_BYTES)) return;
  throw new MemoryError(
    `${fn}: the JavaScript heap has no room for ${what}; ${cure}, or raise --max-old-space-size`,
  );
}
