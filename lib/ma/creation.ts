// Making masked arrays.
import { copyAs } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { IndexError } from '../core/errors';
import { sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { asarray } from '../creation/array';
import { type DTypeLike, dtypes, readOptionalDType } from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import { isfinite } from '../ufunc/classes';
import { isclose } from '../ufunc/close';
import { equal, greater, greaterEqual, less, lessEqual, notEqual } from '../ufunc/comparison';
import { logicalAnd, logicalNot, logicalOr } from '../ufunc/logic';
import { toNDArray, toOperand } from '../convert/from-values';
import { convertedFill, readFill } from './fill';
import { toMasked } from './inputs';
import {
  attachMask,
  filledWith,
  masked,
  MaskedArray,
  type MaskedInput,
  type NameOfMasked,
  truthOf,
} from './masked-array';
import { extendMask, maskDType, readMask, shrunk } from './masks';

export type Like<T> = MaskedArray<NameOfMasked<T>>;

/** The options of `ma.array`. */
export interface MaskedOptions {
  /** True where an element is missing: one value, or one for each element. */
  mask?: MaskedInput | readonly object[] | null;
  /** What `filled` puts in masked places. */
  fillValue?: ArrayInput | object | null;
  /** Whether assignments leave masked elements masked. Default false. */
  hardMask?: boolean;
  /** Default false: arrays given as the data and the mask are shared where they can be. */
  copy?: boolean;
}

/** Default true. With false, the result shares the array's data and mask. */
type CopyOption = boolean | { copy?: boolean };

function copyOf(fn: string, a: NDArray): NDArray {
  return copyAs(fn, a, a.dtype, 'K');
}

/** @internal The mask that goes with `data`, which is a cast of `source`. */
export function castMask(fn: string, source: MaskedArray, data: NDArray): NDArray | undefined {
  return source.hidden && copyAs(fn, source.hidden, maskDType(data.dtype), 'K');
}

/**
 * A masked array. If the data is masked already, `mask` adds to its mask.
 * @example
 * const a = np.ma.array([1, 2, 3], { mask: [false, true, false], fillValue: -1 });
 * a.filled().toArray(); // [1, -1, 3]
 * np.ma.array([1, np.ma.masked]).toArray(); // [1, null]
 */
export function array<Data extends MaskedInput | readonly object[], T extends DTypeLike = never>(
  data: Data,
  options?: WithDType<T, MaskedOptions> | T | null,
): MaskedArray<Chosen<T, NameOfMasked<Data>>>;
export function array(values: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.array';
  checkArgumentCount(fn, arguments.length, 2);
  const settings = readOptions(fn, options, ['dtype', 'mask', 'fillValue', 'hardMask', 'copy']);
  const dtype = readOptionalDType(fn, settings.dtype);
  const copies = readBoolean(fn, 'copy', settings.copy, values === masked);
  const source = toMasked(fn, values, dtype);
  const data = asarray(source.data, { dtype, copy: copies || null }) as NDArray;
  const isShared = data === source.data;
  let hidden = isShared ? source.hidden : castMask(fn, source, data);
  if (settings.mask !== undefined) {
    const given = readMask(fn, truthOf(settings.mask ?? false, true), data);
    if (hidden) hidden = extendMask(copyOf(fn, hidden), given);
    else hidden = copies ? copyOf(fn, given) : given;
  }
  return MaskedArray.over(data, hidden, {
    fill:
      readFill(fn, settings.fillValue, data.dtype) ?? convertedFill(source.traits.fill, data.dtype),
    isHard: readBoolean(fn, 'hardMask', settings.hardMask, source.traits.isHard),
  });
}

function hide(fn: string, source: MaskedArray, condition: NDArray, options: unknown): MaskedArray {
  const copies = readBoolean(fn, 'copy', readOptions(fn, options, ['copy']).copy, true);
  const { data, hidden, traits } = source;
  if (condition.ndim > 0 && !sameShape(condition.dims, data.dims)) {
    throw new IndexError(
      `${fn}: the condition has shape ${describeShape(condition.dims)}, but the array ${describeShape(data.dims)}`,
    );
  }
  const extra = readMask(fn, condition, data);
  if (hidden) {
    const mask = extendMask(copies ? copyOf(fn, hidden) : hidden, extra);
    return MaskedArray.over(copies ? copyOf(fn, data) : data, mask, traits);
  }
  const mask = shrunk(extra) && copyOf(fn, extra);
  if (mask && !copies) attachMask(fn, source, mask);
  return MaskedArray.over(copies ? copyOf(fn, data) : data, mask, traits);
}

/**
 * The array, masked also where a condition of its shape holds or is masked.
 * @example
 * const a = np.arange(4);
 * np.ma.maskedWhere(a.gt(1), a).toArray(); // [0, 1, null, null]
 */
export function maskedWhere<A extends MaskedInput>(
  condition: MaskedInput,
  a: A,
  options?: CopyOption,
): Like<A>;
export function maskedWhere(condition: unknown, a: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.maskedWhere';
  checkArgumentCount(fn, arguments.length, 3);
  return hide(fn, toMasked(fn, a), toNDArray(fn, truthOf(condition, true), dtypes.bool), options);
}

/**
 * The array, masked also where it is NaN, infinite or NaT.
 * @example
 * np.ma.maskedInvalid([1, NaN, Infinity]).toArray(); // [1, null, null]
 */
export function maskedInvalid<A extends MaskedInput>(a: A, options?: CopyOption): Like<A>;
export function maskedInvalid(a: unknown, options?: unknown): MaskedArray {
  const fn = 'ma.maskedInvalid';
  checkArgumentCount(fn, arguments.length, 2);
  const source = toMasked(fn, a);
  const invalid = logicalNot(isfinite(source.data));
  const result = hide(fn, source, invalid, options);
  result.hidden ??= invalid;
  return result;
}

type ByValue = <A extends MaskedInput>(a: A, value: ArrayInput, options?: CopyOption) => Like<A>;
type ByRange = <A extends MaskedInput>(
  a: A,
  v1: ArrayInput,
  v2: ArrayInput,
  options?: CopyOption,
) => Like<A>;

function byValue(name: string, test: (data: NDArray, value: ArrayInput) => NDArray): ByValue {
  const fn = `ma.${name}`;
  function call(a: unknown, value: ArrayInput, options: unknown): MaskedArray {
    checkArgumentCount(fn, arguments.length, 3);
    const source = toMasked(fn, a);
    const fill = test === equal ? readFill(fn, value, source.dtype) : source.traits.fill;
    const result = hide(fn, source, test(source.data, toOperand(fn, value)), options);
    result.traits = { ...result.traits, fill };
    return result;
  }
  return Object.defineProperty(call, 'name', { value: name }) as ByValue;
}

function byRange(
  name: string,
  test: (data: NDArray, low: ArrayInput, high: ArrayInput) => NDArray,
): ByRange {
  const fn = `ma.${name}`;
  function call(a: unknown, v1: ArrayInput, v2: ArrayInput, options: unknown): MaskedArray {
    checkArgumentCount(fn, arguments.length, 4);
    const source = toMasked(fn, a);
    const [one, other] = [toOperand(fn, v1), toOperand(fn, v2)];
    const [low, high] = less.all(other, one) ? [other, one] : [one, other];
    return hide(fn, source, test(source.data, low, high), options);
  }
  return Object.defineProperty(call, 'name', { value: name }) as ByRange;
}

/**
 * The array, masked also where it equals a value, which becomes the fill value.
 * @example
 * np.ma.maskedEqual([1, -999, 3], -999).toArray(); // [1, null, 3]
 */
export const maskedEqual = byValue('maskedEqual', equal);

/**
 * The array, masked also where it differs from a value.
 * @example
 * np.ma.maskedNotEqual([1, 2], 2).toArray(); // [null, 2]
 */
export const maskedNotEqual = byValue('maskedNotEqual', notEqual);

/**
 * The array, masked also where it is above a value.
 * @example
 * np.ma.maskedGreater([1, 2, 3], 2).toArray(); // [1, 2, null]
 */
export const maskedGreater = byValue('maskedGreater', greater);

/**
 * The array, masked also where it is at or above a value.
 * @example
 * np.ma.maskedGreaterEqual([1, 2, 3], 2).toArray(); // [1, null, null]
 */
export const maskedGreaterEqual = byValue('maskedGreaterEqual', greaterEqual);

/**
 * The array, masked also where it is below a value.
 * @example
 * np.ma.maskedLess([1, 2, 3], 2).toArray(); // [null, 2, 3]
 */
export const maskedLess = byValue('maskedLess', less);

/**
 * The array, masked also where it is at or below a value.
 * @example
 * np.ma.maskedLessEqual([1, 2, 3], 2).toArray(); // [null, null, 3]
 */
export const maskedLessEqual = byValue('maskedLessEqual', lessEqual);

/**
 * The array, masked also between two bounds, given in either order, and at them.
 * @example
 * np.ma.maskedInside([1, 2, 3, 4], 2, 3).toArray(); // [1, null, null, 4]
 */
export const maskedInside = byRange('maskedInside', (data, low, high) =>
  logicalAnd(greaterEqual(data, low), lessEqual(data, high)),
);

/**
 * The array, masked also beyond two bounds, given in either order.
 * @example
 * np.ma.maskedOutside([1, 2, 3, 4], 2, 3).toArray(); // [null, 2, 3, null]
 */
export const maskedOutside = byRange('maskedOutside', (data, low, high) =>
  logicalOr(less(data, low), greater(data, high)),
);

/**
 * Like `maskedEqual`, but floats need only be close to the value, as `np.isclose` judges.
 * @example
 * np.ma.maskedValues([1, 1.1000001], 1.1).toArray(); // [1, null]
 */
export function maskedValues<A extends MaskedInput>(
  a: A,
  value: ArrayInput,
  options?: number | { rtol?: number; atol?: number; copy?: boolean },
): Like<A>;
export function maskedValues(a: unknown, value: ArrayInput, options?: unknown): MaskedArray {
  const fn = 'ma.maskedValues';
  checkArgumentCount(fn, arguments.length, 3);
  const { copy, ...tolerances } = readOptions(fn, options, ['rtol', 'atol', 'copy']);
  const source = toMasked(fn, a);
  const fill = readFill(fn, value, source.dtype);
  const data = source.hidden && fill ? filledWith(fn, source, fill) : source.data;
  const hits =
    data.dtype.kind === 'f' ? isclose(data, value, tolerances as object) : equal(data, value);
  return hide(fn, MaskedArray.over(data, undefined, { fill, isHard: false }), hits, { copy });
}
