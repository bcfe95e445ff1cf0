// The rows of a table as pieces of UTF-8. native/delimited/row_writer.h describes the model.
import { ValueError } from '../core/errors';
import { Tag } from '../core/frame';
import { allocate, bufferOf, byteOffsetOf, type NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, dtypes } from '../dtype/dtype';
import { ByteList, windowOf } from './bytes';
import type { Conversion } from './percent';

/** The room offered to the core. A piece fills less of it, since the core allows for the worst. */
const PIECE_ROOM = 8 << 20;
const MAX_PIECE_ROOM = 2 ** 30;
/** A piece ends once its prepared values reach either of these. */
const PREPARED_CELLS = 4096;
const PREPARED_BYTES = 1 << 20;
/** The most cells that are listed one by one. The columns of a 2-D array in one format are not. */
const MAX_CELLS = 2 ** 20;

/** Beside Python's flags. native/delimited/cell_writer.h has the same values. */
export const enum CellFlag {
  AsPythonItem = 32,
  EscapeFormulas = 64,
}

export const enum Hosted {
  Text,
  /** Never quoted. If empty, the value is missing. */
  Verbatim,
  /** An integer, in the conversion's base. */
  Digits,
  Float,
}

/** A value that the core cannot read from the array. */
export type Prepared =
  | readonly [Hosted.Text | Hosted.Verbatim | Hosted.Digits, string]
  | readonly [Hosted.Float, number];

/** Where in a group a value lies: `offset` bytes into the item in that column. */
export interface Place {
  readonly dtype: DType;
  readonly column: number;
  readonly offset: number;
  readonly maskOffset?: number;
}

export interface Cell {
  readonly before: string;
  readonly conversion: Conversion;
  readonly source: Place | ((row: number, group: number) => Prepared);
}

export interface Table {
  /** Two-dimensional, as is the mask. */
  readonly values: NDArray;
  readonly mask?: NDArray | undefined;
  readonly cells: readonly Cell[];
  /** How often the cells are repeated in a row, one column further each time. */
  readonly groupsPerRow: number;
  readonly betweenGroups: string;
  readonly afterGroup: string;
  readonly afterRow: string;
  /** Text that holds it is quoted in CSV cells. */
  readonly delimiter?: string;
  /** Whether '+-' becomes '-'. */
  readonly foldsSigns?: boolean;
}

export function checkColumnCount(fn: string, count: number): void {
  if (count > MAX_CELLS)
    throw new ValueError(`${fn}: ${count} columns are too many; the limit is ${MAX_CELLS}`);
}

/** Node would write a replacement character in silence. */
export function checkEncodable(fn: string, text: string): string {
  const lone = /\p{Cs}/u.exec(text)?.[0].charCodeAt(0);
  if (lone === undefined) return text;
  const code = lone.toString(16).toUpperCase();
  throw new ValueError(`${fn}: U+${code} is not a character that can be encoded`);
}

/** In the order of `Field` in native/binding/row_operations.cc. */
function fieldsOf({ before, conversion, source }: Cell): number[] {
  const { letter, flags, width, precision } = conversion;
  const rest = [letter.charCodeAt(0), flags, width, precision, Buffer.byteLength(before)];
  if (typeof source === 'function') return [Tag.Absent, 0, 0, 0, 0, ...rest];
  const { dtype, column, offset, maskOffset = 0 } = source;
  return [dtype.code, dtype.parameter, column, offset, maskOffset, ...rest];
}

class RowWriter {
  private readonly values: NDArray;
  private readonly fields: NDArray;
  private readonly literals: ByteList;
  private readonly preparers: ((row: number, group: number) => Prepared)[];
  private readonly prepared: ByteList;
  private text: NDArray;

