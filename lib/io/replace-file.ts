// Writing a file so that readers see either all of the old one or all of the new one.
import * as fs from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { namingErrors } from './path';

function writeAll(fd: number, pieces: Iterable<Uint8Array>): void {
  for (const piece of pieces) {
    for (let done = 0; done < piece.length;) done += fs.writeSync(fd, piece, done);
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

function writeAndRename(
  path: string,
  earlier: fs.Stats | undefined,
  pieces: Iterable<Uint8Array>,
): void {
  // Renaming alone would replace a write-protected file.
  if (earlier) fs.accessSync(path, fs.constants.W_OK);
  const temporary = beside(path, `.ndcore-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const created = fs.openSync(temporary, 'wx', earlier ? 0o600 : 0o666);
  try {
    withOpenFile(created, (fd) => {
      if (earlier) copyPermissions(fd, earlier);
      writeAll(fd, pieces);
    });
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes the pieces in order. Pipes and devices cannot be replaced, so they are written directly. */
export function replaceFile(fn: string, path: string, pieces: Iterable<Uint8Array>): void {
  namingErrors(fn, path, () => {
    const earlier = fs.statSync(path, { throwIfNoEntry: false });
    if (earlier === undefined || earlier.isFile())
      writeAndRename(followLinks(path), earlier, pieces);
    else withOpenFile(fs.openSync(path, 'w'), (fd) => writeAll(fd, pieces));
  });
}
