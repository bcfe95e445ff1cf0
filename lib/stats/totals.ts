// Sums, products and extremes: running ones, and those that pass over NaN.
import { allocateCopy } from '../convert/assign';
import type { Options } from '../core/arguments';
import { readAxis, sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { nativeOf, readOptionalDType } from '../dtype/dtype';
import { flatOrAlong } from '../shape/inputs';
import { subtract } from '../ufunc/arithmetic';
import { callUfunc } from '../ufunc/call';
import { maximum, minimum, notEqual } from '../ufunc/comparison';
import { reduce, type ReduceOptions } from '../ufunc/reduce';
import type { Ufunc } from '../ufunc/types';
import { kernelOf } from '../ufunc/ufunc';
import { alongOneAxis } from '../ufunc/ufunc-methods';
import { where } from '../ufunc/where';
import { checkOutputShape, type Compute, isInexact, mayHoldNan, readOutput } from './calls';
import { termsOf } from '../ufunc/terms';
import { replaceNan } from './terms';

type RunningKey = 'axis' | 'dtype' | 'out';

/** A copy. Objects are outside the core, so it cannot replace them as it goes. */
function objectsWithoutNan(a: NDArray, fill: number): NDArray {
  return where(notEqual(a, a), fill, a);
}

/** Reduces with the ufunc's identity in the place of each NaN. */
export function nanTotal(ufunc: Ufunc, identity: number): Compute<keyof ReduceOptions> {
  const kernel = kernelOf(ufunc);
  return (fn, a, options) => {
    if (!mayHoldNan(a)) return reduce(fn, kernel, a, options);
    const others = [readOptionalDType(fn, options.dtype), readOutput(fn, options.out)?.dtype];
    if ([a.dtype, ...others].some((dtype) => dtype?.kind === 'O'))
      return reduce(fn, kernel, objectsWithoutNan(a, identity), options);
    return reduce(fn, kernel, termsOf(replaceNan, a, identity), options);
  };
}

/** `ufunc` is `fmin` or `fmax`. */
export function nanExtreme(ufunc: Ufunc): Compute<keyof ReduceOptions> {
  return (fn, a, options) => {
    const result = reduce(fn, kernelOf(ufunc), a, options);
    if (
      (mayHoldNan(a) || 'mM'.includes(a.dtype.kind) || isInexact(result)) &&
      notEqual.any(result, result)
    )
      warnOnce(`all-NaN slice encountered in ${fn}`, 'RuntimeWarning');
    return result;
  };
}

export function range(
  fn: string,
  a: NDArray,
  { axis, keepdims, out: given }: Options<'axis' | 'out' | 'keepdims'>,
): NDArray {
  const out = readOutput(fn, given);
  const [high, low] = [maximum, minimum].map((ufunc) =>
    reduce(fn, kernelOf(ufunc), a, { axis, keepdims }),
  );
  if (out) checkOutputShape(fn, out, high.dims);
  return callUfunc(kernelOf(subtract), [high, low], { out }, fn)[0];
}

/** With no axis, of the flattened array. */
export function running(ufunc: Ufunc): Compute<RunningKey> {
  return (fn, a, { axis, dtype, out }) => {
    const [source, along] = flatOrAlong(fn, a, axis);
    return alongOneAxis(fn, kernelOf(ufunc), source, { axis: along, dtype, out });
  };
}

/** The values go into the result's memory without their NaNs, and are accumulated there. */
export function nanRunning(ufunc: Ufunc, identity: number): Compute<RunningKey> {
  const accumulate = running(ufunc);
  return (fn, a, options) => {
    if (!mayHoldNan(a)) return accumulate(fn, a, options);
    const { axis = null } = options;
    const requested = readOptionalDType(fn, options.dtype);
    const out = readOutput(fn, options.out);
    if (!isInexact(a)) return accumulate(fn, objectsWithoutNan(a, identity), options);

    // Unusual dtypes are left for the accumulation to cast to, or to refuse.
    const isDirect =
      !requested || ('biufc'.includes(requested.kind) && requested === nativeOf(requested));
    const dtype = (isDirect ? requested : undefined) ?? nativeOf(a.dtype);
    const isFlat = axis === null || a.ndim === 0;
    if (!isFlat) readAxis(fn, axis, a.ndim);
    const fitsOut =
      isDirect &&
      out?.dtype === dtype &&
      a.ndim > 0 &&
      (!isFlat || a.ndim === 1) &&
      sameShape(out.dims, a.dims) &&
      !out.steps.includes(0);
    const room = fitsOut ? out : allocateCopy(fn, a, dtype, isFlat ? 'C' : 'K');
    callUfunc(replaceNan, [a, identity], { out: room, casting: 'unsafe' }, fn);
    const [source, along] = flatOrAlong(fn, room, axis);
    return accumulate(fn, source, {
      axis: along,
      dtype: requested,
      out: out ?? (isDirect ? source : undefined),
    });
  };
}