  constructor(
    private readonly fn: string,
    private readonly table: Table,
  ) {
    const { values, cells, betweenGroups, afterGroup, afterRow } = table;
    const numbers = cells.flatMap(fieldsOf);
    this.fields = allocate(fn, [numbers.length], dtypes.float64, 'C', false);
    const start = byteOffsetOf(this.fields);
    new Float64Array(bufferOf(fn, this.fields), start, numbers.length).set(numbers);
    this.literals = new ByteList(fn, 64);
    for (const text of [...cells.map(({ before }) => before), betweenGroups, afterGroup, afterRow])
      this.literals.appendText(checkEncodable(fn, text));
    this.preparers = cells.map(({ source }) => source).filter((one) => typeof one === 'function');
    this.prepared = new ByteList(fn, 0);
    this.text = allocate(fn, [0], dtypes.uint8, 'C', false);
    // If the core reads no value it needs only the shape, and it would refuse objects.
    this.values = this.preparers.length < cells.length ? values : shapeOnly(fn, table);
  }

  /** Prepares the values of some groups, and says of how many. */
  private prepare(first: number, most: number): number {
    const { prepared, preparers } = this;
    const { groupsPerRow, cells } = this.table;
    const end = first + Math.min(most, Math.ceil(PREPARED_CELLS / cells.length));
    prepared.length = 0;
    let at = first;
    for (; at < end && prepared.length < PREPARED_BYTES; at++) {
      for (const prepare of preparers)
        this.append(prepare(Math.floor(at / groupsPerRow), at % groupsPerRow));
    }
    return at - first;
  }

  private append([tag, value]: Prepared): void {
    const text = tag === Hosted.Float ? '' : checkEncodable(this.fn, value);
    const length = Buffer.byteLength(text);
    const room = this.prepared.room(9 + length);
    room[0] = tag;
    room.writeDoubleLE(tag === Hosted.Float ? value : length, 1);
    room.write(text, 9);
    this.prepared.length += room.length;
  }

  private invoke(first: number, count: number): [groups: number, bytes: number] {
    const { groupsPerRow, delimiter = ',', foldsSigns = false, mask } = this.table;
    const request = new Request(this.fn);
    for (const number of [first, count, groupsPerRow, delimiter.charCodeAt(0), Number(foldsSigns)])
      request.put(number);
    request.put(Buffer.byteLength(this.table.betweenGroups));
    request.put(Buffer.byteLength(this.table.afterGroup));
    for (const a of [this.values, this.fields, this.literals.bytes, this.prepared.bytes, this.text])
      request.putArray(a);
    request.putOperand(mask);
    request.invoke(operations.writeRows);
    return [request.take(), request.take()];
  }

  /** Writes from group `first` on, and at most `left` of them. */
  write(first: number, left: number): [groups: number, piece: Uint8Array] {
    const { fn } = this;
    const count = this.preparers.length > 0 ? this.prepare(first, left) : left;
    for (;;) {
      const [groups, bytes] = this.invoke(first, count);
      if (groups > 0) return [groups, windowOf(fn, this.text, 0, bytes)];
      if (bytes > MAX_PIECE_ROOM)
        throw new ValueError(`${fn}: a row could take ${bytes} bytes, but the limit is 1 GiB`);
      const room = Math.max(bytes, Math.min(PIECE_ROOM, bytes * left));
      this.text = allocate(fn, [room], dtypes.uint8, 'C', false);
    }
  }
}

function shapeOnly(fn: string, { values, groupsPerRow }: Table): NDArray {
  const one = allocate(fn, [], dtypes.uint8, 'C', true);
  return viewOf(one, 0, [values.dims[0], groupsPerRow], [0, 0], one.dtype);
}

/** Each piece holds whole characters, and is valid only until the next is asked for. */
export function* rowPieces(fn: string, table: Table): Generator<Uint8Array> {
  const total = table.values.dims[0] * table.groupsPerRow;
  const writer = new RowWriter(fn, table);
  for (let done = 0; done < total;) {
    const [groups, piece] = writer.write(done, total - done);
    done += groups;
    yield piece;
  }
}

/** A 1-D array as one column. */
export function asTable(a: NDArray): NDArray {
  return a.ndim === 2 ? a : viewOf(a, 0, [a.dims[0], 1], [a.steps[0], 0], a.dtype);
}

/** The value at a place as a 0-d array. Its dtype may be a sub-array. */
export function itemAt(values: NDArray, place: Place, row: number, group: number): NDArray {
  const shift = row * values.steps[0] + (group + place.column) * values.steps[1] + place.offset;
  return viewOf(values, shift, [], [], place.dtype);
}
