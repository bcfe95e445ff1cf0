// A file's text as UTF-8 bytes, outside the JavaScript heap.
import { isUtf8 } from 'node:buffer';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { type Source, withSource } from '../io/source';
import { ByteList, lineAt, partOf, windowOf } from './bytes';
import { decoderFor, findMark } from './encodings';

const PIECE_BYTES = 1 << 16;
const WINDOW_BYTES = 1 << 24;
const LONGEST_MARK = 4;
const GZIP_MAGIC = [0x1f, 0x8b, 8];
const MAX_INFLATED_BYTES = 2 ** 31;

export interface Text {
  /** UTF-8, without a byte-order mark. Unless another encoding was decoded, it is not yet checked. */
  readonly bytes: NDArray;
  /** What the mark or else the caller named, if either did. */
  readonly encoding: string | undefined;
}

/** Appends the next bytes of some text, and returns false once there are no more. */
type Feed = (list: ByteList) => boolean;

/** The error for the bytes at `offset`, up to which `text` is UTF-8. */
export function undecodable(fn: string, text: NDArray, offset: number, encoding: string): Error {
  return new ValueError(
    `${fn}: line ${lineAt(fn, text, offset)} is not valid ${encoding}; ` +
      `pass the file's 'encoding', such as 'windows-1252'`,
  );
}

function copying(read: Source['read'], expected: number, isWhole: boolean): Feed {
  return (list) => {
    // One byte more than is expected shows that the end has come.
    const rest = isWhole && list.length <= expected ? expected + 1 - list.length : PIECE_BYTES;
    const room = list.room(Math.min(rest, WINDOW_BYTES));
    const count = read(room);
    list.length += count;
    return count === room.length;
  };
}

function decoding(fn: string, read: Source['read'], encoding: string): Feed {
  const decoder = decoderFor(encoding, true);
  const buffer = new Uint8Array(PIECE_BYTES);
  return (list) => {
    const piece = buffer.subarray(0, read(buffer));
    const stream = piece.length === buffer.length;
    let text: string;
    try {
      // Without `stream`, some versions of Node take windows-1252 for Latin-1.
      text = decoder.decode(piece, { stream: true });
      if (!stream) text += decoder.decode(new Uint8Array(0), { stream });
    } catch {
      // The piece may begin inside a character, which is not the fault.
      const lenient = decoderFor(encoding, false).decode(piece, { stream: true });
      list.appendText(lenient.replace(/^\ufffd/, '').split('\ufffd', 1)[0]);
      throw undecodable(fn, list.bytes, list.length, encoding);
    }
    list.appendText(text);
    return stream;
  };
}

/** Reads `head`, then the source. */
function prefixed(head: Uint8Array, source: Source): Source['read'] {
  return (target) => {
    const count = Math.min(head.length, target.length);
    target.set(head.subarray(0, count));
    head = head.subarray(count);
    return count + source.read(target.subarray(count));
  };
}

/** Node has no way to inflate synchronously in pieces, so this takes the whole. */
function gunzipped(fn: string, read: Source['read'], expected: number): Uint8Array {
  const list = new ByteList(fn, expected + 1);
  for (const feed = copying(read, expected, true); feed(list);) continue;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and seldom needed
  const { gunzipSync } = require('node:zlib') as typeof import('node:zlib');
  try {
    return gunzipSync(windowOf(fn, list.bytes, 0, list.length), {
      maxOutputLength: MAX_INFLATED_BYTES,
    });
  } catch (cause) {
    const reason =
      (cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
        ? 'it holds over 2 GiB of text; unpack it first'
        : (cause as Error).message;
    throw new ValueError(`${fn}: cannot read the gzip data: ${reason}`, { cause });
  }
}

/** `withSource`, which inflates the bytes if they are gzip. */
function withPlainSource<T>(fn: string, file: unknown, use: (source: Source) => T): T {
  return withSource(fn, file, (source) => {
    const { remaining } = source;
    const start = new Uint8Array(GZIP_MAGIC.length);
    const head = start.subarray(0, source.read(start));
    const read = prefixed(head, source);
    if (!GZIP_MAGIC.every((byte, i) => head[i] === byte)) return use({ remaining, read });
    return withSource(fn, gunzipped(fn, read, remaining ?? 0), use);
  });
}

/** `readText` for a source that is open. */
function readSourceText(
  fn: string,
  source: Source,
  named: string | undefined,
  isEnough?: (bytes: NDArray) => boolean,
): Text {
  const expected = source.remaining ?? 0;
  const start = new Uint8Array(LONGEST_MARK);
  const head = start.subarray(0, source.read(start));
  const mark = findMark(head);
  const encoding = mark?.encoding ?? named;
  const read = prefixed(head.subarray(mark?.length), source);
  const feed =
    encoding === undefined || encoding === 'utf-8'
      ? copying(read, expected, !isEnough)
      : decoding(fn, read, encoding);
  const list = new ByteList(fn, isEnough ? 0 : expected + 1);
  for (let asked = 0; feed(list);) {
    if (!isEnough || list.length < 2 * asked) continue;
    if (isEnough(list.bytes)) break;
    asked = list.length;
  }
  return { bytes: list.bytes, encoding };
}

/**
 * The text of a path, a file URL or bytes, which may be gzip. `encoding` comes from `readEncoding`,
 * and a byte-order mark overrules it. `isEnough` is asked each time that the text has doubled, and
 * can stop the reading.
 */
export function readText(
  fn: string,
  file: unknown,
  encoding: string | undefined,
  isEnough?: (bytes: NDArray) => boolean,
): Text {
  return withPlainSource(fn, file, (source) => readSourceText(fn, source, encoding, isEnough));
}

/** UTF-8 from bytes that turned out to be in another encoding. */
export function decodeText(fn: string, bytes: NDArray, encoding: string): NDArray {
  let done = 0;
  const read = (target: Uint8Array): number => {
    const count = windowOf(fn, bytes, done, done + target.length).copy(target);
    done += count;
    return count;
  };
  return readSourceText(fn, { remaining: bytes.size, read }, encoding).bytes;
}

/** Zero if it is faulty. A stray continuation byte is found together with the character before it. */
function firstCharacterLength(bytes: Uint8Array): number {
  return [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(0, length))) ?? 0;
}

/** The offset of the first byte that is not UTF-8, or -1. It narrows down a faulty window by halves. */
export function findInvalidUtf8(fn: string, text: NDArray): number {
  for (let start = 0, step = WINDOW_BYTES; start < text.size;) {
    const window = windowOf(fn, partOf(text, start), 0, step + 3);
    let length = Math.min(step, window.length);
    while (length < window.length && (window[length] & 0xc0) === 0x80) length++;
    if (isUtf8(window.subarray(0, length))) start += length;
    else if (step === 1) return start + firstCharacterLength(window);
    else step /= 2;
  }
  return -1;
}
