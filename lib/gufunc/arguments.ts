// The arguments that every gufunc call takes, and how they go to the core.
import {
  type Casting,
  CASTINGS,
  isPlainObject,
  type Order,
  ORDERS,
  readBoolean,
  readCasting,
  readInteger,
  readIntegers,
  readOptions,
  readOrder,
} from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import type { NDArray } from '../core/ndarray';
import type { Request } from '../core/request';
import { type DType, readOptionalDType } from '../dtype/dtype';
import { readOutputs } from '../ufunc/call';
import type { Signature } from './signature';

export interface Settings {
  readonly casting: Casting;
  readonly order: Order;
  readonly dtype: DType | undefined;
  readonly keepdims: boolean;
  readonly axis: number | undefined;
  readonly axes: readonly (readonly number[])[] | undefined;
  /** By the index of the name; -1 or missing where none is given. */
  readonly sizes: readonly number[];
  /** Missing where the output is to be allocated. */
  readonly outputs: readonly (NDArray | undefined)[];
}

export const GUFUNC_OPTIONS = [
  'out',
  'axis',
  'axes',
  'keepdims',
  'dtype',
  'casting',
  'order',
  'coreDims',
] as const;

export const DEFAULTS: Settings = {
  casting: 'same_kind',
  order: 'K',
  dtype: undefined,
  keepdims: false,
  axis: undefined,
  axes: undefined,
  sizes: [],
  outputs: [],
};

// Axes far out of range stay out of range, and representable.
function clampAxis(axis: number): number {
  return Math.max(-1e9, Math.min(axis, 1e9));
}

function readAxisLists(fn: string, value: unknown): number[][] {
  if (!Array.isArray(value))
    throw new TypeError(
      `${fn}: 'axes' must be a list with an entry per operand, not ${describe(value)}`,
    );
  const lists = Array.from(value.slice(0, 33), (entry) =>
    readIntegers(fn, 'axes', entry).map(clampAxis),
  );
  if (lists.length > 32 || lists.flat().length > 64)
    throw new ValueError(`${fn}: 'axes' lists more axes than any signature has`);
  return lists;
}

/** Sizes by name, as sizes by index. */
export function readSizes(
  fn: string,
  name: string,
  value: unknown,
  { names }: Signature,
  lowest: number,
): number[] {
  if (!isPlainObject(value))
    throw new TypeError(
      `${fn}: '${name}' must be an object such as { n: 3 }, not ${describe(value)}`,
    );
  const given = readOptions(`${fn} ('${name}')`, value, names);
  return names.map((key) => {
    if (!Object.hasOwn(given, key) || given[key] === undefined) return -1;
    const size = readInteger(fn, `${name}.${key}`, given[key]);
    if (size >= lowest && Number.isSafeInteger(size)) return size;
    throw new ValueError(`${fn}: '${name}.${key}' cannot be ${size}`);
  });
}

export function readSettings(fn: string, signature: Signature, value: unknown): Settings {
  if (value === undefined) return DEFAULTS;
  const options = readOptions(fn, value, GUFUNC_OPTIONS);
  const { axis, axes, coreDims } = options;
  if (axis !== undefined && axes !== undefined)
    throw new TypeError(`${fn}: give 'axis' or 'axes', not both`);
  return {
    casting: readCasting(fn, options.casting, 'same_kind'),
    order: readOrder(fn, options.order, 'K'),
    dtype: readOptionalDType(fn, options.dtype),
    keepdims: readBoolean(fn, 'keepdims', options.keepdims, false),
    axis: axis === undefined ? undefined : clampAxis(readInteger(fn, 'axis', axis)),
    axes: axes === undefined ? undefined : readAxisLists(fn, axes),
    sizes: coreDims === undefined ? [] : readSizes(fn, 'coreDims', coreDims, signature, 0),
    outputs: readOutputs(fn, options.out, signature.nout),
  };
}

export function putCall(
  request: Request,
  signature: Signature,
  inputs: readonly Operand[],
  settings: Settings,
): void {
  const { axis, axes, sizes, outputs } = settings;
  request.put(CASTINGS.indexOf(settings.casting));
  request.put(ORDERS.indexOf(settings.order));
  request.putDType(settings.dtype);
  request.put(settings.keepdims ? 1 : 0);
  request.put(axes ? 2 : axis === undefined ? 0 : 1);
  if (axis !== undefined) request.put(axis);
  if (axes)
    for (const value of [axes.length, ...axes.flatMap((list) => [list.length, ...list])])
      request.put(value);
  for (let name = 0; name < signature.names.length; name++)
    request.put(name < sizes.length ? sizes[name] : -1);
  for (let i = 0; i < signature.nout; i++)
    request.putOperand(i < outputs.length ? outputs[i] : undefined);
  for (let i = 0; i < inputs.length; i++) request.putOperand(inputs[i]);
}

/** The outputs, given or allocated, once the flags have been taken. */
export function takeOutputs(
  request: Request,
  { nout }: Signature,
  { outputs }: Settings,
): NDArray[] {
  const results: NDArray[] = [];
  for (let i = 0; i < nout; i++)
    results.push((i < outputs.length ? outputs[i] : undefined) ?? request.takeArray());
  return results;
}

/** Ends a call for which the core runs the loop. */
export function finishCall(request: Request, signature: Signature, settings: Settings): NDArray[] {
  const flags = request.take();
  const outputs = takeOutputs(request, signature, settings);
  request.reportFlags(flags);
  return outputs;
}
