import { types } from 'node:util';
import type { Handle } from './native';

/** The file behind a buffer. */
export interface Mapping {
  /** Throws if some of the file can no longer be reached. */
  check(fn: string): void;
  flush(fn: string): void;
  /** No array uses it any more. It closes now, or when the last async call returns it. */
  release(): void;
  /** An async call has finished with it. */
  returned(): void;
}

/** A whole buffer, with the ways to reach it. */
export class Memory {
  readonly handle: Handle;
  /** Whether the user can reach the buffer, and so may detach or resize it at any time. */
  isExposed = false;
  /** How many async calls are using the bytes. Meanwhile they are neither recycled nor exposed. */
  loans = 0;
  mapping: Mapping | undefined = undefined;
  private cachedView: DataView | undefined = undefined;
  private cachedBytes: Uint8Array | undefined = undefined;

  constructor(
    readonly buffer: ArrayBufferLike,
    /** Holds many small arrays, and so is never shown to the user. */
    readonly isSlab = false,
  ) {
    this.handle = types.isSharedArrayBuffer(buffer)
      ? new DataView(buffer, 0, buffer.byteLength)
      : buffer;
  }

  get isShared(): boolean {
    return this.handle !== this.buffer;
  }

  /** Whether nothing but this thread's arrays can reach the bytes. */
  get isPrivate(): boolean {
    return !this.isExposed && this.loans === 0 && !this.isShared;
  }

  get view(): DataView {
    this.mapping?.check('NDArray');
    return (this.cachedView ??= new DataView(this.buffer));
  }

  /** Only for slabs and pooled buffers, which are short enough for a typed array. */
  get bytes(): Uint8Array {
    return (this.cachedBytes ??= new Uint8Array(this.buffer));
  }
}
