// Views that the shape functions are built from. Arguments are valid already.
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, checkSize } from '../core/layout';
import { listOf } from '../core/lists';
import { Access, type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { permute } from './transpose';

/** Elements `start` to `stop - 1` along an axis, both within its length. */
export function sliceAxis<D extends DTypeName>(
  a: NDArray<D>,
  axis: number,
  start: number,
  stop: number,
): NDArray<D> {
  const dims = a.dims.slice();
  dims[axis] = Math.max(stop - start, 0);
  return viewOf(a, dims.includes(0) ? 0 : start * a.steps[axis], dims, a.steps, a.dtype);
}

/** One position along an axis, without that axis. */
export function pickAxis<D extends DTypeName>(
  a: NDArray<D>,
  axis: number,
  index: number,
): NDArray<D> {
  return viewOf(
    a,
    a.dims.includes(0) ? 0 : index * a.steps[axis],
    a.dims.toSpliced(axis, 1),
    a.steps.toSpliced(axis, 1),
    a.dtype,
  );
}

export function reverseAxis<D extends DTypeName>(a: NDArray<D>, axis: number): NDArray<D> {
  const shift = a.dims.includes(0) ? 0 : (a.dims[axis] - 1) * a.steps[axis];
  return viewOf(
    a,
    shift,
    a.dims,
    a.dims[axis] === 0 ? a.steps : a.steps.with(axis, 0 - a.steps[axis]),
    a.dtype,
  );
}

/** Inserts `count` unit axes before axis `position`. */
export function insertAxes<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  position: number,
  count = 1,
): NDArray<D> {
  if (count <= 0) return a;
  checkDimensions(fn, a.ndim + count);
  const dims = listOf(a.ndim + count, 1);
  const steps = listOf(a.ndim + count, 0);
  for (let axis = 0; axis < a.ndim; axis++) {
    const place = axis < position ? axis : axis + count;
    dims[place] = a.dims[axis];
    steps[place] = a.steps[axis];
  }
  return viewOf(a, 0, dims, steps, a.dtype);
}

/** Puts unit axes in front until there are `ndim`. */
export function withDimensions<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  ndim: number,
): NDArray<D> {
  return insertAxes(fn, a, 0, ndim - a.ndim);
}

/** A 1-D array laid along one axis of `ndim`. */
export function alongAxis<D extends DTypeName>(
  fn: string,
  vector: NDArray<D>,
  axis: number,
  ndim: number,
): NDArray<D> {
  return insertAxes(fn, insertAxes(fn, vector, 1, ndim - axis - 1), 0, axis);
}

export function moveAxis<D extends DTypeName>(a: NDArray<D>, from: number, to: number): NDArray<D> {
  return permute(
    a,
    a.dims
      .map((_, axis) => axis)
      .toSpliced(from, 1)
      .toSpliced(to, 0, from),
  );
}

export function commonShape(fn: string, shapes: readonly (readonly number[])[]): number[] {
  const common = new Array<number>(
    shapes.reduce((ndim, shape) => Math.max(ndim, shape.length), 0),
  ).fill(1);
  for (const shape of shapes) {
    shape.forEach((length, own) => {
      const axis = own + common.length - shape.length;
      if (common[axis] === 1) common[axis] = length;
      if (length === 1 || length === common[axis]) return;
      throw new ValueError(
        `${fn}: shapes ${shapes.slice(0, 8).map(describeShape).join(' ')} cannot be broadcast together`,
      );
    });
  }
  return common;
}

export function stretch<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  shape: readonly number[],
): NDArray<D> {
  const missing = shape.length - a.ndim;
  if (
    missing < 0 ||
    a.dims.some((length, axis) => length !== 1 && length !== shape[axis + missing])
  ) {
    throw new ValueError(
      `${fn}: cannot broadcast shape ${describeShape(a.dims)} to ${describeShape(shape)}`,
    );
  }
  checkSize(fn, shape, a.itemsize);
  return viewOf(
    a,
    0,
    shape,
    shape.map((_, axis) =>
      axis < missing || a.dims[axis - missing] === 1 ? 0 : a.steps[axis - missing],
    ),
    a.dtype,
  );
}

/** Marks a view, which the caller has just made, as read-only. */
export function readOnly<D extends DTypeName>(view: NDArray<D>): NDArray<D> {
  if (view.access === Access.Writeable) view.access = Access.ReadOnly;
  return view;
}
