// The NDArray members that view an array in another shape or dtype.
import { checkArgumentCount, type Integer, isPlainObject, readOptions } from '../core/arguments';
import type { ShapeLike } from '../core/layout';
import { extendNDArray, type NDArray } from '../core/ndarray';
import { type DTypeLike, readAnyDType } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, DTypeOr } from '../dtype/option';
import type { RealPart } from '../dtype/result-types';
import { imaginaryPart, realPart, viewAs } from './reinterpret';
import { reshape, type ReshapeOptions } from './reshape';
import { type Axes, reverseAxes, transpose, transposeMatrices } from './transpose';

declare module '../core/ndarray' {
  interface NDArray<D extends DTypeName> {
    /** A view with the axes reversed. */
    readonly T: NDArray<D>;
    /** A view with the last two axes swapped. */
    readonly mT: NDArray<D>;
    /** A view of the real parts. */
    readonly real: NDArray<RealPart<D>>;
    /** A view of the imaginary parts; for a real array, read-only zeros. */
    readonly imag: NDArray<RealPart<D>>;
    /**
     * The same elements in another shape, given as an array or as separate lengths.
     * @example
     * np.arange(6).reshape([3, 2]).shape; // [3, 2]
     * np.arange(6).reshape(-1, 3).shape; // [2, 3]
     */
    reshape(shape: ShapeLike, options?: ReshapeOptions['order'] | ReshapeOptions): NDArray<D>;
    reshape(...lengths: Integer[] | [...Integer[], ReshapeOptions]): NDArray<D>;
    /**
     * A view with the axes reversed, or in the order given.
     * @example
     * np.zeros([2, 3, 4]).transpose(2, 0, 1).shape; // [4, 2, 3]
     */
    transpose(options?: Axes | { axes?: Axes }): NDArray<D>;
    transpose(...axes: Integer[]): NDArray<D>;
    /**
     * A view of the same bytes, optionally as another dtype. A new item size rescales the last axis.
     * @example
     * np.array([1], 'float32').view('uint32').item(0).toString(16); // '3f800000'
     */
    view<T extends DTypeLike = never>(options?: DTypeOr<T>): NDArray<Chosen<T, D>>;
  }
}

function isWholeNumberArgument(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

extendNDArray({
  get T() {
    return reverseAxes(this);
  },

  get mT() {
    return transposeMatrices('mT', this);
  },

  get real() {
    return realPart(this);
  },

  get imag() {
    return imaginaryPart(this);
  },

  reshape(...args: unknown[]): NDArray {
    const last = args.at(-1);
    const options =
      args.length > 1 && (last === undefined || typeof last === 'string' || isPlainObject(last))
        ? args.pop()
        : undefined;
    if (!isWholeNumberArgument(args[0])) checkArgumentCount('reshape', args.length, 1);
    return reshape(
      this,
      (args.length > 1 ? args : args[0]) as ShapeLike,
      options as ReshapeOptions,
    );
  },

  transpose(...args: unknown[]): NDArray {
    if (!isWholeNumberArgument(args[0])) checkArgumentCount('transpose', args.length, 1);
    return transpose(this, (args.length > 1 ? args : args[0]) as Axes);
  },

  view(options?: unknown): NDArray {
    checkArgumentCount('view', arguments.length, 1);
    return viewAs(
      this,
      readAnyDType('view', readOptions('view', options, ['dtype']).dtype ?? this.dtype),
    );
  },
});
