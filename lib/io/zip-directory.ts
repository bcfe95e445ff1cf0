// Reads and checks the directory at the end of a zip archive.
import { isUtf8 } from 'node:buffer';
import { ValueError } from '../core/errors';
import { bytesAt, type Seekable } from './seekable';
import {
  DIRECTORY_HEADER,
  END,
  END64,
  END64_LOCATOR,
  type Entry,
  EXTRA,
  FLAG,
  inMember,
  LOCAL_HEADER,
  MAX_16,
  MAX_32,
  MAX_DIRECTORY_BYTES,
  METHOD,
} from './zip-format';
import { crc32 } from './zlib';

/** Deflate's longest match, 258 bytes, takes at least two bits. */
const MAX_DEFLATE_RATIO = 1032;
const OTHER_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'XZ'],
]);
const CP437_UPPER_HALF =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export interface Member extends Entry {
  readonly name: string;
  /** Where the next member or the directory starts. */
  limit: number;
}

interface Extent {
  readonly start: number;
  readonly length: number;
  readonly count: number;
  /** The archive's part that holds the end record, from 0. */
  readonly disk: number;
  /** Where the records that follow the directory start. */
  readonly end: number;
}

export function damaged(fn: string, what: string): ValueError {
  return new ValueError(`${fn}: the archive is damaged: ${what}`);
}

/** Rounds beyond 2^53, which is past the end of any file. */
function read64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** The directory's extent according to a zip64 record before the end record at `position`. */
function extent64(bytes: Seekable, position: number): Extent | undefined {
  const locatorAt = position - END64_LOCATOR.bytes;
  if (locatorAt < END64.bytes) return undefined;
  const locator = bytesAt(bytes, locatorAt, END64_LOCATOR.bytes);
  const end = read64(locator, 8);
  if (locator.readUInt32LE(0) !== END64_LOCATOR.signature || end > locatorAt - END64.bytes)
    return undefined;
  const record = bytesAt(bytes, end, END64.bytes);
  if (record.readUInt32LE(0) !== END64.signature) return undefined;
  const [count, length, start] = [32, 40, 48].map((at) => read64(record, at));
  return { start, length, count, disk: record.readUInt32LE(16), end };
}

/** A comment may follow the end record and imitate it, so the right one must also add up. */
function findDirectory(fn: string, bytes: Seekable): Extent {
  const tailAt = Math.max(0, bytes.size - END.bytes - MAX_16);
  const tail = bytesAt(bytes, tailAt, bytes.size - tailAt);
  let isSplit = false;
  for (let at = tail.length - END.bytes; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== END.signature) continue;
    if (at + END.bytes + tail.readUInt16LE(at + 20) > tail.length) continue;
    const extent = extent64(bytes, tailAt + at) ?? {
      disk: tail.readUInt16LE(at + 4),
      count: tail.readUInt16LE(at + 10),
      length: tail.readUInt32LE(at + 12),
      start: tail.readUInt32LE(at + 16),
      end: tailAt + at,
    };
    if (extent.disk !== 0) isSplit = true;
    else if (extent.start + extent.length === extent.end) return extent;
  }
  throw new ValueError(
    isSplit
      ? `${fn}: the archive is damaged, or is one part of a split archive, which is not supported`
      : `${fn}: the archive is truncated or damaged: it does not end with its directory`,
  );
}

function findExtra(extras: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extras.length; at += 4 + extras.readUInt16LE(at + 2)) {
    if (extras.readUInt16LE(at) === id)
      return extras.subarray(at + 4, at + 4 + extras.readUInt16LE(at + 2));
  }
  return undefined;
}

function decodeName(fn: string, name: Buffer, flags: number, extras: Buffer): string {
  // Info-ZIP's second name comes after a version, and the checksum of the name that it translates.
  const second = findExtra(extras, EXTRA.unicodeName);
  const isTranslated = second && second.length > 5 && second.readUInt32LE(1) === crc32(name, 0);
  if (!isTranslated && !(flags & FLAG.utf8)) {
    const text = name.toString('latin1');
    return text.replace(/[\x80-\xff]/g, (byte) => CP437_UPPER_HALF[byte.charCodeAt(0) - 0x80]);
  }
  const utf8 = isTranslated ? second.subarray(5) : name;
  if (!isUtf8(utf8)) throw damaged(fn, "a member's name is not valid UTF-8");
  return utf8.toString();
}

