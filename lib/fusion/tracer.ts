// The stand-ins that a function is traced with, and the recording that they belong to.
import { toNDArray } from '../convert/from-values';
import { currentErrorState } from '../core/float-errors';
import { NDArray } from '../core/ndarray';
import {
  arrayUfunc,
  asValue,
  onConversion,
  onFunction,
  type Overridable,
  type OverrideOptions,
  Overrider,
  type UfuncMethod,
} from '../core/override';
import type { DType } from '../dtype/dtype';
import { add, multiply } from '../ufunc/arithmetic';
import { maximum, minimum } from '../ufunc/comparison';
import { logicalAnd, logicalOr } from '../ufunc/logic';
import { OPERATORS } from '../ufunc/methods';
import type { Ufunc } from '../ufunc/types';
import { findKernel } from '../ufunc/ufunc';
import { bodyOf } from './bodies';
import { type Closing, readClosing } from './closing';
import { emptyOf, Graph, type Value } from './graph';
import { recordAstype, recordClip, recordUfunc, recordWhere, untraceable } from './operations';
import type { ReductionName } from './program';

const RECORDERS = { where: recordWhere, clip: recordClip, astype: recordAstype };
const REDUCTIONS = new Map<Ufunc, ReductionName>([
  [add, 'sum'],
  [multiply, 'prod'],
  [minimum, 'min'],
  [maximum, 'max'],
  [logicalOr, 'any'],
  [logicalAnd, 'all'],
]);
const METHODS = ['clip', 'astype', 'sum', 'prod', 'min', 'max', 'mean', 'any', 'all'];
const TRACEABLE =
  'only element-wise ufuncs, where, clip, astype and a closing sum, prod, mean, min, max, any or all can be fused';
const NO_VALUES = 'the function runs once, on stand-ins that have a dtype but no values or shape';

export class Recording {
  readonly graph: Graph;
  closing: (Closing & { readonly result: Tracer }) | undefined = undefined;
  isOver = false;
  private readonly errorState = currentErrorState();

  constructor(name: string) {
    this.graph = new Graph(name);
  }

  /** The value for an operand of `fn`, which is about to be recorded. */
  lift(fn: string, operand: unknown): Value {
    const { graph, closing } = this;
    if (this.isOver || (operand instanceof Tracer && operand.recording !== this))
      throw untraceable(graph, fn, 'a stand-in is used outside the function that it was given to');
    if (currentErrorState() !== this.errorState)
      throw untraceable(graph, 'errstate', 'put it around the call of the fused function');
    if (closing && operand === closing.result) throw this.misplacedReduction(closing.name);
    return operand instanceof Tracer ? operand.value : graph.constant(fn, operand);
  }

  /** Records the reduction that ends the function. */
  close(name: ReductionName, operand: unknown, options: unknown): Tracer {
    const closing = readClosing(this.graph, name, this.lift(name, operand), options);
    if (this.closing) throw this.misplacedReduction(this.closing.name);
    const result = new Tracer(this, { id: -1, sample: emptyOf(closing.dtype) });
    this.closing = { ...closing, result };
    return result;
  }

  misplacedReduction(name: string): TypeError {
    return untraceable(
      this.graph,
      `this use of ${name}`,
      'a reduction has its value only when the pass is over, so it must be all that the function returns',
    );
  }
}

function recordCall(
  recording: Recording,
  ufunc: Ufunc,
  inputs: readonly unknown[],
  options: OverrideOptions,
): unknown {
  const { graph } = recording;
  const { name } = ufunc;
  const lifted = (): Value[] => inputs.map((input) => recording.lift(name, input));
  const traced = (value: Value): Tracer => new Tracer(recording, value);
  const kernel = findKernel(ufunc);
  if (kernel) {
    const results = recordUfunc(graph, kernel, lifted(), options).map(traced);
    return kernel.nout === 1 ? results[0] : results;
  }
  // A fused function becomes part of this expression.
  const body = bodyOf.get(ufunc);
  if (body === undefined) throw untraceable(graph, name, TRACEABLE);
  if (Object.keys(options).length > 0)
    throw untraceable(graph, `the options of ${name}`, 'give them to the outer function');
  return body(...lifted().map(traced));
}

export class Tracer extends Overrider {
  constructor(
    readonly recording: Recording,
    readonly value: Value,
  ) {
    super();
    if (!hasArrayMembers) addArrayMembers();
  }

  /** For a bare scalar, the dtype that it would have as data. */
  get dtype(): DType {
    return toNDArray('dtype', this.value.sample).dtype;
  }

  [arrayUfunc](
    ufunc: Ufunc,
    method: UfuncMethod,
    inputs: unknown[],
    options: OverrideOptions,
  ): unknown {
    const { recording } = this;
    if (method === '__call__') return recordCall(recording, ufunc, inputs, options);
    const reduction = method === 'reduce' ? REDUCTIONS.get(ufunc) : undefined;
    if (reduction) {
      // any and all always give bool, and so take no dtype.
      const { dtype, ...others } = options;
      const isImplied = dtype === 'bool' && (reduction === 'any' || reduction === 'all');
      return recording.close(reduction, inputs[0], { axis: 0, ...(isImplied ? others : options) });
    }
    if (method !== 'any' && method !== 'all' && method !== 'count')
      throw untraceable(recording.graph, `${ufunc.name}.${method}`, TRACEABLE);
    const hits = recordCall(recording, ufunc, inputs, {});
    return recording.close(method === 'count' ? 'sum' : method, hits, options);
  }

  [onFunction](name: Overridable, args: readonly unknown[]): Tracer {
    const { recording } = this;
    if (name === 'mean') return recording.close(name, args[0], args[1]);
    const lift = (operand: unknown): Value => recording.lift(name, operand);
    return new Tracer(recording, RECORDERS[name](recording.graph, lift, args));
  }

  /** The fused function gives a JavaScript value when its reduction names no axis. */
  [asValue](): Tracer {
    const { recording } = this;
    const { closing } = recording;
    if (closing?.result === this)
      recording.closing = { ...closing, options: { ...closing.options, axis: undefined } };
    return this;
  }

  [onConversion](fn: string): TypeError {
    return untraceable(this.recording.graph, fn, TRACEABLE);
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw untraceable(
      this.recording.graph,
      'a JavaScript operator',
      `${NO_VALUES}; use x.add(y), x.gt(y), np.where and so on`,
    );
  }

  override toString(): string {
    return `<traced ${this.dtype.name}>`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

const READING = ['item', 'toArray', 'toTypedArray', 'tobytes', 'toJSON', 'shape', 'ndim', 'size'];
let hasArrayMembers = false;

/** Borrows the methods that reach an overrider, and makes every other member explain itself. */
function addArrayMembers(): void {
  hasArrayMembers = true;
  const traceable: PropertyKey[] = [...Object.keys(OPERATORS), ...METHODS];
  for (const key of Reflect.ownKeys(NDArray.prototype)) {
    if (Object.hasOwn(Tracer.prototype, key)) continue;
    const reads = typeof key === 'symbol' || READING.includes(key);
    const what = typeof key === 'symbol' ? 'reading values' : key;
    const refusal = {
      get(this: Tracer): never {
        throw untraceable(this.recording.graph, what, reads ? NO_VALUES : TRACEABLE);
      },
    };
    const borrowed = Object.getOwnPropertyDescriptor(NDArray.prototype, key) as PropertyDescriptor;
    Object.defineProperty(Tracer.prototype, key, traceable.includes(key) ? borrowed : refusal);
  }
}
