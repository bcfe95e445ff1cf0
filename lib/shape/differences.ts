// Differences between neighbours.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { axesByStride, readAxis } from '../core/layout';
import { allocate, NDArray, viewOf } from '../core/ndarray';
import { type DType, dtypeOfCode, dtypes, isInteger } from '../dtype/dtype';
import { commonDType } from '../dtype/promotion';
import type { Difference } from '../dtype/result-types';
import { isTypedArray } from '../dtype/typed-arrays';
import { toIndexArray } from '../indexing/index-array';
import { type Step, storeTerms, terms } from '../ufunc/terms';
import { kernelOf } from '../ufunc/ufunc';
import { isTime } from '../time/units';
import { subtract } from '../ufunc/arithmetic';
import { notEqual } from '../ufunc/comparison';
import type { BinaryUfunc } from '../ufunc/types';
import { join, planJoin } from './concatenate';
import { arrayOf, besideArrays, type Common } from './inputs';
import { reshaped } from './reshape';
import { sliceAxis, stretch } from './views';

export interface DiffOptions<Before, After> {
  /** How many times to take differences. Default 1. */
  n?: Integer;
  /** Default -1. */
  axis?: Integer;
  /** Values to put before the array along the axis. A scalar fills one position. */
  prepend?: Before;
  /** The same, after it. */
  append?: After;
}

type Differences<T> = NDArray<Difference<NameOfData<T>>>;

/** @internal */
export function differenceDType(dtype: DType): DType {
  if (dtype.kind !== 'M') return dtype;
  return dtypeOfCode(dtypes.timedelta64.code + Number(!dtype.isnative), dtype.parameter);
}

function neighbours(a: NDArray, axis: number): [later: NDArray, earlier: NDArray] {
  const length = a.dims[axis];
  return [sliceAxis(a, axis, Math.min(1, length), length), sliceAxis(a, axis, 0, length - 1)];
}

/**
 * The n-th differences along an axis. Unsigned integers wrap around, bools give whether they differ,
 * and datetimes give timedeltas.
 * @example
 * np.diff([1, 4, 9, 16], { n: 2 }).toArray(); // [2, 2]
 * np.diff([1, 4, 9], { prepend: 0 }).toArray(); // [1, 3, 5]
 */
export function diff<T extends ArrayInput>(
  a: T,
  options?: Integer | DiffOptions<never, never>,
): Differences<T>;
export function diff<
  T extends ArrayInput,
  Before extends ArrayInput = never,
  After extends ArrayInput = never,
>(
  a: T,
  options: DiffOptions<Before, After>,
): NDArray<Difference<Common<NDArray<NameOfData<T>> | Before | After>>>;
export function diff(data: ArrayInput, options?: unknown): NDArray {
  checkArgumentCount('diff', arguments.length, 2);
  const {
    n = 1,
    axis = -1,
    prepend,
    append,
  } = readOptions('diff', options, ['n', 'axis', 'prepend', 'append']);
  const a: NDArray = arrayOf('diff', data);
  const order = readInteger('diff', 'n', n);
  if (order === 0) return a;
  if (order < 0) throw new ValueError(`diff: 'n' must not be negative, but is ${order}`);
  if (a.ndim === 0) throw new ValueError('diff: needs at least one dimension');
  const along = readAxis('diff', axis, a.ndim);
  const margin = (value: unknown): NDArray[] => {
    const values = value === undefined ? undefined : besideArrays('diff', value);
    return !values
      ? []
      : [values.ndim === 0 ? stretch('diff', values, a.dims.with(along, 1)) : values];
  };
  const [before, after] = [margin(prepend), margin(append)];
  const pieces = [...before, a, ...after];
  const joined = planJoin('diff', pieces, along);
  const dtype = commonDType(pieces.map((piece) => piece.dtype));
  const shape = joined.shape.with(along, Math.max(joined.shape[along] - order, 0));
  const result = allocate('diff', shape, differenceDType(dtype), joined.layout, false);
  if (!fitsOnePass(a, result, along, order)) {
    fillDifferences(result, pieces, dtype, along, order);
    return result;
  }
  // The margins need only the ends of the array.
  const length = a.dims[along];
  const start = before[0]?.dims[along] ?? 0;
  const stop = start + length - order;
  const [head, tail] = [sliceAxis(a, along, 0, order), sliceAxis(a, along, length - order, length)];
  fillDifferences(sliceAxis(result, along, 0, start), [...before, head], dtype, along, order);
  fillInOnePass(sliceAxis(result, along, start, stop), a, along, order);
  fillDifferences(
    sliceAxis(result, along, stop, shape[along]),
    [tail, ...after],
    dtype,
    along,
    order,
  );
  return result;
}

