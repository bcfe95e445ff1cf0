// Masks as plain arrays. That of a record array has a bool for each field.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { discoverShape } from '../convert/survey';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { type DType, dtypes, readDType } from '../dtype/dtype';
import { reshaped } from '../shape/reshape';
import { logicalOr } from '../ufunc/logic';
import { any } from '../ufunc/truth';

export function maskDType(dtype: DType): DType {
  const { names, fields } = dtype;
  if (names === null || fields === null) return dtypes.bool;
  const layout = names.map((name) => {
    const [{ base, shape }] = fields[name];
    return [name, maskDType(base), shape];
  });
  return readDType('mask', layout);
}

/** Views of the innermost fields of a record array; any other array is its own only one. */
export function leavesOf(a: NDArray): NDArray[] {
  return a.dtype.names?.flatMap((name) => leavesOf(a.field(name))) ?? [a];
}

/** Visits corresponding leaves of arrays that have the same fields. */
export function forEachLeafOf(
  arrays: readonly NDArray[],
  visit: (...leaves: NDArray[]) => unknown,
): void {
  const leaves = arrays.map(leavesOf);
  leaves[0].forEach((_, i) => visit(...leaves.map((list) => list[i])));
}

export function uniformMask(fn: string, data: NDArray, value: boolean): NDArray {
  const mask = allocate(fn, data.dims, maskDType(data.dtype), 'C', true);
  if (value) for (const leaf of leavesOf(mask)) assign(fn, leaf, true);
  return mask;
}

export function masksAny(mask: NDArray | undefined): mask is NDArray {
  return mask !== undefined && leavesOf(mask).some((leaf) => any(leaf as NDArray<'bool'>));
}

/** No mask in place of one that hides nothing. Records always keep theirs. */
export function shrunk(mask: NDArray | undefined): NDArray | undefined {
  return mask?.dtype.names || masksAny(mask) ? mask : undefined;
}

/** Adds `extra`, which broadcasts, to `mask` in place. */
export function extendMask(mask: NDArray, extra: NDArray): NDArray {
  forEachLeafOf([mask, extra], (leaf, other) => logicalOr(leaf, other, leaf));
  return mask;
}

/** Lists with one bool for each record, which could otherwise pass for the fields of one. */
function isPerRecord(fn: string, value: unknown, data: NDArray): boolean {
  if (!data.dtype.names || !Array.isArray(value)) return false;
  return (
    sameShape(discoverShape(fn, value), data.dims) && typeof value.flat(data.ndim)[0] !== 'object'
  );
}

/** A mask for `data` from one value or one for each element. It may share the value's memory. */
export function readMask(fn: string, value: unknown, data: NDArray): NDArray {
  if (typeof value === 'boolean') return uniformMask(fn, data, value);
  const dtype = maskDType(data.dtype);
  const given = toNDArray(
    `${fn} ('mask')`,
    value,
    isPerRecord(fn, value, data) ? dtypes.bool : dtype,
  );
  const mask = given.dtype === dtype ? given : copyAs(fn, given, dtype, 'C');
  if (sameShape(mask.dims, data.dims)) return mask;
  if (mask.size !== data.size && mask.size !== 1) {
    throw new ValueError(
      `${fn}: a mask of shape ${describeShape(mask.dims)} does not fit data of shape ${describeShape(data.dims)}`,
    );
  }
  const full = uniformMask(fn, data, false);
  assign(fn, full, reshaped(fn, mask, mask.size === 1 ? [] : data.dims));
  return full;
}
