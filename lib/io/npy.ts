// Whole arrays in the .npy format, apart from where the bytes are kept.
import { resolveOrder } from '../convert/assign';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { reverseAxes } from '../shape/transpose';
import { encodeHeader, readHeader } from './npy-header';
import { piecesOf, windowsOf } from './pieces';
import type { Source } from './source';

const READ_AHEAD_PIECE_BYTES = 1 << 20;
/** A pipe's header is believed once this share of the data has arrived. */
const READ_AHEAD_SHARE = 1 / 8;

/** Reads up to `count` bytes, allocating only as they arrive. */
function readAhead(source: Source, count: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let done = 0; done < count; done += READ_AHEAD_PIECE_BYTES) {
    const piece = new Uint8Array(Math.min(READ_AHEAD_PIECE_BYTES, count - done));
    const got = source.read(piece);
    pieces.push(piece.subarray(0, got));
    if (got < piece.length) break;
  }
  return pieces;
}

export function readNpy(fn: string, source: Source): NDArray {
  const { dtype, order, shape } = readHeader(fn, source);
  const promised = sizeOf(shape) * dtype.itemsize;
  const truncated = (held: number): ValueError =>
    new ValueError(
      `${fn}: the file is truncated: shape ${describeShape(shape)} of ${dtype.name} ` +
        `needs ${promised} bytes of data, but there are ${held}`,
    );
  const { remaining } = source;
  if (remaining !== undefined && remaining < promised) throw truncated(remaining);
  const proof = remaining === undefined ? Math.floor(promised * READ_AHEAD_SHARE) : 0;
  const early = readAhead(source, proof);
  const arrived = early.reduce((total, piece) => total + piece.length, 0);
  if (arrived < proof) throw truncated(arrived);

  // Strings of length zero take no room in the file, but one character each here.
  if (dtype.itemsize === 0) return allocate(fn, shape, dtype, order, true);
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

/** The file's length, and its bytes in pieces that are valid only until the next is asked for. */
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
  return { byteLength: header.length + a.nbytes, pieces: pieces() };
}