function parseMember(fn: string, header: Buffer): Member {
  const nameEnd = DIRECTORY_HEADER.bytes + header.readUInt16LE(28);
  const name = header.subarray(DIRECTORY_HEADER.bytes, nameEnd);
  const extras = header.subarray(nameEnd, nameEnd + header.readUInt16LE(30));
  const zip64 = findExtra(extras, EXTRA.zip64);
  let used = 0;
  const [size, compressedSize, offset] = [24, 20, 42].map((at) => {
    const value = header.readUInt32LE(at);
    if (value !== MAX_32 || zip64 === undefined) return value;
    if ((used += 8) > zip64.length) throw damaged(fn, 'a zip64 field is too short');
    return read64(zip64, used - 8);
  });
  const flags = header.readUInt16LE(8);
  return {
    name: decodeName(fn, name, flags, extras),
    rawName: name.toString('latin1'),
    flags,
    method: header.readUInt16LE(10),
    crc: header.readUInt32LE(16),
    compressedSize,
    size,
    offset,
    limit: 0,
  };
}

function parseMembers(fn: string, directory: Buffer): Member[] {
  const members: Member[] = [];
  for (let at = 0; at < directory.length;) {
    let end = at + DIRECTORY_HEADER.bytes;
    if (end > directory.length || directory.readUInt32LE(at) !== DIRECTORY_HEADER.signature)
      throw damaged(fn, 'its directory is malformed');
    // The lengths of the name, the extra fields and the comment.
    for (const field of [28, 30, 32]) end += directory.readUInt16LE(at + field);
    if (end > directory.length) throw damaged(fn, 'its directory is malformed');
    members.push(parseMember(fn, directory.subarray(at, end)));
    at = end;
  }
  return members;
}

/** Why the member cannot be read, as far as the directory shows. */
function faultOf({ flags, method, size, compressedSize }: Member): string | undefined {
  if (flags & FLAG.encrypted) return 'the archive is encrypted, which is not supported';
  if (method !== METHOD.stored && method !== METHOD.deflated) {
    const name = OTHER_METHODS.get(method) ?? 'unknown';
    return `compression method ${method} (${name}) is not supported; only stored and deflated members are`;
  }
  const isPossible =
    method === METHOD.stored ? size === compressedSize : size <= compressedSize * MAX_DEFLATE_RATIO;
  if (isPossible) return undefined;
  return `the declared size of ${size} bytes is impossible for ${compressedSize} bytes of data`;
}

/** Members that share bytes could make a small archive expand without bound. */
function setLimits(fn: string, members: readonly Member[], directoryStart: number): void {
  const inOrder = members.toSorted((a, b) => a.offset - b.offset);
  inOrder.forEach((member, i) => {
    member.limit = Math.min(inOrder.at(i + 1)?.offset ?? Infinity, directoryStart);
    const end = member.offset + LOCAL_HEADER.bytes + member.rawName.length + member.compressedSize;
    if (end <= member.limit) return;
    throw damaged(
      inMember(fn, member.name),
      end > directoryStart
        ? `the member's ${member.compressedSize} bytes reach past the end of the archive's data`
        : 'the member overlaps another',
    );
  });
}

/** The members in the directory's order, each of which lies within the archive. */
export function readDirectory(fn: string, bytes: Seekable): Member[] {
  const { start, length, count } = findDirectory(fn, bytes);
  if (length > MAX_DIRECTORY_BYTES) {
    throw new ValueError(
      `${fn}: the archive's directory claims ${length} bytes, over the limit of ${MAX_DIRECTORY_BYTES}`,
    );
  }
  const members = parseMembers(fn, bytesAt(bytes, start, length));
  // Writers that know no zip64 let the count wrap around or stick at its largest value.
  if (![members.length, members.length & MAX_16, Math.min(members.length, MAX_16)].includes(count))
    throw damaged(fn, `its directory lists ${members.length} members instead of ${count}`);
  for (const member of members) {
    const fault = faultOf(member);
    if (fault) throw new ValueError(`${inMember(fn, member.name)}: ${fault}`);
  }
  setLimits(fn, members, start);
  return members;
}
