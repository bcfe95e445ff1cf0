// Limits on the separate arrays that one call makes or joins. Each is an object on the heap.
import { ValueError } from '../core/errors';
import { checkHeapRoom, UNWEIGHED_OBJECTS } from '../core/heap';

const MAX_PIECES = 2 ** 22;
const HEAP_BYTES_PER_VIEW = 256;
/** A piece may be converted, get new axes, and have a mask that does the same. */
const HEAP_BYTES_PER_JOINED = 4 * HEAP_BYTES_PER_VIEW;

export function checkPieceCount(fn: string, count: number): void {
  if (count > MAX_PIECES)
    throw new ValueError(`${fn}: cannot make ${count} separate arrays; the limit is ${MAX_PIECES}`);
  if (count > UNWEIGHED_OBJECTS)
    checkHeapRoom(fn, count * HEAP_BYTES_PER_VIEW, `${count} separate arrays`, 'work in batches');
}

export function checkRoomToJoin(fn: string, count: number): void {
  if (count > UNWEIGHED_OBJECTS)
    checkHeapRoom(fn, count * HEAP_BYTES_PER_JOINED, `${count} separate arrays`, 'work in batches');
}
