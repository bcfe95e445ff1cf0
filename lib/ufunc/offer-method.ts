// Hands a ufunc's method to an operand that overrides it.
import { checkArgumentCount, firstArguments } from '../core/arguments';
import { isOverridden, normalizeOptions, offerCall, type UfuncMethod } from '../core/override';
import { CALL_OPTIONS } from './call';
import { SEARCH_OPTIONS } from './search';
import type { Ufunc } from './types';
import { ONE_AXIS_OPTIONS, REDUCE_OPTIONS } from './ufunc-methods';

type Call = (...args: unknown[]) => unknown;

/** How many arguments come before the options, and which options there are. */
function parametersOf({ nin }: Ufunc, method: UfuncMethod): [number, readonly string[]] {
  switch (method) {
    case 'reduce':
      return [1, REDUCE_OPTIONS];
    case 'accumulate':
      return [1, ONE_AXIS_OPTIONS];
    case 'reduceat':
      return [2, ONE_AXIS_OPTIONS];
    case 'outer':
      return [2, CALL_OPTIONS];
    case 'at':
      return [nin + 1, []];
    default:
      return [2, SEARCH_OPTIONS];
  }
}

/** The public method, which calls `run` unless an operand takes over. */
export function overridable(
  fn: string,
  ufunc: Ufunc,
  method: UfuncMethod,
  run: (args: readonly unknown[]) => unknown,
): Call {
  const [count, keys] = parametersOf(ufunc, method);
  return (...args) => {
    if (!isOverridden(args, args[count])) return run(args);
    checkArgumentCount(fn, args.length, method === 'at' ? count : count + 1);
    const inputs = firstArguments(args, count);
    const result = offerCall(fn, ufunc, method, inputs, normalizeOptions(fn, args[count], keys));
    return method === 'at' ? undefined : result;
  };
}