const ONE_PASS = { leastSize: 1 << 14, highestOrder: 3 };

function fitsOnePass(a: NDArray, result: NDArray, along: number, order: number): boolean {
  return (
    a.size >= ONE_PASS.leastSize &&
    a.dims[along] > order &&
    order <= ONE_PASS.highestOrder &&
    a.dtype === result.dtype &&
    'iufc'.includes(a.dtype.kind)
  );
}

/** A fused expression on shifted views, with the same subtractions as one order after another. */
function fillInOnePass(result: NDArray, a: NDArray, along: number, order: number): void {
  const [first, ...shifted] = Array.from({ length: order + 1 }, (_, shift) =>
    sliceAxis(a, along, shift, shift + result.dims[along]),
  );
  const steps: Step[] = [];
  for (let count = order, value = 0; count > 0; count--, value++) {
    for (let i = 0; i < count; i++, value++)
      steps.push({ kernel: kernelOf(subtract), values: [value + 1, value] });
  }
  storeTerms('subtract', terms(first, shifted, steps), result);
}

/** Positions `start` to `stop - 1`, along `axis`, of the pieces as if they were joined along `along`. */
function bandOf(
  pieces: readonly NDArray[],
  along: number,
  axis: number,
  start: number,
  stop: number,
  dtype: DType,
): NDArray {
  let before = 0;
  const parts = pieces.map((piece) => {
    const [length, first] = [piece.dims[axis], start - before];
    if (axis === along) before += length;
    return sliceAxis(
      piece,
      axis,
      Math.max(0, Math.min(first, length)),
      Math.min(first + stop - start, length),
    );
  });
  const used = parts.filter(({ size }) => size > 0);
  return used.length === 1 && used[0].dtype.name === dtype.name
    ? used[0]
    : join('diff', used, along, { dtype });
}

const BAND_BYTES = 1 << 20;

// A band at a time, along the slowest axis, so that the joined input and the lower orders stay in the
// cache and never exist whole.
function fillDifferences(
  result: NDArray,
  pieces: readonly NDArray[],
  common: DType,
  along: number,
  order: number,
): void {
  if (result.size === 0) return;
  const difference: BinaryUfunc<'difference' | 'bool'> =
    result.dtype.kind === 'b' ? notEqual : subtract;
  const axis = axesByStride(result.steps).find((k) => result.dims[k] > 1) ?? along;
  const [length, overlap] = [result.dims[axis], axis === along ? order : 0];
  const rows =
    order === 1 && pieces.length === 1
      ? length
      : Math.max(Math.ceil((BAND_BYTES * length) / result.nbytes), 4 * overlap);
  const scratch: NDArray[] = [];
  for (let start = 0; start < length; start += rows) {
    const stop = Math.min(start + rows, length);
    let band = bandOf(pieces, along, axis, start, stop + overlap, common);
    for (let done = 1; done < order; done++) {
      const [later, earlier] = neighbours(band, along);
      const room = scratch[done % 2];
      band = room
        ? difference(later, earlier, viewOf(room, 0, later.dims, room.steps, room.dtype))
        : (scratch[done % 2] = difference(later, earlier));
    }
    difference(...neighbours(band, along), sliceAxis(result, axis, start, stop));
  }
  scratch.forEach(({ storage }) => storage.dispose());
}

/**
 * The differences through the flattened array, with values put before and after them.
 * @example
 * np.ediff1d([[1, 2], [4, 8]], { toBegin: 0 }).toArray(); // [0, 1, 2, 4]
 */
export function ediff1d<T extends ArrayInput>(
  ary: T,
  options?: ArrayInput | null | { toEnd?: ArrayInput | null; toBegin?: ArrayInput | null },
): Differences<T>;
export function ediff1d(ary: ArrayInput, options?: unknown): NDArray {
  checkArgumentCount('ediff1d', arguments.length, 2);
  const { toEnd = null, toBegin = null } = readOptions('ediff1d', options, ['toEnd', 'toBegin']);
  const a = arrayOf('ediff1d', ary);
  const differences: NDArray = subtract(...neighbours(reshaped('ediff1d', a, [a.size]), 0));
  if (toBegin === null && toEnd === null) return differences;
  const margin = (value: unknown): NDArray[] => {
    if (value === null) return [];
    const plainIntegers =
      (isInteger(a.dtype) || isTime(a.dtype)) &&
      !(value instanceof NDArray) &&
      !isTypedArray(value);
    return [plainIntegers ? toIndexArray('ediff1d', value) : toNDArray('ediff1d', value)];
  };
  return join('ediff1d', [...margin(toBegin), differences, ...margin(toEnd)], null, {
    dtype: differenceDType(a.dtype),
  });
}
