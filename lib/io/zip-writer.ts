// A zip archive as pieces, written from front to back without seeking, so that a pipe can take it.
import { ValueError } from '../core/errors';
import {
  DESCRIPTOR,
  DIRECTORY_HEADER,
  END,
  END64,
  END64_LOCATOR,
  type Entry,
  EXTRA,
  FLAG,
  LOCAL_HEADER,
  MAX_16,
  MAX_32,
  MAX_DIRECTORY_BYTES,
  METHOD,
} from './zip-format';
import { crc32, zlib } from './zlib';

const BLOCK_BYTES = 4 << 20;
const DEFLATE_WINDOW_BYTES = 32 << 10;
/**
 * Some readers take a member's sizes from its local header alone, so up to this size the deflated
 * bytes are held back until the sizes are known. A larger member has them in a descriptor.
 */
const HELD_BYTES = 256 << 20;
/** Deflate adds far less than this share to bytes that it cannot shrink. */
const DEFLATE_MARGIN = 1 / 64;

const VERSION = { plain: 20, zip64: 45 };
const MADE_ON_UNIX = 3 << 8;
const REGULAR_FILE = 0o100644 * 2 ** 16;
/** Midnight on 1 January 1980, the earliest time, so that equal arrays give equal archives. */
const TIMESTAMP = ((1 << 5) | 1) << 16;

export interface NewMember {
  readonly name: string;
  readonly size: number;
  /** The same bytes on each pass, in pieces that are valid only until the next is asked for. */
  readonly contents: Iterable<Uint8Array>;
}

type Draft = { -readonly [Key in keyof Entry]: Entry[Key] };
type Field = readonly [bytes: 2 | 4 | 8, value: number];

