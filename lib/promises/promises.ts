// The public `promises` namespace.
import { readFunction } from '../core/arguments';
import { extensionEntries } from '../extension/load';
import { prepareFused } from '../fusion/prepared';
import { recipeOf } from '../gufunc/composed';
import { COMPARISON_METHODS, UFUNC_METHODS } from '../ufunc/ufunc-methods';
import { callElsewhere, callMember, popSignal } from './call';
import * as functions from './functions';
import { SERVE, type Target } from './messages';
import { serve } from './runner';
import type { Promises, Synchronous } from './types';

type Members = Record<string, unknown>;

const METHODS = [...Object.keys(UFUNC_METHODS), ...Object.keys(COMPARISON_METHODS)];

const SYNCHRONOUS: readonly string[] = ['gendot', 'op', 'ufuncInspector'] satisfies Synchronous[];

function asyncForm(fn: string, path: readonly string[]): object {
  const call = async (...args: unknown[]): Promise<unknown> => await callMember(fn, path, args);
  return Object.defineProperty(call, 'name', { value: fn });
}

function asyncFunction(f: { name: string }, path: readonly string[]): object {
  const methods = METHODS.filter((method) => method in f).map((method) => [
    method,
    asyncForm(`${f.name}.${method}`, [...path, method]),
  ]);
  return Object.assign(asyncForm(f.name, path), Object.fromEntries(methods)) as object;
}

/** Each member is made when it is first read, which spares the library's start. Classes are left out. */
function asyncMembers(namespace: Members, prefix: readonly string[]): Members {
  const members = Object.create(null) as Members;
  for (const name of Object.keys(namespace)) {
    if (name < 'a' || SYNCHRONOUS.includes(name)) continue;
    let made: object | undefined;
    const get = (): object => {
      const [member, path] = [namespace[name], [...prefix, name]];
      return (made ??=
        typeof member === 'function'
          ? asyncFunction(member, path)
          : asyncMembers(member as Members, path));
    };
    Object.defineProperty(members, name, { get, enumerable: true, configurable: true });
  }
  return members;
}

function pathTo(f: object, namespace: Members): string[] | undefined {
  for (const [name, member] of Object.entries(namespace)) {
    const rest = typeof member === 'object' ? pathTo(f, member as Members) : undefined;
    if (member === f || rest) return [name, ...(rest ?? [])];
  }
  return undefined;
}

function targetOf(f: object): Target {
  const extension = extensionEntries.get(f);
  if (extension) return { extension };
  const gendot = recipeOf(f);
  if (gendot) return { gendot };
  const path = pathTo(f, functions);
  if (path) return { path };
  throw new TypeError(
    'signature' in f
      ? `promises.call: this gufunc's kernel is JavaScript, which cannot move to another thread`
      : `promises.call: 'f' must be a fused function, an extension's, a gendot, or one that np.promises has`,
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
 * Ufuncs and their methods, gufuncs, reductions, products, `linalg`, `lab` and files, run off the event loop. Each
 * takes the arguments of its synchronous form, and the option `signal`. Errors reject the promise.
 * @example
 * const a = np.array([[1, 2], [3, 4]]);
 * const product = await np.promises.matmul(a, a, { signal: AbortSignal.timeout(60_000) });
 * const total = await np.promises.sum(product);
 * total; // 54
 */
export const promises = Object.defineProperties(asyncMembers(functions, []), {
  call: { value: call, enumerable: true, configurable: true },
  [Symbol.for(SERVE)]: { value: serve },
}) as unknown as Promises;
