// An open file as memory. native/runtime/mapping.h says what keeps it safe to touch.
import { constants } from 'node:buffer';
import { MemoryError, ValueError } from '../core/errors';
import { type Mapping, Memory } from '../core/memory';
import { addon } from '../core/native';
import { mappedStorage, type Storage } from '../core/storage';
import { namingErrors, systemError } from './path';

/** Room to align both ends of a mapping inside other memory. */
const HOST_MARGIN = 2 * 65536;

class MappedFile implements Mapping {
  private isReleased = false;

  constructor(
    private readonly path: string,
    private readonly memory: Memory,
  ) {}

  check(fn: string): void {
    if (addon.isMappingIntact(this.memory.buffer)) return;
    throw new ValueError(
      `${fn}: the mapped file was truncated, or its disk is full or has failed: '${this.path}'`,
    );
  }

  flush(fn: string): void {
    namingErrors(fn, this.path, () => {
      const failure = addon.flushMapping(this.memory.buffer);
      if (failure !== 0) throw systemError('msync', failure);
    });
    this.check(fn);
  }

  release(): void {
    this.isReleased = true;
    this.returned();
  }

  returned(): void {
    const { buffer, isExposed, loans } = this.memory;
    if (this.isReleased && loans === 0) addon.closeMapping(buffer, isExposed);
  }
}

function mappingError(fn: string, number: number): Error {
  const error = systemError('mmap', number);
  if ((error as NodeJS.ErrnoException).code !== 'EMFILE') return error;
  const message = `${fn}: too many files are mapped; dispose of each array when you are done with it`;
  return new MemoryError(message);
}

function tryAllocateHost(length: number): SharedArrayBuffer | undefined {
  try {
    return process.platform === 'win32' ? undefined : new SharedArrayBuffer(length + HOST_MARGIN);
  } catch {
    return undefined;
  }
}

// Node makes an addon's buffers by way of a typed array, so before version 22 they end at 4 GiB.
// The engine's own do not, and the file can take the place of such a buffer's untouched pages. It is
// a shared one, which nothing can detach.
function mapIntoHost(
  fn: string,
  fd: number,
  length: number,
  writesBack: boolean,
): [SharedArrayBuffer, number] {
  const buffer = tryAllocateHost(length);
  if (buffer === undefined) {
    throw new MemoryError(
      `${fn}: Node ${process.versions.node} cannot map ${length} bytes on this machine; ` +
        'use Node 22 or later, or np.loadChunks',
    );
  }
  // A second object keeps the pages until the first has been collected and the file taken out.
  const host = new DataView(structuredClone(buffer));
  const placed = addon.mapFileInto(fd, length, writesBack, buffer, host);
  if (typeof placed === 'number') throw mappingError(fn, placed);
  return [buffer, placed.start];
}

function mapStart(
  fn: string,
  fd: number,
  length: number,
  writesBack: boolean,
): [ArrayBufferLike, number] {
  if (length > constants.MAX_LENGTH) return mapIntoHost(fn, fd, length, writesBack);
  const buffer = addon.mapFile(fd, length, writesBack);
  if (typeof buffer === 'number') throw mappingError(fn, buffer);
  return [buffer, 0];
}

/** Storage over a range of the file, which may be closed afterwards. */
export function mapRange(
  fn: string,
  file: { path: string; fd: number; writesBack: boolean },
  position: number,
  byteLength: number,
): Storage {
  const [buffer, start] = mapStart(fn, file.fd, position + byteLength, file.writesBack);
  const memory = new Memory(buffer);
  memory.mapping = new MappedFile(file.path, memory);
  return mappedStorage(memory, start + position, byteLength);
}