/** Little-endian integers. */
function pack(...fields: Field[]): Buffer {
  const packed = Buffer.allocUnsafe(fields.reduce((total, [bytes]) => total + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at =
      bytes === 8
        ? packed.writeBigUInt64LE(BigInt(value), at)
        : packed.writeUIntLE(value, at, bytes);
  }
  return packed;
}

function zip64Extra(values: readonly number[]): Buffer {
  if (values.length === 0) return pack();
  return pack(
    [2, EXTRA.zip64],
    [2, 8 * values.length],
    ...values.map((value): Field => [8, value]),
  );
}

/** Both sizes go to the zip64 field or neither, which a local header must know beforehand. */
function hasLongSizes({ size, method }: Entry): boolean {
  return size * (method === METHOD.stored ? 1 : 1 + DEFLATE_MARGIN) >= MAX_32;
}

/** The run of fields that the local header and the directory's have in common. */
function commonFields(entry: Entry, isLong: boolean, extra: Buffer): Field[] {
  return [
    [2, isLong || entry.offset >= MAX_32 ? VERSION.zip64 : VERSION.plain],
    [2, entry.flags],
    [2, entry.method],
    [4, TIMESTAMP],
    [4, entry.crc],
    [4, isLong ? MAX_32 : entry.compressedSize],
    [4, isLong ? MAX_32 : entry.size],
    [2, entry.rawName.length],
    [2, extra.length],
  ];
}

function localHeader(entry: Entry): Buffer {
  const isLong = hasLongSizes(entry);
  const known = entry.flags & FLAG.descriptor ? { ...entry, size: 0 } : entry;
  const extra = zip64Extra(isLong ? [known.size, known.compressedSize] : []);
  const fixed = pack([4, LOCAL_HEADER.signature], ...commonFields(known, isLong, extra));
  return Buffer.concat([fixed, Buffer.from(entry.rawName, 'latin1'), extra]);
}

function descriptor(entry: Entry): Buffer {
  const width = hasLongSizes(entry) ? 8 : 4;
  const { crc, compressedSize, size } = entry;
  return pack([4, DESCRIPTOR.signature], [4, crc], [width, compressedSize], [width, size]);
}

function directoryHeader(entry: Entry): Buffer {
  const isLong = hasLongSizes(entry);
  const extra = zip64Extra([
    ...(isLong ? [entry.size, entry.compressedSize] : []),
    ...(entry.offset >= MAX_32 ? [entry.offset] : []),
  ]);
  const fixed = pack(
    [4, DIRECTORY_HEADER.signature],
    [2, MADE_ON_UNIX | VERSION.zip64],
    ...commonFields(entry, isLong, extra),
    [2, 0], // the comment's length
    [2, 0], // the disk
    [2, 0], // not text
    [4, REGULAR_FILE],
    [4, Math.min(entry.offset, MAX_32)],
  );
  return Buffer.concat([fixed, Buffer.from(entry.rawName, 'latin1'), extra]);
}

function* endRecords(count: number, start: number, length: number): Generator<Uint8Array> {
  if (count >= MAX_16 || start >= MAX_32) {
    yield pack(
      [4, END64.signature],
      [8, END64.bytes - 12], // the length of what follows
      [2, MADE_ON_UNIX | VERSION.zip64],
      [2, VERSION.zip64],
      [8, 0], // this disk and the directory's
      [8, count],
      [8, count],
      [8, length],
      [8, start],
    );
    yield pack([4, END64_LOCATOR.signature], [4, 0], [8, start + length], [4, 1]);
  }
  yield pack(
    [4, END.signature],
    [4, 0], // this disk and the directory's
    [2, Math.min(count, MAX_16)],
    [2, Math.min(count, MAX_16)],
    [4, length],
    [4, Math.min(start, MAX_32)],
    [2, 0], // the comment's length
  );
}

/** The contents in blocks of one length but the last, each valid until the next is asked for. */
function* blocksOf(member: NewMember): Generator<Uint8Array> {
  const block = Buffer.allocUnsafe(Math.min(member.size, BLOCK_BYTES));
  let filled = 0;
  for (let piece of member.contents) {
    while (piece.length > 0) {
      const part = piece.subarray(0, block.length - filled);
      block.set(part, filled);
      piece = piece.subarray(part.length);
      filled = (filled + part.length) % block.length;
      if (filled === 0) yield block;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

/**
 * One deflate stream from many calls of zlib, each of which ends on a whole byte and starts from the
 * previous one's window. It adds up the entry's checksum and compressed size on the way.
 */
function* deflate(member: NewMember, entry: Draft): Generator<Uint8Array> {
  const { deflateRawSync, constants } = zlib();
  let dictionary: Uint8Array | undefined;
  let left = member.size;
  for (const block of blocksOf(member)) {
    left -= block.length;
    const finishFlush = left === 0 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    const deflated = deflateRawSync(block, { dictionary, finishFlush });
    if (left > 0) dictionary = Buffer.from(block.subarray(-DEFLATE_WINDOW_BYTES));
    entry.crc = crc32(block, entry.crc);
    entry.compressedSize += deflated.length;
    yield deflated;
  }
}

/** A member's header and data. It completes the entry on the way. */
function* encodeMember(member: NewMember, entry: Draft): Generator<Uint8Array> {
  if (entry.method === METHOD.stored) {
    for (const piece of member.contents) entry.crc = crc32(piece, entry.crc);
    entry.compressedSize = member.size;
    yield localHeader(entry);
    yield* member.contents;
  } else if (member.size <= HELD_BYTES) {
    const pieces = [...deflate(member, entry)];
    yield localHeader(entry);
    yield* pieces;
  } else {
    entry.flags |= FLAG.descriptor;
    yield localHeader(entry);
    yield* deflate(member, entry);
    yield descriptor(entry);
  }
}

/** The archive's bytes, in pieces that are valid only until the next is asked for. */
export function* encodeZip(
  fn: string,
  members: Iterable<NewMember>,
  method: number,
): Generator<Uint8Array> {
  const directory: Buffer[] = [];
  let [offset, directoryBytes] = [0, 0];
  for (const member of members) {
    const { name, size } = member;
    const rawName = Buffer.from(name).toString('latin1');
    const flags = rawName === name ? 0 : FLAG.utf8;
    const entry = { rawName, flags, method, crc: 0, compressedSize: 0, size, offset };
    for (const piece of encodeMember(member, entry)) {
      offset += piece.length;
      yield piece;
    }
    const header = directoryHeader(entry);
    directory.push(header);
    if ((directoryBytes += header.length) > MAX_DIRECTORY_BYTES)
      throw new ValueError(
        `${fn}: the directory is over the limit of ${MAX_DIRECTORY_BYTES} bytes`,
      );
  }
  yield Buffer.concat(directory);
  yield* endRecords(directory.length, offset, directoryBytes);
}
