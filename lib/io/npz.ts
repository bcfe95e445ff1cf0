// An .npz archive as a map that reads its arrays on demand.
import { checkArgumentCount, readFunction } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { type DType, dtypes } from '../dtype/dtype';
import { readData, readNpy } from './npy';
import { MAGIC, readHeader } from './npy-header';
import type { Lender, Seekable } from './seekable';
import { peek, type Source } from './source';
import { type Member, readDirectory } from './zip-directory';
import { inMember } from './zip-format';
import { openMember } from './zip-member';

/** Bytes after an array are ignored, as in a file, but the checksum needs them all inflated. */
const MAX_SURPLUS_BYTES = 1 << 20;
const INSPECTED_NAMES = 20;

/**
 * The arrays of an `.npz` archive, by name. Each `get`, and each step of an iteration over values,
 * reads a new array and verifies its checksum. The file is open only during those calls, and they
 * throw if it has changed since `load`.
 * @example
 * np.savez('points.npz', { x: [1, 2], y: [3, 4] });
 * const points = np.load('points.npz');
 * [...points.keys()]; // ['x', 'y']
 * const { x, y } = Object.fromEntries(points);
 * x.add(y).toArray(); // [4, 6]
 */
export interface NpzFile extends ReadonlyMap<string, NDArray> {
  /**
   * The dtype and shape of the array that `get` would return, from the member's header alone.
   * @example
   * np.savez('grid.npz', { z: np.zeros([2, 3]) });
   * np.load('grid.npz').info('z').shape; // [2, 3]
   */
  info(name: string): { dtype: DType; shape: number[] } | undefined;
  /**
   * Lets go of an archive that is held in memory. Reading a member afterwards throws; arrays that
   * were read stay valid. Nothing leaks if it is never called.
   * @example
   * np.savez('grid.npz', { z: [1] });
   * const grid = np.load('grid.npz');
   * const z = grid.get('z');
   * grid.close();
   * z.toArray(); // [1]
   */
  close(): void;
  /** The same as `close`, for `using`. */
  [Symbol.dispose](): void;
}

/** Folders, and the attributes that macOS adds to an archive that it makes, hold no data. */
function isData({ name, size }: Member): boolean {
  return !(name.endsWith('/') && size === 0) && !name.startsWith('__MACOSX/');
}

/** A key drops '.npy', unless another member has that key. Of equal names the last one counts. */
function byKey(members: readonly Member[]): Map<string, Member> {
  const keys = new Map<string, string>();
  const taken = new Set<string>();
  const names = [...new Set(members.map(({ name }) => name))];
  for (const name of names.sort((a, b) => a.length - b.length)) {
    const key = name.endsWith('.npy') && !taken.has(name.slice(0, -4)) ? name.slice(0, -4) : name;
    keys.set(name, key);
    taken.add(key);
  }
  return new Map(members.map((member) => [keys.get(member.name) as string, member]));
}

/** Whether a member holds an array, or by its name should; and the source to read it from. */
function sniff(opened: Source, { name }: Member): [isNpy: boolean, source: Source] {
  if (name.endsWith('.npy')) return [true, opened];
  const [start, source] = peek(opened, MAGIC.length);
  return [start.toString('latin1') === MAGIC, source];
}

function readMember(caller: string, bytes: Seekable, member: Member): NDArray {
  const fn = inMember(caller, member.name);
  const opened = openMember(fn, bytes, member);
  const [isNpy, source] = sniff(opened, member);
  const header = { dtype: dtypes.uint8, order: 'C', shape: [member.size] } as const;
  const result = isNpy ? readNpy(fn, source) : readData(fn, source, header);
  if (opened.remaining > MAX_SURPLUS_BYTES)
    throw new ValueError(`${fn}: ${opened.remaining} surplus bytes follow the array`);
  opened.verify();
  return result;
}

function readInfo(caller: string, bytes: Seekable, member: Member): ReturnType<NpzFile['info']> {
  const fn = inMember(caller, member.name);
  const [isNpy, source] = sniff(openMember(fn, bytes, member), member);
  if (!isNpy) return { dtype: dtypes.uint8, shape: [member.size] };
  const { dtype, shape } = readHeader(fn, source);
  // An array widens strings of length zero.
  return {
    dtype: dtype.itemsize > 0 ? dtype : allocate(fn, [0], dtype, 'C', true).dtype,
    shape: [...shape],
  };
}

class Archive implements NpzFile {
  readonly #fn: string;
  readonly #members: ReadonlyMap<string, Member>;
  #lender: Lender | undefined;

  constructor(fn: string, lender: Lender) {
    this.#fn = fn;
    this.#members = byKey(lender(fn, (bytes) => readDirectory(fn, bytes)).filter(isData));
    this.#lender = lender;
  }

  static readAll(archive: Archive): Map<string, NDArray> {
    const members = [...archive.#members];
    return archive.#borrow(
      (bytes) => new Map(members.map(([key, one]) => [key, readMember(archive.#fn, bytes, one)])),
    );
  }

  #borrow<T>(use: (bytes: Seekable) => T): T {
    if (!this.#lender) throw new ValueError(`${this.#fn}: the archive is closed`);
    return this.#lender(this.#fn, use);
  }

  get size(): number {
    return this.#members.size;
  }

  has(name: string): boolean {
    return this.#members.has(name);
  }

  get(name: string): NDArray | undefined {
    checkArgumentCount('get', arguments.length, 1);
    const member = this.#members.get(name);
    return member && this.#borrow((bytes) => readMember(this.#fn, bytes, member));
  }

  info(name: string): ReturnType<NpzFile['info']> {
    checkArgumentCount('info', arguments.length, 1);
    const member = this.#members.get(name);
    return member && this.#borrow((bytes) => readInfo(this.#fn, bytes, member));
  }

  keys(): MapIterator<string> {
    return this.#members.keys();
  }

  *values(): MapIterator<NDArray> {
    for (const [, array] of this) yield array;
  }

  *entries(): MapIterator<[string, NDArray]> {
    for (const name of this.keys()) yield [name, this.get(name) as NDArray];
  }

  [Symbol.iterator](): MapIterator<[string, NDArray]> {
    return this.entries();
  }

  forEach(visit: (array: NDArray, name: string, map: this) => void, thisArg?: unknown): void {
    readFunction('forEach', 'callback', visit);
    for (const [name, array] of this) visit.call(thisArg, array, name, this);
  }

  close(): void {
    checkArgumentCount('close', arguments.length, 0);
    this.#lender = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Shows the names alone, so that logging an archive reads nothing. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const names = [...this.keys()].slice(0, INSPECTED_NAMES).map(describe);
    if (this.size > INSPECTED_NAMES) names.push('...');
    return `NpzFile(${this.size}) {${names.map((name) => ` ${name}`).join()} }`;
  }
}

/** @internal */
export function openNpz(fn: string, lender: Lender): NpzFile {
  return new Archive(fn, lender);
}

/** @internal */
export function isNpzFile(value: unknown): value is NpzFile {
  return value instanceof Archive;
}

/** @internal Every array of an archive, read through one descriptor and so from one version of the file. */
export function readAllMembers(archive: NpzFile): Map<string, NDArray> {
  return Archive.readAll(archive as Archive);
}
