// The contents of one zip member, inflated and checked as they are read.
import { ValueError } from '../core/errors';
import { bytesAt, type Seekable } from './seekable';
import type { Source } from './source';
import { damaged, type Member } from './zip-directory';
import { LOCAL_HEADER, METHOD } from './zip-format';
import { crc32, fflate, zlib } from './zlib';

/** Small enough to be still in the cache when its checksum is taken. */
const STEP_BYTES = 512 << 10;
/** Node's zlib inflates only all at once, into a buffer of its own. Larger members are streamed. */
const AT_ONCE_BYTES = 256 << 20;
/** This much input is inflated first, so that a header can be read or refused cheaply. */
const PREVIEW_BYTES = 2 << 10;
/** This much input inflates to 16 MiB at most. */
const STREAM_INPUT_BYTES = 16 << 10;
/** No deflate block takes this much input without any output. */
const STREAM_IDLE_BYTES = 1 << 20;

export interface MemberSource extends Source {
  readonly remaining: number;
  /** Reads what is left, and throws unless the length and the checksum are the declared ones. */
  verify(): void;
}

/** Reads a member's bytes as the archive holds them. */
type Input = (position: number, length: number) => Buffer;

/** Fills `target` with the next contents. An empty one asks for a check that they have ended. */
type Filler = (target: Uint8Array) => void;

function dataStart(fn: string, bytes: Seekable, member: Member): number {
  const header = bytesAt(bytes, member.offset, LOCAL_HEADER.bytes + member.rawName.length);
  const agrees =
    header.readUInt32LE(0) === LOCAL_HEADER.signature &&
    header.readUInt16LE(26) === member.rawName.length &&
    header.toString('latin1', LOCAL_HEADER.bytes) === member.rawName;
  if (!agrees) throw damaged(fn, "the member's header does not match the directory");
  const start = member.offset + header.length + header.readUInt16LE(28);
  if (start + member.compressedSize > member.limit)
    throw damaged(fn, 'the member overlaps what follows it');
  return start;
}

function tooLong(fn: string, { size }: Member): ValueError {
  return new ValueError(`${fn}: the member inflates past its declared size of ${size} bytes`);
}

function inflating<T>(fn: string, member: Member, inflate: () => T): T {
  try {
    return inflate();
  } catch (cause) {
    const { code, message } = cause as { code?: unknown; message: string };
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLong(fn, member);
    // Those of zlib and fflate; any other error says nothing about the data.
    if (code !== 'Z_DATA_ERROR' && code !== 'Z_BUF_ERROR' && typeof code !== 'number') throw cause;
    throw damaged(fn, `the member cannot be inflated (${message})`);
  }
}

function* inflateAtOnce(fn: string, member: Member, input: Input): Generator<Uint8Array> {
  const { inflateRawSync, constants } = zlib();
  const maxOutputLength = member.size + 1;
  let done = 0;
  if (member.compressedSize > PREVIEW_BYTES) {
    const options = { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH };
    const start = inflating(fn, member, () => inflateRawSync(input(0, PREVIEW_BYTES), options));
    yield start;
    done = start.length;
  }
  // With room for all the output in one chunk, Node has no chunks to join.
  const options = { maxOutputLength, chunkSize: Math.max(maxOutputLength, constants.Z_MIN_CHUNK) };
  const compressed = input(0, member.compressedSize);
  yield inflating(fn, member, () => inflateRawSync(compressed, options)).subarray(done);
}

function* inflateStream(fn: string, member: Member, input: Input): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  const stream = new (fflate().Inflate)((chunk) => chunk.length > 0 && output.push(chunk));
  for (let at = 0, idle = 0; at < member.compressedSize;) {
    const piece = input(at, Math.min(STREAM_INPUT_BYTES, member.compressedSize - at));
    at += piece.length;
    inflating(fn, member, () => stream.push(piece, at === member.compressedSize));
    // fflate would hoard whatever follows the last block, in quadratic time.
    idle = output.length > 0 ? 0 : idle + piece.length;
    if (idle > STREAM_IDLE_BYTES) throw damaged(fn, "the member's data inflates to nothing");
    yield* output.splice(0);
  }
}

function inflater(fn: string, member: Member, chunks: Iterator<Uint8Array>): Filler {
  let chunk: Uint8Array = new Uint8Array(0);
  let inflated = 0;
  function advance(): boolean {
    const next = chunks.next();
    if (next.done) return false;
    chunk = next.value;
    if ((inflated += chunk.length) > member.size) throw tooLong(fn, member);
    return true;
  }
  return (target) => {
    if (target.length === 0) while (advance());
    for (let filled = 0; filled < target.length;) {
      if (chunk.length === 0 && !advance())
        throw damaged(fn, `the member inflates to ${inflated} bytes instead of ${member.size}`);
      const part = chunk.subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      chunk = chunk.subarray(part.length);
    }
  };
}

/** `fn` already names the member. */
export function openMember(fn: string, bytes: Seekable, member: Member): MemberSource {
  const start = dataStart(fn, bytes, member);
  const input: Input = (position, length) => bytesAt(bytes, start + position, length);
  const isStored = member.method === METHOD.stored;
  const isStreamed = !isStored && Math.max(member.size, member.compressedSize) > AT_ONCE_BYTES;
  let [done, crc] = [0, 0];
  const fill: Filler = isStored
    ? (target) => bytes.readAt(target, start + done)
    : inflater(fn, member, (isStreamed ? inflateStream : inflateAtOnce)(fn, member, input));
  return {
    isUnproven: isStreamed,
    get remaining() {
      return member.size - done;
    },
    read(target) {
      const count = Math.min(target.length, member.size - done);
      for (let at = 0; at < count; at += STEP_BYTES) {
        const step = target.subarray(at, Math.min(at + STEP_BYTES, count));
        fill(step);
        crc = crc32(step, crc);
        done += step.length;
      }
      return count;
    },
    verify() {
      while (done < member.size) this.read(new Uint8Array(Math.min(STEP_BYTES, this.remaining)));
      fill(new Uint8Array(0));
      if (crc !== member.crc) throw damaged(fn, "the member's CRC-32 checksum is wrong");
    },
  };
}
