// Equality, order and truth of any two values.
import { types } from 'node:util';
import { Complex } from '../core/complex';
import {
  canBeArgument,
  invoke,
  invokeTest,
  isObject,
  isReal,
  methodOf,
  unsupported,
} from './methods';

type Real = number | bigint;

// JavaScript compares a number with a bigint exactly.
const TESTS = {
  equal: (x: Real, y: Real) => x >= y && x <= y,
  notEqual: (x: Real, y: Real) => !(x >= y && x <= y),
  less: (x: Real, y: Real) => x < y,
  lessEqual: (x: Real, y: Real) => x <= y,
  greater: (x: Real, y: Real) => x > y,
  greaterEqual: (x: Real, y: Real) => x >= y,
};

export type Relation = keyof typeof TESTS;

export const MIRRORED: Readonly<Record<Relation, Relation>> = {
  equal: 'equal',
  notEqual: 'notEqual',
  less: 'greater',
  lessEqual: 'greaterEqual',
  greater: 'less',
  greaterEqual: 'lessEqual',
};

/** By code point, as `str` arrays are ordered. JavaScript's `<` goes by UTF-16 unit. */
function compareText(x: string, y: string): number {
  let i = 0;
  while (i < x.length && x.charCodeAt(i) === y.charCodeAt(i)) i++;
  return (x.codePointAt(i) ?? -1) - (y.codePointAt(i) ?? -1);
}

export function isOrdered(value: unknown): boolean {
  return (methodOf(value, 'less') ?? methodOf(value, 'compare')) !== undefined;
}

/** An ordered class that cannot be asked whether it is finite, such as a fraction, is taken to be. */
export function isAlwaysFinite(value: unknown): boolean {
  return isOrdered(value) && ['isfinite', 'isinf', 'isnan'].every((key) => !methodOf(value, key));
}

/** What the methods of `x` say, if it has any that can. */
export function ask(fn: string, relation: Relation, x: unknown, y: unknown): boolean | undefined {
  if (!isObject(x) || !canBeArgument(y)) return undefined;
  if (typeof y === 'number' && !Number.isFinite(y) && isAlwaysFinite(x))
    return TESTS[relation](0, y);
  const own = methodOf(x, relation);
  if (own) return invokeTest(fn, own, [x, y]);
  const equals = methodOf(x, 'equal');
  if (equals && relation === 'notEqual') return !invokeTest(fn, equals, [x, y]);
  const compare = methodOf(x, 'compare');
  if (compare) {
    const sign = invoke(fn, compare, [x, y]);
    return isReal(sign) ? TESTS[relation](Number(sign), 0) : undefined;
  }
  if (!equals || (relation !== 'lessEqual' && relation !== 'greaterEqual')) return undefined;
  const strictly = ask(fn, relation === 'lessEqual' ? 'less' : 'greater', x, y);
  return strictly === false ? invokeTest(fn, equals, [x, y]) : strictly;
}

function partsOf(value: unknown): readonly [re: Real, im: Real] | undefined {
  if (value instanceof Complex) return [value.re, value.im];
  return isReal(value) ? [value as Real, 0] : undefined;
}

/** Objects without methods are equal only to themselves. */
export function holds(fn: string, relation: Relation, x: unknown, y: unknown): boolean {
  const test = TESTS[relation];
  if (isReal(x) && isReal(y)) return test(x as Real, y as Real);
  if (typeof x === 'string' && typeof y === 'string') return test(compareText(x, y), 0);
  const answer = ask(fn, relation, x, y) ?? ask(fn, MIRRORED[relation], y, x);
  if (answer !== undefined) return answer;
  if (types.isDate(x) && types.isDate(y)) return test(x.getTime(), y.getTime());
  const [first, second] = [partsOf(x), partsOf(y)];
  if (first && second) {
    const part = Number(TESTS.equal(first[0], second[0]));
    return test(first[part], second[part]);
  }
  if (relation === 'equal' || relation === 'notEqual') return (x === y) === (relation === 'equal');
  throw unsupported(fn, relation, [x, y]);
}

export function isNan(fn: string, value: unknown): boolean {
  if (value instanceof Complex) return Number.isNaN(value.re) || Number.isNaN(value.im);
  const method = methodOf(value, 'isnan');
  return method ? invokeTest(fn, method, [value]) : Number.isNaN(value);
}

/** As in NumPy, NaN is true. An object is false if it is the zero of a class of numbers. */
export function truthOf(fn: string, value: unknown): boolean {
  if (typeof value === 'number') return value !== 0;
  if (!isObject(value)) return Boolean(value);
  if (value instanceof Complex) return value.re !== 0 || value.im !== 0;
  const isZero = methodOf(value, 'isZero');
  if (isZero) return !invokeTest(fn, isZero, [value]);
  return !methodOf(value, 'multiply') || ask(fn, 'equal', value, 0) !== true;
}

/** `maximum`, `minimum`, `fmax` or `fmin`. Of two equal values it gives the first. */
export function extreme(fn: string, name: string, x: unknown, y: unknown): unknown {
  const own = canBeArgument(y) ? methodOf(x, name) : undefined;
  if (own) return invoke(fn, own, [x, y]);
  const skipsNan = name === 'fmax' || name === 'fmin';
  if (isNan(fn, x)) return skipsNan ? y : x;
  if (isNan(fn, y)) return skipsNan ? x : y;
  const wantsLarger = name === 'maximum' || name === 'fmax';
  return (wantsLarger ? holds(fn, 'less', x, y) : holds(fn, 'less', y, x)) ? y : x;
}
