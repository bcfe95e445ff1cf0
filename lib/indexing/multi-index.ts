// Converting between kinds of indices.
import { copyAs } from '../convert/assign';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readOptions, readOrder } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkSize, denseStrides, readShape, type ShapeLike, sizeOf } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { type Arrays, listAlong } from '../shape/inputs';
import { alongAxis, commonShape } from '../shape/views';
import { add, multiply } from '../ufunc/arithmetic';
import { clip } from '../ufunc/clip';
import { greaterEqual, less } from '../ufunc/comparison';
import { floorDivide, remainder } from '../ufunc/division';
import type { IndexMode } from './gather';
import { toIndexArray } from './index-array';
import { columnsOfTrue } from './selection';
import { readMode } from './take';

type Indices = NDArray<'int64'>;
type Order = 'C' | 'F';

function toInt64(fn: string, value: unknown): Indices {
  const indices = toIndexArray(fn, value);
  return indices.dtype === dtypes.int64
    ? (indices as Indices)
    : copyAs(fn, indices, dtypes.int64, 'C', 'same_kind');
}

function checkRange(fn: string, indices: Indices, length: number, what: string): void {
  if (less.any(indices, 0) || greaterEqual.any(indices, length))
    throw new ValueError(`${fn}: an index lies outside ${what}`);
}

/**
 * Index arrays that select the cross product of some vectors of indices or bools.
 * @example
 * np.arange(9).reshape(3, 3).get(...np.ix([0, 2], [1, 2])).toArray(); // [[1, 2], [7, 8]]
 */
export function ix(...vectors: ArrayInput[]): NDArray[] {
  return vectors.map((vector, axis) => {
    const values = toIndexArray('ix', vector);
    if (values.ndim !== 1)
      throw new ValueError(
        `ix: argument ${axis + 1} must have one dimension, but its shape is ${describeShape(values.dims)}`,
      );
    return alongAxis(
      'ix',
      values.dtype === dtypes.bool ? columnsOfTrue('ix', values)[0] : values,
      axis,
      vectors.length,
    );
  });
}

/**
 * Turns flat indices into one array of indices per axis.
 * @example
 * np.unravelIndex([1, 5], [2, 3]).map((indices) => indices.toArray()); // [[0, 1], [1, 2]]
 */
export function unravelIndex(
  indices: ArrayInput,
  shape: ShapeLike,
  options?: Order | { order?: Order },
): Indices[] {
  const fn = 'unravelIndex';
  checkArgumentCount(fn, arguments.length, 3);
  const order = readOrder(fn, readOptions(fn, options, ['order']).order, 'C', ['C', 'F']);
  const [flat, dims] = [toInt64(fn, indices), readShape(fn, shape)];
  checkSize(fn, dims, 1);
  checkRange(
    fn,
    flat,
    sizeOf(dims),
    `the ${sizeOf(dims)} elements of shape ${describeShape(dims)}`,
  );
  return denseStrides(dims, 1, order).map((stride, axis) => {
    const quotient = floorDivide(flat, BigInt(stride));
    return remainder(quotient, BigInt(dims[axis]), quotient);
  });
}

/**
 * Turns one array of indices per axis into flat indices. `mode` may be given per axis.
 * @example
 * np.ravelMultiIndex([[0, 1], [1, 2]], [2, 3]).toArray(); // [1, 5]
 */
export function ravelMultiIndex(
  multiIndex: Arrays,
  dims: ShapeLike,
  options?:
    IndexMode | readonly IndexMode[] | { mode?: IndexMode | readonly IndexMode[]; order?: Order },
): Indices {
  const fn = 'ravelMultiIndex';
  checkArgumentCount(fn, arguments.length, 3);
  const { mode, order } = readOptions(fn, options, ['mode', 'order']);
  const shape = readShape(fn, dims, 'dims');
  checkSize(fn, shape, 1);
  const given: unknown =
    multiIndex instanceof NDArray && multiIndex.ndim > 0
      ? listAlong(fn, multiIndex, 0)
      : multiIndex;
  if (!Array.isArray(given))
    throw new TypeError(
      `${fn}: 'multiIndex' must be a list of index arrays, not ${describe(given)}`,
    );
  if (given.length !== shape.length || (Array.isArray(mode) && mode.length !== shape.length)) {
    throw new ValueError(
      `${fn}: shape ${describeShape(shape)} needs an index array for each axis, and one mode or as many`,
    );
  }
  const coordinates = Array.from(given, (indices) => toInt64(fn, indices));
  const empty = commonShape(
    fn,
    coordinates.map((indices) => indices.dims),
  ).includes(0);
  if (shape.includes(0) && !empty)
    throw new ValueError(`${fn}: shape ${describeShape(shape)} has no elements`);
  const strides = denseStrides(shape, 1, readOrder(fn, order, 'C', ['C', 'F']));
  return coordinates.reduce(
    (total, indices, axis) => {
      const [length, treatment] = [
        BigInt(shape[axis]),
        readMode(fn, Array.isArray(mode) ? mode[axis] : mode),
      ];
      if (treatment === 'raise' && !empty)
        checkRange(fn, indices, shape[axis], `axis ${axis} of shape ${describeShape(shape)}`);
      const inside =
        treatment === 'wrap'
          ? remainder(indices, length)
          : treatment === 'clip'
            ? clip(indices, 0n, length - 1n)
            : indices;
      return add(total, multiply(inside, BigInt(strides[axis])));
    },
    toInt64(fn, 0),
  );
}
