// Writing a file so that readers see either all of the old one or all of the new one.
import * as fs from 'node:fs';
import { constants } from 'node:os';
import { dirname, isAbsolute, sep } from 'node:path';
import { checkCancelled } from '../core/cancellation';
import { addon } from '../core/native';
import { namingErrors, systemError } from './path';
import { standardStreamOf, writeToStream } from './standard-streams';

/** From this size, a file's blocks are reserved and the file that it replaces is freed later. */
const LARGE_FILE_BYTES = 4 << 20;

/** Fails now if the disk has no room, where the system can tell. */
function reserve(fd: number, position: number, length: number): void {
  const failure = addon.reserveFile(fd, position, length);
  if (failure !== 0) throw systemError('fallocate', failure);
}

// Reserved blocks are quicker to write. ext4 also writes a file out before it lets it replace
// another, unless all its blocks have a place.
function* reserving(fd: number, pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let reserved = 0;
  let end = 0;
  for (const piece of pieces) {
    end += piece.length;
    if (end >= LARGE_FILE_BYTES) {
      reserve(fd, reserved, end - reserved);
      reserved = end;
    }
    yield piece;
  }
}

function writeAll(fd: number, pieces: Iterable<Uint8Array>): void {
  for (const piece of pieces) {
    for (let done = 0; done < piece.length;) done += fs.writeSync(fd, piece, done);
    checkCancelled();
  }
}

function withOpenFile(fd: number, use: (fd: number) => void): void {
  try {
    use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

// `path.join` would fold 'link/..' away, which changes the meaning.
function beside(path: string, name: string): string {
  return isAbsolute(name) ? name : dirname(path) + sep + name;
}

/** Unlike `realpath`, this follows a link to a missing file. The caller's `stat` rules out loops. */
function followLinks(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(beside(path, fs.readlinkSync(path))) : path;
}

function copyPermissions(fd: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(fd, -1, gid);
    fs.fchownSync(fd, uid, -1);
  } catch {
    // Giving a file away takes privileges; without them it belongs to the writer.
  }
  fs.fchmodSync(fd, mode & 0o777);
}

function tryOpen(path: string): number | undefined {
  try {
    return fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
}

// Freeing a large file's pages takes a good part of the time of writing one, and falls to whoever
// lets go of it last. Here that is a thread of Node's. Windows cannot replace an open file.
function renameOver(temporary: string, path: string, earlier: fs.Stats | undefined): void {
  const isSlowToFree = process.platform !== 'win32' && (earlier?.size ?? 0) >= LARGE_FILE_BYTES;
  const held = isSlowToFree ? tryOpen(path) : undefined;
  try {
    fs.renameSync(temporary, path);
  } finally {
    if (held !== undefined) fs.close(held, () => {});
  }
}

function writeAndRename(
  path: string,
  earlier: fs.Stats | undefined,
  write: (fd: number) => void,
): void {
  // Renaming alone would replace a write-protected file.
  if (earlier) fs.accessSync(path, fs.constants.W_OK);
  const temporary = beside(path, `.ndcore-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const created = fs.openSync(temporary, 'wx+', earlier ? 0o600 : 0o666);
  try {
    withOpenFile(created, (fd) => {
      if (earlier) copyPermissions(fd, earlier);
      write(fd);
    });
    renameOver(temporary, path, earlier);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes the pieces in order. Pipes and devices cannot be replaced, so they are written directly. */
export function replaceFile(fn: string, path: string, pieces: Iterable<Uint8Array>): void {
  namingErrors(fn, path, () => {
    const stream = standardStreamOf(path);
    if (stream !== undefined) return writeToStream(stream, pieces);
    const earlier = fs.statSync(path, { throwIfNoEntry: false });
    if (earlier === undefined || earlier.isFile())
      writeAndRename(followLinks(path), earlier, (fd) => writeAll(fd, reserving(fd, pieces)));
    else withOpenFile(fs.openSync(path, 'w'), (fd) => writeAll(fd, pieces));
  });
}

/**
 * Makes a regular file of `length` bytes: `start`, then zeros that have their room on the disk.
 * `use` gets the new file, which replaces the earlier one only if `use` returns.
 */
export function replaceWithZeros(
  path: string,
  start: Uint8Array,
  length: number,
  use: (fd: number) => void,
): void {
  const earlier = fs.statSync(path, { throwIfNoEntry: false });
  const target = followLinks(path);
  writeAndRename(target, earlier, (fd) => {
    writeAll(fd, [start]);
    fs.ftruncateSync(fd, length);
    use(fd);
    // A reservation that fails has first filled the disk, for every other program too.
    const { bavail, bfree, blocks, bsize } = fs.statfsSync(dirname(target));
    const free = (process.geteuid?.() === 0 ? bfree : bavail) * bsize;
    if (process.platform === 'linux' && blocks > 0 && length > free)
      throw systemError('fallocate', constants.errno.ENOSPC);
    reserve(fd, 0, length);
  });
}
