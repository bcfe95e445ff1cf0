// The stand-ins that a function is traced with, and the recording that they belong to.
import { toNDArray } from '../convert/from-values';
import { currentErrorState } from '../core/float-errors';
import { NDArray } from '../core/ndarray';
import { onConversion, onFunction, onUfunc, type Overridable, Overrider } from '../core/override';
import type { DType } from '../dtype/dtype';
import type { Kernel } from '../ufunc/kernel';
import { OPERATORS } from '../ufunc/methods';
import { type Closing, readClosing } from './closing';
import { emptyOf, Graph, type Value } from './graph';
import { recordAstype, recordClip, recordUfunc, recordWhere, untraceable } from './operations';

const RECORDERS = { where: recordWhere, clip: recordClip, astype: recordAstype };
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

  misplacedReduction(name: string): TypeError {
    return untraceable(
      this.graph,
      `this use of ${name}`,
      'a reduction has its value only when the pass is over, so it must be all that the function returns',
    );
  }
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

  [onUfunc](kernel: Kernel, inputs: readonly unknown[], options: unknown): Tracer[] {
    const { recording } = this;
    const values = inputs.map((input) => recording.lift(kernel.name, input));
    const results = recordUfunc(recording.graph, kernel, values, options);
    return results.map((value) => new Tracer(recording, value));
  }

  [onFunction](name: Overridable, args: readonly unknown[]): Tracer {
    const { recording } = this;
    const lift = (operand: unknown): Value => recording.lift(name, operand);
    if (name === 'where' || name === 'clip' || name === 'astype')
      return new Tracer(recording, RECORDERS[name](recording.graph, lift, args));
    const closing = readClosing(recording.graph, name, lift(args[0]), args[1]);
    if (recording.closing) throw recording.misplacedReduction(recording.closing.name);
    const result = new Tracer(recording, { id: -1, sample: emptyOf(closing.dtype) });
    recording.closing = { ...closing, result };
    return result;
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
