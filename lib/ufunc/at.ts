import { requireArray, toNDArray } from '../convert/from-values';
import { upToHole } from '../core/lists';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { dtypes } from '../dtype/dtype';
import { objectHost } from '../dtype/family';
import { selectView } from '../indexing/basic';
import { isBasic, parseIndices } from '../indexing/parse';
import { alignValues, planSelection, putSelection, type Selection } from '../indexing/selection';
import type { Kernel } from './kernel';

/** A flat list of scalars is one index array. Any other list has one term per axis, unless `a` is 1-D. */
function asTerms(a: NDArray, given: unknown): readonly unknown[] {
  if (!Array.isArray(given)) return [given];
  const indices = upToHole(given);
  const scalar = (item: unknown): boolean => typeof item !== 'object' && typeof item !== 'string';
  const nested = a.ndim === 1 && indices.length > 1 && indices.every((item) => Array.isArray(item));
  return nested || indices.every(scalar) ? [indices] : indices;
}

function select(fn: string, a: NDArray, indices: unknown): Selection {
  const terms = parseIndices(fn, asTerms(a, indices));
  if (!isBasic(terms)) return planSelection(fn, a, terms);
  // The one element along a new axis stands for the whole view.
  return {
    view: selectView(fn, a, [null, ...terms]),
    indices: [toNDArray(fn, 0n)],
    axisNames: [0],
    place: 0,
  };
}

export function applyAt(kernel: Kernel, a: unknown, indices: unknown, b: unknown): void {
  const fn = `${kernel.name}.at`;
  const selection = select(fn, requireArray(fn, 'a', a), indices);
  if (selection.view.dtype.kind === 'O') return objectHost().at(fn, kernel, selection, b);
  // As in NumPy, a scalar here is not weak: it is int64 or float64.
  const values =
    b === undefined
      ? undefined
      : alignValues(
          fn,
          selection,
          toNDArray(fn, b, Number.isSafeInteger(b) ? dtypes.int64 : undefined),
        );
  const request = new Request(fn);
  request.put(kernel.id);
  request.putOperand(values);
  putSelection(request, selection);
  request.invoke(operations.at);
  request.reportFlags(request.take());
}
