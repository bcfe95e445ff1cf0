// Loading and saving arrays.
import { constants } from 'node:buffer';
import { statSync } from 'node:fs';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readChoice, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import type { BufferLike } from '../creation/buffer';
import { dtypes } from '../dtype/dtype';
import { mapNpy } from './memmap';
import { encodeNpy, readNpy } from './npy';
import { type NpzFile, openNpz } from './npz';
import { isPath, namingErrors, readPath } from './path';
import { replaceFile } from './replace-file';
import { lenderOf } from './seekable';
import { peek, withSource } from './source';
import { isZipStart } from './zip-format';

const MAP_MODES = ['r', 'r+', 'c'] as const;
const FORMATS = ['npy', 'npz'] as const;

type MapMode = (typeof MAP_MODES)[number];

/** Options of `load` for an `.npy` file. */
export interface LoadOptions {
  /** Maps the file instead of reading it: read-only, writing through, or copying on write. */
  mmapMode?: MapMode | null;
  /** Refuses an `.npz` archive, so that the result is sure to be an array. */
  format?: 'npy';
}

function readFile(file: unknown, format: unknown): NDArray | NpzFile {
  return withSource('load', file, (opened) => {
    const [start, source] = peek(opened, 4);
    if (isZipStart(start) && format !== 'npy')
      return openNpz('load', lenderOf('load', file, source));
    if (format !== 'npz') return readNpy('load', source);
    throw new ValueError(`load: not an .npz archive: it does not start as a zip file does`);
  });
}

function mapFile(file: unknown, mode: MapMode, format: unknown): NDArray {
  if (!isPath(file)) throw new TypeError("load: 'mmapMode' needs a path or a file URL");
  const path = readPath('load', file);
  // Looking into a pipe would wait for its writer.
  const isArchive = (): boolean =>
    namingErrors('load', path, () => statSync(path).isFile()) &&
    withSource('load', path, (source) => isZipStart(peek(source, 4)[0]));
  if (format === 'npz' || isArchive())
    throw new ValueError("load: 'mmapMode' does not apply to an .npz archive, only to .npy files");
  return mapNpy('load', path, mode);
}

/**
 * Reads an `.npy` file, or the bytes of one, into a new array. The array keeps the file's byte
 * order and memory order. An `.npz` archive, whatever its name, gives an {@link NpzFile} instead;
 * `format` insists on one of the two.
 * @example
 * np.load(np.toNpy([[1, 2], [3, 4]])).toArray(); // [[1, 2], [3, 4]]
 */
export function load(file: URL | BufferLike, options?: MapMode | null | LoadOptions): NDArray;
/**
 * Opens an `.npz` archive as a map that reads each array when it is asked for.
 * @example
 * np.savez('points.npz', { x: [1, 2], y: [3, 4] });
 * np.load('points.npz').get('y').toArray(); // [3, 4]
 */
export function load(file: `${string}.npz`, options?: { format?: undefined }): NpzFile;
/**
 * Opens an `.npz` archive, and refuses any other file.
 * @example
 * np.savez('points', { x: [1, 2] });
 * np.load(require('node:fs').readFileSync('points.npz'), { format: 'npz' }).size; // 1
 */
export function load(file: string | URL | BufferLike, options: { format: 'npz' }): NpzFile;
/**
 * Reads an `.npy` file into a new array, or maps it if `mmapMode` is given. The array keeps the
 * file's byte order and memory order. An `.npz` archive, whatever its name, gives an
 * {@link NpzFile} instead; `format` insists on one of the two.
 * @example
 * np.save('counts.npy', [1, 2]);
 * np.load('counts.npy').toArray(); // [1, 2]
 */
export function load(
  file: string | URL | BufferLike,
  options?: MapMode | null | LoadOptions,
): NDArray;
export function load(file: unknown, options?: unknown): NDArray | NpzFile {
  checkArgumentCount('load', arguments.length, 2);
  const { mmapMode, format } = readOptions('load', options, ['mmapMode', 'format']);
  if (format !== undefined) readChoice('load', 'format', format, FORMATS, 'npy');
  if (mmapMode === undefined || mmapMode === null) return readFile(file, format);
  return mapFile(file, readChoice('load', 'mmapMode', mmapMode, MAP_MODES, 'r'), format);
}

/**
 * Writes an `.npy` file, adding that extension if the name lacks it. If saving fails, an earlier
 * file of that name stays whole. Object arrays are refused.
 * @example
 * const [fs, os, path] = [require('node:fs'), require('node:os'), require('node:path')];
 * const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'arrays-'));
 * np.save(path.join(folder, 'counts'), np.arange(3));
 * np.load(path.join(folder, 'counts.npy')).toArray(); // [0, 1, 2]
 * fs.rmSync(folder, { recursive: true });
 */
export function save(file: string | URL, a: ArrayInput): void {
  checkArgumentCount('save', arguments.length, 2);
  const path = readPath('save', file);
  const { pieces } = encodeNpy('save', toNDArray('save', a));
  replaceFile('save', path.endsWith('.npy') ? path : `${path}.npy`, pieces);
}

/**
 * The bytes that `save` would write.
 * @example
 * np.toNpy(np.zeros(2)).length; // 144
 */
export function toNpy(a: ArrayInput): Uint8Array {
  checkArgumentCount('toNpy', arguments.length, 1);
  const { byteLength, pieces } = encodeNpy('toNpy', toNDArray('toNpy', a));
  if (byteLength > constants.MAX_LENGTH)
    throw new ValueError(`toNpy: ${byteLength} bytes do not fit in a Uint8Array; use save`);
  const { storage } = allocate('toNpy', [byteLength], dtypes.uint8, 'C', false);
  const bytes = new Uint8Array(storage.expose('toNpy'));
  let done = 0;
  for (const piece of pieces) {
    bytes.set(piece, done);
    done += piece.length;
  }
  return bytes;
}
