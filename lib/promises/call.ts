// One async call, from its arguments to its result.
import { isPlainObject } from '../core/arguments';
import { describe } from '../core/describe';
import { geterr } from '../core/float-errors';
import { warn } from '../core/warnings';
import { load } from '../io/index';
import { Loan } from './loan';
import { errorOf, type Order, type Target } from './messages';
import { schedule } from './scheduler';
import { pack } from './values';

// Not instanceof: a test environment may bring a class of its own.
function isSignal(value: unknown): value is AbortSignal {
  const { aborted, addEventListener } = value as Partial<AbortSignal>;
  return typeof aborted === 'boolean' && typeof addEventListener === 'function';
}

/** Takes `signal` out of the trailing options, and those out of `args` if nothing else is in them. */
export function popSignal(fn: string, args: unknown[]): AbortSignal | undefined {
  if (args.at(-1) === undefined) args.pop();
  const last = args.at(-1);
  if (!isPlainObject(last)) return undefined;
  const { signal, ...options } = last;
  args.pop();
  if (Object.keys(options).length > 0) args.push(options);
  if (signal === undefined || signal === null) return undefined;
  if (isSignal(signal)) return signal;
  throw new TypeError(`${fn}: 'signal' must be an AbortSignal, not ${describe(signal)}`);
}

/** A call of a member of `np.promises`. */
export async function callMember(
  fn: string,
  path: readonly string[],
  args: unknown[],
): Promise<unknown> {
  // The second argument of savez is no options object, and may have a member named 'signal'.
  const signal = fn.startsWith('savez') && args.length <= 2 ? undefined : popSignal(fn, args);
  const mode = isPlainObject(args[1]) ? args[1].mmapMode : args[1];
  if (fn !== 'load' || mode === undefined || mode === null)
    return await callElsewhere(fn, { path }, args, signal);
  // A mapping belongs to the thread that makes it, and making one reads only the header.
  if (signal?.aborted) throw signal.reason;
  return load(...(args as Parameters<typeof load>));
}

/** Everything that the call depends on is read before this returns. */
export async function callElsewhere(
  fn: string,
  target: Target,
  values: readonly unknown[],
  signal: AbortSignal | undefined,
): Promise<unknown> {
  const [args, arrays] = pack(fn, values);
  if (signal?.aborted) throw signal.reason;
  const errorState = geterr();
  const loan = new Loan(fn, arrays);
  const makeOrder = (): Order => {
    return { fn, target, args, operands: loan.operands, buffers: loan.offer(), errorState };
  };
  try {
    const { outcome, warnings } = await schedule(fn, makeOrder, signal);
    if (signal?.aborted) throw signal.reason;
    for (const [message, type] of warnings) warn(message, type);
    if ('message' in outcome) throw errorOf(outcome);
    return loan.receive(outcome);
  } finally {
    loan.end();
  }
}
