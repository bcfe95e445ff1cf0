// A generator's state as plain data.
import {
  isPlainObject,
  readBoolean,
  readChoice,
  readInteger,
  readIntegers,
  readOptions,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Lineage } from './seed';
import type { Position } from './stream';

/** All that a generator knows. It survives `JSON.stringify` and `postMessage`. */
export interface GeneratorState {
  bitGenerator: 'PCG64';
  /** PCG64's 128-bit state, in decimal digits. */
  state: string;
  /** Its odd 128-bit increment, likewise. */
  inc: string;
  /** Whether `uinteger` is the unused half of an output. */
  hasUint32: boolean;
  uinteger: number;
  /** What `spawn` goes by. A state without it leaves that of the generator as it is. */
  seedSeq?: {
    /** The seed in 32-bit words, the lowest first. */
    entropy: number[];
    spawnKey: number[];
    nChildrenSpawned: number;
  };
}

const FN = 'state';

/** @internal */
export function writeState(
  position: Position,
  { entropy, spawnKey, spawned }: Lineage,
): GeneratorState {
  return {
    bitGenerator: 'PCG64',
    state: String(position.state),
    inc: String(position.inc),
    hasUint32: position.hasUint32,
    uinteger: position.uinteger,
    seedSeq: { entropy: [...entropy], spawnKey: [...spawnKey], nChildrenSpawned: spawned },
  };
}

function readRecord<Key extends string>(
  name: string,
  value: unknown,
  keys: readonly Key[],
): { readonly [K in Key]?: unknown } {
  if (isPlainObject(value)) return readOptions(FN, value, keys);
  throw new TypeError(`${FN}: ${name} must be a plain object, not ${describe(value)}`);
}

function read128(name: string, value: unknown): bigint {
  if (typeof value !== 'string')
    throw new TypeError(`${FN}: '${name}' must be a string of digits, not ${describe(value)}`);
  if (/^\d{1,39}$/.test(value) && BigInt(value) < 2n ** 128n) return BigInt(value);
  throw new ValueError(
    `${FN}: '${name}' must be a decimal integer below 2^128, not ${describe(value)}`,
  );
}

function readWord(name: string, value: unknown): number {
  const word = readInteger(FN, name, value);
  if (word >= 0 && word < 2 ** 32) return word;
  throw new ValueError(`${FN}: '${name}' must be from 0 to 2^32 - 1, not ${word}`);
}

function readLineage(value: unknown): Lineage {
  const given = readRecord("'seedSeq'", value, ['entropy', 'spawnKey', 'nChildrenSpawned']);
  const words = (name: 'entropy' | 'spawnKey'): number[] =>
    readIntegers(FN, name, given[name]).map((word) => readWord(name, word));
  return {
    entropy: words('entropy'),
    spawnKey: words('spawnKey'),
    spawned: readWord('nChildrenSpawned', given.nChildrenSpawned),
  };
}

/** @internal */
export function readState(value: unknown): [Position, Lineage | undefined] {
  const given = readRecord('a state', value, [
    'bitGenerator',
    'state',
    'inc',
    'hasUint32',
    'uinteger',
    'seedSeq',
  ]);
  readChoice(FN, 'bitGenerator', given.bitGenerator ?? null, ['PCG64'], 'PCG64');
  const position = {
    state: read128('state', given.state),
    inc: read128('inc', given.inc),
    hasUint32: readBoolean(FN, 'hasUint32', given.hasUint32 ?? null, false),
    uinteger: readWord('uinteger', given.uinteger),
  };
  if (position.inc % 2n === 0n) throw new ValueError(`${FN}: 'inc' must be odd`);
  return [position, given.seedSeq === undefined ? undefined : readLineage(given.seedSeq)];
}
