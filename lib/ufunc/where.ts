import { copyAs } from '../convert/assign';
import { toNDArray, toOperandAmong } from '../convert/from-values';
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import { checkArgumentCount } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { findOverrider, onFunction } from '../core/override';
import { dtypes, isBasic, isInteger } from '../dtype/dtype';
import { columnsOfTrue } from '../indexing/selection';
import { callUfunc } from './call';
import { Kernel } from './kernel';
import type { Result } from './types';

/** @internal */
export const whereKernel = new Kernel('where', 3, 1);

/** @internal Alone among NumPy's functions, `where` wraps an integer that is out of range. */
export function wrapped(value: Operand, other: Operand): Operand {
  const wraps =
    other instanceof NDArray &&
    isInteger(other.dtype) &&
    (Number.isSafeInteger(value) || typeof value === 'bigint');
  if (!wraps) return value;
  return copyAs(
    'where',
    toNDArray('where', value, (value as number) < 0 ? dtypes.int64 : dtypes.uint64),
    other.dtype,
    'C',
  );
}

/**
 * Takes from `x` where the condition is true and from `y` elsewhere. With the condition alone, it
 * gives the indices of the true elements, one array per axis.
 * @example
 * const a = np.array([3, -1, 4]);
 * np.where(a.gt(0), a, 0).toArray(); // [3, 0, 4]
 * np.where(a.gt(0))[0].toArray(); // [0, 2]
 */
export function where<X extends ArrayInput, Y extends ArrayInput>(
  condition: ArrayInput,
  x: X,
  y: Y,
): NDArray<Result<'common', NameOfOperand<X>, NameOfOperand<Y>>>;
export function where(condition: ArrayInput): NDArray<'int64'>[];
export function where(condition: unknown, x?: unknown, y?: unknown): NDArray | NDArray[] {
  checkArgumentCount('where', arguments.length, 3);
  const overrider = findOverrider([condition, x, y]);
  if (overrider) return overrider[onFunction]('where', [condition, x, y]) as NDArray;
  const given = toNDArray('where', condition, dtypes.bool);
  // The condition's dtype must have no say in the choice of a loop.
  const mask = isBasic(given.dtype) ? given : copyAs('where', given, dtypes.bool, 'K');
  if (x === undefined && y === undefined) return columnsOfTrue('where', mask);
  if (x === undefined || y === undefined)
    throw new ValueError('where: give both of x and y, or neither');
  const first =
    typeof x === 'number' && typeof y === 'number'
      ? toNDArray('where', x)
      : toOperandAmong('where', x, [y]);
  const second = toOperandAmong('where', y, [x]);
  return callUfunc(
    whereKernel,
    [mask, wrapped(first, second), wrapped(second, first)],
    undefined,
  )[0];
}
