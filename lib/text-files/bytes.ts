// Text as bytes in an array, which may be longer than any string or typed array.
import { assign } from '../convert/assign';
import { allocate, bufferOf, byteOffsetOf, type NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { dtypes } from '../dtype/dtype';

/** The bytes from `start` to `end`, as a view. */
export function partOf(text: NDArray, start: number, end = text.size): NDArray {
  return viewOf(text, start, [end - start], [1], dtypes.uint8);
}

/** The same as a `Buffer`, for a short part. It may lie in a slab: never give it to the user. */
export function windowOf(fn: string, text: NDArray, start: number, end: number): Buffer {
  const length = Math.min(end, text.size) - start;
  return Buffer.from(bufferOf(fn, text), byteOffsetOf(text) + start, length);
}

/** The number of the line that holds the byte at `offset`, from 1. */
export function lineAt(fn: string, text: NDArray, offset: number): number {
  const request = new Request(fn);
  request.putArray(partOf(text, 0, offset));
  request.invoke(operations.countLines);
  return request.take();
}

/** Bytes that grow at the end. */
export class ByteList {
  length = 0;
  private store: NDArray;

  constructor(
    private readonly fn: string,
    capacity: number,
  ) {
    this.store = allocate(fn, [capacity], dtypes.uint8, 'C', false);
  }

  get bytes(): NDArray {
    return partOf(this.store, 0, this.length);
  }

  /** Room for `count` more bytes. The caller adds to `length` as many as it writes. */
  room(count: number): Buffer {
    if (this.length + count > this.store.size) {
      const capacity = Math.max(2 * this.store.size, this.length + count);
      const larger = allocate(this.fn, [capacity], dtypes.uint8, 'C', false);
      assign(this.fn, partOf(larger, 0, this.length), this.bytes);
      this.store = larger;
    }
    return windowOf(this.fn, this.store, this.length, this.length + count);
  }

  appendText(text: string): void {
    const written = this.room(Buffer.byteLength(text)).write(text);
    this.length += written;
  }
}
