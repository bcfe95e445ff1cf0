// Iteration in C order that gives JavaScript values instead of views.
import { toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { ArrayInput, Element, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer } from '../core/arguments';
import { readShape, type ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { Odometer, shapeOf } from './odometer';
import { readSpec } from './options';
import { outline } from './outline';

function inCOrder(fn: string, arrays: readonly NDArray[], itershape?: number[]): Odometer {
  // The core needs an operand, and a scalar broadcasts to anything.
  const op = arrays.length > 0 ? arrays : false;
  return new Odometer(
    outline(readSpec(fn, op, { flags: ['zerosize_ok', 'refs_ok'], order: 'C', itershape }))
      .geometry,
  );
}

function* visit<T>(odometer: Odometer, look: () => T): IterableIterator<T> {
  for (; odometer.position < odometer.size; odometer.step()) yield look();
}

/**
 * Every index of a shape, in C order.
 * @example
 * [...np.ndindex(2, 2)]; // [[0, 0], [0, 1], [1, 0], [1, 1]]
 */
export function ndindex(...shape: Integer[] | [ShapeLike]): IterableIterator<number[]> {
  const odometer = inCOrder(
    'ndindex',
    [],
    readShape('ndindex', shape.length === 1 ? shape[0] : shape),
  );
  return visit(odometer, () => odometer.multiIndex());
}

/**
 * Every index of an array with the value there, in C order.
 * @example
 * [...np.ndenumerate([[5], [7]])]; // [[[0, 0], 5], [[1, 0], 7]]
 */
export function ndenumerate<T extends ArrayInput>(
  arr: T,
): IterableIterator<[index: number[], value: Element<NameOfData<T>>]> {
  checkArgumentCount('ndenumerate', arguments.length, 1);
  const a = toNDArray('ndenumerate', arr);
  const odometer = inCOrder('ndenumerate', [a]);
  return visit(odometer, () => [
    odometer.multiIndex(),
    readElement('ndenumerate', a, odometer.offsets[0]) as Element<NameOfData<T>>,
  ]);
}

/** Arrays broadcast together. Make one with `broadcast`. */
export class Broadcast implements IterableIterator<Element[]> {
  private readonly odometer: Odometer;

  /** @internal */
  constructor(private readonly arrays: readonly NDArray[]) {
    this.odometer = inCOrder('broadcast', arrays);
  }

  /** The broadcast shape. */
  get shape(): number[] {
    return shapeOf(this.odometer.axes);
  }

  /** The length of `shape`. */
  get ndim(): number {
    return this.odometer.axes.length;
  }

  /** The number of elements in `shape`. */
  get size(): number {
    return this.odometer.size;
  }

  /** The number of arrays. */
  get numiter(): number {
    return this.arrays.length;
  }

  /** How many steps have been taken. */
  get index(): number {
    return this.odometer.position;
  }

  /** For each array, a new iterator over its broadcast values from `index` on. */
  get iters(): IterableIterator<Element>[] {
    return this.arrays.map((a, i) => {
      const own = new Odometer(this.odometer.geometry);
      own.seek(this.index);
      return visit(own, () => readElement('broadcast', a, own.offsets[i]));
    });
  }

  /**
   * Goes back to the start.
   * @example
   * const pairs = np.broadcast([1, 2], 9);
   * pairs.next();
   * pairs.reset();
   * pairs.index; // 0
   */
  reset(): void {
    checkArgumentCount('broadcast.reset', arguments.length, 0);
    this.odometer.seek(0);
  }

  /** The iterator itself, for `for…of`: see `np.broadcast`. */
  [Symbol.iterator](): this {
    return this;
  }

  /**
   * One value of each array, from the next place.
   * @example
   * np.broadcast([1, 2], 9).next().value; // [1, 9]
   */
  next(): IteratorResult<Element[], undefined> {
    const { odometer } = this;
    if (odometer.position >= odometer.size) return { done: true, value: undefined };
    const value = this.arrays.map((a, i) => readElement('broadcast', a, odometer.offsets[i]));
    odometer.step();
    return { done: false, value };
  }
}

/**
 * The shape that up to 32 arrays broadcast to, and an iterator over their values in C order.
 * @example
 * const pairs = np.broadcast([[1], [2]], [10, 20]);
 * pairs.shape; // [2, 2]
 * [...pairs]; // [[1, 10], [1, 20], [2, 10], [2, 20]]
 */
export function broadcast(...arrays: ArrayInput[]): Broadcast {
  return new Broadcast(arrays.map((value) => toNDArray('broadcast', value)));
}
