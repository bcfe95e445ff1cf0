import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { ValueError } from '../core/errors';
import { operations, Request } from '../core/request';
import { standIn } from '../core/stand-in';

/** Deciding is NP-complete, so even an unlimited search gives up, after about a second. */
const MOST_WORK = 1e8;

// As the core's nd_sharing.
const enum Sharing {
  None,
  Some,
  Undecided,
}

export type OverlapOptions = Integer | { maxWork?: Integer };

function sharing(
  fn: string,
  a: unknown,
  b: unknown,
  options: unknown,
  defaultWork: number,
): Sharing {
  const work = readInteger(
    fn,
    'maxWork',
    readOptions(fn, options, ['maxWork']).maxWork ?? defaultWork,
  );
  const arrays = [toNDArray(fn, a), toNDArray(fn, b)];
  const request = new Request(fn);
  request.put(work < 0 ? MOST_WORK : Math.min(work, MOST_WORK));
  for (const array of arrays) request.putArray(standIn(array));
  request.invoke(operations.sharesMemory);
  // With no work allowed, overlapping bounds are the whole answer.
  const found: Sharing = request.take();
  return work === 0 && found === Sharing.Undecided ? Sharing.Some : found;
}

/**
 * Whether two arrays have a byte in common. It throws if `maxWork` candidates, at most 1e8, do not decide.
 * @example
 * const a = np.arange(6);
 * np.sharesMemory(a.get('::2'), a.get('1::2')); // false
 */
export function sharesMemory(a: ArrayInput, b: ArrayInput, options?: OverlapOptions): boolean {
  checkArgumentCount('sharesMemory', arguments.length, 3);
  const found = sharing('sharesMemory', a, b, options, -1);
  if (found === Sharing.Undecided)
    throw new ValueError(
      `sharesMemory: these strides are too hard to decide within 'maxWork'; use mayShareMemory`,
    );
  return found === Sharing.Some;
}

/**
 * Whether two arrays might have a byte in common. By default it compares only their bounds.
 * @example
 * const a = np.arange(6);
 * np.mayShareMemory(a.get('::2'), a.get('1::2')); // true
 */
export function mayShareMemory(a: ArrayInput, b: ArrayInput, options?: OverlapOptions): boolean {
  checkArgumentCount('mayShareMemory', arguments.length, 3);
  return sharing('mayShareMemory', a, b, options, 0) !== Sharing.None;
}
