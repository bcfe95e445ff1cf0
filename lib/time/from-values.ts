// Turns JavaScript values into times. The core reads the strings and converts the units.
import { types } from 'node:util';
import { assign, completeDType, copyAs } from '../convert/assign';
import { blockAt, toNDArray } from '../convert/from-values';
import {
  describePosition,
  discoverShape,
  forEachLeaf,
  type LeafVisitor,
  survey,
} from '../convert/survey';
import { describe } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import { allocate, byteOffsetOf, type NDArray, viewOf } from '../core/ndarray';
import { type DType, dtypeOfCode, dtypes, nativeOf, textDType } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { unitOf, UNITS } from '../dtype/table';
import type { TypedArray } from '../dtype/typed-arrays';
import { completeUnit, DATE_DTYPE } from './units';

const NAT = -(2 ** 63);
// One more than the core reads, so that it refuses a longer string rather than see it cut short.
const LONGEST_TEXT = 257;
const QUESTION_MARK = 63;

/** Values of one kind, and the position of each among all the elements. */
interface Placed<T> {
  readonly values: T[];
  readonly positions: number[];
}

/** Returns a function that stores a whole number in a C-ordered array of 64-bit counts. */
function countWriter(a: NDArray): (position: number, count: number | bigint) => void {
  return (position, count) => {
    const { view } = a.storage.memory;
    const at = byteOffsetOf(a) + 8 * position;
    if (typeof count === 'bigint') return view.setBigInt64(at, count, true);
    view.setInt32(at, count, true);
    view.setInt32(at + 4, Math.floor(count / 2 ** 32), true);
  };
}

