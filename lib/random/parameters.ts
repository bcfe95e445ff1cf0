// The size of a draw, and parameters that broadcast against it.
import { checkArgumentCount, eitherPlace, type Options, popOptions } from '../core/arguments';
import { readShape, sizeOf } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import type { GufuncKernel } from '../gufunc/native-gufunc';
import { reshaped } from '../shape/reshape';
import { commonShape, stretch } from '../shape/views';
import type { Stream } from './stream';

export type Size = readonly number[] | undefined;

export function readSize(fn: string, size: unknown): Size {
  return size === undefined || size === null ? undefined : readShape(fn, size, 'size');
}

/** Reads two parameters and a size, each by position or among the options. `keys` starts with theirs. */
export function readPositional<Key extends string>(
  fn: string,
  args: unknown[],
  keys: readonly Key[],
): [first: unknown, second: unknown, size: Size, options: Options<Key>] {
  const options = popOptions(fn, args, keys);
  checkArgumentCount(fn, args.length, 3);
  return [
    eitherPlace(fn, keys[0], args[0], options[keys[0]]),
    eitherPlace(fn, keys[1], args[1], options[keys[1]]),
    readSize(fn, eitherPlace(fn, keys[2], args[2], options[keys[2]])),
    options,
  ];
}

/** Draws with two array parameters of the result's dtype. */
export function drawBroadcast(
  fn: string,
  stream: Stream,
  sampler: GufuncKernel,
  parameters: readonly [NDArray, NDArray],
  size: Size,
): NDArray {
  const common = commonShape(
    fn,
    parameters.map(({ dims }) => dims),
  );
  const shape = size ?? common;
  for (const parameter of parameters) stretch(fn, parameter, shape);
  const out = allocate(fn, shape, parameters[0].dtype, 'C', false);
  // The sampler repeats its parameters, so leading axes need not be spelled out.
  const leading = common.findIndex((length) => length !== 1);
  const varying = leading < 0 ? 0 : common.length - leading;
  // An empty result still has its parameters checked.
  const period =
    out.size === 0
      ? common
      : [...common.slice(0, common.length - varying), ...shape.slice(shape.length - varying)];
  const [first, second] = parameters.map((parameter) =>
    reshaped(fn, stretch(fn, parameter, period), [sizeOf(period)]),
  );
  return stream.fill(fn, sampler, out, first, second);
}
