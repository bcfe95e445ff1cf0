// An array as one chunk of an Arrow column, with a row for each index of its first axis.
import type * as Arrow from 'apache-arrow';
import { describe } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { nativeOf } from '../dtype/dtype';
import { slice } from '../indexing/slice';
import { datetimeData } from '../time/index';
import { isnat } from '../ufunc/classes';
import { where } from '../ufunc/where';
import { packBits } from './bits';
import { TIME_UNITS } from './format';

export type ArrowModule = typeof Arrow;

/** Text goes through JavaScript strings, this many at a time, so that the heap stays small. */
const BATCH = 1 << 16;

interface Parts {
  type: Arrow.DataType;
  data?: ArrayBufferView;
  valueOffsets?: ArrayBufferView;
}

function textParts(fn: string, arrow: ArrowModule, a: NDArray): Parts {
  const [Small, Large] =
    a.dtype.kind === 'U' ? [arrow.Utf8, arrow.LargeUtf8] : [arrow.Binary, arrow.LargeBinary];
  // No encoding is longer than the fixed-width one.
  const type: Arrow.DataType = a.nbytes < 2 ** 31 ? new Small() : new Large();
  const builder = arrow.makeBuilder({ type });
  for (let first = 0; first < a.size; first += BATCH) {
    for (const text of a.get(slice(first, first + BATCH)).toArray() as string[]) {
      if (/\p{Surrogate}/u.test(text))
        throw new ValueError(
          `${fn}: ${describe(text)} has a lone surrogate, which UTF-8 cannot hold`,
        );
      builder.append(a.dtype.kind === 'U' ? text : Buffer.from(text, 'latin1'));
    }
  }
  const { values, valueOffsets } = builder.finish().flush() as Arrow.Data<Arrow.Utf8>;
  return { type, data: values, valueOffsets };
}

function dayParts(fn: string, arrow: ArrowModule, a: NDArray, nulls: NDArray): Parts {
  const days = where(nulls, 0, a.astype('M8[D]').view('int64'));
  const narrow = days.astype('int32');
  if (narrow.ne(days).any()) throw new OverflowError(`${fn}: a date is beyond Arrow's 32-bit days`);
  return { type: new arrow.DateDay(), data: narrow.toTypedArray() };
}

function timeParts(fn: string, arrow: ArrowModule, a: NDArray, nulls: NDArray): Parts | undefined {
  const [own] = datetimeData(a.dtype);
  const isInstant = a.dtype.kind === 'M';
  if (isInstant && ['Y', 'M', 'W', 'D'].includes(own)) return dayParts(fn, arrow, a, nulls);
  const unit = ['W', 'D', 'h', 'm'].includes(own) ? 's' : own;
  const code = TIME_UNITS.indexOf(unit);
  if (code < 0) return undefined;
  return {
    type: isInstant ? new arrow.Timestamp(code) : new arrow.Duration(code),
    data: a.astype(`${a.dtype.kind}8[${unit}]`, { copy: false }).toTypedArray(),
  };
}

function partsOf(fn: string, arrow: ArrowModule, a: NDArray, nulls?: NDArray): Parts | undefined {
  const { kind, itemsize } = a.dtype;
  const inPlace = (type: Arrow.DataType): Parts => ({ type, data: a.toTypedArray() });
  switch (kind) {
    case 'b':
      return { type: new arrow.Bool(), data: packBits(a) };
    case 'i':
    case 'u':
      return inPlace(new arrow.Int(kind === 'i', (8 * itemsize) as 8));
    case 'f':
      return itemsize > 8 ? undefined : inPlace(new arrow.Float(Math.log2(itemsize) - 1));
    case 'M':
    case 'm':
      return timeParts(fn, arrow, a, nulls as NDArray);
    case 'S':
    case 'U':
      return textParts(fn, arrow, a);
    case 'V':
      return inPlace(new arrow.FixedSizeBinary(itemsize));
    default:
      return undefined;
  }
}

function writeValues(fn: string, arrow: ArrowModule, a: NDArray, mask?: NDArray): Arrow.Data {
  const nulls = 'Mm'.includes(a.dtype.kind) ? isnat(a).or(mask ?? false) : mask;
  const parts = partsOf(fn, arrow, a.astype(nativeOf(a.dtype), { copy: false }), nulls);
  if (!parts) throw new TypeError(`${fn}: no Arrow type holds dtype ${a.dtype.name}`);
  const nullCount = Number(nulls?.sum() ?? 0);
  const nullBitmap = nulls && nullCount > 0 ? packBits(nulls.not()) : undefined;
  return arrow.makeData({ ...parts, length: a.size, nullCount, nullBitmap });
}

export function writeRecords(
  fn: string,
  arrow: ArrowModule,
  a: NDArray,
  mask?: NDArray,
): Arrow.Data<Arrow.Struct> {
  const names = a.dtype.names ?? [];
  const children = names.map((name) =>
    writeColumn(`${fn.split(' ')[0]} (${describe(name)})`, arrow, a.field(name), mask?.field(name)),
  );
  const fields = names.map((name, k) => new arrow.Field(name, children[k].type, true));
  return arrow.makeData({ type: new arrow.Struct(fields), length: a.size, nullCount: 0, children });
}

export function writeColumn(
  fn: string,
  arrow: ArrowModule,
  a: NDArray,
  mask?: NDArray,
): Arrow.Data {
  if (a.ndim === 1) return (a.dtype.names ? writeRecords : writeValues)(fn, arrow, a, mask);
  const [length, listSize, ...inner] = a.shape;
  const items = [length * listSize, ...inner];
  const child = writeColumn(fn, arrow, a.reshape(items), mask?.reshape(items));
  const type = new arrow.FixedSizeList(listSize, new arrow.Field('item', child.type, true));
  return arrow.makeData({ type, length, nullCount: 0, child });
}
