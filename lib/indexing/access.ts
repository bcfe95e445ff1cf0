// Reading and writing through an index.
import { assign, copyAs } from '../convert/assign';
import { tryCopyElement, trySetElement } from '../convert/few-values';
import { toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { Element } from '../convert/value-types';
import { readInteger, readIntegers } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { sameShape } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { type DType, nativeOf } from '../dtype/dtype';
import { objectHost } from '../dtype/family';
import { Code } from '../dtype/table';
import { checkIndex, selectRange, selectView, shiftOfElement } from './basic';
import { gather, keepWhere, scatter } from './gather';
import { ELLIPSIS, isBasic, parseIndices, parseText, type Term } from './parse';
import { planSelection } from './selection';
import { Slice } from './slice';

/** The mask, if the whole index is one that covers every axis. */
function wholeMask(a: NDArray, terms: readonly Term[]): NDArray | undefined {
  const [mask] = terms;
  return terms.length === 1 &&
    mask instanceof NDArray &&
    mask.dtype.kind === 'b' &&
    sameShape(mask.dims, a.dims)
    ? mask
    : undefined;
}

function isRangeOf(a: NDArray, index: unknown): index is Slice {
  return index instanceof Slice && index.step === null && a.dims.length > 0;
}

/** `getItems` for one index, which most often is a range. */
export function getByOneIndex(a: NDArray, index: unknown): NDArray {
  if (typeof index !== 'string')
    return isRangeOf(a, index) ? selectRange(a, index) : getItems(a, [index]);
  const terms = parseText('get', index);
  const term = terms[0];
  return terms.length === 1 && isRangeOf(a, term)
    ? selectRange(a, term)
    : getByTerms(a, terms, false);
}

export function getItems(a: NDArray, indices: readonly unknown[]): NDArray {
  const shift = shiftOfElement(a, indices);
  const element =
    shift === undefined || !a.dtype.isnative ? undefined : tryCopyElement('get', a, shift);
  if (element) return element;
  const terms = parseIndices('get', indices);
  return getByTerms(
    a,
    terms,
    indices.some((index) => index instanceof NDArray),
  );
}

function getByTerms(a: NDArray, terms: readonly Term[], hasArrayIndex: boolean): NDArray {
  if (!isBasic(terms)) {
    const mask = wholeMask(a, terms);
    return mask ? keepWhere('get', a, mask) : gather('get', planSelection('get', a, terms));
  }
  const view = selectView('get', a, terms);
  // Where NumPy gives a scalar, later writes to the array must not show through; nor do they where a
  // 0-d array is the index. NumPy's scalar for a record is a view.
  if (view.dims.length === 0 && !terms.includes(ELLIPSIS) && a.dtype.code !== Code.Record)
    return copyAs('get', view, nativeOf(view.dtype), 'C');
  return hasArrayIndex ? copyAs('get', view, view.dtype, 'C') : view;
}

function toValues(fn: string, value: unknown, dtype: DType): NDArray {
  return toNDArray(fn, value === null && dtype.code < Code.LongDouble ? [null] : value, dtype);
}

/** The value to assign. Unlike a cast, a plain value that the dtype cannot hold is an error. */
export function toAssigned(fn: string, value: unknown, dtype: DType): Operand {
  const passesAsItIs =
    typeof value === 'number' &&
    dtype.code < Code.Time &&
    (Number.isInteger(value) || dtype.kind === 'f');
  return passesAsItIs ? value : toValues(fn, value, dtype);
}

export function setItems(
  a: NDArray,
  indices: readonly unknown[],
  value: unknown,
  fn = 'set',
): void {
  if (typeof value === 'number') {
    const shift = shiftOfElement(a, indices);
    if (shift !== undefined && trySetElement(fn, a, shift, value)) return;
  }
  const terms = parseIndices(fn, indices);
  if (isBasic(terms)) {
    const view = selectView(fn, a, terms);
    const isOneObject = a.dtype.kind === 'O' && view.ndim === 0 && !terms.includes(ELLIPSIS);
    return assign(
      fn,
      view,
      isOneObject ? objectHost().box(fn, value) : toAssigned(fn, value, a.dtype),
    );
  }
  const values = toValues(fn, value, a.dtype);
  const mask = wholeMask(a, terms);
  if (mask && values.ndim > 1)
    throw new TypeError(
      `${fn}: a mask takes a scalar or a vector, not shape ${describeShape(values.dims)}`,
    );
  if (mask && values.size === 1) return assign(fn, a, values, 'unsafe', mask);
  scatter(fn, planSelection(fn, a, terms), values);
}

function shiftOfFlatIndex(a: NDArray, index: number): number {
  let rest = checkIndex('item', index, 0, a.size);
  let shift = 0;
  for (let axis = a.ndim - 1; axis >= 0; axis--) {
    shift += (rest % a.dims[axis]) * a.steps[axis];
    rest = Math.floor(rest / a.dims[axis]);
  }
  return shift;
}

export function readItem(a: NDArray, args: readonly unknown[]): Element {
  return readElement('item', a, shiftOfElement(a, args) ?? shiftOfItem(a, args));
}

function shiftOfItem(a: NDArray, args: readonly unknown[]): number {
  const indices =
    args.length === 1 && Array.isArray(args[0]) ? readIntegers('item', 'index', args[0]) : args;
  let shift = 0;
  if (indices.length === a.dims.length) {
    for (let axis = 0; axis < indices.length; axis++) {
      shift +=
        checkIndex('item', readInteger('item', 'index', indices[axis]), axis, a.dims[axis]) *
        a.steps[axis];
    }
  } else if (indices.length === 1) {
    shift = shiftOfFlatIndex(a, readInteger('item', 'index', indices[0]));
  } else if (indices.length > 0 || a.size !== 1) {
    throw new ValueError(
      `item: an array of shape ${describeShape(a.dims)} needs one index per axis or one flat index, but got ${indices.length}`,
    );
  }
  return shift;
}
