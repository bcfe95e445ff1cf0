// The bytes behind arrays. JavaScript owns them all, and the garbage collector frees them.
import { constants } from 'node:buffer';
import { types } from 'node:util';
import { addon, frame, type Handle, Slot } from './native';

const SLAB_BYTES = 64 << 10;
const SLAB_ITEM_LIMIT = 16 << 10;
const HUGE_PAGE_THRESHOLD = 4 << 20;

/** A whole buffer, with the ways to reach it. */
export class Memory {
  readonly handle: Handle;
  /** Whether the user can reach the buffer, and so may detach or resize it at any time. */
  isExposed = false;
  /** How many async calls are using the bytes. Meanwhile they are neither recycled nor exposed. */
  loans = 0;
  private cachedView: DataView | undefined = undefined;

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

  get view(): DataView {
    return (this.cachedView ??= new DataView(this.buffer));
  }
}

/** The range of a buffer that an array and all its views share. */
export class Storage {
  constructor(
    public memory: Memory,
    public start: number,
    readonly byteLength: number,
  ) {}

  /** The buffer, for the user to hold. The bytes first move out of a slab, or away from an async call. */
  expose(): ArrayBufferLike {
    if (this.memory.isSlab || (this.memory.loans > 0 && !this.memory.isShared)) {
      this.memory = new Memory(this.memory.buffer.slice(this.start, this.start + this.byteLength));
      this.start = 0;
    }
    this.memory.isExposed = true;
    return this.memory.buffer;
  }
}

/** The slab in use. The core carves results from it too, so its fill level lives in the frame. */
export let slab = new Memory(new ArrayBuffer(SLAB_BYTES), true);

function carve(bytes: number): Storage {
  let start = (frame[Slot.SlabUsed] + 15) & -16;
  if (start + bytes > SLAB_BYTES) {
    slab = new Memory(new ArrayBuffer(SLAB_BYTES), true);
    start = 0;
  }
  frame[Slot.SlabUsed] = start + bytes;
  return new Storage(slab, start, bytes);
}

function allocateBuffer(bytes: number, zeroed: boolean): ArrayBuffer | undefined {
  try {
    return zeroed || bytes > constants.MAX_LENGTH
      ? new ArrayBuffer(bytes)
      : Buffer.allocUnsafeSlow(bytes).buffer;
  } catch {
    return undefined;
  }
}

/** Unless `zeroed`, the caller must write every byte before the user can see any. */
export function tryAllocateStorage(bytes: number, zeroed: boolean): Storage | undefined {
  if (bytes <= SLAB_ITEM_LIMIT) return carve(bytes);
  const buffer = allocateBuffer(bytes, zeroed);
  if (buffer === undefined) return undefined;
  if (bytes >= HUGE_PAGE_THRESHOLD) addon.adviseHugePages(buffer);
  return new Storage(new Memory(buffer), 0, bytes);
}

export function detachedError(fn: string): TypeError {
  return new TypeError(`${fn}: the array's buffer was detached or has shrunk`);
}

// Only a detached buffer refuses even an empty view.
function isDetached(buffer: ArrayBufferLike): boolean {
  try {
    new Uint8Array(buffer, 0, 0);
    return false;
  } catch {
    return true;
  }
}

/** Storage over the user's own bytes. */
export function borrowStorage(fn: string, source: ArrayBufferLike | ArrayBufferView): Storage {
  const buffer = ArrayBuffer.isView(source) ? source.buffer : source;
  if (buffer.byteLength === 0 && isDetached(buffer))
    throw new TypeError(`${fn}: the buffer is detached`);
  const memory = new Memory(buffer);
  memory.isExposed = true;
  return new Storage(memory, ArrayBuffer.isView(source) ? source.byteOffset : 0, source.byteLength);
}
