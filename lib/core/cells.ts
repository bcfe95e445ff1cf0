// The elements of object arrays. They live in a JavaScript list, the storage's cells, and the element
// at byte offset o is cells[o / 8]. The bytes hold each cell's own index as a float64, so the core can
// work out which cells an index picks without ever seeing an object.
import { MemoryError } from './errors';
import type { Storage } from './storage';

export const CELL_BYTES = 8;

/** V8's arrays turn into slow dictionaries beyond this length. */
const MAX_CELLS = 2 ** 25;
/** Room for an element in the few lists that an operation makes, and for a boxed number. */
const HEAP_BYTES_PER_CELL = 48;
/** Part of the heap's stated limit, but of no use to values that last. */
const YOUNG_GENERATION_BYTES = 48 << 20;
const UNWEIGHED_CELLS = 2 ** 14;

function checkHeapRoom(fn: string, count: number): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
  const usable = 0.8 * (heap.heap_size_limit - YOUNG_GENERATION_BYTES);
  if (heap.used_heap_size + count * HEAP_BYTES_PER_CELL <= usable) return;
  throw new MemoryError(
    `${fn}: the JavaScript heap has no room for these objects; use a numeric dtype, or raise --max-old-space-size`,
  );
}

/** Running out of JavaScript heap ends the process, so a long list is weighed before it is made. */
export function checkCellCount(fn: string, count: number): void {
  if (count > MAX_CELLS)
    throw new MemoryError(`${fn}: ${count} objects are too many; the limit is ${MAX_CELLS}`);
  if (count > UNWEIGHED_CELLS) checkHeapRoom(fn, count);
}

let unweighed = 0;

/** Call it for each new value of unknown size. Now and then it looks at the heap. */
export function countNewObject(fn: string): void {
  if (++unweighed < UNWEIGHED_CELLS) return;
  unweighed = 0;
  checkHeapRoom(fn, 0);
}

/** Makes new storage hold objects: the given ones, or zeros. */
export function attachCells(fn: string, storage: Storage, cells?: unknown[]): void {
  const { start, byteLength, region } = storage;
  const count = byteLength / CELL_BYTES;
  if (cells === undefined) checkCellCount(fn, count);
  const { view } = storage.memoryFor(fn);
  for (let i = 0; i < count; i++) view.setFloat64(start + i * CELL_BYTES, i, true);
  (region.cells ??= new WeakMap()).set(storage, cells ?? new Array<unknown>(count).fill(0));
}

export function cellsOf(fn: string, storage: Storage): unknown[] {
  storage.checkLive(fn);
  const cells = storage.region.cells?.get(storage);
  if (cells === undefined) throw new TypeError(`${fn}: bytes cannot be seen as objects`);
  return cells;
}
