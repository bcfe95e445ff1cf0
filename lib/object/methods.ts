// Finding and calling the methods of elements.
import { describe } from '../core/describe';

type Method = (...args: unknown[]) => unknown;

/** After the ufunc's own name: our operator method's, then those usual in JavaScript's number classes. */
const OTHER_NAMES = new Map(
  Object.entries({
    add: ['plus'],
    subtract: ['sub', 'minus'],
    multiply: ['mul', 'times'],
    divide: ['div', 'dividedBy'],
    floorDivide: ['floorDiv'],
    remainder: ['mod'],
    power: ['pow'],
    negative: ['neg', 'negated'],
    absolute: ['abs'],
    fabs: ['abs'],
    reciprocal: ['inverse'],
    conjugate: ['conj'],
    bitwiseAnd: ['and'],
    bitwiseOr: ['or'],
    bitwiseXor: ['xor'],
    invert: ['not'],
    equal: ['eq', 'equals'],
    notEqual: ['ne'],
    less: ['lt'],
    lessEqual: ['le', 'lte'],
    greater: ['gt'],
    greaterEqual: ['ge', 'gte'],
    compare: ['cmp', 'compareTo'],
    isnan: ['isNaN'],
    isfinite: ['isFinite'],
    signbit: ['isNegative'],
    arcsin: ['asin'],
    arccos: ['acos'],
    arctan: ['atan'],
    arctan2: ['atan2'],
    arcsinh: ['asinh'],
    arccosh: ['acosh'],
    arctanh: ['atanh'],
  }),
);

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** What counts as a real number without any method. */
export function isReal(value: unknown): value is number | bigint | boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

/** Packages tend to read `null` and `undefined` as zero, so no method is given those. */
export function canBeArgument(value: unknown): boolean {
  return value !== null && value !== undefined && typeof value !== 'symbol';
}

/** A primitive has none: `'a'.sub` does not subtract. */
export function methodOf(value: unknown, name: string): Method | undefined {
  if (!isObject(value)) return undefined;
  const members = value as Record<string, unknown>;
  // A class that has both, as decimal.js does, means base 10 by `log`.
  let method = (name === 'log' ? members.ln : undefined) ?? members[name];
  if (typeof method !== 'function') {
    const other = OTHER_NAMES.get(name)?.find((key) => typeof members[key] === 'function');
    method = other === undefined ? undefined : members[other];
  }
  return method as Method | undefined;
}

export function invoke(fn: string, method: Method, [self, ...others]: readonly unknown[]): unknown {
  const args = others.map((value) => (typeof value === 'boolean' ? Number(value) : value));
  const result: unknown = Reflect.apply(method, self, args);
  if (result !== null && result !== undefined) return result;
  throw new TypeError(`${fn}: the method of ${describeElement(self)} returned ${String(result)}`);
}

export function invokeTest(fn: string, method: Method, operands: readonly unknown[]): boolean {
  const result = invoke(fn, method, operands);
  if (typeof result === 'boolean') return result;
  throw new TypeError(
    `${fn}: the method of ${describeElement(operands[0])} returned ${describe(result)}, not true or false`,
  );
}

export function describeElement(value: unknown): string {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return describe(value);
  const name: unknown = value.constructor?.name;
  return typeof name === 'string' && name !== 'Object' ? `an object of class ${name}` : 'an object';
}

export function unsupported(fn: string, name: string, operands: readonly unknown[]): TypeError {
  const names = [name, ...(OTHER_NAMES.get(name) ?? [])].map((key) => `'${key}'`).join(' or ');
  const needsMethod = operands.some(isObject) && operands.every(canBeArgument);
  return new TypeError(
    `${fn}: not defined for ${operands.map(describeElement).join(' and ')}` +
      (needsMethod ? `; it needs a method ${names}` : ''),
  );
}
