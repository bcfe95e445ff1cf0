// The calling convention that the statistics share.
import { toNDArray } from '../convert/from-values';
import { checkArgumentCount, type Options, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { onStatistic, Overrider } from '../core/override';
import { withTemporaries } from '../core/temporaries';
import { readOutputs } from '../ufunc/call';
import { finishReduction } from '../ufunc/reduce';

export type Compute<Key extends string> = (
  fn: string,
  a: NDArray,
  options: Options<Key>,
) => NDArray;

/** Calls `compute` on an array and its options, and gives what `finish` makes of the result. */
export function callStatistic<Key extends string>(
  fn: string,
  args: readonly unknown[],
  keys: readonly Key[],
  compute: Compute<Key>,
  finish: typeof finishReduction = finishReduction,
): unknown {
  checkArgumentCount(fn, args.length, 2);
  const [data, given] = args;
  if (data instanceof Overrider) return data[onStatistic](fn, given);
  const options = readOptions(fn, given, keys);
  const a = toNDArray(fn, data);
  return finish(
    fn,
    withTemporaries(() => compute(fn, a, options)),
    options,
  );
}

/** The `finish` of a function whose result is always an array. */
export const asArray: typeof finishReduction = (_, result) => result;

export function readOutput(fn: string, out: unknown): NDArray | undefined {
  return out === undefined ? undefined : readOutputs(fn, out, 1)[0];
}

export function checkOutputShape(fn: string, out: NDArray, shape: readonly number[]): void {
  if (sameShape(out.dims, shape)) return;
  throw new ValueError(
    `${fn}: the output has shape ${describeShape(out.dims)}, but the result has shape ${describeShape(shape)}`,
  );
}

/** Refuses a dtype whose kind is not among `kinds`. */
export function requireKind(fn: string, { dtype }: NDArray, kinds: string): void {
  if (!kinds.includes(dtype.kind))
    throw new TypeError(`${fn}: not defined for dtype ${dtype.name}`);
}

export function isInexact({ dtype }: Pick<NDArray, 'dtype'>): boolean {
  return dtype.kind === 'f' || dtype.kind === 'c';
}

/** As in NumPy, only the extremes take NaT for a NaN. */
export function mayHoldNan(a: NDArray): boolean {
  return isInexact(a) || a.dtype.kind === 'O';
}
