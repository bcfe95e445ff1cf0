// Short renderings of arguments for error messages. None of them runs the user's code.
import { types } from 'node:util';

export function describeShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `'${value.length > 40 ? `${value.slice(0, 40)}...` : value}'`;
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object':
      if (value === null) return 'null';
      if (Array.isArray(value)) return `an array of length ${value.length}`;
      if (types.isDate(value)) return 'a Date';
      return ArrayBuffer.isView(value) ? 'a typed array' : 'an object';
    default:
      return String(value);
  }
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    }
    above = row;
  }
  return above[b.length];
}

/** Names the candidate that `word` is probably a typo of, or else lists them all. */
export function suggest(word: string, candidates: readonly string[]): string {
  const typed = word.slice(0, 64).toLowerCase();
  const distances = candidates.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= 2 && least < typed.length)
    return `did you mean '${candidates[distances.indexOf(least)]}'?`;
  return `expected one of ${candidates.map((candidate) => `'${candidate}'`).join(', ')}`;
}
