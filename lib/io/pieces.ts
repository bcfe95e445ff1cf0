// An array's bytes in pieces, because typed arrays and system calls cannot span large arrays.
import { assignInCore } from '../convert/assign';
import { denseStrides, sizeOf } from '../core/layout';
import { allocate, bufferOf, byteOffsetOf, hasOrder, type NDArray, viewOf } from '../core/ndarray';

const WINDOW_BYTES = 1 << 30;
const GATHER_BYTES = 1 << 20;

/** Windows on a contiguous array's own memory. They may lie in a slab: never give one to the user. */
export function* windowsOf(fn: string, a: NDArray): Generator<Uint8Array> {
  for (let done = 0; done < a.nbytes; done += WINDOW_BYTES) {
    const length = Math.min(WINDOW_BYTES, a.nbytes - done);
    yield new Uint8Array(bufferOf(fn, a), byteOffsetOf(a) + done, length);
  }
}

/** Views of at most `GATHER_BYTES`, or else of one item, that cover the array in C order. */
function* blocksOf(a: NDArray): Generator<NDArray> {
  if (a.nbytes <= GATHER_BYTES || a.size === 1) return yield a;
  const [length, ...inner] = a.dims;
  const rows = Math.floor(GATHER_BYTES / (sizeOf(inner) * a.itemsize));
  for (let row = 0; row < length; row += Math.max(rows, 1)) {
    const shift = row * a.steps[0];
    if (rows === 0) yield* blocksOf(viewOf(a, shift, inner, a.steps.slice(1), a.dtype));
    else yield viewOf(a, shift, [Math.min(rows, length - row), ...inner], a.steps, a.dtype);
  }
}

/** The bytes of any array in C order, padding included. Each piece is valid only until the next is asked for. */
export function* piecesOf(fn: string, a: NDArray): Generator<Uint8Array> {
  if (hasOrder(a, 'C')) return yield* windowsOf(fn, a);
  const most = Math.ceil(GATHER_BYTES / a.itemsize);
  const scratch = allocate(fn, [Math.min(a.size, most)], a.dtype, 'C', false);
  for (const block of blocksOf(a)) {
    const steps = denseStrides(block.dims, a.itemsize, 'C');
    const gathered = viewOf(scratch, 0, block.dims, steps, a.dtype);
    assignInCore(fn, gathered, block);
    yield* windowsOf(fn, gathered);
  }
}
