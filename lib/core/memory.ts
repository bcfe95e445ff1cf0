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

/** The right to use a buffer again once its `Memory` has been collected. */
export interface Claim {
  /** Undefined once the claim is given up. */
  buffer: ArrayBuffer | undefined;
  /** Whether it was given up because the buffer went back to the pool. */
  isReturned: boolean;
}

/** A whole buffer, with the ways to reach it. */
export class Memory {
  /** Only for passing to an operation, by one who holds this `Memory` until it is invoked. */
  readonly handle: Handle;
  /** Whether the user can reach the buffer, and so may detach or resize it at any time. */
  isExposed = false;
  /** How many async calls are using the bytes. Meanwhile they are neither recycled nor exposed. */
  loans = 0;
  mapping: Mapping | undefined = undefined;
  claim: Claim | undefined = undefined;
  /** Whether JavaScript may hold the buffer, or a view of it, without this object. */
  wasReached = false;
  private cachedView: DataView | undefined = undefined;
  private cachedBytes: Uint8Array | undefined = undefined;

  constructor(
    private readonly whole: ArrayBufferLike,
    /** Holds many small arrays, and so is never shown to the user. */
    readonly isSlab = false,
  ) {
    this.handle = types.isSharedArrayBuffer(whole)
      ? new DataView(whole, 0, whole.byteLength)
      : whole;
  }

  get buffer(): ArrayBufferLike {
    this.wasReached = true;
    if (this.claim) this.claim.buffer = undefined;
    return this.whole;
  }

  get byteLength(): number {
    return this.whole.byteLength;
  }

  /** For an access that is over before anything is allocated, and so leaves the claim alone. */
  get briefView(): DataView {
    this.mapping?.check('NDArray');
    return (this.cachedView ??= new DataView(this.whole));
  }

  get isShared(): boolean {
    return this.handle !== this.whole;
  }

  /** Whether nothing but this thread's arrays can reach the bytes. */
  get isPrivate(): boolean {
    return !this.isExposed && this.loans === 0 && !this.isShared;
  }

  get view(): DataView {
    if (!this.wasReached) void this.buffer;
    return this.briefView;
  }

  /** Only for slabs and pooled buffers, which are short enough for a typed array. */
  get bytes(): Uint8Array {
    return (this.cachedBytes ??= new Uint8Array(this.buffer));
  }
}
