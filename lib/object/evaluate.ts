// What a ufunc means for elements, by their kind.
import { countNewObject } from '../core/cells';
import { MemoryError } from '../core/errors';
import type { Kernel } from '../ufunc/kernel';
import { onBigInts } from './bigints';
import { pick } from './elements';
import { apply } from './instances';
import { describeElement, isReal } from './methods';
import { Kind, kindOf, onNumbers, withoutCore } from './numbers';
import { extreme, holds, MIRRORED, type Relation, truthOf } from './order';

type Rule = (fn: string, x: unknown, y: unknown, z: unknown) => unknown;

/** These need only truth or order, and so serve values of every kind alike. */
const UNIVERSAL = new Map<string, Rule>([
  ...(Object.keys(MIRRORED) as Relation[]).map((relation): [string, Rule] => [
    relation,
    (fn, x, y) => holds(fn, relation, x, y),
  ]),
  ...['maximum', 'minimum', 'fmax', 'fmin'].map((name): [string, Rule] => [
    name,
    (fn, x, y) => extreme(fn, name, x, y),
  ]),
  ['clip', (fn, x, low, high) => extreme(fn, 'minimum', extreme(fn, 'maximum', x, low), high)],
  ['where', (fn, condition, x, y) => (truthOf(fn, condition) ? x : y)],
  ['logicalAnd', (fn, x, y) => truthOf(fn, x) && truthOf(fn, y)],
  ['logicalOr', (fn, x, y) => truthOf(fn, x) || truthOf(fn, y)],
  ['logicalXor', (fn, x, y) => truthOf(fn, x) !== truthOf(fn, y)],
  ['logicalNot', (fn, x) => !truthOf(fn, x)],
]);

function concatenate(fn: string, x: string, y: string): string {
  try {
    return x + y;
  } catch (cause) {
    throw new MemoryError(`${fn}: the result is too long for a string`, { cause });
  }
}

/** One result, or a list of them if the ufunc has several outputs. */
export function evaluate(fn: string, kernel: Kernel, operands: readonly unknown[]): unknown {
  const { name, nin, nout } = kernel;
  const [x, y, z] = operands;
  const rule = UNIVERSAL.get(name);
  if (rule) return rule(fn, x, y, z);
  countNewObject(fn);
  const quick =
    typeof x === 'number' && typeof y === 'number' ? withoutCore(name, x, y) : undefined;
  if (quick !== undefined) return quick;
  let kind = Kind.Boolean;
  for (let i = 0; i < nin; i++) kind = Math.max(kind, kindOf(operands[i]));
  if (kind !== Kind.Other) {
    const lists = operands.map((value) => [value]);
    const results = onNumbers(fn, kernel, kind, lists).flat();
    return nout === 1 ? results[0] : results;
  }
  if (operands.every(isReal)) return onBigInts(fn, name, operands);
  if (name === 'add' && typeof x === 'string' && typeof y === 'string')
    return concatenate(fn, x, y);
  const result = apply(fn, name, ...operands);
  if (nout === 1 || (Array.isArray(result) && result.length === nout)) return result;
  throw new TypeError(`${fn}: the method of ${describeElement(x)} must return ${nout} values`);
}

/** From a list for each input to a list for each output, with zeros where nothing is `selected`. */
export function evaluateAll(
  fn: string,
  kernel: Kernel,
  inputs: readonly (readonly unknown[])[],
  selected: readonly boolean[] | undefined,
): unknown[][] {
  const { length } = inputs[0];
  const outputs = Array.from({ length: kernel.nout }, () => new Array<unknown>(length).fill(0));
  const isUniversal = UNIVERSAL.has(kernel.name);
  const placesByKind: number[][] = [[], [], []];
  for (let i = 0; i < length; i++) {
    if (selected?.[i] === false) continue;
    let kind = isUniversal ? Kind.Other : Kind.Boolean;
    for (const values of inputs) kind = Math.max(kind, kindOf(values[i]));
    if (kind !== Kind.Other) {
      placesByKind[kind].push(i);
      continue;
    }
    const operands = inputs.map((values) => values[i]);
    const result = evaluate(fn, kernel, operands);
    if (kernel.nout === 1) outputs[0][i] = result;
    else outputs.forEach((output, k) => (output[i] = (result as unknown[])[k]));
  }
  placesByKind.forEach((places, kind) => {
    if (places.length === 0) return;
    const numbers = places.length === length ? inputs : inputs.map((list) => pick(list, places));
    onNumbers(fn, kernel, kind, numbers).forEach((results, k) => {
      if (places.length === length) outputs[k] = results;
      else places.forEach((place, i) => (outputs[k][place] = results[i]));
    });
  });
  return outputs;
}
