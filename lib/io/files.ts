// Loading and saving arrays.
import { constants } from 'node:buffer';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readChoice, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import type { BufferLike } from '../creation/buffer';
import { dtypes } from '../dtype/dtype';
import { mapNpy } from './memmap';
import { encodeNpy, readNpy } from './npy';
import { isPath, readPath } from './path';
import { replaceFile } from './replace-file';
import { withSource } from './source';

const MAP_MODES = ['r', 'r+', 'c'] as const;

type MapMode = (typeof MAP_MODES)[number];

/**
 * Reads an `.npy` file, or the bytes of one, into a new array. The array keeps the file's byte
 * order and memory order.
 * @example
 * np.load(np.toNpy([[1, 2], [3, 4]])).toArray(); // [[1, 2], [3, 4]]
 */
export function load(
  file: string | URL | BufferLike,
  options?: MapMode | null | { mmapMode?: MapMode | null },
): NDArray {
  checkArgumentCount('load', arguments.length, 2);
  const { mmapMode } = readOptions('load', options, ['mmapMode']);
  if (mmapMode === undefined || mmapMode === null)
    return withSource('load', file, (source) => readNpy('load', source));
  const mode = readChoice('load', 'mmapMode', mmapMode, MAP_MODES, 'r');
  if (!isPath(file)) throw new TypeError("load: 'mmapMode' needs a path or a file URL");
  return mapNpy('load', readPath('load', file), mode);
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
  const bytes = new Uint8Array(storage.expose());
  let done = 0;
  for (const piece of pieces) {
    bytes.set(piece, done);
    done += piece.length;
  }
  return bytes;
}
