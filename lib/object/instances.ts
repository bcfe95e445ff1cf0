// Ufuncs on objects: by the method of that name, or failing that exactly, from other methods.
import { describe } from '../core/describe';
import {
  canBeArgument,
  describeElement,
  invoke,
  isReal,
  isObject,
  methodOf,
  unsupported,
} from './methods';
import { ask, holds, isAlwaysFinite, isNan, isOrdered, truthOf } from './order';

const COMMUTATIVE = ['add', 'multiply', 'gcd', 'lcm', 'bitwiseAnd', 'bitwiseOr', 'bitwiseXor'];

function has(value: unknown, ...names: string[]): boolean {
  return names.every((name) => methodOf(value, name) !== undefined);
}

/** A number or bigint as a value of the class of `model`. */
function lift(fn: string, model: object, value: unknown): unknown {
  // Unlike x - x, x ** 0 does not depend on x being finite.
  const lifted = has(model, 'power', 'multiply')
    ? apply(fn, 'multiply', apply(fn, 'power', model, 0), value)
    : apply(fn, 'add', apply(fn, 'subtract', model, model), value);
  if (Number.isNaN(value) || ask(fn, 'equal', lifted, value) !== false) return lifted;
  // Arithmetic may round to a working precision where a constructor does not.
  const built: unknown = new (model.constructor as new (value: unknown) => unknown)(value);
  if (ask(fn, 'equal', built, value) === true) return built;
  throw new TypeError(
    `${fn}: ${describe(value)} cannot be made exactly into ${describeElement(model)}`,
  );
}

function divmod(fn: string, x: unknown, y: unknown): [unknown, unknown] {
  const quotient = apply(fn, 'floor', apply(fn, 'divide', x, y));
  const rest = apply(fn, 'subtract', x, apply(fn, 'multiply', quotient, y));
  // A division that rounds can reach the next whole number.
  const overshot = holds(fn, holds(fn, 'less', y, 0) ? 'greater' : 'less', rest, 0);
  return overshot
    ? [apply(fn, 'subtract', quotient, 1), apply(fn, 'add', rest, y)]
    : [quotient, rest];
}

// The packages' own `round` sends halves up or away from zero.
function rint(fn: string, x: unknown): unknown {
  const [below, above] = [apply(fn, 'floor', x), apply(fn, 'ceil', x)];
  const middle = apply(fn, 'add', below, 0.5);
  if (!holds(fn, 'equal', x, middle)) return holds(fn, 'less', x, middle) ? below : above;
  return truthOf(fn, apply(fn, 'remainder', below, 2)) ? above : below;
}

function sign(fn: string, x: unknown): unknown {
  if (isNan(fn, x) || !truthOf(fn, x)) return x;
  return lift(fn, x as object, holds(fn, 'less', x, 0) ? -1 : 1);
}

function logarithm(fn: string, x: unknown, base: number): unknown {
  const { log } = x as { log?: unknown };
  const takesBase = typeof log === 'function' && log.length > 0;
  return takesBase ? invoke(fn, log as () => unknown, [x, base]) : undefined;
}

/** Undefined if `x` lacks what it takes. */
type Derivation = (fn: string, x: unknown, y: unknown) => unknown;

const DERIVED = new Map(
  Object.entries<Derivation>({
    positive: (_, x) => (has(x, 'add') ? x : undefined),
    conjugate: (_, x) => (isOrdered(x) ? x : undefined),
    square: (fn, x) => (has(x, 'multiply') ? apply(fn, 'multiply', x, x) : undefined),
    reciprocal: (fn, x) => (has(x, 'divide') ? apply(fn, 'divide', 1, x) : undefined),
    divmod: (fn, x, y) => (has(x, 'divide', 'floor') ? divmod(fn, x, y) : undefined),
    floorDivide: (fn, x, y) => (has(x, 'divide', 'floor') ? divmod(fn, x, y)[0] : undefined),
    trunc: (fn, x) =>
      has(x, 'floor', 'ceil')
        ? apply(fn, holds(fn, 'less', x, 0) ? 'ceil' : 'floor', x)
        : undefined,
    rint: (fn, x) => (has(x, 'floor', 'ceil') ? rint(fn, x) : undefined),
    sign: (fn, x) => (isOrdered(x) ? sign(fn, x) : undefined),
    signbit: (fn, x) => ask(fn, 'less', x, 0),
    log2: (fn, x) => logarithm(fn, x, 2),
    log10: (fn, x) => logarithm(fn, x, 10),
    isnan: (_, x) => (isAlwaysFinite(x) ? false : undefined),
    isfinite: (_, x) => (isAlwaysFinite(x) ? true : undefined),
    isinf(fn, x) {
      if (has(x, 'isfinite')) return !apply(fn, 'isfinite', x) && !isNan(fn, x);
      return isAlwaysFinite(x) ? false : undefined;
    },
  }),
);

function withRealFirst(fn: string, name: string, x: unknown, y: object): unknown {
  if (!has(y, name) && !DERIVED.has(name)) return undefined;
  if (COMMUTATIVE.includes(name)) return apply(fn, name, y, x);
  const lifted = lift(fn, y, typeof x === 'boolean' ? Number(x) : x);
  return isObject(lifted) ? apply(fn, name, lifted, y) : undefined;
}

/** The ufunc `name` on operands of which one is neither a number nor a bigint. */
export function apply(fn: string, name: string, ...operands: readonly unknown[]): unknown {
  const [x, y] = operands;
  let result: unknown;
  if (isObject(x) && operands.every(canBeArgument)) {
    const method = methodOf(x, name);
    result = method ? invoke(fn, method, operands) : DERIVED.get(name)?.(fn, x, y);
  } else if (isReal(x) && isObject(y) && operands.length === 2) {
    result = withRealFirst(fn, name, x, y);
  }
  if (result === undefined) throw unsupported(fn, name, operands);
  return result;
}
