// Arrays whose memory is an .npy file.
import * as fs from 'node:fs';
import { checkArgumentCount, readBoolean, readChoice, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import {
  checkDimensions,
  checkSize,
  denseStrides,
  readShape,
  type ShapeLike,
  sizeOf,
} from '../core/layout';
import { Access, NDArray } from '../core/ndarray';
import { checkViewable, type DTypeLike, dtypes, readAnyDType } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen } from '../dtype/option';
import { mapRange } from './mapped-file';
import { encodeHeader, type Header, readHeader } from './npy-header';
import { namingErrors, readPath } from './path';
import { replaceWithZeros } from './replace-file';
import { fileSource } from './source';

const MODES = ['r', 'r+', 'c', 'w+'] as const;
const CREATION_OPTIONS = ['dtype', 'shape', 'fortranOrder'] as const;

type ExistingMode = 'r' | 'r+' | 'c';

export function truncatedError(fn: string, { dtype, shape }: Header, held: number): ValueError {
  return new ValueError(
    `${fn}: the file is truncated: shape ${describeShape(shape)} of ${dtype.name} ` +
      `needs ${sizeOf(shape) * dtype.itemsize} bytes of data, but there are ${held}`,
  );
}

function notRegular(fn: string, path: string): ValueError {
  return new ValueError(`${fn}: only a regular file can be mapped, which '${path}' is not`);
}

function mapOpenFile(fn: string, path: string, fd: number, mode: ExistingMode): NDArray {
  const source = fileSource(fd);
  const size = source.remaining;
  if (size === undefined) throw notRegular(fn, path);
  const header = readHeader(fn, source);
  const { dtype, order, shape } = header;
  checkViewable(fn, dtype);
  const held = source.remaining as number;
  const bytes = sizeOf(shape) * dtype.itemsize;
  if (held < bytes) throw truncatedError(fn, header, held);
  const storage = mapRange(fn, { path, fd, writesBack: mode === 'r+' }, size - held, bytes);
  const steps = bytes === 0 ? shape.map(() => 0) : denseStrides(shape, dtype.itemsize, order);
  const access = mode === 'r' ? Access.Locked : Access.Writeable;
  return NDArray.over(storage, 0, shape, steps, dtype, access);
}

export function mapNpy(fn: string, path: string, mode: ExistingMode): NDArray {
  const { O_NONBLOCK, O_RDONLY, O_RDWR } = fs.constants;
  return namingErrors(fn, path, () => {
    // Opening a pipe would otherwise wait for its other end.
    const fd = fs.openSync(path, (mode === 'r+' ? O_RDWR : O_RDONLY) | O_NONBLOCK);
    try {
      return mapOpenFile(fn, path, fd, mode);
    } finally {
      fs.closeSync(fd);
    }
  });
}

function createNpy(fn: string, path: string, header: Header): NDArray {
  const start = encodeHeader(fn, header);
  const length = start.length + sizeOf(header.shape) * header.dtype.itemsize;
  return namingErrors(fn, path, () => {
    if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw notRegular(fn, path);
    let mapped: NDArray | undefined;
    try {
      replaceWithZeros(path, start, length, (fd) => (mapped = mapOpenFile(fn, path, fd, 'r+')));
    } catch (error) {
      mapped?.storage.dispose();
      throw error;
    }
    return mapped as NDArray;
  });
}

function readNewHeader(
  fn: string,
  settings: { dtype?: unknown; shape?: unknown; fortranOrder?: unknown },
): Header {
  if (settings.shape === undefined || settings.shape === null)
    throw new TypeError(`${fn}: mode 'w+' needs a 'shape'`);
  const isFortran = readBoolean(fn, 'fortranOrder', settings.fortranOrder, false);
  const shape = [...readShape(fn, settings.shape)];
  let dtype = readAnyDType(fn, settings.dtype ?? dtypes.float64);
  for (; dtype.subdtype; dtype = dtype.base) shape.push(...dtype.shape);
  checkViewable(fn, dtype);
  checkDimensions(fn, shape.length);
  checkSize(fn, shape, dtype.itemsize);
  return { dtype, order: isFortran ? 'F' : 'C', shape };
}

/**
 * Maps an `.npy` file into memory, so that only the parts in use are read. The `mode` is `'r+'`
 * (the default) to read and write, `'r'` to read, `'c'` to keep changes in memory, or `'w+'` to
 * make a new file of zeros. `dispose` closes the file.
 * @example
 * const grid = np.openMemmap('grid.npy', { mode: 'w+', dtype: 'int16', shape: [2, 3] });
 * grid.set('1, :', 7);
 * grid.dispose();
 * np.load('grid.npy').toArray(); // [[0, 0, 0], [7, 7, 7]]
 */
export function openMemmap<T extends DTypeLike = never>(
  file: string | URL,
  options: { mode: 'w+'; shape: ShapeLike; dtype?: T; fortranOrder?: boolean },
): NDArray<Chosen<T, 'float64'>>;
export function openMemmap(
  file: string | URL,
  options?: 'r' | 'r+' | 'c' | { mode?: 'r' | 'r+' | 'c' },
): NDArray<DTypeName>;
export function openMemmap(file: unknown, options?: unknown): NDArray {
  const fn = 'openMemmap';
  checkArgumentCount(fn, arguments.length, 2);
  const path = readPath(fn, file);
  const settings = readOptions(fn, options, ['mode', ...CREATION_OPTIONS]);
  const mode = readChoice(fn, 'mode', settings.mode, MODES, 'r+');
  if (mode === 'w+') return createNpy(fn, path, readNewHeader(fn, settings));
  const surplus = CREATION_OPTIONS.find((key) => (settings[key] ?? undefined) !== undefined);
  if (surplus)
    throw new TypeError(`${fn}: '${surplus}' is for mode 'w+'; an existing file has its own`);
  return mapNpy(fn, path, mode);
}
