// The object loops of lab's searches, extremes and cross products.
import type { NDArray } from '../core/ndarray';
import type { Signature } from '../gufunc/signature';
import { multiply, subtract } from '../ufunc/arithmetic';
import { kernelOf } from '../ufunc/ufunc';
import { evaluate } from './evaluate';
import { mapCores } from './gufuncs';
import { holds, isNan, type Relation } from './order';

type List = readonly unknown[];

/** By the values of `lab.op`. */
const RELATIONS: readonly (Relation | undefined)[] = [
  'less',
  'lessEqual',
  'equal',
  'notEqual',
  'greater',
  'greaterEqual',
];

function findHit(fn: string, x: List, op: unknown, target: unknown): number {
  const relation = RELATIONS[Number(op)];
  return relation ? x.findIndex((item) => holds(fn, relation, item, target)) : -1;
}

/** Where the first NaN is, or else the first item that no other beats. */
function findExtreme(fn: string, x: List, beats: Relation): number {
  let best = 0;
  for (let i = 0; i < x.length; i++) {
    if (isNan(fn, x[i])) return i;
    if (i > 0 && holds(fn, beats, x[i], x[best])) best = i;
  }
  return best;
}

const lowest = (fn: string, x: List): number => findExtreme(fn, x, 'less');
const highest = (fn: string, x: List): number => findExtreme(fn, x, 'greater');
const itemAndIndex = (x: List, i: number): unknown[] => [x[i], i];

/** NaN comes last. */
function precedes(fn: string, x: unknown, y: unknown): boolean {
  return !isNan(fn, x) && (isNan(fn, y) || holds(fn, 'less', x, y));
}

function countLeading(a: List, test: (item: unknown) => boolean): number {
  let [low, high] = [0, a.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(a[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function minus(fn: string, x: unknown, y: unknown): unknown {
  return evaluate(fn, kernelOf(subtract), [x, y]);
}

function minor(fn: string, u: List, v: List, j: number, k: number): unknown {
  const times = kernelOf(multiply);
  return minus(fn, evaluate(fn, times, [u[j], v[k]]), evaluate(fn, times, [u[k], v[j]]));
}

/** From the core of each input to the elements of the outputs. */
const SEARCHES = {
  first(fn, x, [op], [target], [otherwise]) {
    const i = findHit(fn, x, op, target);
    return [i < 0 ? otherwise : x[i]];
  },
  argfirst: (fn, x, [op], [target]) => [findHit(fn, x, op, target)],
  allSame: (fn, x) => [x.every((item, i) => i === 0 || holds(fn, 'equal', item, x[0]))],
  argmin: (fn, x) => [lowest(fn, x)],
  argmax: (fn, x) => [highest(fn, x)],
  minmax: (fn, x) => [x[lowest(fn, x)], x[highest(fn, x)]],
  argminmax: (fn, x) => [lowest(fn, x), highest(fn, x)],
  minArgmin: (fn, x) => itemAndIndex(x, lowest(fn, x)),
  maxArgmax: (fn, x) => itemAndIndex(x, highest(fn, x)),
  peaktopeak: (fn, x) => [minus(fn, x[highest(fn, x)], x[lowest(fn, x)])],
  searchsortedl: (fn, a, [v]) => [countLeading(a, (item) => precedes(fn, item, v))],
  searchsortedr: (fn, a, [v]) => [countLeading(a, (item) => !precedes(fn, v, item))],
  cross2: (fn, u, v) => [minor(fn, u, v, 0, 1)],
  cross3: (fn, u, v) => [minor(fn, u, v, 1, 2), minor(fn, u, v, 2, 0), minor(fn, u, v, 0, 1)],
} satisfies Record<string, Search>;

type Search = (fn: string, ...cores: List[]) => unknown[];
export type SearchName = keyof typeof SEARCHES;

export function searchObjects(
  name: SearchName,
  fn: string,
  views: readonly NDArray[],
  signature: Signature,
): void {
  const search: Search = SEARCHES[name];
  mapCores(fn, views, signature, (...cores) => search(fn, ...cores));
}
