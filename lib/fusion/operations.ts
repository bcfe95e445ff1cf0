// How each traceable call is recorded. Each keeps the rules of its eager form.
import { astype } from '../convert/copy';
import { toNDArray } from '../convert/from-values';
import { type Options, readOptions } from '../core/arguments';
import { NDArray } from '../core/ndarray';
import { dtypes, isInteger, readOptionalDType } from '../dtype/dtype';
import { integerRange } from '../dtype/limits';
import { CALL_OPTIONS } from '../ufunc/call';
import { clipKernel, limitsNothing, readClipArguments } from '../ufunc/clip';
import type { Kernel } from '../ufunc/kernel';
import { whereKernel, wrapped } from '../ufunc/where';
import { type Graph, probe, type Value } from './graph';

/** Gives the value for one of a call's operands, traced or not. */
export type Lift = (operand: unknown) => Value;

export function untraceable(graph: Graph, what: string, why: string): TypeError {
  return new TypeError(`${graph.name}: ${what} cannot be traced: ${why}`);
}

export function refuseOptions(
  graph: Graph,
  fn: string,
  options: Options<string>,
  keys: readonly string[],
): void {
  const key = keys.find((one) => options[one] !== undefined && options[one] !== null);
  if (key === undefined) return;
  const advice = key === 'where' ? 'use np.where, or give it' : 'give it';
  throw untraceable(graph, `the option '${key}' of ${fn}`, `${advice} to the fused function`);
}

export function recordUfunc(
  graph: Graph,
  kernel: Kernel,
  inputs: readonly Value[],
  options: unknown,
  name = kernel.name,
): readonly Value[] {
  const settings = readOptions(name, options, CALL_OPTIONS);
  refuseOptions(graph, name, settings, ['out', 'where', 'order']);
  const dtype = readOptionalDType(name, settings.dtype);
  return graph.call(kernel, inputs, { dtype, casting: settings.casting }, name);
}

function wrappedBeside(graph: Graph, value: Value, { sample: other }: Value): Value {
  if (!(other instanceof NDArray) || !isInteger(other.dtype)) return value;
  return graph.adaptScalar(value, `wrapped to ${other.dtype.str}`, (scalar) =>
    wrapped(scalar, other),
  );
}

export function recordWhere(graph: Graph, lift: Lift, args: readonly unknown[]): Value {
  if (args[1] === undefined || args[2] === undefined)
    throw untraceable(graph, 'where without both x and y', 'its shape depends on the values');
  const [condition, x, y] = args.map(lift);
  const mask = graph.adaptScalar(condition, 'truth', (scalar) =>
    toNDArray('where', scalar, dtypes.bool),
  );
  const first = typeof x.sample === 'number' && typeof y.sample === 'number' ? graph.asArray(x) : x;
  const choices = [wrappedBeside(graph, first, y), wrappedBeside(graph, y, first)];
  return graph.call(whereKernel, [mask, ...choices])[0];
}

export function recordClip(graph: Graph, lift: Lift, args: readonly unknown[]): Value {
  const [data, given, options] = readClipArguments(args);
  const a = graph.asArray(lift(data));
  const limits = given.map((limit) =>
    limit === undefined || limit === null ? undefined : lift(limit),
  );
  const record = (values: readonly (Value | undefined)[]): Value => {
    const kernel = clipKernel(values[0] !== undefined, values[1] !== undefined);
    const inputs = [a, ...values.filter((value) => value !== undefined)];
    return recordUfunc(graph, kernel, inputs, options, 'clip')[0];
  };
  const effective = limits.map((limit, side) =>
    limitsNothing(a.sample, limit?.sample, side as 0 | 1) ? undefined : limit,
  );
  if (!isInteger(a.sample.dtype)) return record(effective);

  // A limit that is an argument may be idle in one call and not in the next. It stays in the
  // program, and when idle gives way to one that cannot change a result.
  const { dtype } = record(effective).sample as NDArray;
  const widest = isInteger(dtype) ? integerRange(dtype) : [-Infinity, Infinity];
  return record(
    limits.map((limit, side) =>
      limit === undefined || limit.isConstant
        ? effective[side]
        : graph.adaptScalar(limit, `limit ${side} of ${a.id} as ${dtype.name}`, (scalar) =>
            limitsNothing(a.sample, scalar, side as 0 | 1) ? widest[side] : scalar,
          ),
    ),
  );
}

export function recordAstype(graph: Graph, lift: Lift, args: readonly unknown[]): Value {
  const a = graph.asArray(lift(args[0]));
  const settings = readOptions('astype', args[2], ['order', 'casting', 'copy']);
  refuseOptions(graph, 'astype', settings, ['order']);
  return graph.cast(a, probe(() => astype(a.sample, args[1] as string, settings as object)).dtype);
}
