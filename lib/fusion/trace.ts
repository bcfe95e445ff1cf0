// Runs a function on stand-ins, and keeps the outcome for each combination of argument dtypes.
import { describe } from '../core/describe';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import type { ReduceOptions } from '../ufunc/reduce';
import type { Reader } from './graph';
import type { Program } from './program';
import { Recording, Tracer } from './tracer';

export type Traceable = (...args: unknown[]) => unknown;

export interface Trace {
  readonly program: Program;
  /** One for each of the program's inputs. */
  readonly readers: readonly Reader[];
  /** Those of the closing reduction. */
  readonly options: ReduceOptions | undefined;
  /** As in `Ufunc.types`. */
  readonly types: string;
}

function readResults(name: string, returned: unknown): unknown[] {
  const results: unknown[] = Array.isArray(returned) ? [...(returned as unknown[])] : [returned];
  const wrong = results.findIndex((item) => !(item instanceof Tracer || item instanceof NDArray));
  if (wrong < 0 && results.length > 0) return results;
  throw new TypeError(
    `${name}: the function must return an array, a list of arrays or a reduction, not ${describe(wrong < 0 ? returned : results[wrong])}`,
  );
}

function record(recording: Recording, fn: Traceable, args: readonly Operand[]): Trace {
  const { graph } = recording;
  const inputs = args.map((arg, index) => new Tracer(recording, graph.argument(index, arg)));
  const returned = fn(...inputs);
  const { closing } = recording;
  // This also catches `if (x.any())`, which would otherwise take one branch whatever the data.
  if (closing && returned !== closing.result) throw recording.misplacedReduction(closing.name);
  const outputs = (
    closing
      ? [closing.input]
      : readResults(graph.name, returned).map((result) => recording.lift('the result', result))
  ).map((value) => graph.asArray(value));
  const [expression, readers] = graph.compile(outputs);
  const dtypes = outputs.map(({ sample }) => sample.dtype);
  const names = [inputs.map(({ dtype }) => dtype), closing ? [closing.dtype] : dtypes].map((list) =>
    list.map(({ name }) => name).join(),
  );
  return {
    program: {
      ...expression,
      name: graph.name,
      outputs: dtypes.map(({ str }) => str),
      returnsList: Array.isArray(returned),
      reduction: closing?.name,
    },
    readers,
    options: closing?.options,
    types: names.join('->'),
  };
}

/** Arguments with equal keys promote alike. */
function keyOf(arg: Operand): string {
  if (arg instanceof NDArray) return arg.dtype.str;
  return Number.isInteger(arg) ? 'whole' : typeof arg;
}

export class Traces {
  private readonly byKey = new Map<string, Trace>();

  constructor(
    readonly name: string,
    readonly nin: number,
    readonly fn: Traceable,
  ) {}

  get all(): Trace[] {
    return [...this.byKey.values()];
  }

  for(args: readonly Operand[]): Trace {
    let key = '';
    for (const arg of args) key += keyOf(arg);
    return this.byKey.get(key) ?? this.add(key, args);
  }

  private add(key: string, args: readonly Operand[]): Trace {
    const recording = new Recording(this.name);
    try {
      const trace = record(recording, this.fn, args);
      this.byKey.set(key, trace);
      return trace;
    } finally {
      recording.isOver = true;
    }
  }
}
