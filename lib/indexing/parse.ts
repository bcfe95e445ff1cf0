// Turns the arguments of `get` and `set` into a flat list of terms.
import { unwrapIntegers } from '../core/arguments';
import { describe } from '../core/describe';
import { IndexError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { isTypedArray } from '../dtype/typed-arrays';
import { toIndexArray } from './index-array';
import { Slice } from './slice';

export const ELLIPSIS = Symbol('...');

/** `null` is a new axis. */
export type BasicTerm = number | Slice | null | typeof ELLIPSIS;
export type Term = BasicTerm | NDArray;

export function isBasic(terms: readonly Term[]): terms is readonly BasicTerm[] {
  for (let i = 0; i < terms.length; i++) if (terms[i] instanceof NDArray) return false;
  return true;
}

const INTEGER = /^[+-]?\d+$/;
const NEW_AXIS = ['None', 'null', 'newaxis', 'np.newaxis'];

function parseTerm(fn: string, term: string, whole: string): Term {
  if (term === '...') return ELLIPSIS;
  if (NEW_AXIS.includes(term)) return null;
  const parts = term.split(':').map((part) => part.trim());
  if (parts.length === 1 && INTEGER.test(term)) return Number(term);
  if (
    parts.length >= 2 &&
    parts.length <= 3 &&
    parts.every((part) => part === '' || part === 'None' || INTEGER.test(part))
  ) {
    const [start, stop, step] = parts.map((part) =>
      INTEGER.test(part) ? BigInt(part.slice(0, 300)) : null,
    );
    return new Slice(start, stop, step);
  }
  throw new IndexError(
    `${fn}: cannot read ${describe(term)} in the index ${describe(whole)}; expected a whole number, start:stop:step, ... or None`,
  );
}

// Index strings are nearly always literals, so a small cache serves almost every call.
const CACHE_LIMIT = 512;
const cache = new Map<string, readonly Term[]>();

export function parseText(fn: string, text: string): readonly Term[] {
  let terms = cache.get(text);
  if (terms === undefined) {
    const pieces = text.split(',').map((piece) => piece.trim());
    if (pieces.length > 1 && pieces.at(-1) === '') pieces.pop();
    terms = pieces.map((piece) => parseTerm(fn, piece, text));
    if (cache.size === CACHE_LIMIT) cache.clear();
    if (text.length <= 256) cache.set(text, terms);
  }
  return terms;
}

function toTerm(fn: string, index: unknown): Term {
  if (index === null || index instanceof Slice) return index;
  const isArray =
    index instanceof NDArray
      ? index.ndim > 0 || index.dtype.kind === 'b'
      : Array.isArray(index) || isTypedArray(index);
  if (isArray || typeof index === 'boolean') return toIndexArray(fn, index, IndexError);
  const value = unwrapIntegers(index);
  if (Number.isInteger(value) || typeof value === 'bigint') return Number(value);
  throw new IndexError(
    `${fn}: an index must be a whole number, a string such as '1:3', np.slice(...), np.newaxis or an array, not ${describe(index)}`,
  );
}

export function parseIndices(fn: string, indices: readonly unknown[]): readonly Term[] {
  if (indices.length === 1 && typeof indices[0] === 'string') return parseText(fn, indices[0]);
  const terms: Term[] = [];
  for (const index of indices) {
    if (typeof index === 'string') for (const term of parseText(fn, index)) terms.push(term);
    else terms.push(toTerm(fn, index));
  }
  return terms;
}
