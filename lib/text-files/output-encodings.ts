// What happens to pieces of UTF-8 on their way to a file: another encoding, and gzip.
import { TextDecoder } from 'node:util';
import { readString } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { crc32, zlib } from '../io/zlib';
import { readEncoding } from './encodings';

export type Filter = (pieces: Iterable<Uint8Array>) => Iterable<Uint8Array>;
type Encode = (text: string) => Uint8Array;

const SLICE_BYTES = 1 << 20;
const SINGLE_BYTE = /^(windows-|iso-8859-|koi8-|ibm866$|macintosh$)/;

function* recoded(
  pieces: Iterable<Uint8Array>,
  encode: Encode,
  mark: string,
): Generator<Uint8Array> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += SLICE_BYTES) {
      yield encode(mark + decoder.decode(piece.subarray(at, at + SLICE_BYTES), { stream: true }));
      mark = '';
    }
  }
}

function encodeUtf32(text: string): Buffer {
  const bytes = Buffer.allocUnsafe(4 * text.length);
  let at = 0;
  for (const character of text) at = bytes.writeUInt32LE(character.codePointAt(0) as number, at);
  return bytes.subarray(0, at);
}

const UNICODE = new Map<string, Encode>([
  ['utf-8', (text) => Buffer.from(text)],
  ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
  ['utf-16be', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['utf-32le', encodeUtf32],
  ['utf-32be', (text) => encodeUtf32(text).swap32()],
]);

/** `upper` has the characters of the bytes from 128 on. */
function singleByteEncoder(fn: string, name: string, upper: string): Encode {
  const bytes = new Map(
    [...upper].map((character, i) => [character, String.fromCharCode(128 + i)]),
  );
  bytes.delete('\ufffd');
  const refuse = (character: string): never => {
    throw new ValueError(`${fn}: the encoding ${describe(name)} lacks ${describe(character)}`);
  };
  return (text) =>
    Buffer.from(
      text.replace(/[\x80-\u{10ffff}]/gu, (character) => bytes.get(character) ?? refuse(character)),
      'latin1',
    );
}

function upperHalfOf(bare: string, standard: string): string | undefined {
  const bytes = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i));
  if (bare.endsWith('ascii')) return '';
  if (!SINGLE_BYTE.test(standard)) return undefined;
  if (standard === 'windows-1252' && !bare.endsWith('1252')) return bytes.toString('latin1');
  const upper = new TextDecoder(standard).decode(bytes, { stream: true });
  // TextDecoder reads some ISO pages as the Windows pages that extend them.
  const isExtended = standard.startsWith('windows-') && !bare.endsWith(standard.slice(8));
  return isExtended ? bytes.toString('latin1', 0, 32) + upper.slice(32) : upper;
}

/** Reads an `encoding` option. As in Python, 'utf-8-sig', 'utf-16' and 'utf-32' begin with a mark. */
export function encoderFor(fn: string, value: unknown): Filter {
  const name = readString(fn, 'encoding', value ?? 'utf-8');
  const bare = name.toLowerCase().replace(/[-_ ]/g, '');
  if (bare === 'utf8') return (pieces) => pieces;
  const standard = readEncoding(fn, name) as string;
  const upper = upperHalfOf(bare, standard);
  const encode = upper === undefined ? UNICODE.get(standard) : singleByteEncoder(fn, name, upper);
  if (encode === undefined) {
    throw new ValueError(
      `${fn}: cannot write the encoding ${describe(name)}; use UTF-8, UTF-16, UTF-32 or a single-byte one`,
    );
  }
  const mark = ['utf8sig', 'utf16', 'utf32'].includes(bare) ? '\ufeff' : '';
  return (pieces) => recoded(pieces, encode, mark);
}

/** One gzip member. Node has no synchronous stream, so each piece is deflated alone and flushed. */
export function* gzipped(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  const { constants, deflateRawSync } = zlib();
  yield Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
  let [checksum, length] = [0, 0];
  for (const piece of pieces) {
    if (piece.length === 0) continue;
    checksum = crc32(piece, checksum);
    length += piece.length;
    yield deflateRawSync(piece, { finishFlush: constants.Z_SYNC_FLUSH });
  }
  yield deflateRawSync('');
  yield new Uint8Array(Uint32Array.of(checksum, length).buffer);
}
