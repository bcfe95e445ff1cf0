// Exact arithmetic on bigints. Whatever has no whole answer is refused.
import { describe } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';

type Operation = (x: bigint, y: bigint, fn: string) => unknown;

const TO_FLOATS = "use astype('float64') for floats";

function abs(x: bigint): bigint {
  return x < 0n ? -x : x;
}

function gcd(x: bigint, y: bigint): bigint {
  while (y !== 0n) [x, y] = [y, x % y];
  return abs(x);
}

function divisor(y: bigint, fn: string): bigint {
  if (y === 0n) throw new ValueError(`${fn}: a bigint cannot be divided by zero`);
  return y;
}

function notNegative(y: bigint, fn: string, what: string): bigint {
  if (y < 0n) throw new ValueError(`${fn}: a bigint cannot take a negative ${what}`);
  return y;
}

function divmod(x: bigint, y: bigint, fn: string): [bigint, bigint] {
  const [quotient, rest] = [x / divisor(y, fn), x % y];
  return rest !== 0n && rest < 0n !== y < 0n ? [quotient - 1n, rest + y] : [quotient, rest];
}

function divide(x: bigint, y: bigint, fn: string): bigint {
  if (x % divisor(y, fn) === 0n) return x / y;
  throw new TypeError(
    `${fn}: the quotient of two bigints is not whole; use floorDivide, or ${TO_FLOATS}`,
  );
}

const itself: Operation = (x) => x;

const OPERATIONS = new Map(
  Object.entries<Operation>({
    add: (x, y) => x + y,
    subtract: (x, y) => x - y,
    multiply: (x, y) => x * y,
    divide,
    divmod,
    floorDivide: (x, y, fn) => divmod(x, y, fn)[0],
    remainder: (x, y, fn) => divmod(x, y, fn)[1],
    fmod: (x, y, fn) => x % divisor(y, fn),
    power: (x, y, fn) => x ** notNegative(y, fn, 'exponent'),
    gcd,
    lcm: (x, y) => (x === 0n ? x : abs((x / gcd(x, y)) * y)),
    bitwiseAnd: (x, y) => x & y,
    bitwiseOr: (x, y) => x | y,
    bitwiseXor: (x, y) => x ^ y,
    leftShift: (x, y, fn) => x << notNegative(y, fn, 'shift'),
    rightShift: (x, y, fn) => x >> notNegative(y, fn, 'shift'),
    invert: (x) => ~x,
    bitwiseCount: (x) => abs(x).toString(2).replaceAll('0', '').length,
    negative: (x) => -x,
    absolute: abs,
    fabs: abs,
    sign: (x) => BigInt(x > 0n) - BigInt(x < 0n),
    square: (x) => x * x,
    reciprocal: (x, _, fn) => divide(1n, x, fn),
    positive: itself,
    conjugate: itself,
    floor: itself,
    ceil: itself,
    trunc: itself,
    rint: itself,
    isnan: () => false,
    isinf: () => false,
    isfinite: () => true,
    signbit: (x) => x < 0n,
  }),
);

function toBigInt(fn: string, value: unknown): bigint {
  if (typeof value !== 'number' || Number.isInteger(value)) return BigInt(value as bigint);
  throw new TypeError(`${fn}: a bigint cannot be combined with ${describe(value)}; ${TO_FLOATS}`);
}

/** The operands are bigints, numbers or booleans. */
export function onBigInts(fn: string, name: string, [x, y = 0n]: readonly unknown[]): unknown {
  const operation = OPERATIONS.get(name);
  if (!operation) throw new TypeError(`${fn}: has no exact result for a bigint; ${TO_FLOATS}`);
  try {
    return operation(toBigInt(fn, x), toBigInt(fn, y), fn);
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    throw new OverflowError(`${fn}: the result is too large for a bigint`, { cause: error });
  }
}
