// Reading and writing the elements that index arrays and masks pick, in the core.
import { copyAs } from '../convert/assign';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { hostOf, objectHost, type Picks } from '../dtype/family';
import type { DTypeName } from '../dtype/names';
import { Code } from '../dtype/table';
import { permute } from '../shape/transpose';
import { insertAxes, moveAxis, pickAxis } from '../shape/views';
import { alignValues, indexDimensions, putSelection, type Selection } from './selection';

/** What an index out of range does. In the order of the core's nd_index_mode. */
export const INDEX_MODES = ['raise', 'wrap', 'clip'] as const;
export type IndexMode = (typeof INDEX_MODES)[number];

function putAlong(
  request: Request,
  a: NDArray,
  indices: NDArray,
  axis: number,
  mode: IndexMode,
  axisName: number,
): void {
  request.put(1);
  request.put(axis);
  request.put(INDEX_MODES.indexOf(mode));
  request.put(axisName);
  request.putArray(a);
  request.putArray(indices);
}

function writePicks(fn: string, target: NDArray, values: NDArray, picks: Picks): void {
  const { dtype } = target;
  if (dtype.code < Code.Record && values.dtype.code < Code.Record)
    return picks.write(target, values);
  const converted = values.dtype === dtype ? values : copyAs(fn, values, dtype, 'C');
  const host = hostOf(dtype);
  if (host?.scatter) host.scatter(fn, target, converted, picks);
  else picks.write(target, converted);
}

/** The core gathers records whole, with whatever their padding holds. */
function takeGathered(fn: string, request: Request): NDArray {
  const result = request.takeResult(undefined);
  if (!result.dtype.structure?.isPadded) return result;
  const clean = copyAs(fn, result, result.dtype, 'K');
  result.storage.dispose();
  return clean;
}

/** Padded records are written in several passes, and the indices may be one of their fields. */
function stable(fn: string, target: NDArray, indices: NDArray): NDArray {
  return target.dtype.structure?.isPadded ? copyAs(fn, indices, indices.dtype, 'K') : indices;
}

/** `indices` has the dimensions of `a`, and their other axes broadcast. */
export function gatherAlong<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  indices: NDArray,
  axis: number,
  mode: IndexMode = 'raise',
  axisName = axis,
): NDArray<D> {
  if (a.dtype.code === Code.Object) {
    const read = (cells: NDArray): NDArray => gatherAlong(fn, cells, indices, axis, mode, axisName);
    return objectHost().gather(fn, a, read) as NDArray<D>;
  }
  const request = new Request(fn);
  putAlong(request, a, indices, axis, mode, axisName);
  request.invoke(operations.gather);
  return takeGathered(fn, request) as NDArray<D>;
}

export function scatterAlong(
  fn: string,
  a: NDArray,
  given: NDArray,
  axis: number,
  values: NDArray,
  mode: IndexMode = 'raise',
): void {
  const indices = stable(fn, a, given);
  writePicks(fn, a, values, {
    read: (source) => gatherAlong(fn, source, indices, axis, mode),
    write(target, items) {
      const request = new Request(fn);
      request.putArray(items);
      putAlong(request, target, indices, axis, mode, axis);
      request.invoke(operations.scatter);
      request.reportFlags(request.take());
    },
  });
}

/** The axes of `indices` take the place of `axis`. */
export function takeFromAxis<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  indices: NDArray,
  axis: number,
  mode: IndexMode = 'raise',
  axisName = axis,
): NDArray<D> {
  if (indices.ndim === 0)
    return pickAxis(takeFromAxis(fn, a, insertAxes(fn, indices, 0), axis, mode, axisName), axis, 0);
  const spread = insertAxes(fn, insertAxes(fn, indices, indices.ndim, a.ndim - axis - 1), 0, axis);
  return gatherAlong(
    fn,
    insertAxes(fn, a, axis + 1, indices.ndim - 1),
    spread,
    axis,
    mode,
    axisName,
  );
}

/** The indices' axes come first, wherever the user will see them. */
export function gatherInFront(fn: string, selection: Selection): NDArray {
  if (selection.view.dtype.code === Code.Object)
    return objectHost().gather(fn, selection.view, (view) =>
      gatherInFront(fn, { ...selection, view }),
    );
  const request = new Request(fn);
  request.put(0);
  putSelection(request, selection);
  request.invoke(operations.gather);
  return takeGathered(fn, request);
}

export function gather(fn: string, selection: Selection): NDArray {
  const { view, indices, axisNames, place } = selection;
  if (indices.length === 1) {
    const source = place === 0 ? view : moveAxis(view, 0, place);
    return takeFromAxis(fn, source, indices[0], place, 'raise', axisNames[0]);
  }
  const result = gatherInFront(fn, selection);
  const order = result.dims.map((_, axis) => axis);
  order.splice(place, 0, ...order.splice(0, indexDimensions(selection)));
  return permute(result, order);
}

export function scatter(fn: string, given: Selection, values: NDArray): void {
  const selection = {
    ...given,
    indices: given.indices.map((index) => stable(fn, given.view, index)),
  };
  writePicks(fn, selection.view, alignValues(fn, selection, values), {
    read: (view) => gatherInFront(fn, { ...selection, view }),
    write(view, items) {
      const request = new Request(fn);
      request.putArray(items);
      request.put(0);
      putSelection(request, view === selection.view ? selection : { ...selection, view });
      request.invoke(operations.scatter);
      request.reportFlags(request.take());
    },
  });
}

/** The elements, in C order, where a bool array of the same shape is true. */
export function keepWhere<D extends DTypeName>(
  fn: string,
  a: NDArray<D>,
  mask: NDArray,
): NDArray<D> {
  if (a.dtype.code === Code.Object)
    return objectHost().gather(fn, a, (cells) => keepWhere(fn, cells, mask)) as NDArray<D>;
  const request = new Request(fn);
  request.putArray(a);
  request.putArray(mask);
  request.invoke(operations.compress);
  return takeGathered(fn, request) as NDArray<D>;
}
