// NumPy's SeedSequence, which is O'Neill's seed_seq design: 32-bit words are hashed into a pool, and
// the pool into a generator's first state.
import { toNDArray } from '../convert/from-values';
import { toNested } from '../convert/to-values';
import type { Integer } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { MAX_DIMS } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { isInteger } from '../dtype/dtype';
import { isTypedArray, type TypedArray } from '../dtype/typed-arrays';
import type { Position } from './stream';

/** A whole number that is not negative, of any size, or a list or an integer array of them. */
export type Seed = Integer | NDArray | TypedArray | readonly Seed[];

/** @internal A seed, and a place in the tree of generators spawned from it. All are 32-bit words. */
export interface Lineage {
  readonly entropy: readonly number[];
  readonly spawnKey: readonly number[];
  readonly spawned: number;
}

const POOL_WORDS = 4;
const MAX_SEED_WORDS = 2 ** 20;

function appendInteger(fn: string, words: number[], value: Integer): void {
  if (value < 0)
    throw new ValueError(`${fn}: a seed must not be negative, but has ${describe(value)}`);
  // Through its digits, a long seed takes linear time.
  const digits = BigInt(value).toString(16);
  checkLength(fn, words.length + digits.length / 8);
  for (let end = digits.length; end > 0; end -= 8)
    words.push(parseInt(digits.slice(Math.max(end - 8, 0), end), 16));
}

function checkLength(fn: string, words: number): void {
  if (words > MAX_SEED_WORDS)
    throw new ValueError(`${fn}: a seed has at most ${MAX_SEED_WORDS} words of 32 bits`);
}

function append(fn: string, words: number[], value: unknown, depth: number): void {
  if (typeof value === 'bigint' || Number.isInteger(value)) {
    appendInteger(fn, words, value as Integer);
  } else if (value instanceof NDArray || isTypedArray(value)) {
    const array = toNDArray(fn, value);
    if (!isInteger(array.dtype))
      throw new TypeError(`${fn}: a seed array must hold integers, not ${array.dtype.name}`);
    checkLength(fn, words.length + array.size);
    if (array.size > 0) append(fn, words, toNested(fn, array), 0);
  } else if (Array.isArray(value)) {
    if (depth === MAX_DIMS) throw new ValueError(`${fn}: the seed is nested too deeply`);
    for (const item of value) append(fn, words, item, depth + 1);
  } else {
    throw new TypeError(`${fn}: a seed is made of whole numbers, not ${describe(value)}`);
  }
}

/** @internal */
export function readSeed(fn: string, seed: unknown): Lineage {
  const entropy: number[] = [];
  append(fn, entropy, seed ?? crypto.getRandomValues(new Uint32Array(POOL_WORDS)), 0);
  return { entropy, spawnKey: [], spawned: 0 };
}

/** A hash whose multiplier moves on with each use. */
function hasher(multiplier: number, growth: number): (word: number) => number {
  return (word) => {
    const salted = word ^ multiplier;
    multiplier = Math.imul(multiplier, growth);
    return fold(Math.imul(salted, multiplier));
  };
}

function fold(word: number): number {
  return (word ^ (word >>> 16)) >>> 0;
}

function poolOf({ entropy, spawnKey }: Lineage): number[] {
  const hash = hasher(0x43b0d7e5, 0x931e8875);
  const pool = Array.from({ length: POOL_WORDS }, (_, i) => hash(entropy[i] ?? 0));
  const stir = (into: number, word: number): void => {
    pool[into] = fold(Math.imul(0xca01f9dd, pool[into]) - Math.imul(0x4973f715, hash(word)));
  };
  for (let from = 0; from < POOL_WORDS; from++) {
    for (let into = 0; into < POOL_WORDS; into++) if (into !== from) stir(into, pool[from]);
  }
  for (const word of entropy.slice(POOL_WORDS).concat(spawnKey)) {
    for (let into = 0; into < POOL_WORDS; into++) stir(into, word);
  }
  return pool;
}

/** @internal Where the stream of a lineage starts. */
export function startOf(lineage: Lineage): Position {
  const pool = poolOf(lineage);
  const hash = hasher(0x8b51f9dd, 0x58f38ded);
  const next128 = (): bigint => {
    const [a, b, c, d] = pool.map((word) => BigInt(hash(word)));
    return (b << 96n) | (a << 64n) | (d << 32n) | c;
  };
  const [offset, sequence] = [next128(), next128()];
  // PCG's seeding: a step from zero, the offset added, and another step.
  const inc = BigInt.asUintN(128, 2n * sequence + 1n);
  const state = BigInt.asUintN(128, (inc + offset) * 0x2360ed051fc65da44385df649fccf645n + inc);
  return { state, inc, hasUint32: false, uinteger: 0 };
}
