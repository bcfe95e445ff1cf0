// Assignment and casts, field by field through the core's ordinary loops.
import { assign, assignInCore, copyAs } from '../convert/assign';
import type { Casting } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { Access, allocate, NDArray, viewOf } from '../core/ndarray';
import { type DType, dtypeOfCode, dtypes } from '../dtype/dtype';
import type { Picks } from '../dtype/family';
import { castAllowed } from '../dtype/promotion';
import { briefText } from '../dtype/record-text';
import { elementsOf } from '../dtype/structure';
import { mayShareMemory } from '../shape/overlap';
import { insertAxes, pickAxis, sliceAxis, stretch } from '../shape/views';
import { columnsOf, fieldsOf, memberOf, unfolded, unfoldedOnce } from './fields';

type Mask = NDArray | undefined;

/** `from` has the shape of `to`, and `where` broadcasts to it. Either dtype may be a sub-array. */
function transfer(fn: string, to: NDArray, from: NDArray, where: Mask): void {
  const [target, source] = [to.dtype.structure, from.dtype.structure];
  if (!target && !source) return assign(fn, to, from, 'unsafe', where);
  if (to.itemsize === 0) return;
  if (to.dtype === from.dtype && !target?.isPadded)
    return assignInCore(fn, to, from, 'unsafe', where);
  if (target?.fields) {
    target.fields.forEach((field, i) => {
      const part = source?.fields ? memberOf(from, source.fields[i]) : from;
      transfer(fn, memberOf(to, field), part, where);
    });
  } else if (source?.fields) {
    transfer(fn, to, memberOf(from, source.fields[0]), where);
  } else {
    transferSubarray(fn, to, from, where);
  }
}

/** As in NumPy, shapes that do not broadcast are cut short or filled up with zeros. */
function transferSubarray(fn: string, to: NDArray, from: NDArray, where: Mask): void {
  const outer = to.ndim;
  let [target, source] = [unfoldedOnce(fn, to), unfoldedOnce(fn, from)];
  const mask = where && insertAxes(fn, where, where.ndim, target.ndim - outer);
  const zeroFill = (part: NDArray): void => {
    const whole = unfolded(fn, part);
    const zero = allocate(fn, [], whole.dtype, 'C', true);
    assign(fn, whole, zero, 'no', mask && insertAxes(fn, mask, mask.ndim, whole.ndim - part.ndim));
  };
  if (from.itemsize === 0) return zeroFill(target);
  while (source.ndim > target.ndim) source = pickAxis(source, outer, 0);
  source = insertAxes(fn, source, outer, target.ndim - source.ndim);
  for (let axis = outer; axis < target.ndim; axis++) {
    const [wanted, held] = [target.dims[axis], source.dims[axis]];
    if (held > wanted) source = sliceAxis(source, axis, 0, wanted);
    if (held >= wanted || held === 1) continue;
    zeroFill(sliceAxis(target, axis, held, wanted));
    target = sliceAxis(target, axis, 0, held);
  }
  transfer(fn, target, stretch(fn, source, target.dims), mask);
}

function spread(fn: string, to: NDArray, scalar: Operand): void {
  if (!to.dtype.structure) return assign(fn, to, scalar);
  for (const column of columnsOf(fn, to)) spread(fn, column, scalar);
}

/** One record with a bare value in every field. */
function recordOfScalar(fn: string, dtype: DType, scalar: Operand, casting: Casting): NDArray {
  if (casting !== 'unsafe') {
    throw new TypeError(
      `${fn}: cannot cast ${describe(scalar)} to ${briefText(dtype)} under the casting rule '${casting}'`,
    );
  }
  const record = allocate(fn, [], dtype, 'C', true);
  spread(fn, record, scalar);
  return record;
}

/** A copy if writing one field of `to` could change `a` before the next field is read. */
function apartFrom(fn: string, to: NDArray, a: NDArray): NDArray {
  return mayShareMemory(to, a) ? copyAs(fn, a, a.dtype, 'K') : a;
}

export function assignRecords(
  fn: string,
  to: NDArray,
  from: Operand,
  casting: Casting,
  where: Operand | undefined,
): void {
  let source = from instanceof NDArray ? from : recordOfScalar(fn, to.dtype, from, casting);
  if (source.dtype === to.dtype && !to.dtype.structure?.isPadded)
    return assignInCore(fn, to, source, casting, where);
  if (!castAllowed(source.dtype, to.dtype, casting)) {
    throw new TypeError(
      `${fn}: cannot cast from ${briefText(source.dtype)} to ${briefText(to.dtype)} under the casting rule '${casting}'`,
    );
  }
  for (const a of [to, source]) a.storage.checkLive(fn);
  if (to.access !== Access.Writeable) throw new ValueError(`${fn}: the array is read-only`);
  while (source.ndim > to.ndim && source.dims[0] === 1) source = pickAxis(source, 0, 0);
  let mask: Mask;
  if (where instanceof NDArray) mask = stretch(fn, apartFrom(fn, to, where), to.dims);
  else if (where === false) return;
  transfer(fn, to, stretch(fn, apartFrom(fn, to, source), to.dims), mask);
}

function forEachSpan(
  dtype: DType,
  start: number,
  visit: (start: number, end: number) => void,
): void {
  if (!dtype.structure?.isPadded) return visit(start, start + dtype.itemsize);
  const { element } = elementsOf(dtype);
  for (let at = start; at < start + dtype.itemsize; at += element.itemsize)
    for (const field of fieldsOf(element)) forEachSpan(field.dtype, at + field.offset, visit);
}

/** Writes each unbroken run of the fields' bytes on its own, which leaves the rest alone. */
export function scatterRecords(fn: string, target: NDArray, values: NDArray, picks: Picks): void {
  if (!target.dtype.structure?.isPadded) return picks.write(target, values);
  const source = apartFrom(fn, target, values);
  let [offset, end] = [0, 0];
  const flush = (): void => {
    if (end === offset) return;
    const run = { offset, dtype: dtypeOfCode(dtypes.void.code, end - offset) };
    picks.write(memberOf(target, run), memberOf(source, run));
  };
  forEachSpan(target.dtype, 0, (from, to) => {
    if (from !== end) {
      flush();
      offset = from;
    }
    end = to;
  });
  flush();
}
