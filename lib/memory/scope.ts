// Recycling everything that a function makes.
import { types } from 'node:util';
import { checkArgumentCount, readFunction } from '../core/arguments';
import { describe } from '../core/describe';
import { NDArray } from '../core/ndarray';
import { closeRegion, leaveRegion, openRegion, outermost, type Region } from '../core/storage';
import { arraysIn } from './reachable';

function suspensionError(what: string): TypeError {
  return new TypeError(
    `scope: ${what}, so it would go on after its arrays were recycled. ` +
      'Put each synchronous stretch in a scope of its own, or dispose of arrays one by one',
  );
}

function isThenable(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || value instanceof NDArray) return false;
  return typeof (value as Partial<PromiseLike<unknown>>).then === 'function';
}

/**
 * Runs a synchronous function, then recycles every array made inside it, except those in its result
 * and those passed to `keep`. Later calls reuse the memory while it is still in the cache.
 * @example
 * const x = np.arange(4);
 * np.scope(() => x.mul(2).add(1)).toArray(); // [1, 3, 5, 7]
 */
export function scope<Result>(
  body: () => Result extends PromiseLike<unknown> ? never : Result,
): Result;
export function scope(body: unknown): unknown {
  checkArgumentCount('scope', arguments.length, 1);
  const run = readFunction('scope', 'body', body);
  if (types.isAsyncFunction(run)) throw suspensionError('the function is async');
  if (types.isGeneratorFunction(run)) throw suspensionError('the function is a generator');
  const region = openRegion();
  let isSuspended = false;
  try {
    const result = run();
    // The promise's work has begun and cannot be stopped, so its arrays are left alone.
    isSuspended = isThenable(result);
    if (isSuspended) throw suspensionError('the function returned a promise');
    for (const { storage } of arraysIn(result)) {
      if (storage.region === region) storage.moveTo(region.parent as Region);
    }
    return result;
  } finally {
    leaveRegion(region);
    if (!isSuspended) closeRegion(region);
  }
}

/**
 * Exempts an array, or all arrays in an object or list, from every enclosing scope. Returns its argument.
 * @example
 * let doubled;
 * np.scope(() => (doubled = np.keep(np.arange(3).mul(2))).sum()); // 6
 * doubled.toArray(); // [0, 2, 4]
 */
export function keep<Value extends object>(value: Value): Value {
  checkArgumentCount('keep', arguments.length, 1);
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(
      `keep: expected an NDArray, or an object or list that holds some, not ${describe(value)}`,
    );
  }
  const arrays = arraysIn(value);
  for (const { storage } of arrays) storage.checkLive('keep');
  for (const { storage } of arrays) storage.moveTo(outermost);
  return value;
}
