// The elements of object arrays. They live in a JavaScript list, the storage's cells, and the element
// at byte offset o is cells[o / 8]. The bytes hold each cell's own index as a float64, so the core can
// work out which cells an index picks without ever seeing an object.
import { MemoryError } from './errors';
import { checkHeapRoom, UNWEIGHED_OBJECTS } from './heap';
import type { Storage } from './storage';

export const CELL_BYTES = 8;

/** V8's arrays turn into slow dictionaries beyond this length. */
const MAX_CELLS = 2 ** 25;
/** Room for an element in the few lists that an operation makes, and for a boxed number. */
const HEAP_BYTES_PER_CELL = 48;

function checkRoomForCells(fn: string, count: number): void {
  checkHeapRoom(fn, count * HEAP_BYTES_PER_CELL, 'these objects', 'use a numeric dtype');
}

/** Call it before making a list of this length. */
export function checkCellCount(fn: string, count: number): void {
  if (count > MAX_CELLS)
    throw new MemoryError(`${fn}: ${count} objects are too many; the limit is ${MAX_CELLS}`);
  if (count > UNWEIGHED_OBJECTS) checkRoomForCells(fn, count);
}

let unweighed = 0;

/** Call it for each new value of unknown size. Now and then it looks at the heap. */
export function countNewObject(fn: string): void {
  if (++unweighed < UNWEIGHED_OBJECTS) return;
  unweighed = 0;
  checkRoomForCells(fn, 0);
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
