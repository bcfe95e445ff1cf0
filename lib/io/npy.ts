// Whole arrays in the .npy format, apart from where the bytes are kept.
import { resolveOrder } from '../convert/assign';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { reverseAxes } from '../shape/transpose';
import { encodeHeader, type Header, readHeader } from './npy-header';
import { piecesOf, windowsOf } from './pieces';
import { READ_AHEAD_PIECE_BYTES, readAhead, type Source } from './source';

/** Where no size backs a header, it is believed once this share of the data has arrived. */
const READ_AHEAD_SHARE = 1 / 8;
/** Strings of length zero take no room in a file, but one character each in an array. */
const MAX_EMPTY_STRINGS = 2 ** 24;

export function readNpy(fn: string, source: Source): NDArray {
  return readData(fn, source, readHeader(fn, source));
}

/** Reads the array that a header describes. */
export function readData(fn: string, source: Source, { dtype, order, shape }: Header): NDArray {
  const promised = sizeOf(shape) * dtype.itemsize;
  const truncated = (held: number): ValueError =>
    new ValueError(
      `${fn}: the file is truncated: shape ${describeShape(shape)} of ${dtype.name} ` +
        `needs ${promised} bytes of data, but there are ${held}`,
    );
  const { remaining } = source;
  if (remaining !== undefined && remaining < promised) throw truncated(remaining);
  const proof =
    remaining === undefined || source.isUnproven ? Math.floor(promised * READ_AHEAD_SHARE) : 0;
  const early = readAhead(source, proof);
  const arrived = early.reduce((total, piece) => total + piece.length, 0);
  if (arrived < proof) throw truncated(arrived);

  if (dtype.itemsize === 0) {
    if (sizeOf(shape) <= MAX_EMPTY_STRINGS) return allocate(fn, shape, dtype, order, true);
    throw new ValueError(
      `${fn}: the header claims ${sizeOf(shape)} items of no size, over the limit of ${MAX_EMPTY_STRINGS}`,
    );
  }
  const result = allocate(fn, shape, dtype, order, false);
  let done = 0;
  for (const window of windowsOf(fn, result)) {
    let filled = 0;
    // A window holds a whole number of pieces, so none straddles two.
    for (const piece of early.splice(0, Math.ceil(window.length / READ_AHEAD_PIECE_BYTES))) {
      window.set(piece, filled);
      filled += piece.length;
    }
    filled += source.read(window.subarray(filled));
    done += filled;
    if (filled < window.length) throw truncated(done);
  }
  return result;
}

/**
 * The file's length, and its bytes in pieces that are valid only until the next is asked for. They
 * can be gone through more than once.
 */
export function encodeNpy(
  fn: string,
  a: NDArray,
): { byteLength: number; pieces: Iterable<Uint8Array> } {
  const order = resolveOrder(a, 'A');
  const header = encodeHeader(fn, { dtype: a.dtype, order, shape: a.dims });
  function* pieces(): Generator<Uint8Array> {
    yield header;
    yield* piecesOf(fn, order === 'F' ? reverseAxes(a) : a);
  }
  return { byteLength: header.length + a.nbytes, pieces: { [Symbol.iterator]: pieces } };
}
