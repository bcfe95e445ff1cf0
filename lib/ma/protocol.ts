// How masked arrays answer the plain functions that they are passed to.
import type { NDArray } from '../core/ndarray';
import {
  asValue,
  normalizeOptions,
  type Overridable,
  type OverrideOptions,
  arrayUfunc,
  type UfuncMethod,
} from '../core/override';
import { astype } from '../convert/copy';
import { bodyOf } from '../fusion/bodies';
import { insertAxes } from '../shape/views';
import { CALL_OPTIONS } from '../ufunc/call';
import { clip, readClipArguments } from '../ufunc/clip';
import type { Ufunc } from '../ufunc/types';
import { findKernel } from '../ufunc/ufunc';
import { castMask } from './creation';
import { bareValues, callMasked, selection, split, union } from './elementwise';
import { convertedFill } from './fill';
import { toMasked } from './inputs';
import { MaskedArray, rearranged, refusal } from './masked-array';
import { accumulateMasked, deliver, meanMasked, reduceMasked } from './reduce';
import { where } from './shapes';

type Call = (...args: unknown[]) => unknown;

function isForeign(operand: unknown): boolean {
  return (
    typeof operand === 'object' &&
    operand !== null &&
    arrayUfunc in operand &&
    !(operand instanceof MaskedArray)
  );
}

/** Step by step, since only so does each step mask what is outside its domain. */
function callFused(
  fn: string,
  body: Call,
  inputs: readonly unknown[],
  options: OverrideOptions,
): unknown {
  const [key] = Object.keys(options);
  if (key !== undefined)
    throw new TypeError(`${fn}: with masked arrays, a fused function takes no option '${key}'`);
  return body(
    ...inputs.map((input) => {
      const a = toMasked(fn, input);
      if (typeof input === 'number' || typeof input === 'bigint') bareValues.set(a, input);
      return a;
    }),
  );
}

function searchMasked(
  fn: string,
  search: Call,
  inputs: readonly unknown[],
  options: OverrideOptions,
): unknown {
  const [x, y] = inputs.map((input) => split(fn, input));
  if (options.out?.some((output) => output instanceof MaskedArray)) throw refusal(`${fn} ('out')`);
  return search(x.data, y.data, {
    ...options,
    where: selection(fn, union([x.mask, y.mask]), options.where),
  });
}

export function answerUfunc(
  ufunc: Ufunc,
  method: UfuncMethod,
  inputs: unknown[],
  options: OverrideOptions,
): unknown {
  // Another kind of array may know how to hold a masked one.
  if ([...inputs, ...(options.out ?? []), options.where].some(isForeign)) return undefined;
  const fn = method === '__call__' ? ufunc.name : `${ufunc.name}.${method}`;
  const body = bodyOf.get(ufunc);
  if (body) return callFused(fn, body, inputs, options);
  if (findKernel(ufunc) === undefined) throw refusal(fn);
  switch (method) {
    case '__call__':
      return callMasked(fn, ufunc, inputs, options);
    case 'reduce':
      return deliver(
        fn,
        reduceMasked(fn, ufunc, toMasked(fn, inputs[0]), { axis: 0, ...options }),
        options,
      );
    case 'accumulate':
      return deliver(fn, accumulateMasked(fn, ufunc, toMasked(fn, inputs[0]), options), options);
    case 'outer': {
      const [x, y] = inputs.map((input) => toMasked(fn, input));
      const column = rearranged(x, (part) => insertAxes(fn, part, x.ndim, y.ndim));
      return callMasked(fn, ufunc, [column, y], options);
    }
    case 'reduceat':
    case 'at':
      throw refusal(fn);
    default:
      return searchMasked(fn, Reflect.get(ufunc, method) as Call, inputs, options);
  }
}

function clipMasked(args: readonly unknown[]): unknown {
  const [data, limits, options] = readClipArguments(args);
  const isGiven = limits.map((limit) => limit !== undefined && limit !== null);
  const compute = (a: unknown, ...rest: unknown[]): unknown => {
    const [low, high] = isGiven.map((given) => (given ? rest.shift() : null));
    return (clip as Call)(a, low, high, rest[0]);
  };
  const inputs = [data, ...limits.filter((_, side) => isGiven[side])];
  return callMasked('clip', compute, inputs, normalizeOptions('clip', options, CALL_OPTIONS));
}

function castMasked(a: MaskedArray, dtype: unknown, options: unknown): MaskedArray {
  const data = (astype as Call)(a.data, dtype, options) as NDArray;
  if (data === a.data) return a;
  const fill = convertedFill(a.traits.fill, data.dtype);
  return MaskedArray.over(data, castMask('astype', a, data), { ...a.traits, fill });
}

export function answerFunction(name: Overridable, args: readonly unknown[]): unknown {
  switch (name) {
    case 'where':
      return (where as Call)(...args);
    case 'clip':
      return clipMasked(args);
    case 'astype':
      return castMasked(args[0] as MaskedArray, args[1], args[2]);
    case 'mean': {
      const options = normalizeOptions(name, args[1], [
        'axis',
        'dtype',
        'out',
        'keepdims',
        'where',
      ]);
      const mean = meanMasked(name, args[0] as MaskedArray, options);
      const isWhole = !('axis' in options || 'keepdims' in options || 'out' in options);
      return isWhole ? mean[asValue]() : deliver(name, mean, options);
    }
  }
}