/** NumPy's two words for the present: `now` is in UTC, and `today` the local date. */
function spelledOut(text: string): string {
  const word = text.length <= 5 ? text.toLowerCase() : text;
  if (word !== 'now' && word !== 'today') return text;
  const now = new Date();
  if (word === 'now') return now.toISOString().slice(0, 19);
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** Stores counts as they come, and sets aside the values that must wait for the unit to be known. */
class Sorter implements LeafVisitor {
  readonly texts: Placed<string> = { values: [], positions: [] };
  readonly dates: Placed<number> = { values: [], positions: [] };
  readonly blocks: [source: NDArray, position: number, depth: number][] = [];
  /** Where the first bare count is, which means nothing as a datetime without a unit. */
  firstCount: string | undefined = undefined;
  private readonly write: ReturnType<typeof countWriter>;

  constructor(
    private readonly fn: string,
    private readonly counts: NDArray,
  ) {
    this.write = countWriter(counts);
  }

  scalar(value: unknown, position: number, path: readonly number[]): void {
    const isDatetime = this.counts.dtype.kind === 'M';
    if (value === null) {
      this.write(position, NAT);
    } else if (typeof value === 'string') {
      this.texts.values.push(isDatetime ? spelledOut(value) : value);
      this.texts.positions.push(position);
    } else if (isDatetime && typeof value === 'object' && types.isDate(value)) {
      this.dates.values.push(Date.prototype.getTime.call(value));
      this.dates.positions.push(position);
    } else {
      this.write(position, this.toCount(value, path));
      this.firstCount ??= describePosition(path);
    }
  }

  block(value: NDArray | TypedArray, position: number, path: readonly number[]): void {
    this.blocks.push([toNDArray(this.fn, value), position, path.length]);
  }

  private toCount(value: unknown, path: readonly number[]): number | bigint {
    if (typeof value === 'boolean') return Number(value);
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    if (isWhole && (value as number) >= NAT && (value as number) < -NAT) return value as number;
    const { name, kind } = this.counts.dtype;
    const start = `${this.fn}: ${describePosition(path)} is ${describe(value)}`;
    if (isWhole) throw new OverflowError(`${start}, which is out of bounds for ${name}`);
    const others = kind === 'M' ? 'a Date, an ISO 8601 string, ' : '';
    throw new ValueError(`${start}; ${name} takes ${others}a whole number or null`);
  }
}

/** What is not ASCII can be no part of a time, and becomes a question mark. */
function asciiArray(fn: string, texts: readonly string[]): NDArray {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
  const dtype = textDType(fn, 'S', Math.min(longest, LONGEST_TEXT));
  const a = allocate(fn, [texts.length], dtype, 'C', true);
  const { view } = a.storage.memory;
  let at = byteOffsetOf(a);
  for (const text of texts) {
    for (let k = Math.min(text.length, LONGEST_TEXT) - 1; k >= 0; k--) {
      const code = text.charCodeAt(k);
      view.setUint8(at + k, code > 0 && code < 128 ? code : QUESTION_MARK);
    }
    at += dtype.itemsize;
  }
  return a;
}

/** An invalid `Date` is NaT. One that `dtype` cannot hold is refused, where a cast would wrap. */
function dateArray(fn: string, times: readonly number[], dtype: DType): NDArray {
  const [unit, multiple] = unitOf(dtype.parameter);
  const finerBy = UNITS.indexOf(unit) - UNITS.indexOf('ms');
  const limit = finerBy > 0 ? (2 ** 63 * multiple) / 1000 ** finerBy : Infinity;
  const a = allocate(fn, [times.length], DATE_DTYPE, 'C', false);
  const write = countWriter(a);
  times.forEach((time, i) => {
    if (Math.abs(time) >= limit) {
      throw new OverflowError(
        `${fn}: the Date ${new Date(time).toISOString()} is out of range for ${dtype.name}; use a coarser unit`,
      );
    }
    write(i, Number.isNaN(time) ? NAT : time);
  });
  return a;
}

/** Casts the elements of `source`, and stores each at its position in `target`. */
function place(fn: string, target: NDArray, source: NDArray, positions: readonly number[]): void {
  if (positions.length === target.size)
    return assign(fn, viewOf(target, 0, source.dims, [8], target.dtype), source);
  const times = copyAs(fn, source, target.dtype, 'C');
  const [from, to] = [times.storage.memory.view, target.storage.memory.view];
  const [first, origin] = [byteOffsetOf(times), byteOffsetOf(target)];
  positions.forEach((position, i) =>
    to.setBigInt64(origin + 8 * position, from.getBigInt64(first + 8 * i)),
  );
}

function inferDType(fn: string, sorter: Sorter, texts: NDArray | undefined, type: DType): DType {
  const found = sorter.blocks.map(([source]) => completeDType(fn, source, type));
  if (texts) found.push(completeUnit(fn, texts, type));
  if (sorter.dates.values.length > 0) found.push(DATE_DTYPE);
  const dtype = commonDType([type, ...found], Weakness.Strong, fn);
  if (dtype === dtypes.datetime64 && sorter.firstCount !== undefined) {
    throw new ValueError(
      `${fn}: ${sorter.firstCount} is a count, which needs a unit, as in datetime64[s]`,
    );
  }
  return dtype;
}

export function timesFromValues(fn: string, data: unknown, requested: DType): NDArray {
  const shape = discoverShape(fn, data);
  survey(fn, data, shape);
  const counts = allocate(fn, shape, nativeOf(requested), 'C', true);
  const sorter = new Sorter(fn, counts);
  forEachLeaf(data, shape, sorter);
  const { texts, dates, blocks } = sorter;
  const ascii = texts.values.length > 0 ? asciiArray(fn, texts.values) : undefined;
  const dtype = requested.parameter ? counts.dtype : inferDType(fn, sorter, ascii, counts.dtype);

  const result = viewOf(counts, 0, counts.dims, counts.steps, dtype);
  if (ascii) place(fn, result, ascii, texts.positions);
  if (dates.values.length > 0)
    place(fn, result, dateArray(fn, dates.values, dtype), dates.positions);
  for (const [source, position, depth] of blocks)
    assign(fn, blockAt(result, position, depth), source);
  if (requested.isnative) return result;
  return copyAs(fn, result, dtypeOfCode(requested.code, dtype.parameter), 'C');
}
