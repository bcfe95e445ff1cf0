// Turns JavaScript values into long doubles, rounding each at most once.
import { assign, copyAs } from '../convert/assign';
import { blockAt, fromValues, toNDArray } from '../convert/from-values';
import {
  describePosition,
  discoverShape,
  forEachLeaf,
  notNumeric,
  survey,
} from '../convert/survey';
import { Complex } from '../core/complex';
import { allocate, byteOffsetOf, type NDArray } from '../core/ndarray';
import { type DType, dtypes, nativeOf } from '../dtype/dtype';
import { writePart } from './elements';

function bytesOf(a: NDArray): Uint8Array {
  return new Uint8Array(a.storage.memory.buffer, byteOffsetOf(a), a.nbytes);
}

/** Parses all the strings in one cast. */
function writeStrings(fn: string, a: NDArray, strings: string[], positions: number[]): void {
  const parsed = copyAs(fn, fromValues(fn, strings), a.dtype, 'C');
  const [to, from, size] = [bytesOf(a), bytesOf(parsed), a.itemsize];
  positions.forEach((at, i) => to.set(from.subarray(i * size, (i + 1) * size), at * size));
}

/** Writes what doubles hold exactly, for the core to widen, and leaves zeros for the rest. */
function stageDoubles(fn: string, data: unknown, shape: number[], dtype: DType): NDArray {
  const isComplex = dtype.kind === 'c';
  const staged = allocate(fn, shape, isComplex ? dtypes.complex128 : dtypes.float64, 'C', true);
  if (staged.size === 0) return staged;
  const doubles = new Float64Array(
    staged.storage.memory.buffer,
    byteOffsetOf(staged),
    staged.nbytes / 8,
  );
  const parts = isComplex ? 2 : 1;
  forEachLeaf(data, shape, {
    scalar(value, position, path) {
      if (typeof value === 'number' || typeof value === 'boolean') {
        doubles[parts * position] = Number(value);
      } else if (value === null) {
        doubles.fill(NaN, parts * position, parts * (position + 1));
      } else if (value instanceof Complex) {
        if (!isComplex) {
          throw new TypeError(
            `${fn}: ${describePosition(path)} is the complex number ${value.toString()}, which is out of bounds for ${dtype.name}`,
          );
        }
        doubles.set([value.re, value.im], 2 * position);
      }
    },
    block() {},
  });
  return staged;
}

/** Writes what `stageDoubles` left out. */
function writeOthers(fn: string, a: NDArray, data: unknown): void {
  const [strings, positions]: [string[], number[]] = [[], []];
  forEachLeaf(data, a.dims, {
    scalar(value, position) {
      if (typeof value === 'string') {
        strings.push(value);
        positions.push(position);
      } else if (typeof value === 'bigint' && value !== 0n) {
        const negative = value < 0n;
        const whole = { negative, significand: negative ? -value : value, unit: 0 };
        writePart(a, position * a.itemsize, whole);
      } else if (typeof value === 'object' && value !== null && !(value instanceof Complex)) {
        assign(fn, blockAt(a, position, a.ndim), fromValues(fn, value));
      }
    },
    block: (value, position, path) =>
      assign(fn, blockAt(a, position, path.length), toNDArray(fn, value)),
  });
  if (strings.length > 0) writeStrings(fn, a, strings, positions);
}

export function longDoublesFrom(fn: string, data: unknown, dtype: DType): NDArray {
  if (data === null) throw notNumeric(fn, data, []);
  const shape = discoverShape(fn, data);
  survey(fn, data, shape);
  const staged = stageDoubles(fn, data, shape, dtype);
  const a = copyAs(fn, staged, nativeOf(dtype), 'C');
  staged.storage.dispose();
  if (a.size > 0) writeOthers(fn, a, data);
  return dtype.isnative ? a : copyAs(fn, a, dtype, 'C');
}
