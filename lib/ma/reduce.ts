// Reductions that skip masked elements. A result is masked where nothing went into it.
import { assign } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { readInteger, readNumber } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { errstate } from '../core/float-errors';
import { sameShape } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { OverrideOptions } from '../core/override';
import { dtypes, readOptionalDType } from '../dtype/dtype';
import { promoteTypes } from '../dtype/promotion';
import { add, divide } from '../ufunc/arithmetic';
import { isfinite } from '../ufunc/classes';
import { fmax, fmin } from '../ufunc/extrema';
import { maximum, minimum } from '../ufunc/comparison';
import { logicalNot } from '../ufunc/logic';
import { computeMean } from '../ufunc/mean';
import { reduce } from '../ufunc/reduce';
import { search } from '../ufunc/search';
import type { Ufunc } from '../ufunc/types';
import { kernelOf } from '../ufunc/ufunc';
import { alongOneAxis } from '../ufunc/ufunc-methods';
import { callMasked, readMaskedOutput, selection, store } from './elementwise';
import { extremeOf, readFill } from './fill';
import { filledWith, MaskedArray, orMasked } from './masked-array';
import { flatMask } from './parts';
import { argExtreme, countSelected, cumulativeSum, variance } from './plain-statistics';

/** The value that changes no result of the ufunc, if that is not its identity. */
function boundOf(fn: string, ufunc: Ufunc, { dtype }: MaskedArray): NDArray | undefined {
  if (ufunc === minimum || ufunc === fmin) return extremeOf(fn, dtype, 'highest');
  if (ufunc === maximum || ufunc === fmax) return extremeOf(fn, dtype, 'lowest');
  if (ufunc.identity !== null) return undefined;
  throw new TypeError(`${fn}: ${ufunc.name} has no identity, so it cannot skip masked elements`);
}

function withNeutralFill(fn: string, ufunc: Ufunc, a: MaskedArray): NDArray {
  if (flatMask(fn, a) === undefined) return a.data;
  const { identity } = ufunc;
  const neutral =
    boundOf(fn, ufunc, a) ??
    toNDArray(fn, identity, Number.isInteger(identity) ? dtypes.int64 : undefined);
  return filledWith(fn, a, neutral);
}

/** Returns `out` if there is one. */
export function deliver(fn: string, result: MaskedArray, { out }: OverrideOptions): MaskedArray {
  const target = readMaskedOutput(fn, out?.[0]);
  if (target === undefined) return orMasked(result);
  if (!sameShape(target.shape, result.shape)) {
    throw new ValueError(
      `${fn}: 'out' has shape ${describeShape(target.shape)}, but the result ${describeShape(result.shape)}`,
    );
  }
  return store(fn, target, result, { casting: 'unsafe' });
}

export function reduceMasked(
  fn: string,
  ufunc: Ufunc,
  a: MaskedArray,
  options: OverrideOptions,
): MaskedArray {
  const { axis, keepdims, dtype } = options;
  const mask = flatMask(fn, a);
  const where = selection(fn, mask, options.where);
  let { initial } = options;
  // With no elements there is nothing to skip, and an empty axis is refused as it is without a mask.
  const skips = mask !== undefined && a.size > 0;
  if (skips)
    initial ??= boundOf(fn, ufunc, a) ?? (a.dtype.kind === 'O' ? ufunc.identity : undefined);
  const result = reduce(fn, kernelOf(ufunc), a.data, {
    axis,
    keepdims,
    dtype,
    initial,
    where: mask && !skips ? undefined : where,
  });
  const counted = mask && search(fn, 'any', undefined, [where as NDArray], { axis, keepdims });
  return MaskedArray.over(result, counted && logicalNot(counted));
}

/** Masked places stay masked, and the running result carries on past them. */
export function accumulateMasked(
  fn: string,
  ufunc: Ufunc,
  a: MaskedArray,
  { axis, dtype }: OverrideOptions,
): MaskedArray {
  const result = alongOneAxis(fn, kernelOf(ufunc), withNeutralFill(fn, ufunc, a), { axis, dtype });
  return MaskedArray.over(result, a.hidden?.copy());
}

export function cumsumMasked(
  fn: string,
  a: MaskedArray,
  { axis, dtype }: OverrideOptions,
): MaskedArray {
  const result = cumulativeSum(fn, withNeutralFill(fn, add, a), axis, dtype);
  return MaskedArray.over(result, a.hidden?.copy().reshape(result.dims));
}

export function countMasked(
  fn: string,
  a: MaskedArray,
  { axis, keepdims }: OverrideOptions,
): NDArray {
  return countSelected(fn, a.data, selection(fn, flatMask(fn, a), undefined), { axis, keepdims });
}

export function meanMasked(fn: string, a: MaskedArray, options: OverrideOptions): MaskedArray {
  const { axis, keepdims } = options;
  const where = selection(fn, flatMask(fn, a), options.where);
  const requested = readOptionalDType(fn, options.dtype);
  if (a.hidden === undefined)
    return MaskedArray.over(
      computeMean(fn, a.data, { axis, keepdims, where, dtype: requested }),
      undefined,
      a.traits,
    );
  const isHalf = requested === undefined && a.dtype.name === 'float16';
  const wider = isHalf ? dtypes.float32 : 'biu'.includes(a.dtype.kind) ? dtypes.float64 : undefined;
  const total = reduceMasked(fn, add, a, { ...options, dtype: requested ?? wider });
  const count = countSelected(fn, a.data, where, { axis, keepdims });
  // As in NumPy, a lone mean that is not finite is reported, while masked division hides the others.
  const mean =
    total.ndim === 0
      ? MaskedArray.over(divide(total.data, maximum(count, 1)), total.hidden)
      : (callMasked(fn, divide, [total, count], {}) as MaskedArray);
  return isHalf ? MaskedArray.over(mean.data.astype(dtypes.float16), mean.hidden) : mean;
}

export function varianceMasked(fn: string, a: MaskedArray, options: OverrideOptions): MaskedArray {
  const { axis, keepdims } = options;
  const settings = {
    axis,
    keepdims,
    ddof: readNumber(fn, 'ddof', options.ddof ?? 0),
    dtype: readOptionalDType(fn, options.dtype),
    where: selection(fn, flatMask(fn, a), undefined),
  };
  if (!'biufc'.includes(a.dtype.kind))
    throw new TypeError(`${fn}: needs numbers, not dtype ${a.dtype.name}`);
  if (a.hidden === undefined)
    return MaskedArray.over(variance(fn, a.data, settings), undefined, a.traits);
  const dtype = promoteTypes(settings.dtype ?? a.dtype, dtypes.float64);
  const result = errstate({ divide: 'ignore', invalid: 'ignore' }, () =>
    variance(fn, a.data, { ...settings, dtype }),
  );
  // Too few elements leave a division by zero.
  const mask = logicalNot(isfinite(result));
  assign(fn, result, 0, 'unsafe', mask);
  return MaskedArray.over(result, mask, a.traits);
}

/** Masked elements count as `fillValue`, by default the value least likely to be chosen. */
export function argExtremeMasked(
  fn: string,
  a: MaskedArray,
  side: 'lowest' | 'highest',
  { axis = null, keepdims, fillValue }: OverrideOptions,
): NDArray {
  const given = readFill(fn, fillValue, a.dtype);
  const data = flatMask(fn, a)
    ? filledWith(fn, a, given ?? extremeOf(fn, a.dtype, side === 'lowest' ? 'highest' : 'lowest'))
    : a.data;
  return argExtreme(fn, data, side, {
    axis: axis === null ? null : readInteger(fn, 'axis', axis),
    keepdims,
  });
}
