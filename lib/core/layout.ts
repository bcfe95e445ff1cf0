// Arithmetic on shapes, strides and axes.
import { type Integer, readInteger, readIntegers } from './arguments';
import { describeShape } from './describe';
import { AxisError, ValueError } from './errors';
import { listOf } from './lists';

export const MAX_DIMS = 32;

/** A shape, or one number for one dimension. */
export type ShapeLike = Integer | readonly Integer[];

export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis];
  return size;
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export function checkDimensions(fn: string, ndim: number): void {
  if (ndim > MAX_DIMS)
    throw new ValueError(`${fn}: an array has at most ${MAX_DIMS} dimensions, not ${ndim}`);
}

export function nestedTooDeeply(fn: string): ValueError {
  return new ValueError(`${fn}: the data is nested deeper than ${MAX_DIMS} dimensions`);
}

/** Refuses a shape whose bytes, leaving empty axes aside, could not be counted exactly. */
export function checkSize(fn: string, shape: readonly number[], itemsize: number): void {
  let bytes = itemsize;
  for (let axis = 0; axis < shape.length; axis++) bytes *= shape[axis] || 1;
  if (bytes > Number.MAX_SAFE_INTEGER) {
    throw new ValueError(
      `${fn}: an array of shape ${describeShape(shape)} with ${itemsize}-byte items is too big`,
    );
  }
}

export function readShape(fn: string, value: unknown, name = 'shape'): number[] {
  const shape = readIntegers(fn, name, value);
  checkDimensions(fn, shape.length);
  if (shape.some((length) => length < 0)) {
    throw new ValueError(
      `${fn}: negative dimensions are not allowed, but '${name}' is ${describeShape(shape)}`,
    );
  }
  return shape;
}

/** Returns the axis counted from the front. */
export function readAxis(fn: string, value: unknown, ndim: number, name = 'axis'): number {
  const axis = readInteger(fn, name, value);
  if (axis < -ndim || axis >= ndim) {
    throw new AxisError(
      `${fn}: ${name} ${axis} is out of bounds for an array of dimension ${ndim}`,
    );
  }
  return axis < 0 ? axis + ndim : axis;
}

/** One axis or a list of distinct ones. */
export function readAxes(fn: string, value: unknown, ndim: number, name = 'axis'): number[] {
  const axes = readIntegers(fn, name, value);
  for (let i = 0; i < axes.length; i++) axes[i] = readAxis(fn, axes[i], ndim, name);
  for (let i = 1; i < axes.length; i++) {
    if (axes.indexOf(axes[i]) !== i)
      throw new ValueError(`${fn}: axis ${axes[i]} is repeated in '${name}'`);
  }
  return axes;
}

/** Dense strides in C or F order, or with the given axes running from the slowest to the fastest. */
export function denseStrides(
  shape: readonly number[],
  itemsize: number,
  order: 'C' | 'F' | readonly number[],
): number[] {
  const strides = listOf(shape.length);
  let stride = itemsize;
  for (let i = shape.length - 1; i >= 0; i--) {
    const axis = order === 'C' ? i : order === 'F' ? shape.length - 1 - i : order[i];
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

/** The axes from the longest stride to the shortest. */
export function axesByStride(strides: readonly number[]): number[] {
  return strides.map((_, axis) => axis).sort((a, b) => Math.abs(strides[b]) - Math.abs(strides[a]));
}

/** As in NumPy, empty arrays are contiguous and the strides of unit axes do not matter. */
export function isContiguous(
  shape: readonly number[],
  strides: readonly number[],
  itemsize: number,
  order: 'C' | 'F',
): boolean {
  let expected = itemsize;
  for (let i = 0; i < shape.length; i++) {
    const axis = order === 'F' ? i : shape.length - 1 - i;
    if (shape[axis] !== 1 && strides[axis] !== expected) return shape.includes(0);
    expected *= shape[axis];
  }
  return true;
}

/** The bytes that a view touches, relative to its first element. */
export function extentOf(
  shape: readonly number[],
  strides: readonly number[],
  itemsize: number,
): [low: number, high: number] {
  if (shape.includes(0)) return [0, 0];
  let [low, high] = [0, itemsize];
  shape.forEach((length, axis) => {
    low += Math.min(0, strides[axis] * (length - 1));
    high += Math.max(0, strides[axis] * (length - 1));
  });
  return [low, high];
}

/** Refuses a view that reaches outside its buffer. */
export function checkView(
  fn: string,
  byteLength: number,
  offset: number,
  shape: readonly number[],
  strides: readonly number[],
  itemsize: number,
): void {
  if (strides.length !== shape.length) {
    throw new ValueError(
      `${fn}: strides ${describeShape(strides)} do not match shape ${describeShape(shape)}`,
    );
  }
  checkSize(fn, shape, itemsize);
  const [low, high] = extentOf(shape, strides, itemsize);
  if (offset + low >= 0 && offset + high <= byteLength && strides.every(Number.isSafeInteger))
    return;
  throw new ValueError(
    `${fn}: shape ${describeShape(shape)} with strides ${describeShape(strides)} at offset ${offset} ` +
      `reaches outside the buffer of ${byteLength} bytes`,
  );
}
