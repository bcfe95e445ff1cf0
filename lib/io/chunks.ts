// Reading an .npy file a few rows at a time.
import { types } from 'node:util';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { borrowStorage } from '../core/storage';
import type { BufferLike } from '../creation/buffer';
import { checkViewable, dtypes } from '../dtype/dtype';
import { popSignal } from '../promises/call';
import { asyncFileSource, asyncMemorySource, type AsyncSource } from './async-source';
import { truncatedError } from './memmap';
import { type Header, readHeader } from './npy-header';
import { isPath, readPath } from './path';
import { windowsOf } from './pieces';

const FN = 'loadChunks';
const DEFAULT_CHUNK_BYTES = 16 << 20;
/** How many columns of a Fortran-order chunk are read at once. */
const CONCURRENT_READS = 16;

/** The options of `np.loadChunks`. */
export interface LoadChunksOptions {
  /** The length of each chunk but the last. Default: as many rows as fit in 16 MiB, or else one. */
  rows?: Integer;
  /** Once it is aborted, the iteration throws its reason. */
  signal?: AbortSignal | null;
}

class MoreNeeded extends Error {
  constructor(readonly length: number) {
    super();
  }
}

/**
 * The header and its length. The parser cannot wait, so it starts again each time that it asks for
 * more than has arrived, which is four times in all.
 */
async function fetchHeader(source: AsyncSource): Promise<[Header, number]> {
  let held = Buffer.alloc(0);
  let hasEnded = false;
  for (;;) {
    let position = 0;
    const read = (target: Uint8Array): number => {
      if (!hasEnded && position + target.length > held.length)
        throw new MoreNeeded(position + target.length - held.length);
      const count = held.copy(target, 0, position);
      position += count;
      return count;
    };
    try {
      return [readHeader(FN, { remaining: undefined, read }), position];
    } catch (error) {
      if (!(error instanceof MoreNeeded)) throw error;
      const more = Buffer.alloc(error.length);
      const got = await source.read(more, held.length);
      hasEnded = got < more.length;
      held = Buffer.concat([held, more.subarray(0, got)]);
    }
  }
}

/** How many separate runs of the file a range of rows lies in: in Fortran order, one a column. */
function runsPerChunk({ order, shape }: Header, rows: number): number {
  return order === 'F' && rows < shape[0] ? sizeOf(shape.slice(1)) : 1;
}

async function readChunk(
  source: AsyncSource,
  [header, dataStart]: [Header, number],
  first: number,
  rows: number,
): Promise<NDArray> {
  const { dtype, order, shape } = header;
  const chunk = allocate(FN, [rows, ...shape.slice(1)], dtype, order, false);
  if (chunk.size === 0) return chunk;
  const runs = runsPerChunk(header, rows);
  const runBytes = chunk.nbytes / runs;
  const rowBytes = runBytes / rows;

  async function readRun(run: number): Promise<void> {
    let position = (run * shape[0] + first) * rowBytes;
    const bytes = viewOf(chunk, run * runBytes, [runBytes], [1], dtypes.uint8);
    for (const window of windowsOf(FN, bytes)) {
      const got = await source.read(window, dataStart + position);
      position += got;
      if (got < window.length) throw truncatedError(FN, header, position);
    }
  }

  for (let run = 0; run < runs; run += CONCURRENT_READS) {
    const length = Math.min(CONCURRENT_READS, runs - run);
    await Promise.all(Array.from({ length }, (_, i) => readRun(run + i)));
  }
  return chunk;
}

/** Checks all that can be checked before the first chunk, and returns the rows in each. */
function plan(source: AsyncSource, [header, dataStart]: [Header, number], asked?: number): number {
  const { dtype, shape } = header;
  if (shape.length === 0)
    throw new ValueError(`${FN}: the file holds a 0-d array, which has no rows; use np.load`);
  checkViewable(FN, dtype);
  const rowBytes = sizeOf(shape.slice(1)) * dtype.itemsize;
  const rows = asked ?? Math.max(1, Math.floor(DEFAULT_CHUNK_BYTES / rowBytes));
  if (source.size === undefined) {
    if (runsPerChunk(header, rows) > 1)
      throw new ValueError(`${FN}: rows in Fortran order cannot be read from a pipe; use a file`);
  } else if (source.size - dataStart < shape[0] * rowBytes) {
    throw truncatedError(FN, header, source.size - dataStart);
  }
  return rows;
}

async function* chunksOf(
  open: () => AsyncSource | Promise<AsyncSource>,
  asked: number | undefined,
  signal: AbortSignal | undefined,
): AsyncGenerator<NDArray, void, undefined> {
  if (signal?.aborted) throw signal.reason;
  const source = await open();
  try {
    const layout = await fetchHeader(source);
    const rows = plan(source, layout, asked);
    const [length] = layout[0].shape;
    for (let first = 0; first < length; first += rows) {
      if (signal?.aborted) throw signal.reason;
      yield await readChunk(source, layout, first, Math.min(rows, length - first));
    }
  } finally {
    await source.close();
  }
}

/**
 * Reads an `.npy` file in chunks along its first axis, off the event loop. Each chunk is a new array,
 * read when it is asked for. The file is open from the first step until the loop ends or is left.
 * @example
 * np.save('series.npy', np.arange(5));
 * const sums = [];
 * for await (const chunk of np.loadChunks('series.npy', { rows: 2 })) sums.push(chunk.sum());
 * sums; // [1, 5, 4]
 */
export function loadChunks(
  file: string | URL | BufferLike,
  options?: Integer | LoadChunksOptions,
): AsyncGenerator<NDArray, void, undefined> {
  checkArgumentCount(FN, arguments.length, 2);
  const settings = readOptions(FN, options, ['rows', 'signal']);
  const rows = settings.rows === undefined ? undefined : readInteger(FN, 'rows', settings.rows);
  if (rows !== undefined && rows < 1)
    throw new ValueError(`${FN}: 'rows' must be at least 1, not ${rows}`);
  const signal = popSignal(FN, [{ signal: settings.signal }]);
  if (ArrayBuffer.isView(file) || types.isAnyArrayBuffer(file)) {
    const source = asyncMemorySource(FN, borrowStorage(FN, file), signal);
    return chunksOf(() => source, rows, signal);
  }
  if (!isPath(file))
    throw new TypeError(`${FN}: 'file' must be a path, a file URL or bytes, not ${describe(file)}`);
  const path = readPath(FN, file);
  return chunksOf(() => asyncFileSource(FN, path, signal), rows, signal);
}
