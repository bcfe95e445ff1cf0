// Numbers with a separator between them and no rows: the text form of `fromfile`.
import { copyAs } from '../convert/assign';
import { ValueError } from '../core/errors';
import { type NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import type { DType } from '../dtype/dtype';
import { ByteList } from './bytes';
import { MAX_MARKER_BYTES, putMarker } from './dialect';
import { readText } from './read-text';

const BLOCK_ITEMS = 1 << 14;

/** The items, as a view of spare room, and the offset of the first text that was not read. */
function parse(
  fn: string,
  text: NDArray,
  dtype: DType,
  separator: string,
  count: number,
): { items: NDArray; end: number } {
  const { itemsize } = dtype;
  const list = new ByteList(fn, 0);
  let [done, end] = [0, 0];
  while (done < count && end < text.size) {
    const room = Math.min(BLOCK_ITEMS, count - done, text.size - end);
    list.room(room * itemsize);
    const request = new Request(fn);
    request.putArray(text);
    request.put(end);
    putMarker(request, separator);
    request.put(Number(done + room === count));
    request.putArray(viewOf(list.bytes, list.length, [room], [itemsize], dtype));
    request.invoke(operations.readSeparated);
    done += request.take();
    end = request.take();
    list.length = done * itemsize;
  }
  return { items: viewOf(list.bytes, 0, [done], [itemsize], dtype), end };
}

/** Reads up to `count` numbers, or all if that is negative, from a path, a file URL or bytes. */
export function readSeparated(
  fn: string,
  file: unknown,
  dtype: DType,
  sep: string,
  count: number,
): NDArray {
  if (!'biufc'.includes(dtype.kind))
    throw new ValueError(`${fn}: with 'sep', only numbers can be read, not ${dtype.name}`);
  const separator = sep.trim().replace(/\s+/g, ' ');
  if (Buffer.byteLength(separator) > MAX_MARKER_BYTES)
    throw new ValueError(`${fn}: 'sep' holds at most ${MAX_MARKER_BYTES} bytes`);
  const isEnough = (part: NDArray): boolean => {
    try {
      return parse(fn, part, dtype, separator, count).end < part.size;
    } catch (error) {
      // The text may break off inside a number. A real fault comes up again below.
      if (error instanceof ValueError) return false;
      throw error;
    }
  };
  const { bytes } = readText(fn, file, undefined, count < 0 ? undefined : isEnough);
  const { items } = parse(fn, bytes, dtype, separator, count < 0 ? Infinity : count);
  return copyAs(fn, items, dtype, 'C');
}
