// The first pass over nested JavaScript arrays: finds their shape and what they hold.
import { Complex } from '../core/complex';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { MAX_DIMS, sameShape } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { onConversion, Overrider } from '../core/override';
import { type DType, dtypes } from '../dtype/dtype';
import { commonDType } from '../dtype/promotion';
import { dtypeOfTypedArray, isTypedArray } from '../dtype/typed-arrays';

export function describePosition(path: readonly number[]): string {
  return path.length === 0 ? 'the value' : `the element at ${describeShape(path)}`;
}

function shapeOfBlock(value: unknown): readonly number[] | undefined {
  if (value instanceof NDArray) return value.dims;
  return isTypedArray(value) ? [value.length] : undefined;
}

/** The shape that the first elements suggest. */
export function discoverShape(fn: string, data: unknown): number[] {
  const shape: number[] = [];
  let first = data;
  for (; Array.isArray(first) && shape.length <= MAX_DIMS; first = first[0])
    shape.push(first.length);
  shape.push(...(shapeOfBlock(first) ?? []));
  if (shape.length > MAX_DIMS)
    throw new ValueError(`${fn}: the data is nested deeper than ${MAX_DIMS} dimensions`);
  return shape;
}

function dtypeOfScalar(value: unknown): DType | undefined {
  if (typeof value === 'number') return dtypes.float64;
  if (typeof value === 'bigint') return dtypes.int64;
  if (typeof value === 'boolean') return dtypes.bool;
  return value instanceof Complex ? dtypes.complex128 : undefined;
}

export function notNumeric(fn: string, value: unknown, path: readonly number[]): TypeError {
  if (value instanceof Overrider) return value[onConversion](fn);
  return new TypeError(
    `${fn}: ${describePosition(path)} is ${describe(value)}; expected a number, bigint, boolean, complex number or array`,
  );
}

/** Checks that `data` has `shape` throughout, and returns the dtype that its values promote to. */
export function survey(fn: string, data: unknown, shape: readonly number[]): DType {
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
    if (value instanceof NDArray || isTypedArray(value)) {
      const dims = shapeOfBlock(value) as readonly number[];
      if (!sameShape(dims, shape.slice(path.length)))
        throw ragged(`of shape ${describeShape(dims)}`);
      found.add(value instanceof NDArray ? value.dtype : dtypeOfTypedArray(value));
      return;
    }
    const dtype = dtypeOfScalar(value);
    if (dtype === undefined && value !== null) throw notNumeric(fn, value, path);
    if (path.length !== shape.length) throw ragged(describe(value));
    if (dtype) found.add(dtype);
  }

  visit(data);
  return found.size > 1 ? commonDType(found) : ([...found][0] ?? dtypes.float64);
}
