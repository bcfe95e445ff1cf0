// Whether arrays are equal, exactly or within a tolerance.
import { copyAs } from '../convert/assign';
import { toNDArray, toOperand, toOperandAmong } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import { errstate } from '../core/float-errors';
import { sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import { resultType } from '../dtype/promotion';
import { absolute, add, multiply, subtract } from './arithmetic';
import { isfinite, isnan } from './classes';
import { equal, lessEqual } from './comparison';
import { logicalAnd, logicalOr } from './logic';
import { all } from './truth';

export interface CloseOptions {
  /** The tolerance relative to the size of `b`. Default 1e-5. */
  rtol?: ArrayInput;
  /** The absolute tolerance. Default 1e-8. */
  atol?: ArrayInput;
  /** Whether NaN is close to NaN. Default false. */
  equalNan?: boolean;
}

function orBothNan(same: NDArray<'bool'>, x: ArrayInput, y: ArrayInput): NDArray<'bool'> {
  return logicalOr(same, logicalAnd(isnan(x), isnan(y)), same);
}

function isText({ dtype }: NDArray): boolean {
  return dtype.kind === 'S' || dtype.kind === 'U';
}

function inexact(fn: string, a: NDArray): NDArray {
  if (isText(a) || a.dtype.kind === 'V')
    throw new TypeError(`${fn}: not defined for dtype ${a.dtype.toString()}; use equal`);
  return a.dtype.kind === 'f' || a.dtype.kind === 'c' ? a : copyAs(fn, a, dtypes.float64, 'K');
}

function closeness(fn: string, a: unknown, b: unknown, options: unknown): NDArray<'bool'> {
  const {
    rtol = 1e-5,
    atol = 1e-8,
    equalNan,
  } = readOptions(fn, options, ['rtol', 'atol', 'equalNan']);
  const matchesNan = readBoolean(fn, 'equalNan', equalNan, false);
  const [x, given, relative, least] = [a, b, rtol, atol].map((value) => toOperand(fn, value));
  // In floats, the difference cannot wrap around.
  const y = typeof given === 'number' ? given : inexact(fn, toNDArray(fn, given));
  const dtype = resultType(x, y, 0.5);
  const compare = (): NDArray<'bool'> => {
    const bound = add(least, multiply(relative, absolute(y)));
    // A tolerance made of bare numbers is itself weak.
    const bare = [y, relative, least].every((value) => typeof value === 'number');
    const near = lessEqual(
      absolute(subtract(x, y, { dtype })),
      bare ? (bound.item() as number) : bound,
    );
    const close = logicalOr(logicalAnd(near, isfinite(y), near), equal(x, y), near);
    return matchesNan ? orBothNan(close, x, y) : close;
  };
  return errstate({ invalid: 'ignore' }, () => withTemporaries(compare));
}

/**
 * Where `abs(a - b) <= atol + rtol * abs(b)`. An infinity is close only to itself.
 * @example
 * np.isclose([1, 1.1], [1 + 1e-9, 1]).toArray(); // [true, false]
 */
export function isclose(
  a: ArrayInput,
  b: ArrayInput,
  options?: ArrayInput | CloseOptions,
): NDArray<'bool'> {
  checkArgumentCount('isclose', arguments.length, 3);
  return closeness('isclose', a, b, options);
}

/**
 * Whether `isclose` holds everywhere.
 * @example
 * np.allclose([0.1 + 0.2, NaN], [0.3, NaN], { equalNan: true }); // true
 */
export function allclose(
  a: ArrayInput,
  b: ArrayInput,
  options?: ArrayInput | CloseOptions,
): boolean {
  checkArgumentCount('allclose', arguments.length, 3);
  return all(closeness('allclose', a, b, options));
}

/**
 * Whether two arrays have the same shape and equal elements, whatever their dtypes.
 * @example
 * np.arrayEqual([1, 2], np.arange(1, 3)); // true
 * np.arrayEqual([1, 1], 1); // false
 */
export function arrayEqual(
  a1: ArrayInput,
  a2: ArrayInput,
  options?: boolean | { equalNan?: boolean },
): boolean {
  checkArgumentCount('arrayEqual', arguments.length, 3);
  const matchesNan = readBoolean(
    'arrayEqual',
    'equalNan',
    readOptions('arrayEqual', options, ['equalNan']).equalNan,
    false,
  );
  const [x, y] = [a1, a2].map((value) =>
    toNDArray('arrayEqual', toOperandAmong('arrayEqual', value, [a1, a2])),
  );
  if (!sameShape(x.dims, y.dims)) return false;
  // Text equals only text of its kind, and has no NaN.
  if ((isText(x) || isText(y)) && x.dtype.kind !== 'O' && y.dtype.kind !== 'O')
    return x.dtype.kind === y.dtype.kind ? equal.all(x, y) : x.size === 0;
  return equal.all(x, y) || (matchesNan && all(orBothNan(equal(x, y), x, y)));
}
