// What a trace records: values, and the steps between them, each only once.
import { toNDArray, toOperand } from '../convert/from-values';
import { ValueError } from '../core/errors';
import { errstate } from '../core/float-errors';
import { type Operand, Tag } from '../core/frame';
import { allocate, NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { callUfunc } from '../ufunc/call';
import type { Kernel } from '../ufunc/kernel';
import type { Program } from './program';

const MAX_STEPS = 500;
// The core's ND_FUSION_MAX_ARRAYS and ND_FUSION_MAX_SIZE.
const MAX_ARRAYS = 31;
const MAX_SIZE = 4096;
// Of the frame's 8192 numbers, those that the largest arrays and the options leave free.
const MAX_WORDS = 6000;

/** Finds one of a program's inputs, given the arguments of a call. */
export type Reader = (args: readonly Operand[]) => Operand;

export interface Value {
  readonly id: number;
  /** A scalar or an empty array. Eager calls on samples settle each step's dtypes and errors. */
  readonly sample: Operand;
  /** Present unless a step computes the value. */
  readonly read?: Reader;
  /** Whether `read` ignores the arguments. */
  readonly isConstant?: boolean;
}

interface Step {
  /** Its code, up to the operands. */
  readonly head: readonly number[];
  readonly operands: readonly Value[];
  readonly results: readonly Value[];
}

const enum StepKind {
  Call,
  Cast,
}

export function emptyOf(dtype: DType): NDArray {
  return allocate('fuse', [0], dtype, 'C', false);
}

/** Runs an eager call on samples. The flags that it raises are raised again by the real call. */
export function probe<T>(call: () => T): T {
  return errstate({ all: 'ignore' }, call);
}

export class Graph {
  private readonly inputs: Value[] = [];
  /** Array arguments shape the result even if nothing reads them. */
  private readonly required: Value[] = [];
  private readonly steps = new Map<string, Step>();
  private readonly knownInputs = new Map<unknown, Value>();
  private valueCount = 0;

  /** `name` is the fused function's. */
  constructor(readonly name: string) {}

  private input(operand: Operand, read: Reader, isConstant: boolean): Value {
    const sample = operand instanceof NDArray ? emptyOf(operand.dtype) : operand;
    const value = { id: this.valueCount++, sample, read, isConstant };
    this.inputs.push(value);
    return value;
  }

  argument(index: number, operand: Operand): Value {
    const value = this.input(operand, (args) => args[index], false);
    if (operand instanceof NDArray) this.required.push(value);
    return value;
  }

  private knownInput(key: unknown, make: () => Value): Value {
    const value = this.knownInputs.get(key) ?? make();
    this.knownInputs.set(key, value);
    return value;
  }

  /** A scalar or array from the function's closure. */
  constant(fn: string, data: unknown): Value {
    const operand = toOperand(fn, data);
    // A Map takes the two zeros for one key.
    return this.knownInput(Object.is(data, -0) ? '-0' : data, () =>
      this.input(operand, () => operand, true),
    );
  }

  /**
   * Passes a scalar through `adapt` before the core sees it, which is how the rules that look at a
   * scalar's value apply to each call's own. An array is left alone. `label` identifies `adapt`.
   */
  adaptScalar(value: Value, label: string, adapt: (scalar: Operand) => Operand): Value {
    const { sample, read, isConstant = false } = value;
    if (sample instanceof NDArray || read === undefined) return value;
    return this.knownInput(`${label} of ${value.id}`, () => {
      const adapted = adapt(sample);
      return this.input(
        adapted,
        isConstant ? () => adapted : (args) => adapt(read(args)),
        isConstant,
      );
    });
  }

  /** The value as data: a scalar is then no longer weak. */
  asArray(value: Value): Value & { readonly sample: NDArray } {
    const { name } = this;
    const array = this.adaptScalar(value, 'array', (scalar) => toNDArray(name, scalar));
    return array as Value & { sample: NDArray };
  }

  private step(head: number[], operands: readonly Value[], dtypes: DType[]): readonly Value[] {
    const key = [...head, ...operands.map(({ id }) => id)].join();
    const step = this.steps.get(key) ?? {
      head,
      operands,
      results: dtypes.map((dtype) => ({ id: this.valueCount++, sample: emptyOf(dtype) })),
    };
    this.steps.set(key, step);
    return step.results;
  }

  call(
    kernel: Kernel,
    inputs: readonly Value[],
    options: { dtype?: DType; casting?: unknown } = {},
    name = kernel.name,
  ): readonly Value[] {
    const samples = inputs.map(({ sample }) => sample);
    const results = probe(() => callUfunc(kernel, samples, options, name));
    const areData =
      !options.dtype && samples.every((sample) => typeof sample === 'number') && kernel.takesFloats;
    return this.step(
      [StepKind.Call, kernel.id, options.dtype?.code ?? Tag.Absent],
      areData ? inputs.map((input) => this.asArray(input)) : inputs,
      results.map(({ dtype }) => dtype),
    );
  }

  cast(value: Value, dtype: DType): Value {
    return this.step([StepKind.Cast, dtype.code], [this.asArray(value)], [dtype])[0];
  }

  /** The inputs and steps that `outputs` depend on, in order. */
  private neededFor(outputs: readonly Value[]): [Value[], Step[]] {
    const needed = new Set([...this.required, ...outputs]);
    const steps: Step[] = [];
    for (const step of [...this.steps.values()].reverse()) {
      if (!step.results.some((result) => needed.has(result))) continue;
      steps.push(step);
      for (const operand of step.operands) needed.add(operand);
    }
    return [this.inputs.filter((input) => needed.has(input)), steps.reverse()];
  }

  private checkLimit(what: string, count: number, most: number): void {
    if (count <= most) return;
    throw new ValueError(
      `${this.name}: the expression has ${count} ${what}, but at most ${most} can be fused; split it in two`,
    );
  }

  /** The code for `outputs`, and how to find its inputs. */
  compile(outputs: readonly Value[]): [Pick<Program, 'inputCount' | 'size' | 'code'>, Reader[]] {
    const [inputs, steps] = this.neededFor(outputs);
    const numbers = new Map(
      [...inputs, ...steps.flatMap(({ results }) => results)].map((value, i) => [value, i]),
    );
    const numbered = (values: readonly Value[]): number[] =>
      values.map((value) => numbers.get(value) as number);
    const code = [
      steps.length,
      ...steps.flatMap(({ head, operands }) => [...head, ...numbered(operands)]),
      outputs.length,
      ...numbered(outputs),
    ];
    const size = steps.reduce(
      (sum, step) => sum + step.operands.length,
      numbers.size + outputs.length,
    );
    const arrays = inputs.filter(({ sample }) => sample instanceof NDArray).length;
    this.checkLimit('operations', steps.length, MAX_STEPS);
    this.checkLimit('input and output arrays', Math.max(arrays, 1) + outputs.length, MAX_ARRAYS);
    this.checkLimit('operands', size, MAX_SIZE);
    this.checkLimit('words of code', code.length + 3 * inputs.length, MAX_WORDS);
    return [{ inputCount: inputs.length, size, code }, inputs.map(({ read }) => read as Reader)];
  }
}
