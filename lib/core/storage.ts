// The bytes behind arrays. JavaScript owns them all. They are recycled when a region closes, on
// `dispose` or after a collection, and otherwise the garbage collector frees them.
import { constants } from 'node:buffer';
import { POOL_BUFFERS, POOL_BYTES, returnBuffer, takeBuffer } from './buffer-pool';
import { MemoryError } from './errors';
import { Memory } from './memory';
import { addon, frame, type Handle, Slot } from './native';
import { claim, reclaim } from './reclaim';

const SLAB_BYTES = 64 << 10;
const SLAB_ITEM_LIMIT = 16 << 10;
const SPARE_SLABS = 16;
const NO_ROOM = -1;
const HUGE_PAGE_THRESHOLD = 4 << 20;
/** From here new zeros cost nothing until they are touched. */
const LAZY_ZEROS_THRESHOLD = 32 << 20;

/** All zeros, as a new slab is. */
const spareSlabs: Memory[] = [];

function tryNewSlab(): Memory | undefined {
  const buffer = tryNewBuffer(SLAB_BYTES, true);
  return buffer && new Memory(buffer, true);
}

/**
 * The lifetime of the storage made during one scope. Storage points to its region, so that closing
 * the region ends it all at once. The region lists only as much as the pools could take back; the
 * rest stays collectable, however long the scope runs.
 */
export class Region {
  isOpen = true;
  /** While this is the current region, its slab's fill level is in the frame instead. */
  used = 0;
  readonly slabs: Memory[] = [];
  readonly large: Storage[] = [];
  largeBytes = 0;
  /** The elements of its object arrays. Kept here, they all go when the region closes. */
  cells: WeakMap<Storage, unknown[]> | undefined = undefined;

  constructor(
    readonly parent: Region | undefined,
    public slab: Memory,
  ) {}
}

/** Holds everything made outside any scope, and never closes. */
export const outermost = new Region(undefined, new Memory(new ArrayBuffer(SLAB_BYTES), true));
let current = outermost;

/** The current region's slab. The core carves results from it too. */
export let slab = outermost.slab;

const NO_MEMORY = new Memory(new ArrayBuffer(0));
const DISPOSED = new Region(undefined, NO_MEMORY);
DISPOSED.isOpen = false;

/** The range of a buffer that an array and all its views share. */
export class Storage {
  region = current;

  constructor(
    private backing: Memory,
    public start: number,
    readonly byteLength: number,
  ) {}

  get isLive(): boolean {
    return this.region.isOpen;
  }

  /** Throws once the storage is recycled. `memoryFor` names the function in the error. */
  get memory(): Memory {
    return this.memoryFor('NDArray');
  }

  memoryFor(fn: string): Memory {
    if (!this.region.isOpen) refuseRecycled(fn, this);
    return this.backing;
  }

  checkLive(fn: string): void {
    if (!this.region.isOpen) refuseRecycled(fn, this);
  }

  /**
   * The buffer, for the user to hold. The bytes first move out of a buffer that has other bytes too,
   * or away from an async call. A mapped file stays, since it outlives any detaching.
   */
  expose(fn: string): ArrayBufferLike {
    const { buffer, isExposed, isShared, loans, mapping } = this.memoryFor(fn);
    const canMove = !isShared && !mapping;
    if (canMove && (loans > 0 || (!isExposed && buffer.byteLength !== this.byteLength))) {
      this.backing = new Memory(copyOf(fn, buffer, this.start, this.byteLength));
      this.start = 0;
    }
    this.backing.isExposed = true;
    return this.backing.buffer;
  }

  /** Hands live storage to an enclosing region. */
  moveTo(region: Region): void {
    const { backing, start, byteLength, region: from } = this;
    if (from === region) return;
    this.region = region;
    const cells = from.cells?.get(this);
    if (cells) (region.cells ??= new WeakMap()).set(this, cells);
    from.cells?.delete(this);
    if (!backing.isSlab) return list(this);
    const place = from.slabs.indexOf(backing);
    if (place < 0) return;
    // If an async call may be writing here, or memory is short, the bytes stay and the slab is never
    // used again.
    const destination = backing.loans > 0 ? NO_ROOM : reserve(region, byteLength);
    if (destination === NO_ROOM) return void from.slabs.splice(place, 1);
    this.start = destination;
    this.backing = region.slab;
    this.backing.bytes.set(new Uint8Array(backing.buffer, start, byteLength), this.start);
  }

  dispose(): void {
    if (!this.isLive) return;
    const { backing, start, byteLength } = this;
    this.region.cells?.delete(this);
    this.region = DISPOSED;
    this.backing = NO_MEMORY;
    if (!backing.isSlab) return returnBuffer(backing);
    // The newest piece of a slab can be handed back, as `using` does it.
    const used = frame[Slot.SlabUsed];
    const isNewest = backing === slab && start < used && aligned(start + byteLength) >= used;
    if (isNewest && backing.loans === 0) {
      backing.bytes.fill(0, start, used);
      frame[Slot.SlabUsed] = start;
    }
  }
}

function refuseRecycled(fn: string, { region }: Storage): never {
  throw new TypeError(
    region === DISPOSED
      ? `${fn}: the array, or one that shares its memory, was disposed`
      : `${fn}: the array was recycled when its scope ended; return it from the scope or pass it to np.keep`,
  );
}

function copyOf(
  fn: string,
  buffer: ArrayBufferLike,
  start: number,
  bytes: number,
): ArrayBufferLike {
  try {
    return buffer.slice(start, start + bytes);
  } catch {
    throw new MemoryError(`${fn}: unable to allocate ${bytes} bytes`);
  }
}

