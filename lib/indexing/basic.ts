// Basic indexing: integers, slices, new axes and the ellipsis, which together select a view.
import { IndexError } from '../core/errors';
import { checkDimensions, sizeOf } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { ELLIPSIS, type BasicTerm } from './parse';

/** Returns the position counted from the front. */
export function checkIndex(fn: string, index: number, axis: number, length: number): number {
  if (index < -length || index >= length) {
    throw new IndexError(
      `${fn}: index ${index} is out of bounds for axis ${axis} with size ${length}`,
    );
  }
  return index < 0 ? index + length : index;
}

/** How many axes the ellipsis stands for, whether it is written or implied at the end. */
function countSpareAxes(fn: string, terms: readonly BasicTerm[], ndim: number): number {
  let used = 0;
  let ellipses = 0;
  for (let i = 0; i < terms.length; i++) {
    if (terms[i] === ELLIPSIS) ellipses++;
    else if (terms[i] !== null) used++;
  }
  if (ellipses > 1) throw new IndexError(`${fn}: an index can have only one ellipsis`);
  if (used > ndim)
    throw new IndexError(
      `${fn}: too many indices: the array has ${ndim} dimensions, but ${used} were indexed`,
    );
  return ndim - used;
}

function clampBound(bound: number, length: number, lowest: number): number {
  return bound < 0 ? Math.max(bound + length, lowest) : Math.min(bound, length + lowest);
}

function countSteps(distance: number, step: number): number {
  return Number.isFinite(step) ? Math.ceil(distance / step) : Math.sign(distance) * Math.sign(step);
}

export function selectView(fn: string, a: NDArray, terms: readonly BasicTerm[]): NDArray {
  const spare = countSpareAxes(fn, terms, a.dims.length);
  const dims: number[] = [];
  const steps: number[] = [];
  let axis = 0;
  let shift = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    if (term === null) {
      dims.push(1);
      steps.push(0);
    } else if (typeof term === 'number') {
      shift += checkIndex(fn, term, axis, a.dims[axis]) * a.steps[axis++];
    } else if (term === ELLIPSIS) {
      for (const end = axis + spare; axis < end; axis++) {
        dims.push(a.dims[axis]);
        steps.push(a.steps[axis]);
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
      dims.push(count);
      // A step far beyond the axis leaves one element, and a stride that might not be representable.
      steps.push(
        count > 0 && Math.abs(stride * step) <= Number.MAX_SAFE_INTEGER
          ? stride * step + 0
          : stride,
      );
    }
  }
  for (; axis < a.dims.length; axis++) {
    dims.push(a.dims[axis]);
    steps.push(a.steps[axis]);
  }
  checkDimensions(fn, dims.length);
  // The strides of an empty array were never checked against its storage.
  return viewOf(a, sizeOf(a.dims) === 0 ? 0 : shift, dims, steps, a.dtype);
}
