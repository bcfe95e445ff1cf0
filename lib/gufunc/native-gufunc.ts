// Gufuncs whose loops are in the core.
import { toOperand } from '../convert/from-values';
import { checkArgumentCount } from '../core/arguments';
import { addon } from '../core/native';
import { NDArray } from '../core/ndarray';
import { isOverridden, normalizeOptions, offerCall } from '../core/override';
import { operations, Request } from '../core/request';
import { holdsObjects } from '../core/stand-in';
import { objectHost } from '../dtype/family';
import { Code } from '../dtype/table';
import { describeLoops, Kernel, withoutNamespace } from '../ufunc/kernel';
import { readIntegerSettings } from '../ufunc/settings';
import type { Ufunc } from '../ufunc/types';
import { finishCall, GUFUNC_OPTIONS, putCall, readSettings } from './arguments';
import type { ObjectLoop } from './object-loop';
import { callOnPair } from './pair-call';
import { Signature } from './signature';
import type { GufuncInfo } from './types';

/** A gufunc in the core's registry. Nothing is looked up until it is first used. */
export class GufuncKernel {
  private cached: { kernel: Kernel; signature: Signature } | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly objectLoop?: ObjectLoop,
    private readonly id?: number,
  ) {}

  get parts(): { kernel: Kernel; signature: Signature } {
    if (this.cached) return this.cached;
    const id = this.id ?? addon.findUfunc(this.name);
    const signature = new Signature(this.name, addon.signatureOf(id));
    return (this.cached = {
      signature,
      kernel: new Kernel(this.name, signature.nin, signature.nout, id),
    });
  }

  get types(): string[] {
    const { loops, nin } = this.parts.kernel;
    const ofObjects = this.objectLoop?.types.map((type) => ({ type }));
    return describeLoops(ofObjects ? [...loops, ofObjects] : loops, nin);
  }

  /** Returns the outputs. `fn` is the name that errors carry. */
  call(values: readonly unknown[], options?: unknown, fn = this.name): NDArray[] {
    const { kernel, signature } = this.parts;
    const settings = readSettings(fn, signature, options);
    if (kernel.settings) values = readIntegerSettings(fn, kernel, values);
    if (
      values.some(holdsObjects) ||
      settings.dtype?.kind === 'O' ||
      settings.outputs.some(holdsObjects)
    )
      return objectHost().callGufunc(fn, this.objectLoop, signature, values, settings);
    const inputs = values.map((value) => toOperand(fn, value));
    const request = new Request(fn);
    request.put(kernel.id);
    putCall(request, signature, inputs, settings);
    request.invoke(operations.callGufunc);
    return finishCall(request, signature, settings);
  }
}

interface Definition {
  readonly name: string;
  readonly signature: () => Signature;
  readonly types: () => string[];
  readonly run: (inputs: readonly unknown[], options: unknown) => NDArray[];
  /** A faster `run` for two arrays, one output and no options. */
  readonly runPair?: (x: NDArray, y: NDArray) => NDArray;
}

/** The callable object: inputs, then options; one result, or a list of several. */
export function publishGufunc<G extends GufuncInfo>({
  name,
  signature,
  types,
  run,
  runPair,
}: Definition): G {
  function call(...args: unknown[]): unknown {
    const { nin, nout } = signature();
    if (runPair && args.length === 2 && nin === 2 && nout === 1) {
      const x = args[0];
      const y = args[1];
      if (x instanceof NDArray && y instanceof NDArray) return runPair(x, y);
    }
    checkArgumentCount(name, args.length, nin + 1);
    const options = args.length > nin ? args.pop() : undefined;
    while (args.length < nin) args.push(undefined);
    if (isOverridden(args, options)) {
      const named = normalizeOptions(name, options, GUFUNC_OPTIONS);
      return offerCall(name, call as unknown as G, '__call__', args, named);
    }
    const results = run(args, options);
    return nout === 1 ? results[0] : results;
  }
  return Object.defineProperties(call, {
    name: { value: withoutNamespace(name) },
    nin: { get: () => signature().nin },
    nout: { get: () => signature().nout },
    signature: { get: () => signature().text },
    types: { get: types },
    identity: { value: null },
  }) as unknown as G;
}

/** The core's side of each gufunc that has one. */
export const gufuncKernels = new WeakMap<Ufunc, GufuncKernel>();

export function builtinGufunc<G extends GufuncInfo>(
  name: string,
  objectLoop?: ObjectLoop,
  id?: number,
): G {
  const gufunc = new GufuncKernel(name, objectLoop, id);
  const published = publishGufunc<G>({
    name,
    signature: () => gufunc.parts.signature,
    types: () => gufunc.types,
    run: (inputs, options) => gufunc.call(inputs, options),
    runPair: (x, y) =>
      x.dtype.code === Code.Object || y.dtype.code === Code.Object
        ? gufunc.call([x, y])[0]
        : callOnPair(gufunc.parts.kernel, gufunc.parts.signature, x, y),
  });
  gufuncKernels.set(published, gufunc);
  return published;
}
