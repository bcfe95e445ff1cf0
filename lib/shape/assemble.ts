// Builds one array from pieces whose places are known, copying each once.
import { assign, completeDType } from '../convert/assign';
import { checkCast } from '../convert/check-cast';
import { type Options, readCasting } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import { Access, allocate, bufferOf, type NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, dtypes, isBasic, readOptionalDType } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { readOutputs } from '../ufunc/call';

export interface Assembly {
  readonly shape: readonly number[];
  /** As `allocate` takes it. */
  readonly layout: 'C' | 'F' | readonly number[];
  readonly pieces: readonly NDArray[];
  /** The part of the result that piece `index` broadcasts to. Together they cover it. */
  place(result: NDArray, index: number): NDArray;
}

const MOST_TOGETHER = 16;

function fill(fn: string, result: NDArray, { pieces, place }: Assembly): NDArray {
  if (result.size === 0) return result;
  for (let index = 0; index < pieces.length; index++)
    assign(fn, place(result, index), pieces[index]);
  return result;
}

/** Fills a new array. A few pieces of one shape go in one pass, unless a cast could raise a flag. */
function fillNew(fn: string, result: NDArray, assembly: Assembly, mayNarrow: boolean): NDArray {
  const { pieces, place } = assembly;
  const { dims, size } = pieces[0] ?? result;
  const alike =
    pieces.length <= MOST_TOGETHER &&
    size * pieces.length === result.size &&
    pieces.every((piece) => sameShape(piece.dims, dims));
  if (mayNarrow || !isBasic(result.dtype) || !alike || result.size === 0)
    return fill(fn, result, assembly);
  const targets = pieces.map((_, index) => place(result, index));
  if (!sameShape(targets[0].dims, dims)) return fill(fn, result, assembly);
  const request = new Request(fn);
  request.put(pieces.length);
  for (let index = 0; index < pieces.length; index++) {
    request.putArray(targets[index]);
    request.putArray(pieces[index]);
  }
  request.invoke(operations.assignTogether);
  return result;
}

function mayShare(a: NDArray, b: NDArray): boolean {
  const [first, second] = [a.storage.memory, b.storage.memory];
  // Two SharedArrayBuffer objects can stand for one memory.
  const bothShared = first.handle !== first.buffer && second.handle !== second.buffer;
  return a.storage === b.storage || bothShared || (first.buffer === second.buffer && !first.isSlab);
}

/** A dtype that lacks its unit or length gets one that suits every piece. */
function completedFor(fn: string, pieces: readonly NDArray[], dtype: DType): DType {
  const [first, ...rest] = new Set(pieces.map((piece) => completeDType(fn, piece, dtype)));
  return rest.length === 0 ? (first ?? dtype) : commonDType([first, ...rest], Weakness.Strong, fn);
}

function distinctDTypes(pieces: readonly NDArray[]): DType[] {
  const first = pieces[0]?.dtype;
  const isUniform = first !== undefined && pieces.every(({ dtype }) => dtype === first);
  return isUniform ? [first] : [...new Set(pieces.map(({ dtype }) => dtype))];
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
  const found = distinctDTypes(pieces);
  const dtype =
    out?.dtype ??
    (requested && completedFor(fn, pieces, requested)) ??
    (found.length === 1 && pieces[0].dtype.isnative && !pieces[0].dtype.structure
      ? pieces[0].dtype
      : commonDType(found, Weakness.Strong, fn));
  const casting = readCasting(fn, options.casting, 'same_kind');
  for (const from of found) checkCast(fn, from, dtype, casting);
  if (!out)
    return fillNew(
      fn,
      allocate(fn, shape, dtype, layout, false),
      assembly,
      requested !== undefined,
    );

  if (out.access !== Access.Writeable) throw new ValueError(`${fn}: the output array is read-only`);
  for (const piece of pieces) bufferOf(fn, piece);
  // An object may fail to convert after earlier pieces have been written.
  const mayFail = found.includes(dtypes.object) && dtype !== dtypes.object;
  if (!mayFail && !pieces.some((piece) => mayShare(piece, out))) return fill(fn, out, assembly);
  assign(fn, out, fill(fn, allocate(fn, shape, dtype, layout, false), assembly));
  return out;
}
