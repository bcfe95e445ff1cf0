// Searches, extremes and cross products.
import { ValueError } from '../core/errors';
import type { DTypeName } from '../dtype/names';
import type { ObjectLoop } from '../gufunc/object-loop';
import { type SearchName, searchObjects } from '../object/searches';
import { labGufunc } from './publish';
import type { In } from './types';

const O = 'object';

/** A gufunc's name, and its loop for objects. */
function withObjects(
  name: SearchName,
  types: readonly DTypeName[],
  checkSizes?: ObjectLoop['checkSizes'],
): [string, ObjectLoop] {
  return [name, { types, checkSizes, run: (...args) => searchObjects(name, ...args) }];
}

function refuseEmpty(fn: string, [n]: readonly number[]): void {
  if (n === 0) throw new ValueError(`${fn}: needs at least one value, but n is 0`);
}

/**
 * The comparisons of `first` and `argfirst`, and the kinds of `percentileofscore`.
 * @example
 * np.lab.argfirst([3, 1, 4], np.lab.op.GT, 3).item(); // 2
 */
export const op = Object.freeze({
  LT: 0,
  LE: 1,
  EQ: 2,
  NE: 3,
  GT: 4,
  GE: 5,
  KIND_RANK: 0,
  KIND_WEAK: 1,
  KIND_STRICT: 2,
  KIND_MEAN: 3,
} as const);

/**
 * The earliest element for which "element `op` `target`" holds, or else `otherwise`:
 * `(n),(),(),()->()`. The search stops there. NaN satisfies only `op.NE`, and nothing satisfies an
 * unknown `op`.
 * @example
 * np.lab.first([[0, 5, 7], [0, 0, 0]], np.lab.op.NE, 0, -1).toArray(); // [5, -1]
 */
export const first = labGufunc<[x: In, op: In, target: In, otherwise: In], 'same', 1>(
  ...withObjects('first', [O, 'int8', O, O, O]),
);

/**
 * The index of the element that `first` finds, or -1: `(n),(),()->()`.
 * @example
 * np.lab.argfirst([[0, 5, 7], [0, 0, 0]], np.lab.op.GE, 6).toArray(); // [2, -1]
 */
export const argfirst = labGufunc<[x: In, op: In, target: In], 'int64', 1>(
  ...withObjects('argfirst', [O, 'int8', O, 'int64']),
);

/**
 * The lowest index of the minimum, or of a NaN if there is one: `(n)->()` with n >= 1.
 * @example
 * np.lab.argmin([[4, 1, 1], [0, NaN, 2]]).toArray(); // [1, 1]
 */
export const argmin = labGufunc<[x: In], 'int64'>(
  ...withObjects('argmin', [O, 'int64'], refuseEmpty),
);

/**
 * The lowest index of the maximum, or of a NaN if there is one: `(n)->()` with n >= 1.
 * @example
 * np.lab.argmax([[4, 1, 4], [0, 9, 2]]).toArray(); // [0, 1]
 */
export const argmax = labGufunc<[x: In], 'int64'>(
  ...withObjects('argmax', [O, 'int64'], refuseEmpty),
);

/**
 * The minimum and the maximum, in one pass: `(n)->(2)` with n >= 1. A NaN makes both NaN.
 * @example
 * np.lab.minmax([3, -1, 4, 1]).toArray(); // [-1, 4]
 */
export const minmax = labGufunc<[x: In], 'same'>(...withObjects('minmax', [O, O], refuseEmpty));

/**
 * `argmin` and `argmax`, in one pass: `(n)->(2)` with n >= 1.
 * @example
 * np.lab.argminmax([3, -1, 4, 1]).toArray(); // [1, 2]
 */
export const argminmax = labGufunc<[x: In], 'int64'>(
  ...withObjects('argminmax', [O, 'int64'], refuseEmpty),
);

/**
 * Two outputs, the element at `argmin` and that index: `(n)->(),()` with n >= 1.
 * @example
 * np.lab.minArgmin([3, -1, 4, -1]).map((a) => a.item()); // [-1, 1]
 */
export const minArgmin = labGufunc<[x: In], ['same', 'int64']>(
  ...withObjects('minArgmin', [O, O, 'int64'], refuseEmpty),
);

/**
 * Two outputs, the element at `argmax` and that index: `(n)->(),()` with n >= 1.
 * @example
 * np.lab.maxArgmax([3, -1, 4, 4]).map((a) => a.item()); // [4, 2]
 */
export const maxArgmax = labGufunc<[x: In], ['same', 'int64']>(
  ...withObjects('maxArgmax', [O, O, 'int64'], refuseEmpty),
);

/**
 * How many elements of the ascending vector `a` are less than `v`, by bisection: `(n),()->()`. NaN
 * and NaT come last.
 * @example
 * np.lab.searchsortedl([1, 2, 2, 5], [2, 3, 9]).toArray(); // [1, 3, 4]
 */
export const searchsortedl = labGufunc<[a: In, v: In], 'int64'>(
  ...withObjects('searchsortedl', [O, O, 'int64']),
);

/**
 * As `searchsortedl`, but elements equal to `v` count too.
 * @example
 * np.lab.searchsortedr([1, 2, 2, 5], [2, 3, 0]).toArray(); // [3, 3, 0]
 */
export const searchsortedr = labGufunc<[a: In, v: In], 'int64'>(
  ...withObjects('searchsortedr', [O, O, 'int64']),
);

/**
 * The maximum less the minimum: `(n)->()` with n >= 1. It never wraps: signed integers give
 * unsigned ones, and a span of time that `timedelta64` cannot hold is NaT, with the overflow flag.
 * @example
 * np.lab.peaktopeak(np.array([-100, 0, 100], 'int8')).item(); // 200
 */
export const peaktopeak = labGufunc<[x: In], 'spread'>(
  ...withObjects('peaktopeak', [O, O], refuseEmpty),
);

/**
 * Whether every later element equals the first: `(n)->()`. It stops at the first that differs. With
 * fewer than two elements it is true; otherwise a NaN makes it false.
 * @example
 * np.lab.allSame([[2, 2, 2], [2, 3, 2]]).toArray(); // [true, false]
 */
export const allSame = labGufunc<[x: In], 'bool'>(...withObjects('allSame', [O, 'bool']));

/**
 * The cross product in the plane, u₀v₁ − u₁v₀: `(2),(2)->()`. Integers wrap.
 * @example
 * np.lab.cross2([2, 0], [1, 3]).item(); // 6
 */
export const cross2 = labGufunc<[u: In, v: In], 'product'>(...withObjects('cross2', [O, O, O]));

/**
 * The cross product in space: `(3),(3)->(3)`. Integers wrap.
 * @example
 * np.lab.cross3([1, 2, 3], [4, 5, 6]).toArray(); // [-3, 6, -3]
 */
export const cross3 = labGufunc<[u: In, v: In], 'product'>(...withObjects('cross3', [O, O, O]));
