// The start of an .npy file: magic string, version, header length, and a Python dict.
import { isUtf8 } from 'node:buffer';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, checkSize } from '../core/layout';
import { pythonTuple } from '../core/python-text';
import type { DType } from '../dtype/dtype';
import { type Literal, parseLiteral, Tuple } from './literal';
import { descrText, dtypeOfDescr } from './npy-descr';
import type { Source } from './source';
import { isZipStart } from './zip-format';

export const MAGIC = '\x93NUMPY';
const KEYS = ['descr', 'fortran_order', 'shape'];
const MAX_HEADER_BYTES = 4 << 20;
const DATA_ALIGNMENT = 64;
/** The slowest axis may grow to this many digits without moving the data. */
const GROWTH_DIGITS = 21;

export interface Header {
  readonly dtype: DType;
  readonly order: 'C' | 'F';
  readonly shape: readonly number[];
}

function wrongMagic(fn: string, start: string): ValueError {
  if (start === '') return new ValueError(`${fn}: the file is empty`);
  if (isZipStart(Buffer.from(start, 'latin1')))
    return new ValueError(`${fn}: the file is an .npz archive, not an .npy file`);
  // Pickles open with their protocol number or, before protocol 2, with the first object.
  const pickles = ['\x80\x02', '\x80\x03', '\x80\x04', '\x80\x05', 'cnumpy', '(dp', '(lp'];
  if (pickles.some((opening) => start.startsWith(opening)))
    return new ValueError(`${fn}: the file holds pickled data, which is never loaded`);
  if (MAGIC.startsWith(start)) return truncatedHeader(fn);
  return new ValueError(`${fn}: not an .npy file: it lacks the magic string \\x93NUMPY`);
}

function truncatedHeader(fn: string): ValueError {
  return new ValueError(`${fn}: the file is truncated: it ends inside the header`);
}

function take(fn: string, source: Source, count: number): Buffer {
  const bytes = Buffer.alloc(count);
  if (source.read(bytes) < count) throw truncatedHeader(fn);
  return bytes;
}

function readHeaderText(fn: string, source: Source): string {
  const magic = Buffer.alloc(MAGIC.length);
  const start = magic.toString('latin1', 0, source.read(magic));
  if (start !== MAGIC) throw wrongMagic(fn, start);
  const [major, minor] = take(fn, source, 2);
  if (major < 1 || major > 3 || minor !== 0)
    throw new ValueError(`${fn}: .npy version ${major}.${minor} is not one of 1.0, 2.0 and 3.0`);
  const width = major === 1 ? 2 : 4;
  const length = take(fn, source, width).readUIntLE(0, width);
  if (length > MAX_HEADER_BYTES) {
    throw new ValueError(
      `${fn}: the header claims ${length} bytes, over the limit of ${MAX_HEADER_BYTES}`,
    );
  }
  const text = take(fn, source, length);
  if (major === 3 && !isUtf8(text)) throw new ValueError(`${fn}: the header is not valid UTF-8`);
  return text.toString(major === 3 ? 'utf8' : 'latin1');
}

function shapeOf(fn: string, shape: Literal | undefined): readonly number[] {
  const isLength = (item: Literal): item is number => typeof item === 'number' && item >= 0;
  if (!(shape instanceof Tuple) || !shape.items.every(isLength))
    throw new ValueError(`${fn}: the header's 'shape' is not a tuple of non-negative integers`);
  checkDimensions(fn, shape.items.length);
  return shape.items;
}

/** Reads up to the first byte of the data. */
export function readHeader(fn: string, source: Source): Header {
  const dict = parseLiteral(fn, readHeaderText(fn, source));
  if (!(dict instanceof Map)) throw new ValueError(`${fn}: the header is not a dictionary`);
  for (const key of [...dict.keys(), ...KEYS]) {
    if (!dict.has(key)) throw new ValueError(`${fn}: the header lacks the key '${key}'`);
    if (!KEYS.includes(key))
      throw new ValueError(`${fn}: the header has the unknown key ${describe(key)}`);
  }
  const fortran = dict.get('fortran_order');
  if (typeof fortran !== 'boolean')
    throw new ValueError(`${fn}: the header's 'fortran_order' is neither True nor False`);
  const shape = shapeOf(fn, dict.get('shape'));
  const dtype = dtypeOfDescr(fn, dict.get('descr'));
  if (dtype.subdtype)
    throw new ValueError(`${fn}: the header's 'descr' is a sub-array, which only a field can be`);
  checkSize(fn, shape, dtype.itemsize || 1);
  return { dtype, order: fortran ? 'F' : 'C', shape };
}

function frame(major: number, dict: Buffer): Buffer | undefined {
  const width = major === 1 ? 2 : 4;
  const start = MAGIC.length + 2 + width;
  // As in NumPy, a header that is already aligned gains a whole block.
  const padding = DATA_ALIGNMENT - ((start + dict.length + 1) % DATA_ALIGNMENT);
  const length = dict.length + padding + 1;
  if (length > Math.min(256 ** width - 1, MAX_HEADER_BYTES)) return undefined;
  const bytes = Buffer.alloc(start + length, ' ');
  bytes.write(`${MAGIC}${String.fromCharCode(major, 0)}`, 'latin1');
  bytes.writeUIntLE(length, start - width, width);
  dict.copy(bytes, start);
  bytes.write('\n', bytes.length - 1);
  return bytes;
}

/** In the lowest version that fits: 2.0 allows a longer header, and 3.0 is in UTF-8. */
export function encodeHeader(fn: string, { dtype, order, shape }: Header): Uint8Array {
  const fortran = order === 'F' ? 'True' : 'False';
  const slowest = shape.at(order === 'F' ? -1 : 0);
  const growth = ' '.repeat(slowest === undefined ? 0 : GROWTH_DIGITS - String(slowest).length);
  const text = `{'descr': ${descrText(fn, dtype)}, 'fortran_order': ${fortran}, 'shape': ${pythonTuple(shape)}, }${growth}`;
  const needsUtf8 = /[\u0100-\uffff]/.test(text);
  const dict = Buffer.from(text, needsUtf8 ? 'utf8' : 'latin1');
  const bytes = needsUtf8 ? frame(3, dict) : (frame(1, dict) ?? frame(2, dict));
  if (bytes) return bytes;
  throw new ValueError(
    `${fn}: the fields need a header of ${dict.length} bytes, over the limit of ${MAX_HEADER_BYTES}`,
  );
}
