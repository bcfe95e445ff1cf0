// Basic indexing: integers, slices, new axes and the ellipsis, which together select a view.
import { IndexError } from '../core/errors';
import { checkDimensions, sizeOf } from '../core/layout';
import { listOf } from '../core/lists';
import { type NDArray, viewOf } from '../core/ndarray';
import type { BasicTerm } from './parse';
import type { Slice } from './slice';

/** Returns the position counted from the front. */
export function checkIndex(fn: string, index: number, axis: number, length: number): number {
  if (index < -length || index >= length) {
    throw new IndexError(
      `${fn}: index ${index} is out of bounds for axis ${axis} with size ${length}`,
    );
  }
  return index < 0 ? index + length : index;
}

function refuseTerms(fn: string, ellipses: number, used: number, ndim: number): never {
  throw new IndexError(
    ellipses > 1
      ? `${fn}: an index can have only one ellipsis`
      : `${fn}: too many indices: the array has ${ndim} dimensions, but ${used} were indexed`,
  );
}

function clampBound(bound: number, length: number, lowest: number): number {
  return bound < 0 ? Math.max(bound + length, lowest) : Math.min(bound, length + lowest);
}

function countSteps(distance: number, step: number): number {
  return Number.isFinite(step) ? Math.ceil(distance / step) : Math.sign(distance) * Math.sign(step);
}

// A step far beyond the axis leaves one element, and a stride that might not be representable.
function strideOfSlice(stride: number, step: number): number {
  return Math.abs(stride * step) <= Number.MAX_SAFE_INTEGER ? stride * step + 0 : stride;
}

export function selectView(fn: string, a: NDArray, terms: readonly BasicTerm[]): NDArray {
  let ndim = a.dims.length;
  let used = 0;
  let ellipses = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    if (term === null) ndim++;
    else if (typeof term === 'symbol') ellipses++;
    else used++;
    if (typeof term === 'number') ndim--;
  }
  if (ellipses > 1 || used > a.dims.length) refuseTerms(fn, ellipses, used, a.dims.length);

  const dims = listOf(ndim, 1);
  const steps = listOf(ndim, 0);
  let axis = 0;
  let next = 0;
  let shift = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    if (term === null) {
      next++;
    } else if (typeof term === 'number') {
      shift += checkIndex(fn, term, axis, a.dims[axis]) * a.steps[axis++];
    } else if (typeof term === 'symbol') {
      for (const end = axis + a.dims.length - used; axis < end; axis++) {
        dims[next] = a.dims[axis];
        steps[next++] = a.steps[axis];
      }
    } else {
      const length = a.dims[axis];
      const stride = a.steps[axis++];
      const step = term.step ?? 1;
      const lowest = step > 0 ? 0 : -1;
      const start =
        term.start === null ? (step > 0 ? 0 : length - 1) : clampBound(term.start, length, lowest);
      const stop =
        term.stop === null ? (step > 0 ? length : -1) : clampBound(term.stop, length, lowest);
      const count = Math.max(0, step === 1 ? stop - start : countSteps(stop - start, step));
      if (count > 0) shift += start * stride;
      dims[next] = count;
      steps[next++] = step === 1 || count === 0 ? stride : strideOfSlice(stride, step);
    }
  }
  for (; next < ndim; axis++) {
    dims[next] = a.dims[axis];
    steps[next++] = a.steps[axis];
  }
  checkDimensions(fn, ndim);
  // The strides of an empty array were never checked against its storage.
  return viewOf(a, sizeOf(a.dims) === 0 ? 0 : shift, dims, steps, a.dtype);
}

/** `selectView` for a lone slice without a step, which leaves the strides as they are. */
export function selectRange(a: NDArray, { start, stop }: Slice): NDArray {
  const length = a.dims[0];
  const first = start === null ? 0 : clampBound(start, length, 0);
  const count = Math.max(0, (stop === null ? length : clampBound(stop, length, 0)) - first);
  const dims = listOf(a.dims.length, count);
  for (let axis = 1; axis < dims.length; axis++) dims[axis] = a.dims[axis];
  return viewOf(a, sizeOf(dims) === 0 ? 0 : first * a.steps[0], dims, a.steps, a.dtype);
}

/** Where one plain number per axis points, in bytes. Any other index, or a bad one, gives undefined. */
export function shiftOfElement(
  { dims, steps }: NDArray,
  indices: readonly unknown[],
): number | undefined {
  if (indices.length !== dims.length) return undefined;
  let shift = 0;
  for (let axis = 0; axis < dims.length; axis++) {
    const index = indices[axis];
    if (typeof index !== 'number' || !Number.isInteger(index)) return undefined;
    const position = index < 0 ? index + dims[axis] : index;
    if (position < 0 || position >= dims[axis]) return undefined;
    shift += position * steps[axis];
  }
  return shift;
}
