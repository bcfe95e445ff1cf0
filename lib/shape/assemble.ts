// Builds one array from pieces whose places are known, copying each once.
import { assign } from '../convert/assign';
import { type Casting, type Options, readCasting } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import { Access, allocate, bufferOf, type NDArray } from '../core/ndarray';
import { type DType, readOptionalDType } from '../dtype/dtype';
import { castAllowed, commonDType } from '../dtype/promotion';
import { readOutputs } from '../ufunc/call';
import { sliceAxis } from './views';

export interface Assembly {
  readonly shape: readonly number[];
  /** As `allocate` takes it. */
  readonly layout: 'C' | 'F' | readonly number[];
  readonly pieces: readonly NDArray[];
  /** The part of the result that piece `index` broadcasts to. Together they cover it. */
  place(result: NDArray, index: number): NDArray;
}

const CACHE_LINE = 64;
const BAND_BYTES = 1 << 20;

// Pieces that interleave within cache lines, such as columns, are copied a band of rows at a time,
// so that the result is written while it is still in the cache.
function copyInBands(fn: string, result: NDArray, { pieces, place }: Assembly): boolean {
  if (result.nbytes < 4 * BAND_BYTES || pieces.length > 64) return false;
  const targets = pieces.map((_, index) => place(result, index));
  const [rows, rowBytes] = [result.dims[0], Math.abs(result.steps[0])];
  const banded = (target: NDArray, index: number): boolean =>
    target.dims[0] === rows && sameShape(target.dims, pieces[index].dims);
  if (
    rowBytes > CACHE_LINE * pieces.length ||
    rowBytes * rows < result.nbytes ||
    !targets.every(banded)
  )
    return false;
  const band = Math.ceil(BAND_BYTES / rowBytes);
  for (let start = 0; start < rows; start += band) {
    const stop = Math.min(start + band, rows);
    targets.forEach((target, index) =>
      assign(fn, sliceAxis(target, 0, start, stop), sliceAxis(pieces[index], 0, start, stop)),
    );
  }
  return true;
}

function fill(fn: string, result: NDArray, assembly: Assembly): NDArray {
  if (result.size === 0 || copyInBands(fn, result, assembly)) return result;
  const { pieces, place } = assembly;
  for (let index = 0; index < pieces.length; index++)
    assign(fn, place(result, index), pieces[index]);
  return result;
}

function checkCasts(fn: string, from: ReadonlySet<DType>, to: DType, casting: Casting): void {
  for (const dtype of from) {
    if (dtype === to || castAllowed(dtype, to, casting)) continue;
    throw new TypeError(
      `${fn}: cannot cast ${dtype.toString()} to ${to.toString()} under the casting rule '${casting}'`,
    );
  }
}

function mayShare(a: NDArray, b: NDArray): boolean {
  const [first, second] = [a.storage.memory, b.storage.memory];
  // Two SharedArrayBuffer objects can stand for one memory.
  const bothShared = first.handle !== first.buffer && second.handle !== second.buffer;
  return a.storage === b.storage || bothShared || (first.buffer === second.buffer && !first.isSlab);
}

/** Everything is checked before anything is written. */
export function assemble(
  fn: string,
  assembly: Assembly,
  options: Options<'out' | 'dtype' | 'casting'>,
): NDArray {
  const { shape, layout, pieces } = assembly;
  const out = options.out === undefined ? undefined : readOutputs(fn, options.out, 1)[0];
  const requested = readOptionalDType(fn, options.dtype);
  if (out && requested) throw new TypeError(`${fn}: give 'out' or 'dtype', not both`);
  if (out && !sameShape(out.dims, shape)) {
    throw new ValueError(
      `${fn}: the output has shape ${describeShape(out.dims)}, but the result has shape ${describeShape(shape)}`,
    );
  }
  const found = new Set<DType>();
  for (const piece of pieces) found.add(piece.dtype);
  const dtype =
    out?.dtype ??
    requested ??
    (found.size === 1 && pieces[0].dtype.isnative ? pieces[0].dtype : commonDType(found));
  checkCasts(fn, found, dtype, readCasting(fn, options.casting, 'same_kind'));
  if (!out) return fill(fn, allocate(fn, shape, dtype, layout, false), assembly);

  if (out.access !== Access.Writeable) throw new ValueError(`${fn}: the output array is read-only`);
  for (const piece of pieces) bufferOf(fn, piece);
  if (!pieces.some((piece) => mayShare(piece, out))) return fill(fn, out, assembly);
  assign(fn, out, fill(fn, allocate(fn, shape, dtype, layout, false), assembly));
  return out;
}
