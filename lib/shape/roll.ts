import { assign, layoutLike } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import {
  checkArgumentCount,
  readInteger,
  readIntegers,
  readOptions,
  unwrapIntegers,
} from '../core/arguments';
import { readAxis, type ShapeLike } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { isTypedArray } from '../dtype/typed-arrays';
import type { AxisOption } from './axes';
import { arrayOf, type Like } from './inputs';
import { reshaped } from './reshape';
import { commonShape, sliceAxis } from './views';

// Each rolled axis cuts the array in two, and every resulting block is copied once.
function copyRolled(to: NDArray, from: NDArray, shifts: readonly number[], axis: number): void {
  if (axis === shifts.length) return assign('roll', to, from);
  const [length, shift] = [from.dims[axis], shifts[axis]];
  copyRolled(
    sliceAxis(to, axis, shift, length),
    sliceAxis(from, axis, 0, length - shift),
    shifts,
    axis + 1,
  );
  if (shift > 0)
    copyRolled(
      sliceAxis(to, axis, 0, shift),
      sliceAxis(from, axis, length - shift, length),
      shifts,
      axis + 1,
    );
}

// As bigints, so that a shift of any size leaves its exact remainder.
function readShifts(shift: unknown): bigint[] {
  const given = unwrapIntegers(shift);
  const list = Array.isArray(given) || isTypedArray(given) ? given : [given];
  const shifts: bigint[] = [];
  for (let i = 0; i < list.length; i++) {
    const amount = unwrapIntegers(list[i]);
    shifts.push(typeof amount === 'bigint' ? amount : BigInt(readInteger('roll', 'shift', amount)));
  }
  return shifts;
}

function rolled<D extends DTypeName>(a: NDArray<D>, shift: unknown, axis: unknown): NDArray<D> {
  const amounts = readShifts(shift);
  const count = amounts.length;
  const axes = readIntegers('roll', 'axis', axis).map((k) => readAxis('roll', k, a.ndim));
  const totals = a.dims.map(() => 0n);
  for (let i = 0; i < commonShape('roll', [[count], [axes.length]])[0]; i++)
    totals[axes[i % axes.length]] += amounts[i % count];
  const result = allocate('roll', a.dims, a.dtype, layoutLike(a, 'K'), false);
  if (a.size > 0)
    copyRolled(
      result,
      a,
      a.dims.map((length, k) => (Number(totals[k] % BigInt(length)) + length) % length),
      0,
    );
  return result;
}

/**
 * Shifts elements along axes, wrapping around; by default through the flattened array. `shift` and
 * `axis` broadcast against each other, and the shifts of a repeated axis add up.
 * @example
 * np.roll([1, 2, 3, 4], 1).toArray(); // [4, 1, 2, 3]
 * np.roll([[1, 2], [3, 4]], [1, -1], [0, 1]).toArray(); // [[4, 3], [2, 1]]
 */
export function roll<T extends ArrayInput>(a: T, shift: ShapeLike, options?: AxisOption): Like<T> {
  checkArgumentCount('roll', arguments.length, 3);
  const { axis = null } = readOptions('roll', options, ['axis']);
  const source = arrayOf('roll', a);
  if (axis !== null) return rolled(source, shift, axis);
  return reshaped('roll', rolled(reshaped('roll', source, [source.size]), shift, 0), source.dims);
}
