import { assign, layoutLike } from '../convert/assign';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, unwrapIntegers } from '../core/arguments';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import type { Inexact } from '../dtype/result-types';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { MATMUL_OF_OBJECTS } from '../products/object-loops';
import { readSquareMatrices } from './arguments';
import { invert } from './square';

const FN = 'matrixPower';
const MATMUL = new GufuncKernel('matmul', MATMUL_OF_OBJECTS);

function product(a: NDArray, b: NDArray): NDArray {
  return MATMUL.call([a, b], undefined, FN)[0];
}

function identitiesLike(a: NDArray): NDArray {
  const result = allocate(FN, a.dims, a.dtype, layoutLike(a, 'K'), true);
  const [down, across] = result.steps.slice(-2);
  const steps = [...result.steps.slice(0, -2), down + across];
  assign(FN, viewOf(result, 0, a.dims.slice(0, -1), steps, a.dtype), true);
  return result;
}

/**
 * Each matrix to a whole power, by repeated squaring. The dtype stays, so integers wrap, except that
 * a negative power starts from `inv(a)`. The first power is `a` itself.
 * @example
 * np.linalg.matrixPower([[1, 1], [1, 0]], 10).toArray(); // [[89, 55], [55, 34]]
 */
export function matrixPower<A extends ArrayInput>(
  a: A,
  n: Integer,
): NDArray<NameOfData<A> | Inexact<NameOfData<A>>>;
export function matrixPower(a: unknown, n: unknown): NDArray {
  checkArgumentCount(FN, arguments.length, 2);
  const matrices = readSquareMatrices(FN, a);
  const given = unwrapIntegers(n);
  const exponent = typeof given === 'bigint' ? given : BigInt(readInteger(FN, 'n', n));
  if (exponent === 0n) return identitiesLike(matrices);
  const base = exponent < 0n ? invert(FN, matrices) : matrices;
  let result = base;
  function multiplyBy(factor: NDArray): void {
    const spent = result;
    result = product(spent, factor);
    if (spent !== base) spent.storage.dispose();
  }
  for (const bit of (exponent < 0n ? -exponent : exponent).toString(2).slice(1)) {
    multiplyBy(result);
    if (bit === '1') multiplyBy(base);
  }
  return result;
}