function aligned(offset: number): number {
  return (offset + 15) & -16;
}

/** Makes room in the region's slab, and returns where, or NO_ROOM if there is no memory. */
function reserve(region: Region, bytes: number): number {
  let start = aligned(region === current ? frame[Slot.SlabUsed] : region.used);
  if (start + bytes > SLAB_BYTES) {
    const isListed = region !== outermost && region.slabs.length < SPARE_SLABS;
    const next = (isListed ? spareSlabs.pop() : undefined) ?? tryNewSlab();
    if (next === undefined) return NO_ROOM;
    region.slab = next;
    if (isListed) region.slabs.push(next);
    slab = current.slab;
    start = 0;
  }
  if (region === current) frame[Slot.SlabUsed] = start + bytes;
  else region.used = start + bytes;
  return start;
}

function list(storage: Storage): void {
  const { region, byteLength } = storage;
  if (region === outermost) return claim(storage.memory);
  if (storage.memory.mapping) return void region.large.push(storage);
  if (region.large.length >= POOL_BUFFERS) return;
  if (region.largeBytes + byteLength > POOL_BYTES) return;
  region.large.push(storage);
  region.largeBytes += byteLength;
}

function enter(region: Region): void {
  current.used = frame[Slot.SlabUsed];
  current = region;
  slab = region.slab;
  frame[Slot.SlabUsed] = region.used;
}

export function openRegion(): Region {
  const first = spareSlabs.pop() ?? tryNewSlab();
  const region = new Region(current, first ?? NO_MEMORY);
  // Without a slab it starts more than full, so that its first array asks again.
  if (first === undefined) region.used = SLAB_BYTES + 1;
  else region.slabs.push(first);
  enter(region);
  return region;
}

/** Returns to the enclosing region. Unless `closeRegion` follows, the collector sees to this one's storage. */
export function leaveRegion(region: Region): void {
  enter(region.parent as Region);
}

/** Ends the storage of a region that has been left. */
export function closeRegion(region: Region): void {
  for (const storage of region.large) {
    if (storage.region === region) returnBuffer(storage.memory);
  }
  for (const memory of region.slabs) {
    if (memory.loans > 0 || spareSlabs.length === SPARE_SLABS) continue;
    const used = memory === region.slab ? region.used : SLAB_BYTES;
    if (used > 0) memory.bytes.fill(0, 0, used);
    spareSlabs.push(memory);
  }
  region.isOpen = false;
  region.cells = undefined;
  // A recycled array that is still referred to must not hold all the others.
  if (region.large.length > 0) region.large.length = 0;
}

function tryNewBuffer(bytes: number, zeroed: boolean): ArrayBuffer | undefined {
  try {
    return zeroed || bytes > constants.MAX_LENGTH
      ? new ArrayBuffer(bytes)
      : Buffer.allocUnsafeSlow(bytes).buffer;
  } catch {
    return undefined;
  }
}

function tryAllocateMemory(
  bytes: number,
  zeroed: boolean,
  inUse?: readonly Handle[],
): Memory | undefined {
  const isLazy = zeroed && bytes >= LAZY_ZEROS_THRESHOLD && current === outermost;
  const recycled = isLazy ? undefined : (takeBuffer(bytes) ?? reclaim(bytes, inUse));
  if (recycled !== undefined) {
    if (zeroed) new Uint8Array(recycled, 0, bytes).fill(0);
    return new Memory(recycled);
  }
  const buffer = tryNewBuffer(bytes, zeroed);
  if (buffer === undefined) return undefined;
  if (bytes >= HUGE_PAGE_THRESHOLD) addon.adviseHugePages(buffer);
  return new Memory(buffer);
}

/** Unless `zeroed`, the caller must write every byte before the user can see any. */
export function tryAllocateStorage(
  bytes: number,
  zeroed: boolean,
  inUse?: readonly Handle[],
): Storage | undefined {
  if (bytes <= SLAB_ITEM_LIMIT) {
    const start = reserve(current, bytes);
    return start === NO_ROOM ? undefined : new Storage(slab, start, bytes);
  }
  const memory = tryAllocateMemory(bytes, zeroed, inUse);
  if (memory === undefined) return undefined;
  const storage = new Storage(memory, 0, bytes);
  list(storage);
  return storage;
}

/** Zeros that other threads can be given. */
export function tryAllocateSharedStorage(bytes: number): Storage | undefined {
  try {
    return borrowStorage('', new SharedArrayBuffer(bytes));
  } catch {
    return undefined;
  }
}

/** Storage in a mapped file, which the present scope closes when it ends. */
export function mappedStorage(memory: Memory, start: number, byteLength: number): Storage {
  const storage = new Storage(memory, start, byteLength);
  list(storage);
  return storage;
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

export function checkAttached(fn: string, buffer: ArrayBufferLike): void {
  if (buffer.byteLength === 0 && isDetached(buffer))
    throw new TypeError(`${fn}: the buffer is detached`);
}

/** Storage over the user's own bytes. */
export function borrowStorage(fn: string, source: ArrayBufferLike | ArrayBufferView): Storage {
  const buffer = ArrayBuffer.isView(source) ? source.buffer : source;
  checkAttached(fn, buffer);
  const memory = new Memory(buffer);
  memory.isExposed = true;
  try {
    const start = ArrayBuffer.isView(source) ? source.byteOffset : 0;
    return new Storage(memory, start, source.byteLength);
  } catch {
    // Unlike a typed array, which is then empty, a DataView throws.
    throw new TypeError(`${fn}: the buffer has shrunk, and no longer holds the DataView`);
  }
}
