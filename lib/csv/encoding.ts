// Finds the encoding of a file that has no byte-order mark.
import { isUtf8 } from 'node:buffer';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { lineAt, windowOf } from '../text-files/bytes';
import { decoderFor } from '../text-files/encodings';
import { decodeText, findInvalidUtf8, readText, undecodable } from '../text-files/read-text';
import { FN, type Notes } from './format';

const HEAD_BYTES = 1 << 12;
const EVIDENCE_BYTES = 1 << 16;
const LEAST_FIT = 0.8;
/** Hangul's bytes are also those of over half the common Chinese characters. */
const LEAST_HANGUL = 12;

const OTHER_FORMATS = [
  ['PK\x03\x04', 'a zip archive, such as a workbook; save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook; save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip; pass the bytes that zlib.gunzipSync gives'],
  ['\x93NUMPY', 'an .npy file; read it with np.load'],
];

// What ordinary words look like in each code page, as bytes. Of two that fit as well, the earlier
// wins. Latin words have few accents in a row; the others are their scripts' commonest characters.
const CODE_PAGES: readonly (readonly [encoding: string, words: RegExp])[] = [
  [
    'windows-1252',
    /(?<![\x80-\xff])(?:[\x80\x85\x8a\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xff]|(?<=[a-z])[\x91-\x94\xbb\xc0-\xff]{2,3}|[\x91-\x94\xab\xc0-\xff]{2}(?=[a-z]{2}))(?<![a-z][\xa5\xb3\xb9\xbf](?=[a-z]))(?![\x80-\xff])/gi,
  ],
  [
    'windows-1250',
    /(?<![\x80-\xff])(?:[\x80\x84-\x86\x8a-\xff]|(?<=[a-z])[\x8a-\xff]{2,4}|[\x8a-\xff]{2,3}(?=[a-z]{2}))(?![\x80-\xff])/gi,
  ],
  ['euc-kr', /(?<![\x80-\xff])(?:[\xa1\xb0-\xc8][\xa1-\xfe])+(?![\x80-\xff])/g],
  ['gbk', /(?<![\x80-\xff])(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe])+(?![\x80-\xff])/g],
  [
    'windows-1251',
    /(?<![a-zA-Z\xc0-\xff])(?:[\xa8\xc0-\xdf]?[\xb3\xb8\xba\xbf\xe0-\xff]+|[\xa8\xc0-\xdf]+)(?![a-zA-Z\xc0-\xff])|[\x96\x97\xa0\xab\xb9\xbb]/g,
  ],
  ['shift_jis', /(?:[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc])+/g],
  ['big5', /(?:[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe])+/g],
];

/** Separators, digits and line ends give UTF-16 and UTF-32 their zero bytes, in any script. */
function wideEncoding(head: Buffer): string | undefined {
  const zeros = [0, 0, 0, 0];
  head.forEach((byte, i) => (zeros[i % 4] += Number(byte === 0)));
  const [even, odd, quads] = [zeros[0] + zeros[2], zeros[1] + zeros[3], head.length / 4];
  if (even + odd < head.length / 16 || head.length % 2 !== 0) return undefined;
  if (zeros[3] === quads && zeros[2] > quads / 2 && zeros[0] < quads / 2) return 'utf-32le';
  if (zeros[0] === quads && zeros[1] > quads / 2 && zeros[3] < quads / 2) return 'utf-32be';
  if (odd > 1 && odd > 4 * even) return 'utf-16le';
  return even > 1 && even > 4 * odd ? 'utf-16be' : undefined;
}

function countHighBytes(bytes: string): number {
  return bytes.replace(/[^\x80-\xff]/g, '').length;
}

function isMostlyUtf8(bytes: string): boolean {
  const runs = bytes.match(/[\x80-\xff]+/g) ?? [];
  return runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length >= runs.length / 3;
}

/** The code page whose words cover most of the bytes beyond ASCII. */
function likeliestCodePage(bytes: string): string | undefined {
  const total = countHighBytes(bytes);
  const fits = CODE_PAGES.map(([, words]) => countHighBytes(bytes.match(words)?.join('') ?? ''));
  const best = Math.max(...fits);
  return best >= LEAST_FIT * total ? CODE_PAGES[fits.indexOf(best)][0] : undefined;
}

function decodeLegacy(bytes: NDArray, invalid: number, notes: Notes): NDArray {
  const start = Math.max(invalid - EVIDENCE_BYTES, 0);
  const evidence = windowOf(FN, bytes, start, invalid + EVIDENCE_BYTES).toString('latin1');
  const line = lineAt(FN, bytes, invalid);
  if (isMostlyUtf8(evidence)) {
    throw new ValueError(
      `${FN}: line ${line} has a byte that is not UTF-8, though other text in the file is; ` +
        `correct that character, or pass 'encoding' if the file is in another one`,
    );
  }
  const encoding = likeliestCodePage(evidence);
  if (encoding === undefined) throw undecodable(FN, bytes, invalid, 'utf-8');
  if (encoding === 'euc-kr' && new Set(evidence.match(/[\x80-\xff]{2}/g)).size < LEAST_HANGUL) {
    throw new ValueError(
      `${FN}: line ${line} is not UTF-8, and could be Korean or Chinese; ` +
        `pass 'encoding' as 'euc-kr' or 'gbk'`,
    );
  }
  const at = invalid - start;
  const before = /[^\t\n\r,;"]*$/.exec(evidence.slice(Math.max(at - 20, 0), at))?.[0];
  const word = Buffer.from(before + evidence.slice(at, at + 20).split(/[\t\n\r,;"]/)[0], 'latin1');
  const example = describe(decoderFor(encoding, false).decode(word, { stream: true }));
  notes.push(
    () =>
      `the file is not UTF-8, and was read as ${encoding}, which gives ${example} on line ${line}; ` +
      `pass 'encoding' to confirm or correct that`,
  );
  return decodeText(FN, bytes, encoding);
}

/** The file's text, as valid UTF-8. */
export function readUtf8(file: unknown, named: string | undefined, notes: Notes): NDArray {
  const { bytes, encoding } = readText(FN, file, named);
  if (encoding === undefined) {
    const head = windowOf(FN, bytes, 0, HEAD_BYTES);
    const other = OTHER_FORMATS.find(([magic]) => head.toString('latin1', 0, 8).startsWith(magic));
    if (other) throw new ValueError(`${FN}: the file is not text: it is ${other[1]}`);
    const wide = wideEncoding(head);
    if (wide) return decodeText(FN, bytes, wide);
  }
  const invalid = findInvalidUtf8(FN, bytes);
  if (invalid < 0) return bytes;
  if (encoding !== undefined) throw undecodable(FN, bytes, invalid, encoding);
  return decodeLegacy(bytes, invalid, notes);
}
