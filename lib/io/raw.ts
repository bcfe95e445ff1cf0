// Files that hold elements and nothing else.
import {
  checkArgumentCount,
  type Integer,
  readInteger,
  readOptions,
  readString,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import type { BufferLike } from '../creation/buffer';
import { checkViewable, type DType, type DTypeLike, dtypes, readAnyDType } from '../dtype/dtype';
import type { Chosen, DTypeOr } from '../dtype/option';
import { unfolded } from '../record/fields';
import { readSeparated } from '../text-files/separated';
import { writeSeparated } from '../text-files/write-separated';
import { readPath } from './path';
import { piecesOf, windowsOf } from './pieces';
import { replaceFile } from './replace-file';
import { READ_AHEAD_PIECE_BYTES, readAhead, type Source, withSource } from './source';

/** The options of `np.fromfile`. */
export interface FromfileOptions {
  /** The most items to read. Default -1: all. */
  count?: Integer;
  /** Bytes to skip, in a binary file. */
  offset?: Integer;
  /** What separates the items of a text file. Default `''`: the file is binary. */
  sep?: string;
}

/** The options of `NDArray.tofile`. */
export interface TofileOptions {
  /** What to put between items, as text. Default `''`: write their bytes. */
  sep?: string;
  /** A `%` format for each item of a text file. */
  format?: string;
}

/** Returns how many bytes there were to skip. */
function skip(source: Source, count: number): number {
  if (source.skip) return source.skip(count);
  const scratch = new Uint8Array(Math.min(count, READ_AHEAD_PIECE_BYTES));
  let done = 0;
  while (done < count) {
    const got = source.read(scratch.subarray(0, count - done));
    if (got === 0) break;
    done += got;
  }
  return done;
}

/** A pipe's length shows only at its end, so up to `most` bytes of it are first read into pieces. */
function measured(source: Source, most: number): Source {
  if (source.remaining !== undefined) return source;
  const pieces = readAhead(source, most).reverse();
  return {
    remaining: pieces.reduce((total, piece) => total + piece.length, 0),
    // A window holds a whole number of pieces, so none straddles two.
    read(target) {
      let filled = 0;
      while (filled < target.length) {
        const piece = (pieces.pop() as Uint8Array).subarray(0, target.length - filled);
        target.set(piece, filled);
        filled += piece.length;
      }
      return filled;
    },
  };
}

function readItems(fn: string, given: Source, dtype: DType, most: number): NDArray {
  const source = measured(given, most * dtype.itemsize);
  const count = Math.min(most, Math.floor((source.remaining as number) / dtype.itemsize));
  const bytes = allocate(fn, [count * dtype.itemsize], dtypes.uint8, 'C', false);
  for (const window of windowsOf(fn, bytes)) {
    if (source.read(window) < window.length)
      throw new ValueError(`${fn}: the file was truncated while it was being read`);
  }
  return unfolded(fn, viewOf(bytes, 0, [count], [dtype.itemsize], dtype));
}

/**
 * Reads a file with no header into a 1-D array: the items' bytes, or with `sep` their text. As in
 * NumPy, a short file gives fewer than `count` items, and bytes after the last whole item are left.
 * @example
 * require('node:fs').writeFileSync('words.bin', new Uint8Array([9, 0, 1, 0, 2]));
 * np.fromfile('words.bin', { dtype: '>u2', offset: 1 }).toArray(); // [1, 2]
 */
export function fromfile<T extends DTypeLike = never>(
  file: string | URL | BufferLike,
  options?: DTypeOr<T, FromfileOptions>,
): NDArray<Chosen<T, 'float64'>>;
export function fromfile(file: unknown, options?: unknown): NDArray {
  const fn = 'fromfile';
  checkArgumentCount(fn, arguments.length, 2);
  const settings = readOptions(fn, options, ['dtype', 'count', 'offset', 'sep']);
  const dtype = readAnyDType(fn, settings.dtype ?? dtypes.float64);
  const count = readInteger(fn, 'count', settings.count ?? -1);
  const offset = readInteger(fn, 'offset', settings.offset ?? 0);
  const sep = readString(fn, 'sep', settings.sep ?? '');
  checkViewable(fn, dtype);
  if (sep !== '') {
    if (offset !== 0) throw new TypeError(`${fn}: 'offset' is for binary files, not with 'sep'`);
    return readSeparated(fn, file, dtype, sep, count);
  }
  if (offset < 0) throw new ValueError(`${fn}: 'offset' cannot be negative, but is ${offset}`);
  return withSource(fn, file, (source) => {
    const skipped = skip(source, offset);
    if (skipped < offset)
      throw new ValueError(`${fn}: 'offset' is ${offset}, but the file has ${skipped} bytes`);
    return readItems(fn, source, dtype, count < 0 ? Infinity : count);
  });
}

/** @internal `NDArray.tofile`. */
export function tofile(a: NDArray, file: unknown, options: unknown): void {
  const fn = 'tofile';
  const path = readPath(fn, file);
  const settings = readOptions(fn, options, ['sep', 'format']);
  const sep = readString(fn, 'sep', settings.sep ?? '');
  const format =
    settings.format === undefined ? undefined : readString(fn, 'format', settings.format);
  a.storage.checkLive(fn);
  if (sep !== '') return writeSeparated(fn, path, a, sep, format);
  if (format !== undefined) throw new TypeError(`${fn}: 'format' is for text, so it needs a 'sep'`);
  checkViewable(fn, a.dtype);
  // As plain bytes, strided records keep their padding, as they do in NumPy.
  const items = a.dtype.names ? readAnyDType(fn, `V${a.itemsize}`) : a.dtype;
  replaceFile(fn, path, piecesOf(fn, viewOf(a, 0, a.dims, a.steps, items)));
}
