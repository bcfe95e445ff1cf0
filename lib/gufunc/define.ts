import { assign, copyAs } from '../convert/assign';
import { toOperand } from '../convert/from-values';
import {
  checkArgumentCount,
  isPlainObject,
  readFunction,
  readOptions,
  readString,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { Access, allocate, type NDArray } from '../core/ndarray';
import { type DType, nativeOf, readDType } from '../dtype/dtype';
import { describeLoops } from '../ufunc/kernel';
import { readSettings, readSizes } from './arguments';
import { publishGufunc } from './native-gufunc';
import { coreViewer, forEachCore, MAX_LOOPS, type Plan, planCall } from './plan';
import { Signature } from './signature';
import type { Gufunc, PerInput, PerOutput } from './types';

/** What `np.gufunc` takes. */
export interface GufuncDefinition<S extends string> {
  /** For error messages. */
  name?: string;
  /** Core dimensions: named `(n)`, fixed `(3)`, flexible `(m?)` or broadcastable `(n|1)`. */
  signature: S;
  /** The loops, such as `'float64,int64->float64'`. The first that the inputs cast to safely is used. */
  types: readonly string[];
  /** Runs once per call, to fill in sizes that arrive as -1 or throw to refuse: see `np.gufunc`. */
  processCoreDims?(dims: Record<string, number>): void;
  /** Runs once per loop index, with views of each input's and output's core: see `np.gufunc`. */
  kernel(...views: [...PerInput<S, NDArray>, ...PerOutput<S, NDArray>]): void;
}

function readLoops(fn: string, types: unknown, { nin, nout, text }: Signature): DType[][] {
  if (!Array.isArray(types))
    throw new TypeError(
      `${fn}: 'types' must be a list such as ['float64->float64'], not ${describe(types)}`,
    );
  if (types.length < 1 || types.length > MAX_LOOPS)
    throw new ValueError(`${fn}: 'types' must list 1 to ${MAX_LOOPS} loops`);
  return Array.from(types, (entry) => {
    // As in NumPy, one-letter codes need no commas: 'dd->d'.
    const split = (side: string, count: number): string[] =>
      side.includes(',') || count === 1 ? side.split(',') : [...side];
    const sides = readString(fn, 'types', entry).replaceAll(' ', '').split('->');
    const [inputs, outputs] = [split(sides[0], nin), split(sides[1] ?? '', nout)];
    if (sides.length !== 2 || inputs.length !== nin || outputs.length !== nout) {
      throw new ValueError(
        `${fn}: the loop ${describe(entry)} does not have the operands of ${text}`,
      );
    }
    return [...inputs, ...outputs].map((name) => nativeOf(readDType(fn, name, 'types')));
  });
}

function refuseAsync(fn: string, name: string, result: unknown): void {
  if (typeof (result as PromiseLike<unknown> | null | undefined)?.then === 'function') {
    throw new TypeError(`${fn}: '${name}' must be synchronous, but it returned a promise`);
  }
}

// A given output is filled only once every kernel call has returned, so that a kernel that throws
// leaves it alone, and one that overlaps an input sees the input unchanged.
function runKernel(
  fn: string,
  signature: Signature,
  plan: Plan,
  given: readonly unknown[],
  kernel: (...views: NDArray[]) => unknown,
): void {
  const { nin, cores } = signature;
  const views = plan.views.map((view, i) => {
    if (i >= nin) return given[i - nin] ? allocate(fn, view.dims, plan.loop[i], 'C', true) : view;
    const input = view.dtype === plan.loop[i] ? view : copyAs(fn, view, plan.loop[i], 'K');
    input.access = Access.Locked;
    return input;
  });
  const viewers = views.map((view, i) => coreViewer(view, cores[i].length));
  forEachCore(plan.outerShape, views, cores, (shifts) =>
    refuseAsync(fn, 'kernel', kernel(...viewers.map((viewer, i) => viewer(shifts[i])))),
  );
  for (let i = nin; i < views.length; i++) if (given[i - nin]) assign(fn, plan.views[i], views[i]);
}

/**
 * Defines a generalized ufunc with a JavaScript kernel. It broadcasts, casts and takes the options of
 * the built-in ones.
 * @example
 * const diffs = np.gufunc({
 *   name: 'diffs',
 *   signature: '(n)->(p)',
 *   types: ['float64->float64'],
 *   processCoreDims(dims) { dims.p = dims.n - 1; },
 *   kernel(x, out) { np.subtract(x.get('1:'), x.get(':-1'), out); },
 * });
 * diffs([[1, 4, 9], [2, 2, 0]]).toArray(); // [[3, 5], [0, -2]]
 */
export function gufunc<S extends string>(definition: GufuncDefinition<S>): Gufunc<S> {
  checkArgumentCount('gufunc', arguments.length, 1);
  if (!isPlainObject(definition))
    throw new TypeError(
      `gufunc: expected { signature, types, kernel }, not ${describe(definition)}`,
    );
  const parts = readOptions('gufunc', definition, [
    'name',
    'signature',
    'types',
    'processCoreDims',
    'kernel',
  ]);
  const name = readString('gufunc', 'name', parts.name ?? 'gufunc');
  const signature = new Signature('gufunc', readString('gufunc', 'signature', parts.signature));
  const loops = readLoops('gufunc', parts.types, signature);
  const kernel = readFunction('gufunc', 'kernel', parts.kernel).bind(definition);
  const hook =
    parts.processCoreDims === undefined
      ? undefined
      : readFunction('gufunc', 'processCoreDims', parts.processCoreDims).bind(definition);

  function run(values: readonly unknown[], options: unknown): NDArray[] {
    const settings = readSettings(name, signature, options);
    const inputs = values.map((value) => toOperand(name, value));
    const { sizes } = planCall(name, signature, loops, inputs, settings);
    const dims = Object.fromEntries(signature.names.map((key, i) => [key, sizes[i]]));
    refuseAsync(name, 'processCoreDims', hook?.(dims));
    const plan = planCall(
      name,
      signature,
      loops,
      inputs,
      settings,
      readSizes(name, 'dims', dims, signature, -1),
    );
    runKernel(name, signature, plan, settings.outputs, kernel);
    return plan.outputs;
  }
  return publishGufunc({
    name,
    signature: () => signature,
    types: () => describeLoops(loops, signature.nin),
    run,
  });
}
