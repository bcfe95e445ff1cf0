// A column of any Arrow type, from its chunks.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { arange } from '../creation/arange';
import { ones, zeros } from '../creation/filled';
import { readDType } from '../dtype/dtype';
import { slice } from '../indexing/slice';
import { take } from '../indexing/take';
import { getmaskarray } from '../ma/index';
import { concatenate } from '../shape/concatenate';
import { where } from '../ufunc/where';
import { type ArrowType, type Chunk, TypeId } from './format';
import { bitsOf, itemsOf, readValues } from './read-values';

export interface Column {
  readonly data: NDArray;
  /** As a masked array has it. Undefined if there are no nulls. */
  readonly mask: NDArray | undefined;
}

/** Stands in where a table has no batches. */
const EMPTY = { length: 0, offset: 0, nullCount: 0, children: [] } as unknown as Chunk;

function joined(parts: NDArray[]): NDArray {
  return parts.length === 1 ? parts[0] : concatenate(parts);
}

function rearranged({ data, mask }: Column, move: (part: NDArray) => NDArray): Column {
  return { data: move(data), mask: mask && move(mask) };
}

function joinedColumns(columns: Column[]): Column {
  const hasNulls = columns.some(({ mask }) => mask);
  return {
    data: joined(columns.map(({ data }) => data)),
    mask: hasNulls
      ? joined(columns.map(({ data, mask }) => mask ?? getmaskarray(data)))
      : undefined,
  };
}

function nullsOf(fn: string, type: ArrowType, chunk: Chunk): NDArray {
  if (type.typeId === TypeId.Null) return ones(chunk.length, 'bool');
  return chunk.nullCount > 0 ? bitsOf(fn, chunk.nullBitmap, chunk).not() : zeros(chunk.length, '?');
}

/** The rows at `indices`. Where `nulls` holds, an index may be anything. */
function gathered(fn: string, column: Column, indices: NDArray, nulls: NDArray): Column {
  const [length, ...inner] = column.data.shape;
  const outside = indices.lt(0).or(indices.ge(length));
  if (outside.and(nulls.not()).any())
    throw new ValueError(`${fn}: an index lies outside its values`);
  const safe = where(outside, 0, indices);
  return rearranged(column, (part) =>
    length > 0 ? take(part, safe, 0) : zeros([...safe.shape, ...inner], part.dtype),
  );
}

function readChild(fn: string, type: ArrowType, index: number, chunk: Chunk, rows: number): Column {
  const column = readColumn(fn, type.children[index].type, [chunk.children[index] ?? EMPTY]);
  if (column.data.shape[0] < rows)
    throw new ValueError(`${fn}: a child is shorter than its parent`);
  return rearranged(column, (part) => part.get(slice(0, rows)));
}

function readFixedList(fn: string, type: ArrowType, chunk: Chunk): Column {
  const items = readChild(fn, type, 0, chunk, chunk.length * type.listSize);
  return rearranged(items, (part) =>
    part.reshape([chunk.length, type.listSize, ...part.shape.slice(1)]),
  );
}

function readLists(fn: string, type: ArrowType, chunks: readonly Chunk[]): Column {
  const lists = chunks.map((chunk) => {
    const dtype = type.typeId === TypeId.List ? 'int32' : 'int64';
    const count = chunk.length && chunk.length + 1;
    const offsets = itemsOf(fn, chunk.valueOffsets, dtype, count).astype('int64');
    const [starts, nulls] = [offsets.get(':-1'), nullsOf(fn, type, chunk)];
    return { chunk, starts, nulls, lengths: offsets.get('1:').sub(starts).get(nulls.not()) };
  });
  const lengths = joined(lists.map((list) => list.lengths));
  const [least, most] = lengths.size > 0 ? [lengths.min(), lengths.max()].map(Number) : [0, 0];
  if (least !== most)
    throw new ValueError(`${fn}: lists of ${least} to ${most} values do not make an array`);
  return joinedColumns(
    lists.map(({ chunk, starts, nulls }) => {
      const items = readColumn(fn, type.children[0].type, [chunk.children[0] ?? EMPTY]);
      if (most > items.data.shape[0] && !nulls.all())
        throw new ValueError(`${fn}: an index lies outside its values`);
      return gathered(fn, items, starts.get(':', null).add(arange(most)), nulls.get(':', null));
    }),
  );
}

// Chunks usually share one dictionary, which is then read once.
function readDictionaries(fn: string, type: ArrowType, chunks: readonly Chunk[]): Column {
  const known = new Map<unknown, Column>();
  return joinedColumns(
    chunks.map((chunk) => {
      const { dictionary } = chunk;
      const values =
        known.get(dictionary) ?? readColumn(fn, type.dictionary, dictionary?.data ?? []);
      known.set(dictionary, values);
      const indices = readValues(fn, type.indices, chunk).astype('int64');
      return gathered(fn, values, indices, nullsOf(fn, type, chunk));
    }),
  );
}

function readStruct(fn: string, type: ArrowType, chunks: readonly Chunk[]): Column {
  const rows = chunks.reduce((total, { length }) => total + length, 0);
  const fields = type.children.map(({ name, type: fieldType }, k) => {
    const label = `${fn.split(' ')[0]} (${describe(name)})`;
    const column = readColumn(
      label,
      fieldType,
      chunks.map(({ children }) => children[k] ?? EMPTY),
    );
    if (column.data.shape[0] === rows) return column;
    throw new ValueError(`${label}: ${column.data.shape[0]} values do not fill ${rows} rows`);
  });
  const layout = fields.map(({ data }, k) => [
    type.children[k].name,
    data.dtype,
    data.shape.slice(1),
  ]);
  const data = zeros(rows, readDType(fn, layout));
  const mask = fields.some((field) => field.mask) ? getmaskarray(data) : undefined;
  data.dtype.names?.forEach((name, k) => {
    data.field(name).set('...', fields[k].data);
    if (fields[k].mask) mask?.field(name).set('...', fields[k].mask);
  });
  return { data, mask };
}

function readIgnoringNulls(fn: string, type: ArrowType, chunks: readonly Chunk[]): Column {
  switch (type.typeId) {
    case TypeId.Struct:
      return readStruct(fn, type, chunks);
    case TypeId.Dictionary:
      return readDictionaries(fn, type, chunks);
    case TypeId.List:
    case TypeId.LargeList:
      return readLists(fn, type, chunks);
    case TypeId.FixedSizeList:
      return joinedColumns(chunks.map((chunk) => readFixedList(fn, type, chunk)));
    default:
      return { data: joined(chunks.map((chunk) => readValues(fn, type, chunk))), mask: undefined };
  }
}

export function readColumn(fn: string, type: ArrowType, given: readonly Chunk[]): Column {
  const filled = given.filter(({ length }) => length > 0);
  const chunks = filled.length > 0 ? filled : [EMPTY];
  const column = readIgnoringNulls(fn, type, chunks);
  if (!filled.some(({ nullCount }) => nullCount > 0 || type.typeId === TypeId.Null)) return column;
  const mask = column.mask ?? getmaskarray(column.data);
  mask.set(joined(chunks.map((chunk) => nullsOf(fn, type, chunk))), true);
  return { data: column.data, mask };
}
