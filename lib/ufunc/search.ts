// Reductions of a predicate that make no temporary and stop once the answer is known.
import { toMask } from '../convert/from-values';
import { readBoolean } from '../core/arguments';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import type { DType } from '../dtype/dtype';
import { hostOf } from '../dtype/family';
import { readOutputs } from './call';
import type { Kernel } from './kernel';
import { type Produced, readAxisBits, type ReduceOptions } from './reduce';

/** In the order of the core's nd_search_kind. */
export const SEARCH_KINDS = ['any', 'all', 'first', 'count'] as const;
export const SEARCH_OPTIONS = ['axis', 'out', 'keepdims', 'where'] as const;

function dtypeOf(input: Operand | undefined): DType | undefined {
  return input instanceof NDArray ? input.dtype : undefined;
}

function ndimOf(input: Operand | undefined): number {
  return input instanceof NDArray ? input.ndim : 0;
}

/** Tests `predicate` on two inputs, or without one the truth of a single input. */
export function search(
  fn: string,
  kind: (typeof SEARCH_KINDS)[number],
  predicate: Kernel | undefined,
  inputs: readonly Operand[] | Produced,
  options: ReduceOptions,
): NDArray {
  const isProduced = 'put' in inputs;
  const ndim = isProduced ? inputs.dims.length : Math.max(ndimOf(inputs[0]), ndimOf(inputs[1]));
  const axes = readAxisBits(fn, options.axis, ndim);
  const keepdims = readBoolean(fn, 'keepdims', options.keepdims, false);
  const out = options.out === undefined ? undefined : readOutputs(fn, options.out, 1)[0];
  const where = toMask(fn, options.where);
  const host = isProduced ? undefined : hostOf(dtypeOf(inputs[0]), dtypeOf(inputs[1]));
  if (host && !isProduced) {
    const hits = host.test(fn, predicate, inputs, where);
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
