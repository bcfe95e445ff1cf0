// Reductions of a predicate that make no temporary and stop once the answer is known.
import { toMask } from '../convert/from-values';
import { readBoolean } from '../core/arguments';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { holdsObjects } from '../core/stand-in';
import { objectHost } from '../dtype/family';
import { readOutputs } from './call';
import type { Kernel } from './kernel';
import { type Produced, readAxisBits, type ReduceOptions } from './reduce';

/** In the order of the core's nd_search_kind. */
export const SEARCH_KINDS = ['any', 'all', 'first', 'count'] as const;
export const SEARCH_OPTIONS = ['axis', 'out', 'keepdims', 'where'] as const;

/** Tests `predicate` on two inputs, or without one the truth of a single input. */
export function search(
  fn: string,
  kind: (typeof SEARCH_KINDS)[number],
  predicate: Kernel | undefined,
  inputs: readonly Operand[] | Produced,
  options: ReduceOptions,
): NDArray {
  const isProduced = 'put' in inputs;
  const ndim = isProduced
    ? inputs.dims.length
    : Math.max(...inputs.map((input) => (input instanceof NDArray ? input.ndim : 0)));
  const axes = readAxisBits(fn, options.axis, ndim);
  const keepdims = readBoolean(fn, 'keepdims', options.keepdims, false);
  const [out] = readOutputs(fn, options.out, 1);
  const where = toMask(fn, options.where);
  if (!isProduced && inputs.some(holdsObjects)) {
    const hits = objectHost().test(fn, predicate, inputs, where);
    return search(fn, kind, undefined, [hits], { axis: options.axis, keepdims, out, where });
  }

  const request = new Request(fn);
  if (isProduced) inputs.put(request);
  request.put(SEARCH_KINDS.indexOf(kind));
  if (!isProduced) request.put(Number(predicate !== undefined));
  if (predicate) request.put(predicate.id);
  request.put(axes);
  request.put(Number(keepdims));
  request.putOperand(out);
  request.putOperand(where);
  if (!isProduced) for (const input of inputs) request.putOperand(input);
  request.invoke(isProduced ? operations.searchFused : operations.search);
  return request.takeResult(out);
}
