// The addon's interface.
import { describe } from './describe';
import { ValueError } from './errors';
import { loadAddon } from './load-addon';

/** How the core reaches a buffer: itself, or a view of the whole of a shared one. */
export type Handle = ArrayBuffer | DataView;

/** Reads its request from the frame. Returns a message if it fails. */
export type Operation = (...buffers: Handle[]) => string | undefined;

/** native/binding/operations.h gives each one's request and reply. */
type Operations = Readonly<
  Record<
    | 'call'
    | 'reduce'
    | 'accumulate'
    | 'reduceat'
    | 'search'
    | 'callFused'
    | 'reduceFused'
    | 'searchFused'
    | 'at'
    | 'gather'
    | 'scatter'
    | 'compress'
    | 'sharesMemory'
    | 'nonzero'
    | 'callGufunc'
    | 'callGendot'
    | 'describeGendot'
    | 'parseSignature'
    | 'planGufunc'
    | 'outlineIteration'
    | 'mergeAxes'
    | 'assign'
    | 'assignTogether'
    | 'listCsvCells'
    | 'skipCsvRows'
    | 'surveyCsv'
    | 'fillCsv'
    | 'continueProgression'
    | 'writeRows'
    | 'findTimeUnits'
    | 'formatDatetimes'
    | 'countLines'
    | 'findTable'
    | 'readTable'
    | 'readSeparated'
    | 'resultType'
    | 'canCast',
    Operation
  >
>;

/** Returns undefined if there is no memory. `inUse` are the buffers of the present call. */
export type Allocator = (bytes: number, zeroed: boolean, ...inUse: Handle[]) => Handle | undefined;

export interface ExtensionUfunc {
  readonly index: number;
  readonly name: string;
  readonly nin: number;
  readonly nout: number;
  readonly generalized: boolean;
}

interface Addon {
  connect(
    frame: Float64Array,
    allocate: Allocator,
    simdCeiling: number,
    threads: number,
  ): Operations;
  findUfunc(name: string): number;
  describeUfunc(index: number): Uint8Array;
  signatureOf(index: number): string;
  extensionTable(): unknown;
  describeExtension(handle: unknown): ExtensionUfunc | undefined;
  watch(target: object): number;
  isCollected(ticket: number): boolean;
  adviseHugePages(buffer: ArrayBuffer): void;
  /** The bits in the significand of C's long double: 53, 64 or 113. */
  readonly longDoubleDigits: number;
  simd(): 'baseline' | 'avx2' | 'avx512' | 'neon';
  threads(): number;
  setThreads(threads: number): void;
  // native/binding/background.h describes the rest.
  lend(buffer: ArrayBuffer): number;
  reclaim(ticket: number): boolean;
  borrow(ticket: number): ArrayBuffer;
  beginBackground(flag: Int32Array): boolean;
  endBackground(): void;
  // And native/binding/files.h these.
  reserveFile(fd: number, position: number, length: number): number;
  readFile(fd: number, target: Uint8Array, position: number): boolean;
  mapFile(fd: number, length: number, shared: boolean): ArrayBuffer | number;
  mapFileInto(
    fd: number,
    length: number,
    shared: boolean,
    buffer: SharedArrayBuffer,
    host: DataView,
  ): { start: number } | number;
  flushMapping(buffer: ArrayBufferLike): number;
  isMappingIntact(buffer: ArrayBufferLike): boolean;
  closeMapping(buffer: ArrayBufferLike, inUse: boolean): void;
}

function simdCeiling(): number {
  const levels = ['baseline', 'avx2', 'avx512'];
  const setting = process.env.NDCORE_SIMD || 'avx512';
  if (levels.includes(setting)) return levels.indexOf(setting);
  throw new ValueError(`NDCORE_SIMD must be one of ${levels.join(', ')}, not ${describe(setting)}`);
}

function threadSetting(): number {
  const setting = process.env.NDCORE_THREADS;
  if (!setting) return 0;
  if (/^[1-9]\d{0,5}$/.test(setting)) return Number(setting);
  throw new ValueError(`NDCORE_THREADS must be a positive whole number, not ${describe(setting)}`);
}

export const addon = loadAddon() as Addon;

/** Carries every number across the boundary; native/binding/frame.h has the same constants. */
export const frame: Float64Array = new Float64Array(new SharedArrayBuffer(8192 * 8));

export const enum Slot {
  Status,
  SlabUsed,
  AllocatedAt,
  Body,
}

/** The addon holds `allocate` weakly, so the result keeps it alive. */
export function connect(allocate: Allocator): Operations & { allocate: Allocator } {
  return { ...addon.connect(frame, allocate, simdCeiling(), threadSetting()), allocate };
}
