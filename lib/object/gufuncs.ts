// Calls of the core's gufuncs that involve objects, and a helper for their object loops.
import { assign } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { checkCellCount, countNewObject } from '../core/cells';
import { sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { readAnyDType } from '../dtype/dtype';
import type { Settings } from '../gufunc/arguments';
import type { ObjectLoop } from '../gufunc/object-loop';
import { planCall } from '../gufunc/plan';
import type { Signature } from '../gufunc/signature';
import { stretch } from '../shape/views';
import { fromList } from './casts';
import { checkWriteable, objectsOf, valuesOf } from './elements';

export function gufuncOnObjects(
  fn: string,
  loop: ObjectLoop | undefined,
  signature: Signature,
  values: readonly unknown[],
  settings: Settings,
): NDArray[] {
  if (loop === undefined) throw new TypeError(`${fn}: not defined for dtype object`);
  const types = loop.types.map((type) => readAnyDType(fn, type));
  const inputs = values.map((value, i) => {
    if (value === undefined) throw new TypeError(`${fn}: operand ${i + 1} is missing`);
    return toNDArray(fn, value, types[i]);
  });
  const { sizes } = planCall(fn, signature, [types], inputs, settings);
  loop.checkSizes?.(fn, sizes);
  const { views, outputs } = planCall(fn, signature, [types], inputs, settings, sizes);
  loop.run(fn, views, signature);
  return outputs;
}

/** For each place of the broadcast `outer` shape, the number of the core of `a` that belongs there. */
export function coreNumbers(
  fn: string,
  a: NDArray,
  coreNdim: number,
  outer: readonly number[],
): number[] {
  const own = a.dims.slice(0, a.ndim - coreNdim);
  checkCellCount(fn, sizeOf(own));
  const numbers = Array.from({ length: sizeOf(own) }, (_, i) => i);
  return valuesOf(fn, stretch(fn, objectsOf(fn, numbers, own), outer)) as number[];
}

/** The core of `a` at each outer place, as a flat list. Places that share a core share the list. */
function coresOf(fn: string, a: NDArray, coreNdim: number, outer: readonly number[]): unknown[][] {
  const [values, size] = [valuesOf(fn, a), sizeOf(a.dims.slice(a.ndim - coreNdim))];
  const lists: unknown[][] = [];
  return coreNumbers(fn, a, coreNdim, outer).map((k) => {
    countNewObject(fn);
    return (lists[k] ??= values.slice(k * size, (k + 1) * size));
  });
}

/**
 * Runs `compute` at each outer place. It gets each input's core as a flat list, and returns the
 * elements of all the outputs' cores in one. Nothing is stored unless every call succeeds.
 */
export function mapCores(
  fn: string,
  views: readonly NDArray[],
  { nin, cores }: Signature,
  compute: (...inputs: unknown[][]) => unknown[],
): void {
  const outputs = views.slice(nin);
  const outer = outputs[0].dims.slice(0, outputs[0].ndim - cores[nin].length);
  const inputs = views.slice(0, nin).map((a, i) => coresOf(fn, a, cores[i].length, outer));
  const sizes = outputs.map((out) => sizeOf(out.dims.slice(outer.length)));
  const lists = outputs.map((): unknown[] => []);
  for (let place = 0; place < inputs[0].length; place++) {
    const elements = compute(...inputs.map((input) => input[place]));
    for (let k = 0, next = 0; k < lists.length; k++)
      for (let i = 0; i < sizes[k]; i++) lists[k].push(elements[next++]);
  }
  const results = outputs.map((out, k) => fromList(fn, lists[k], out.dims, out.dtype));
  // A method may have disposed of an output.
  for (const out of outputs) checkWriteable(fn, out);
  outputs.forEach((out, k) => assign(fn, out, results[k]));
}
