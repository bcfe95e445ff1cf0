import {
  checkArgumentCount,
  readFunction,
  readInteger,
  readOptions,
  readString,
} from '../core/arguments';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { isOverridden, normalizeOptions, offerCall } from '../core/override';
import type { Ufunc } from '../ufunc/types';
import { type DType, dtypes } from '../dtype/dtype';
import { emptyOf } from './graph';
import { prepare, runPrepared, tracesOf } from './prepared';
import { ELEMENTWISE_OPTIONS, REDUCING_OPTIONS } from './program';
import { bodyOf } from './bodies';
import { type Trace, Traces } from './trace';
import type { Fused, FusedResult, FuseOptions } from './types';

const MAX_INPUTS = 256;

/** Which options apply is known only from a trace, so an override is shown those of either kind. */
function offer(fused: Ufunc, args: readonly unknown[]): unknown {
  const { name, nin } = fused;
  checkArgumentCount(name, args.length, nin + 1);
  const keys = [...new Set([...ELEMENTWISE_OPTIONS, ...REDUCING_OPTIONS])];
  const inputs = Array.from({ length: nin }, (_, i) => args[i]);
  return offerCall(name, fused, '__call__', inputs, normalizeOptions(name, args[nin], keys));
}

/** Only a trace shows how many outputs there are. Most functions take floats, and the rest integers. */
function anyTrace(traces: Traces): Trace {
  const traceFor = (dtype: DType): Trace =>
    traces.for(new Array<NDArray>(traces.nin).fill(emptyOf(dtype)));
  try {
    return traces.all[0] ?? traceFor(dtypes.float64);
  } catch {
    return traceFor(dtypes.int64);
  }
}

/**
 * Makes a ufunc of an element-wise expression. It runs in one pass over the data, with no temporary
 * arrays, and gives the bits that `fn` itself would.
 *
 * `fn` is called once for each combination of input dtypes, on stand-ins that have no values. It may
 * use element-wise ufuncs, `where`, `clip` and `astype`, and return one array, a list of them, or a
 * closing `sum`, `prod`, `mean`, `min`, `max`, `any` or `all`.
 * @example
 * const score = np.fuse((x, y) => x.mul(2).add(np.exp(y)));
 * score([1, 2, 3], 0).toArray(); // [3, 5, 7]
 * const countWithin = np.fuse((x, y, r) => np.hypot(x, y).le(r).sum());
 * countWithin([3, 6, 0], [4, 8, 1], 5); // 2
 */
export function fuse<Parameters extends NDArray[], const Result extends FusedResult>(
  fn: (...args: Parameters) => Result,
  options?: string | FuseOptions,
): Fused<Parameters, Result>;
export function fuse(body: unknown, options?: unknown): unknown {
  checkArgumentCount('fuse', arguments.length, 2);
  const fn = readFunction('fuse', 'fn', body);
  const settings = readOptions('fuse', options, ['name', 'nin']);
  const name = readString('fuse', 'name', settings.name ?? (fn.name || 'fused'));
  const nin = readInteger('fuse', 'nin', settings.nin ?? fn.length);
  if (nin < 1 || nin > MAX_INPUTS) {
    throw new ValueError(
      `fuse: the function must take from 1 to ${MAX_INPUTS} inputs, not ${nin}; with rest or default parameters, give 'nin'`,
    );
  }
  const traces = new Traces(name, nin, fn);
  const fused = (...given: unknown[]): unknown => {
    if (isOverridden(given, given[nin])) return offer(fused as unknown as Ufunc, given);
    const { program, args } = prepare(traces, given);
    return runPrepared(program, args);
  };
  tracesOf.set(fused, traces);
  bodyOf.set(fused, fn);
  return Object.defineProperties(fused, {
    name: { value: name },
    length: { value: nin },
    nin: { value: nin },
    nout: { get: () => anyTrace(traces).program.outputs.length },
    types: { get: () => [...new Set(traces.all.map(({ types }) => types))] },
    identity: { value: null },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => `<ufunc '${name}'>` },
  });
}
