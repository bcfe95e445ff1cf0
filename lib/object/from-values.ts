// Object arrays from JavaScript values. Lists are axes for as long as they agree, and elements below that.
import { toNDArray } from '../convert/from-values';
import { checkCellCount } from '../core/cells';
import { MAX_DIMS, nestedTooDeeply } from '../core/layout';
import { NDArray } from '../core/ndarray';
import { onConversion, Overrider } from '../core/override';
import { isTypedArray } from '../dtype/typed-arrays';
import { pickAxis } from '../shape/views';
import { objectsOf, valuesOf } from './elements';

/** Of the first axis, or -1 for a value that has none. */
function lengthOf(value: unknown): number {
  if (value instanceof NDArray) return value.dims[0] ?? -1;
  return Array.isArray(value) || isTypedArray(value) ? value.length : -1;
}

function itemsOf(fn: string, value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  const a = toNDArray(fn, value);
  // Boxed, so that a list among an object array's elements does not become an axis.
  if (a.ndim === 1)
    return valuesOf(fn, a).map((item) => (lengthOf(item) < 0 ? item : box(fn, item)));
  return Array.from({ length: a.dims[0] }, (_, i) => pickAxis(a, 0, i));
}

export function objectsFromValues(fn: string, data: unknown): NDArray {
  const dims: number[] = [];
  let level = [data];
  for (;;) {
    const length = lengthOf(level[0]);
    if (length < 0 || level.some((value) => lengthOf(value) !== length)) break;
    if (dims.push(length) > MAX_DIMS) throw nestedTooDeeply(fn);
    if (length === 0) return objectsOf(fn, [], [...dims, ...innerDimsOf(level[0])]);
    checkCellCount(fn, level.length * length);
    const next = new Array<unknown>(level.length * length);
    level.forEach((value, i) => {
      const items = itemsOf(fn, value);
      for (let k = 0; k < length; k++) next[i * length + k] = items[k];
    });
    level = next;
  }
  return objectsOf(
    fn,
    level.map((value) => toElement(fn, value)),
    dims,
  );
}

function innerDimsOf(value: unknown): readonly number[] {
  return value instanceof NDArray ? value.dims.slice(1) : [];
}

function toElement(fn: string, value: unknown): unknown {
  if (value instanceof Overrider) throw value[onConversion](fn);
  return value instanceof NDArray && value.ndim === 0 ? valuesOf(fn, value as NDArray)[0] : value;
}

/** A 0-d array of the value, even if that is a list. */
export function box(fn: string, value: unknown): NDArray {
  return objectsOf(fn, [toElement(fn, value)], []);
}
