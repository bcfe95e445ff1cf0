import { toNDArray } from '../convert/from-values';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis, sameShape } from '../core/layout';
import { upToHole } from '../core/lists';
import { allocate, NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { type Arrays, listAlong } from '../shape/inputs';
import { checkRoomToJoin } from '../shape/pieces';
import { indicesByKeys } from './lanes';

// Each key keeps its own dtype.
function readKeys(fn: string, value: unknown): NDArray[] {
  const listed = Array.isArray(value) && upToHole(value);
  if (listed) checkRoomToJoin(fn, listed.length);
  const keys = listed
    ? Array.from(listed, (key) => toNDArray(fn, key))
    : value instanceof NDArray && value.ndim > 0
      ? listAlong(fn, value, 0)
      : [];
  if (keys.length === 0)
    throw new TypeError(`${fn}: 'keys' must list at least one array, but is ${describe(value)}`);
  const odd = keys.find((key) => !sameShape(key.dims, keys[0].dims));
  if (odd) {
    throw new ValueError(
      `${fn}: all keys need one shape, but there are ${describeShape(keys[0].dims)} and ${describeShape(odd.dims)}`,
    );
  }
  return keys;
}

/**
 * The indices that sort stably by several keys of one shape, along an axis, by default the last. The
 * last key decides, and the ones before it break ties.
 * @example
 * np.lexsort([[2, 1, 3], ['b', 'b', 'a']]).toArray(); // [2, 1, 0]
 */
export function lexsort(keys: Arrays, options?: Integer | { axis?: Integer }): NDArray<'int64'> {
  const fn = 'lexsort';
  checkArgumentCount(fn, arguments.length, 2);
  const { axis = -1 } = readOptions(fn, options, ['axis']);
  const arrays = readKeys(fn, keys);
  const { ndim } = arrays[0];
  if (ndim === 0 && [0, -1].includes(readInteger(fn, 'axis', axis)))
    return allocate(fn, [], dtypes.int64, 'C', true);
  return indicesByKeys(fn, arrays, readAxis(fn, axis, ndim)) as NDArray<'int64'>;
}
