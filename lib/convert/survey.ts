// The first pass over nested JavaScript arrays: finds their shape and what they hold.
import { types } from 'node:util';
import { Complex } from '../core/complex';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { MAX_DIMS, nestedTooDeeply, sameShape, sizeOf } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { onConversion, Overrider } from '../core/override';
import { type DType, dtypeOfCode, dtypes } from '../dtype/dtype';
import { timeParameter } from '../dtype/table';
import { dtypeOfTypedArray, isTypedArray, type TypedArray } from '../dtype/typed-arrays';

export function describePosition(path: readonly number[]): string {
  return path.length === 0 ? 'the value' : `the element at ${describeShape(path)}`;
}

/** Where bytes or void are wanted, a `Uint8Array` is one element, not an array of numbers. */
export function isByteString(value: unknown, wanted: DType | undefined): value is Uint8Array {
  return (wanted?.type === 'bytes' || wanted?.type === 'void') && types.isUint8Array(value);
}

/** Whether a value is an array already. */
export function isBlock(value: unknown, wanted?: DType): value is NDArray | TypedArray {
  return value instanceof NDArray || (isTypedArray(value) && !isByteString(value, wanted));
}

function shapeOfBlock(block: NDArray | TypedArray): readonly number[] {
  return block instanceof NDArray ? block.dims : [block.length];
}

/** The shape that the first elements suggest. */
export function discoverShape(fn: string, data: unknown, wanted?: DType): number[] {
  const shape: number[] = [];
  let first = data;
  for (; Array.isArray(first) && shape.length <= MAX_DIMS; first = first[0])
    shape.push(first.length);
  if (isBlock(first, wanted)) shape.push(...shapeOfBlock(first));
  if (shape.length > MAX_DIMS) throw nestedTooDeeply(fn);
  return shape;
}

/** A string's dtype has no length yet. */
export function dtypeOfScalar(value: unknown): DType | undefined {
  if (typeof value === 'number') return dtypes.float64;
  if (typeof value === 'bigint') return dtypes.int64;
  if (typeof value === 'boolean') return dtypes.bool;
  if (typeof value === 'string') return dtypes.str;
  if (types.isDate(value)) return dtypeOfCode(dtypes.datetime64.code, timeParameter('ms'));
  return value instanceof Complex ? dtypes.complex128 : undefined;
}

export function notNumeric(fn: string, value: unknown, path: readonly number[]): TypeError {
  if (value instanceof Overrider) return value[onConversion](fn);
  return new TypeError(
    `${fn}: ${describePosition(path)} is ${describe(value)}; expected a number, bigint, boolean, string, Date, complex number or array`,
  );
}

/** Checks that `data` has `shape` throughout, and returns the dtypes of its values. */
export function survey(
  fn: string,
  data: unknown,
  shape: readonly number[],
  wanted?: DType,
): Set<DType> {
  const found = new Set<DType>();
  const path: number[] = [];

  function ragged(what: string): ValueError {
    const rest = shape.slice(path.length);
    const expected = rest.length === 0 ? 'a scalar' : `of shape ${describeShape(rest)}`;
    return new ValueError(
      `${fn}: the data is ragged: ${describePosition(path)} is ${what}, but the first at that depth is ${expected}`,
    );
  }

  function visitList(list: readonly unknown[]): void {
    const depth = path.length;
    if (list.length !== shape[depth]) throw ragged(describe(list));
    const innermost = depth === shape.length - 1;
    let numbers = false;
    path.push(0);
    for (let i = 0; i < shape[depth]; i++) {
      const item = list[i];
      if (innermost && typeof item === 'number') {
        numbers = true;
      } else {
        path[depth] = i;
        visit(item);
      }
    }
    path.pop();
    if (numbers) found.add(dtypes.float64);
  }

  function visit(value: unknown): void {
    if (Array.isArray(value)) return visitList(value);
    if (typeof value === 'object' && isBlock(value, wanted)) {
      const dims = shapeOfBlock(value);
      if (!sameShape(dims, shape.slice(path.length)))
        throw ragged(`of shape ${describeShape(dims)}`);
      found.add(value instanceof NDArray ? value.dtype : dtypeOfTypedArray(value));
      return;
    }
    const dtype = dtypeOfScalar(value) ?? (isByteString(value, wanted) ? wanted : undefined);
    if (dtype === undefined && value !== null) throw notNumeric(fn, value, path);
    if (path.length !== shape.length) throw ragged(describe(value));
    if (dtype) found.add(dtype);
  }

  visit(data);
  return found;
}

export interface LeafVisitor {
  /** `position` counts elements in C order. `path` is reused. */
  scalar(value: unknown, position: number, path: readonly number[]): void;
  /** An array or typed array that fills the axes below `path`. */
  block(value: NDArray | TypedArray, position: number, path: readonly number[]): void;
}

/** Walks data that `survey` has passed. A getter may have changed it since, so trust no leaf's shape. */
export function forEachLeaf(
  data: unknown,
  shape: readonly number[],
  visitor: LeafVisitor,
  wanted?: DType,
): void {
  const path: number[] = [];
  function visit(value: unknown, position: number): void {
    const depth = path.length;
    if (typeof value === 'object' && isBlock(value, wanted))
      return visitor.block(value, position, path);
    if (depth === shape.length || !Array.isArray(value))
      return visitor.scalar(value, position, path);
    const step = sizeOf(shape.slice(depth + 1));
    for (path.push(0); path[depth] < shape[depth]; path[depth]++)
      visit(value[path[depth]], position + path[depth] * step);
    path.pop();
  }
  visit(data, 0);
}
