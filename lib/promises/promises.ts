// The public `promises` namespace.
import { COMPARISON_METHODS, UFUNC_METHODS } from '../ufunc/ufunc-methods';
import { callMember } from './call';
import { call } from './call-function';
import * as functions from './functions';
import { serve } from './runner';
import { SERVE } from './serve-key';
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

/**
 * The library's long-running functions, and the methods of its ufuncs, run off the event loop. Each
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
