// Advanced indexing: works out what integer arrays and masks, mixed with basic terms, select.
import { describeShape } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import { MAX_DIMS, sameShape } from '../core/layout';
import { listOf } from '../core/lists';
import { NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { isInteger } from '../dtype/dtype';
import { hostOf } from '../dtype/family';
import { permute } from '../shape/transpose';
import { selectView } from './basic';
import { type BasicTerm, ELLIPSIS, type Term } from './parse';
import { Slice } from './slice';

export interface Selection {
  /** The array with the basic terms applied, and the indexed axes moved to the front. */
  readonly view: NDArray;
  /** One per indexed axis. */
  readonly indices: readonly NDArray[];
  /** Each indexed axis's number in the original array, for errors. */
  readonly axisNames: readonly number[];
  /** How many of the other axes come before the indices' axes in the result. */
  readonly place: number;
}

const WHOLE_AXIS = new Slice();

/** Shape [count, ndim]: the indices of the true elements. */
export function indicesOfTrue(fn: string, a: NDArray): NDArray<'int64'> {
  const tested = hostOf(a.dtype)?.test(fn, undefined, [a], undefined) ?? a;
  const request = new Request(fn);
  request.putArray(tested);
  request.invoke(operations.nonzero);
  return request.takeResult(undefined) as NDArray<'int64'>;
}

/** The same as one array per axis. */
export function columnsOfTrue(fn: string, a: NDArray): NDArray<'int64'>[] {
  if (a.ndim === 0) throw new ValueError(`${fn}: a 0-d array has no indices`);
  const table = indicesOfTrue(fn, a);
  return a.dims.map((_, k) =>
    viewOf(
      table,
      table.size === 0 ? 0 : k * table.steps[1],
      [table.dims[0]],
      [table.steps[0]],
      table.dtype,
    ),
  );
}

function axesUsedBy(term: Term): number {
  if (term === null || term === ELLIPSIS) return 0;
  return term instanceof NDArray && term.dtype.kind === 'b' ? term.ndim : 1;
}

function indicesOfTerm(
  fn: string,
  term: NDArray,
  lengths: readonly number[],
  axis: number,
): NDArray[] {
  if (isInteger(term.dtype)) return [term];
  if (term.dtype.kind !== 'b') {
    throw new IndexError(
      `${fn}: an index array must hold integers or bools, not ${term.dtype.name}; give it a dtype such as 'int64'`,
    );
  }
  if (!sameShape(term.dims, lengths)) {
    throw new IndexError(
      `${fn}: a mask of shape ${describeShape(term.dims)} does not match the lengths ${describeShape(lengths)} from axis ${axis}`,
    );
  }
  // A 0-d mask indexes a new axis of length 1.
  return columnsOfTrue(fn, term.ndim === 0 ? viewOf(term, 0, [1], [0], term.dtype) : term);
}

/** `terms` holds at least one array. */
export function planSelection(fn: string, a: NDArray, terms: readonly Term[]): Selection {
  const first = terms[0];
  if (terms.length === 1 && a.ndim > 0 && first instanceof NDArray && isInteger(first.dtype))
    return { view: a, indices: [first], axisNames: [0], place: 0 };
  const spare = a.ndim - terms.reduce<number>((used, term) => used + axesUsedBy(term), 0);
  if (spare < 0)
    throw new IndexError(
      `${fn}: too many indices: the array has ${a.ndim} dimensions, but ${a.ndim - spare} were indexed`,
    );
  const basic: BasicTerm[] = [];
  const [indices, axisNames, indexedAxes]: [NDArray[], number[], number[]] = [[], [], []];
  let [axis, viewAxis, place, groups, inGroup] = [0, 0, 0, 0, false];
  for (const term of terms) {
    // Beside an array, an integer counts as an array in deciding where the indices' axes go.
    const advanced = term instanceof NDArray || typeof term === 'number';
    if (advanced && !inGroup) place = groups++ === 0 ? viewAxis : 0;
    inGroup = advanced;
    const used = term === ELLIPSIS ? spare : axesUsedBy(term);
    if (term instanceof NDArray) {
      indicesOfTerm(fn, term, a.dims.slice(axis, axis + used), axis).forEach((index, k) => {
        basic.push(used === 0 ? null : WHOLE_AXIS);
        indices.push(index);
        axisNames.push(axis + k);
        indexedAxes.push(viewAxis++);
      });
    } else {
      basic.push(term);
      viewAxis += term === ELLIPSIS ? spare : Number(!advanced);
    }
    axis += used;
  }
  const view = selectView(fn, a, basic);
  const otherAxes = view.dims.map((_, k) => k).filter((k) => !indexedAxes.includes(k));
  return { view: permute(view, [...indexedAxes, ...otherAxes]), indices, axisNames, place };
}

export function indexDimensions({ indices }: Selection): number {
  return indices.reduce((most, index) => Math.max(most, index.ndim), 0);
}

/** Reorders values that broadcast to the result, as the user sees it, into the core's order of axes. */
export function alignValues(fn: string, selection: Selection, values: NDArray): NDArray {
  const count = indexDimensions(selection);
  const ndim = count + selection.view.ndim - selection.indices.length;
  if (ndim > MAX_DIMS)
    throw new IndexError(`${fn}: the selection would have more than ${MAX_DIMS} dimensions`);
  const surplus = values.ndim - ndim;
  if (values.dims.some((length, axis) => axis < surplus && length !== 1)) {
    throw new ValueError(
      `${fn}: values of shape ${describeShape(values.dims)} have more dimensions than the selection's ${ndim}`,
    );
  }
  const { place } = selection;
  const dims = listOf(ndim, 1);
  const steps = listOf(ndim, 0);
  for (let k = 0; k < ndim; k++) {
    const own = surplus + (k < count ? k + place : k < count + place ? k - count : k);
    if (own < 0) continue;
    dims[k] = values.dims[own];
    steps[k] = values.steps[own];
  }
  return viewOf(values, 0, dims, steps, values.dtype);
}

export function putSelection(request: Request, { view, indices, axisNames }: Selection): void {
  request.putArray(view);
  request.put(indices.length);
  indices.forEach((index, k) => {
    request.put(axisNames[k]);
    request.putArray(index);
  });
}
