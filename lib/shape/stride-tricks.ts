import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readBoolean, readIntegers, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import {
  checkDimensions,
  checkSize,
  checkView,
  denseStrides,
  readAxis,
  readShape,
  type ShapeLike,
} from '../core/layout';
import { hasOrder, viewOf } from '../core/ndarray';
import { arrayOf, type Like } from './inputs';
import { readOnly } from './views';

export interface AsStridedOptions {
  shape?: ShapeLike | null;
  /** In bytes. */
  strides?: ShapeLike | null;
  /** Default true. */
  writeable?: boolean;
}

/**
 * A view with any shape and strides, from the array's first element. It must stay within the memory
 * of the array that `x` is a view of.
 * @example
 * np.asStrided(np.arange(4), { shape: [3, 2], strides: [8, 8] }).toArray(); // [[0, 1], [1, 2], [2, 3]]
 */
export function asStrided<T extends ArrayInput>(
  x: T,
  options?: ShapeLike | AsStridedOptions,
): Like<T> {
  checkArgumentCount('asStrided', arguments.length, 2);
  const {
    shape = null,
    strides = null,
    writeable,
  } = readOptions('asStrided', options, ['shape', 'strides', 'writeable']);
  const a = arrayOf('asStrided', x);
  const dims = shape === null ? a.dims : readShape('asStrided', shape);
  const steps =
    strides !== null
      ? readIntegers('asStrided', 'strides', strides)
      : hasOrder(a, 'C')
        ? denseStrides(dims, a.itemsize, 'C')
        : a.steps;
  checkView('asStrided', a.storage.byteLength, a.offset, dims, steps, a.itemsize);
  if (a.dtype.kind === 'O' && steps.some((step) => step % a.itemsize !== 0)) {
    throw new ValueError(
      `asStrided: the strides of objects must be multiples of ${a.itemsize}, not ${describeShape(steps)}`,
    );
  }
  const view = viewOf(a, 0, dims, steps, a.dtype);
  return readBoolean('asStrided', 'writeable', writeable, true) ? view : readOnly(view);
}

/**
 * A view of every window of a shape, over all axes or the given ones. The windows' axes come last.
 * It is read-only unless `writeable` is set.
 * @example
 * np.slidingWindowView([1, 2, 3, 4], 3).toArray(); // [[1, 2, 3], [2, 3, 4]]
 */
export function slidingWindowView<T extends ArrayInput>(
  x: T,
  windowShape: ShapeLike,
  options?: ShapeLike | null | { axis?: ShapeLike | null; writeable?: boolean },
): Like<T> {
  const fn = 'slidingWindowView';
  checkArgumentCount(fn, arguments.length, 3);
  const { axis = null, writeable } = readOptions(fn, options, ['axis', 'writeable']);
  const a = arrayOf(fn, x);
  const window = readShape(fn, windowShape, 'windowShape');
  const axes =
    axis === null
      ? a.dims.map((_, k) => k)
      : readIntegers(fn, 'axis', axis).map((k) => readAxis(fn, k, a.ndim));
  if (axes.length !== window.length)
    throw new ValueError(
      `${fn}: the window ${describeShape(window)} needs a length for each of ${axes.length} axes`,
    );
  const dims = [...a.dims, ...window];
  axes.forEach((k, i) => {
    if (window[i] > dims[k])
      throw new ValueError(
        `${fn}: the window ${describeShape(window)} is larger than the shape ${describeShape(a.dims)}`,
      );
    dims[k] -= window[i] - 1;
  });
  checkDimensions(fn, dims.length);
  checkSize(fn, dims, a.itemsize);
  const view = viewOf(a, 0, dims, [...a.steps, ...axes.map((k) => a.steps[k])], a.dtype);
  return readBoolean(fn, 'writeable', writeable, false) ? view : readOnly(view);
}
