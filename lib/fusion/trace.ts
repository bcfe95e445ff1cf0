// Runs a function on stand-ins, and keeps the outcome for each combination of argument dtypes.
import { describe } from '../core/describe';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { leaveRegion, openRegion } from '../core/storage';
import type { DType } from '../dtype/dtype';
import type { ReduceOptions } from '../ufunc/reduce';
import type { Reader, Value } from './graph';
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

function readOutputs(recording: Recording, returned: unknown): Value[] {
  const { graph } = recording;
  const isList = Array.isArray(returned) && returned.length > 0;
  return Array.from(isList ? (returned as unknown[]) : [returned], (result) => {
    if (!(result instanceof Tracer || result instanceof NDArray)) {
      throw new TypeError(
        `${graph.name}: the function must return an array, a list of arrays or a reduction, not ${describe(result)}`,
      );
    }
    const value = graph.asArray(recording.lift('the result', result));
    // The core reads inputs in the machine's byte order, so one that is returned is cast back.
    return value.read ? graph.cast(value, value.sample.dtype) : value;
  });
}

function record(recording: Recording, fn: Traceable, args: readonly Operand[]): Trace {
  const { graph } = recording;
  const inputs = args.map((arg, index) => new Tracer(recording, graph.argument(index, arg)));
  const returned = fn(...inputs);
  const { closing } = recording;
  // This also catches `if (x.any())`, which would otherwise take one branch whatever the data.
  if (closing && returned !== closing.result) throw recording.misplacedReduction(closing.name);
  const outputs = closing ? [closing.input] : readOutputs(recording, returned);
  const [expression, readers] = graph.compile(outputs);
  const dtypes = outputs.map(({ sample }) => (sample as NDArray).dtype);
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

/** Arguments of one kind promote alike. */
function kindOf(arg: Operand): DType | string {
  if (arg instanceof NDArray) return arg.dtype;
  return Number.isInteger(arg) ? 'whole number' : typeof arg;
}

/** A tree with one level for each argument, and traces at its leaves. */
interface Branch {
  readonly byKind: Map<DType | string, Branch>;
  trace: Trace | undefined;
}

function newBranch(): Branch {
  return { byKind: new Map(), trace: undefined };
}

export class Traces {
  readonly all: Trace[] = [];
  private readonly root = newBranch();

  constructor(
    readonly name: string,
    readonly nin: number,
    readonly fn: Traceable,
  ) {}

  for(args: readonly Operand[]): Trace {
    let branch = this.root;
    for (const arg of args) {
      const kind = kindOf(arg);
      let next = branch.byKind.get(kind);
      if (next === undefined) branch.byKind.set(kind, (next = newBranch()));
      branch = next;
    }
    return (branch.trace ??= this.add(args));
  }

  private add(args: readonly Operand[]): Trace {
    const recording = new Recording(this.name);
    // The trace outlives any scope around its first call, so its constants get a region that never closes.
    const region = openRegion();
    try {
      const trace = record(recording, this.fn, args);
      this.all.push(trace);
      return trace;
    } finally {
      recording.isOver = true;
      leaveRegion(region);
    }
  }
}
