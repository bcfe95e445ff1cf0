// Saving several arrays as an .npz archive.
import { types } from 'node:util';
import { copy } from '../convert/copy';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, isPlainObject } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { encodeNpy } from './npy';
import { isNpzFile } from './npz';
import { readPath } from './path';
import { replaceFile } from './replace-file';
import { inMember, MAX_16, METHOD } from './zip-format';
import { encodeZip, type NewMember } from './zip-writer';

type NamedArrays = Readonly<Record<string, ArrayInput>> | ReadonlyMap<string, ArrayInput>;

/** What could lead a program that unzips the archive astray, on any system. */
const UNSAFE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(?:\/|[a-z]:)/i, "start with '/' or a drive letter"],
  [/(?:^|\/)[. ]*\//, "have an empty folder, or one of dots such as '..'"],
  [/\\/, 'hold a backslash'],
  [/\p{Cc}/u, 'hold a null or other control character'],
  [/\p{Cs}/u, 'hold half of a surrogate pair'],
];

function checkName(fn: string, name: unknown): void {
  if (typeof name !== 'string')
    throw new TypeError(`${fn}: an array's name must be a string, not ${describe(name)}`);
  const fault =
    Buffer.byteLength(`${name}.npy`) > MAX_16
      ? `be longer than ${MAX_16} bytes with its extension`
      : UNSAFE_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  if (fault)
    throw new ValueError(`${inMember(fn, name)}: the name becomes a path, so it cannot ${fault}`);
}

function readArrays(fn: string, arrays: unknown): ReadonlyMap<string, unknown> {
  if (types.isMap(arrays) || isNpzFile(arrays)) return arrays as ReadonlyMap<string, unknown>;
  if (isPlainObject(arrays)) return new Map(Object.entries(arrays));
  throw new TypeError(
    `${fn}: 'arrays' must be a plain object or a Map that names each array, such as { x, y }, not ${describe(arrays)}`,
  );
}

function newMember(caller: string, name: string, value: unknown, method: number): NewMember {
  const fn = inMember(caller, name);
  const given = toNDArray(fn, value);
  // Stored bytes are read twice, and another thread's write in between would spoil the checksum.
  const isVolatile = method === METHOD.stored && given.storage.memoryFor(fn).isShared;
  const a = isVolatile ? copy(given, 'A') : given;
  const { byteLength, pieces } = encodeNpy(fn, a);
  return { name: `${name}.npy`, size: byteLength, contents: pieces };
}

function saveArchive(fn: string, file: unknown, arrays: unknown, method: number): void {
  const path = readPath(fn, file);
  const named = readArrays(fn, arrays);
  const names = [...named.keys()];
  for (const name of names) checkName(fn, name);
  // One at a time, so that a loaded archive is saved without holding all its arrays.
  function* members(): Generator<NewMember> {
    for (const name of names) yield newMember(fn, name, named.get(name), method);
  }
  replaceFile(fn, path.endsWith('.npz') ? path : `${path}.npz`, encodeZip(fn, members(), method));
}

/**
 * Writes named arrays as an uncompressed `.npz` archive, adding that extension if the file's name
 * lacks it. If saving fails, an earlier file of that name stays whole. A name may hold '/', but
 * one that could leave the folder when the archive is unzipped is refused.
 * @example
 * np.savez('model', { 'layer/weights': np.eye(2), bias: [0.5, 1] });
 * np.load('model.npz').get('bias').toArray(); // [0.5, 1]
 */
export function savez(file: string | URL, arrays: NamedArrays): void {
  checkArgumentCount('savez', arguments.length, 2);
  saveArchive('savez', file, arrays, METHOD.stored);
}

/**
 * Like `savez`, but deflates each array.
 * @example
 * np.savezCompressed('blank.npz', new Map([['image', np.zeros([1000, 1000])]]));
 * require('node:fs').statSync('blank.npz').size < 10_000; // true
 */
export function savezCompressed(file: string | URL, arrays: NamedArrays): void {
  checkArgumentCount('savezCompressed', arguments.length, 2);
  saveArchive('savezCompressed', file, arrays, METHOD.deflated);
}
