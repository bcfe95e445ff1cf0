// The public `promises` namespace.
import { readFunction } from '../core/arguments';
import { extensionEntries } from '../extension/load';
import { prepareFused } from '../fusion/prepared';
import { COMPARISON_METHODS, UFUNC_METHODS } from '../ufunc/ufunc-methods';
import { callElsewhere, popSignal } from './call';
import * as functions from './functions';
import { SERVE, type Target } from './messages';
import { serve } from './runner';
import type { Promises } from './types';

type Members = Record<string, unknown>;

/** The place of each listed function in functions.ts. */
const paths = new Map<unknown, readonly string[]>();

const METHODS = [...Object.keys(UFUNC_METHODS), ...Object.keys(COMPARISON_METHODS)];

function asyncForm(fn: string, path: readonly string[]): object {
  const call = async (...args: unknown[]): Promise<unknown> =>
    await callElsewhere(fn, { path }, args, popSignal(fn, args));
  return Object.defineProperty(call, 'name', { value: fn });
}

function asyncFunction(f: object & { name: string }, path: readonly string[]): object {
  paths.set(f, path);
  const methods = METHODS.filter((method) => method in f);
  return Object.assign(
    asyncForm(f.name, path),
    Object.fromEntries(
      methods.map((method) => [method, asyncForm(`${f.name}.${method}`, [...path, method])]),
    ),
  );
}

/** Classes, such as `linalg.LinAlgError`, are left out. */
function asyncMembers(namespace: Members, prefix: readonly string[]): Members {
  const members: Members = {};
  for (const [name, member] of Object.entries(namespace)) {
    if (name[0] !== name[0].toLowerCase()) continue;
    members[name] =
      typeof member === 'function'
        ? asyncFunction(member, [...prefix, name])
        : asyncMembers(member as Members, [...prefix, name]);
  }
  return members;
}

function targetOf(f: object): Target {
  const path = paths.get(f);
  if (path) return { path };
  const extension = extensionEntries.get(f);
  if (extension) return { extension };
  throw new TypeError(
    'signature' in f
      ? `promises.call: this gufunc's kernel is JavaScript, which cannot move to another thread`
      : `promises.call: 'f' must be a fused function, an extension's, or one that np.promises has`,
  );
}

async function call(f: unknown, ...args: unknown[]): Promise<unknown> {
  const callee = readFunction('promises.call', 'f', f);
  const { name } = callee;
  const signal = popSignal(name, args);
  // Tracing runs the user's function, so it happens on this thread.
  const fused = prepareFused(callee, args);
  return fused
    ? await callElsewhere(name, { program: fused.program }, fused.args, signal)
    : await callElsewhere(name, targetOf(callee), args, signal);
}

/**
 * Ufuncs and their methods, gufuncs, reductions, products and `linalg`, run off the event loop. Each
 * takes the arguments of its synchronous form, and the option `signal`. Errors reject the promise.
 * @example
 * const a = np.array([[1, 2], [3, 4]]);
 * const product = await np.promises.matmul(a, a, { signal: AbortSignal.timeout(60_000) });
 * const total = await np.promises.sum(product);
 * total; // 54
 */
export const promises = Object.defineProperty(
  { ...asyncMembers(functions, []), call },
  Symbol.for(SERVE),
  { value: serve },
) as unknown as Promises;
