import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxis } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { listAlong } from '../shape/inputs';
import { permute } from '../shape/transpose';
import { multiply, negative, subtract } from '../ufunc/arithmetic';
import { callUfunc } from '../ufunc/call';
import { positive } from '../ufunc/sign';
import type { Ufunc } from '../ufunc/types';
import { kernelOf } from '../ufunc/ufunc';
import type { Product } from './dot';

export interface CrossOptions {
  /** The axis of the vectors in `a`. Default -1. */
  axisa?: Integer;
  /** The axis of the vectors in `b`. Default -1. */
  axisb?: Integer;
  /** The axis of the vectors in the result. Default -1. */
  axisc?: Integer;
  /** Sets all three. */
  axis?: Integer | null;
}

function componentsOf(a: NDArray, axis: number): NDArray[] {
  if (a.dims[axis] !== 2 && a.dims[axis] !== 3) {
    throw new ValueError(
      `cross: vectors must have 2 or 3 components, but axis ${axis} of shape ${describeShape(a.dims)} has ${a.dims[axis]}`,
    );
  }
  return listAlong('cross', a, axis);
}

function readVectors(value: unknown, axis: unknown, name: string): [NDArray, number] {
  const a = toNDArray('cross', value);
  if (a.ndim === 0) throw new ValueError('cross: needs vectors, but an argument is a scalar');
  return [a, readAxis('cross', axis, a.ndim, name)];
}

function apply(ufunc: Ufunc, inputs: NDArray[], out?: NDArray): NDArray {
  return callUfunc(kernelOf(ufunc), inputs, out, 'cross')[0];
}

/**
 * The cross product of vectors of 3 components. A vector of 2 lies in the plane z = 0, and for two
 * such vectors the result is the z component alone.
 * @example
 * np.cross([1, 0, 0], [[0, 1, 0], [0, 1, 1]]).toArray(); // [[0, 0, 1], [0, -1, 1]]
 */
export function cross<A extends ArrayInput, B extends ArrayInput>(
  a: A,
  b: B,
  options?: Integer | CrossOptions,
): Product<A, B>;
export function cross(x: unknown, y: unknown, options?: unknown): NDArray {
  checkArgumentCount('cross', arguments.length, 3);
  const given = readOptions('cross', options, ['axisa', 'axisb', 'axisc', 'axis']);
  const { axisa = -1, axisb = -1, axisc = -1, axis } = given;
  const vectors = [readVectors(x, axis ?? axisa, 'axisa'), readVectors(y, axis ?? axisb, 'axisb')];
  const [a, b] = vectors.map((each) => componentsOf(...each));
  const [plus, minus] = [apply(multiply, [a[0], b[1]]), apply(multiply, [a[1], b[0]])];
  if (a.length === 2 && b.length === 2) return apply(subtract, [plus, minus], plus);

  const last = plus.ndim;
  const place = readAxis('cross', axis ?? axisc, last + 1, 'axisc');
  const result = allocate('cross', [...plus.dims, 3], plus.dtype, 'C', false);
  const c = componentsOf(result, last);
  apply(subtract, [plus, minus], c[2]);
  for (const [i, j, k] of [
    [0, 1, 2],
    [1, 2, 0],
  ]) {
    // A missing component drops its term, so that it makes no NaN of an infinity.
    const first = j < a.length && k < b.length && apply(multiply, [a[j], b[k]], plus);
    const second = k < a.length && j < b.length && apply(multiply, [a[k], b[j]], minus);
    if (first && second) apply(subtract, [plus, minus], c[i]);
    else apply(first ? positive : negative, [first ? plus : minus], c[i]);
  }
  for (const { storage } of [plus, minus]) storage.dispose();
  return permute(result, plus.dims.map((_, other) => other).toSpliced(place, 0, last));
}
