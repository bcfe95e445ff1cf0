// Where a ufunc is undefined. Such places are masked, and so is any result of it that is not finite.
import type { ArrayInput } from '../convert/value-types';
import type { NDArray } from '../core/ndarray';
import { asarray } from '../creation/array';
import { absolute, divide, multiply, sqrt } from '../ufunc/arithmetic';
import { greater, greaterEqual, less, lessEqual } from '../ufunc/comparison';
import { floorDivide, fmod, remainder } from '../ufunc/division';
import { log, log10, log2 } from '../ufunc/exponential';
import { arccosh, arctanh } from '../ufunc/hyperbolic';
import { logicalOr } from '../ufunc/logic';
import { arccos, arcsin, cos, tan } from '../ufunc/trigonometric';
import type { Ufunc } from '../ufunc/types';

type Outside = (...inputs: ArrayInput[]) => NDArray;

const SMALLEST_NORMAL = 2 ** -1022;

const beyond =
  (limit: number): Outside =>
  (x) =>
    logicalOr(greater(x, limit), less(x, -limit));
const notPositive: Outside = (x) => lessEqual(x, 0);

/** The divisor is zero, or so small that the quotient would overflow. */
const badDivisor: Outside = (x, y) =>
  greaterEqual(multiply(absolute(x), asarray(SMALLEST_NORMAL)), absolute(y));

/** Each test takes numbers, and is true outside the domain. */
export const DOMAINS = new Map<Ufunc, Outside>([
  [sqrt, (x) => less(x, 0)],
  [log, notPositive],
  [log2, notPositive],
  [log10, notPositive],
  [tan, (x) => less(absolute(cos(x)), 1e-35)],
  [arcsin, beyond(1)],
  [arccos, beyond(1)],
  [arccosh, (x) => less(x, 1)],
  [arctanh, beyond(1 - 1e-15)],
  [divide, badDivisor],
  [floorDivide, badDivisor],
  [remainder, badDivisor],
  [fmod, badDivisor],
]);
