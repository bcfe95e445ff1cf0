// A fused call in two halves. The first needs the user's function, and the second can run on any thread.
import { toOperand } from '../convert/from-values';
import { checkArgumentCount, readOptions } from '../core/arguments';
import type { Operand } from '../core/frame';
import { ELEMENTWISE_OPTIONS, type Program, REDUCING_OPTIONS } from './program';
import type { Traces } from './trace';

export { type Program, runProgram as runPrepared } from './program';

export interface PreparedCall {
  /** Plain data, fit for structured cloning. */
  readonly program: Program;
  /** Arrays and scalars, those that the function captured among them, and last an options object. */
  readonly args: unknown[];
}

/** The state of each fused function. */
export const tracesOf = new WeakMap<object, Traces>();

export function prepare(traces: Traces, args: readonly unknown[]): PreparedCall {
  const { name, nin } = traces;
  checkArgumentCount(name, args.length, nin + 1);
  const operands: Operand[] = [];
  for (let i = 0; i < nin; i++) operands.push(toOperand(name, args[i]));
  const { program, readers, options } = traces.for(operands);
  const prepared: unknown[] = readers.map((read) => read(operands));
  prepared.push(
    options
      ? { ...options, ...readOptions(name, args[nin], REDUCING_OPTIONS) }
      : readOptions(name, args[nin], ELEMENTWISE_OPTIONS),
  );
  return { program, args: prepared };
}

/**
 * Traces `f` for these arguments, if it has not been yet; `runPrepared(program, args)` then gives
 * what `f(...args)` would. Undefined if `f` is not a fused function.
 */
export function prepareFused(f: unknown, args: readonly unknown[]): PreparedCall | undefined {
  const traces = tracesOf.get(f as object);
  return traces && prepare(traces, args);
}
