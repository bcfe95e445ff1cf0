// The names of text encodings, their byte-order marks and their decoders.
import { TextDecoder } from 'node:util';
import { readString } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';

export interface Decoder {
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
const MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// Python's names, without their punctuation, where TextDecoder lacks them or means something else.
const ALIASES = new Map([
  ['ascii', 'utf-8'],
  ['usascii', 'utf-8'],
  ['utf8sig', 'utf-8'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['utf32', 'utf-32le'],
  ['utf32le', 'utf-32le'],
  ['utf32be', 'utf-32be'],
  ['macroman', 'macintosh'],
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

/** The standard name for an `encoding` option, if there is one. */
export function readEncoding(fn: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  const name = readString(fn, 'encoding', value).toLowerCase();
  const bare = name.replace(/[-_ ]/g, '');
  if (ALIASES.has(bare)) return ALIASES.get(bare);
  for (const label of [name, name.replaceAll('_', '-'), bare]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      continue;
    }
  }
  throw new ValueError(
    `${fn}: unknown encoding ${describe(value)}; use a name that TextDecoder knows, such as 'windows-1252'`,
  );
}

/** The byte-order mark that the bytes begin with. */
export function findMark(head: Uint8Array): { encoding: string; length: number } | undefined {
  const mark = MARKS.find(([, bytes]) => bytes.every((byte, i) => head[i] === byte));
  return mark && { encoding: mark[0], length: mark[1].length };
}

/** Every piece but the last must hold whole characters. */
function utf32Decoder(littleEndian: boolean, fatal: boolean): Decoder {
  return {
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      let text = '';
      for (let at = 0; at < bytes.length; at += 4) {
        const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
        const isValid = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
        if (!isValid && fatal) throw new TypeError('invalid UTF-32');
        text += isValid ? String.fromCodePoint(code) : '\ufffd';
      }
      return text;
    },
  };
}

/** Invalid bytes throw if `fatal`, and otherwise become U+FFFD. */
export function decoderFor(encoding: string, fatal: boolean): Decoder {
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le', fatal);
  return new TextDecoder(encoding, { fatal, ignoreBOM: true });
}
