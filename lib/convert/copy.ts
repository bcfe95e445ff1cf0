// Copies and casts.
import {
  type Casting,
  checkArgumentCount,
  type Order,
  readBoolean,
  readCasting,
  readOptions,
  readOrder,
} from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { onFunction, Overrider } from '../core/override';
import { type DTypeLike, type NameOf, readDType } from '../dtype/dtype';
import { assign, copyAs, satisfiesOrder } from './assign';
import { requireArray, toMask, toNDArray, toOperand } from './from-values';
import type { ArrayInput, NameOfData } from './value-types';

export interface AstypeOptions {
  /** Default `'K'`. */
  order?: Order;
  /** Default `'unsafe'`. */
  casting?: Casting;
  /** If false, the array itself is returned when it already fits. Default true. */
  copy?: boolean;
}

/**
 * A copy in another dtype. Floats become integers by truncation.
 * @example
 * np.astype([1.7, -1.7], 'int32').toArray(); // [1, -1]
 */
export function astype<T extends DTypeLike>(
  a: ArrayInput,
  dtype: T,
  options?: Order | AstypeOptions,
): NDArray<NameOf<T>> {
  checkArgumentCount('astype', arguments.length, 3);
  if (a instanceof Overrider)
    return a[onFunction]('astype', [a, dtype, options]) as NDArray<NameOf<T>>;
  const settings = readOptions('astype', options, ['order', 'casting', 'copy']);
  const [source, target] = [toNDArray('astype', a), readDType('astype', dtype)];
  const order = readOrder('astype', settings.order, 'K');
  const casting = readCasting('astype', settings.casting, 'unsafe');
  const reusable =
    !readBoolean('astype', 'copy', settings.copy, true) &&
    source.dtype === target &&
    satisfiesOrder(source, order);
  return (reusable ? source : copyAs('astype', source, target, order, casting)) as NDArray<
    NameOf<T>
  >;
}

/**
 * A copy, by default in the same memory order. The method `a.copy()` defaults to `'C'`.
 * @example
 * np.copy(np.zeros([2, 3]).T).flags.fContiguous; // true
 */
export function copy<T extends ArrayInput>(
  a: T,
  options?: Order | { order?: Order },
): NDArray<NameOfData<T>> {
  checkArgumentCount('copy', arguments.length, 2);
  const order = readOrder('copy', readOptions('copy', options, ['order']).order, 'K');
  const source = toNDArray('copy', a);
  return copyAs('copy', source, source.dtype, order) as NDArray<NameOfData<T>>;
}

export interface CopytoOptions {
  /** Default `'same_kind'`. */
  casting?: Casting;
  /** Only the places where this is true are written. */
  where?: ArrayInput;
}

/**
 * Copies `src` into `dst`, broadcasting and casting it. The two may overlap.
 * @example
 * const a = np.zeros(3);
 * np.copyto(a, [1, 2, 3], { where: [true, false, true] });
 * a.toArray(); // [1, 0, 3]
 */
export function copyto(dst: NDArray, src: ArrayInput, options?: Casting | CopytoOptions): void {
  checkArgumentCount('copyto', arguments.length, 3);
  const { casting, where } = readOptions('copyto', options, ['casting', 'where']);
  assign(
    'copyto',
    requireArray('copyto', 'dst', dst),
    toOperand('copyto', src),
    readCasting('copyto', casting, 'same_kind'),
    toMask('copyto', where),
  );
}
