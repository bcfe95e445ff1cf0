// The NDArray methods that copy an array or turn it into JavaScript values.
import {
  asIntegers,
  checkArgumentCount,
  type Integer,
  isPlainObject,
  type Order,
  readBoolean,
  readOptions,
  readOrder,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { extendNDArray, type NDArray } from '../core/ndarray';
import { type DTypeLike, isInteger, type NameOf } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { TypedArrays } from '../dtype/typed-arrays';
import { copyAs } from './assign';
import { astype, type AstypeOptions } from './copy';
import { readElement, toBytes, toNested, toTypedArray } from './to-values';
import type { Element, Nested } from './value-types';

type AsBigInt<D extends DTypeName> = D extends 'int64' | 'uint64' ? bigint : Element<D>;

declare module '../core/ndarray' {
  interface NDArray<D extends DTypeName> {
    /**
     * A copy in another dtype.
     * @example
     * np.array([1.7, -1.7]).astype('int32').toArray(); // [1, -1]
     */
    astype<T extends DTypeLike>(dtype: T, options?: Order | AstypeOptions): NDArray<NameOf<T>>;
    /**
     * A copy, by default in C order.
     * @example
     * np.zeros([2, 3]).T.copy().flags.cContiguous; // true
     */
    copy(options?: Order | { order?: Order }): NDArray<D>;
    /**
     * The elements as nested arrays. With `bigint: true`, all 64-bit integers are bigints.
     * @example
     * np.arange(2).toArray(); // [0, 1]
     * np.arange(2).toArray({ bigint: true }); // [0n, 1n]
     */
    toArray(options: { bigint: true }): Nested<AsBigInt<D>>;
    toArray(options?: { bigint?: boolean }): Nested<Element<D>>;
    /**
     * The elements in C order, in the array's own memory if it is C-contiguous, native, aligned and
     * writeable, and otherwise in a copy. `float16` comes as its bits, complex numbers as pairs.
     * @example
     * const a = np.zeros(2);
     * a.toTypedArray()[1] = 5;
     * a.toArray(); // [0, 5]
     */
    toTypedArray(): TypedArrays[D];
    /**
     * A copy of the elements' bytes, by default in C order.
     * @example
     * [...np.array([258], '>u2').tobytes()]; // [1, 2]
     */
    tobytes(options?: Order | { order?: Order }): Uint8Array;
    /**
     * Nested arrays for `JSON.stringify`. Integers beyond 2^53 become strings, and voids lists of bytes.
     * @example
     * JSON.stringify({ a: np.eye(2) }); // '{"a":[[1,0],[0,1]]}'
     */
    toJSON(): unknown;
    /**
     * A 0-d array converts to its value. Any other refuses JavaScript's operators.
     * @example
     * Number(np.dot([1, 2], [3, 4])); // 11
     */
    [Symbol.toPrimitive](hint: string): string | number | bigint | boolean;
  }
}

function toJsonValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toJsonValue);
  if (value instanceof Uint8Array) return Array.from(value);
  if (typeof value === 'bigint') return String(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJsonValue(item)]));
}

extendNDArray({
  astype(...args: [DTypeLike, AstypeOptions?]): NDArray {
    checkArgumentCount('astype', args.length, 2);
    return astype(this, ...args);
  },

  copy(options?: unknown): NDArray {
    checkArgumentCount('copy', arguments.length, 1);
    return copyAs(
      'copy',
      this,
      this.dtype,
      readOrder('copy', readOptions('copy', options, ['order']).order, 'C'),
    );
  },

  toArray(options?: unknown): Nested<Element> {
    checkArgumentCount('toArray', arguments.length, 1);
    const { bigint } = readOptions('toArray', options, ['bigint']);
    return toNested('toArray', this, readBoolean('toArray', 'bigint', bigint, false));
  },

  toTypedArray(): TypedArrays[DTypeName] {
    checkArgumentCount('toTypedArray', arguments.length, 0);
    return toTypedArray(this) as TypedArrays[DTypeName];
  },

  tobytes(options?: unknown): Uint8Array {
    checkArgumentCount('tobytes', arguments.length, 1);
    return toBytes(
      this,
      readOrder('tobytes', readOptions('tobytes', options, ['order']).order, 'C'),
    );
  },

  toJSON(): unknown {
    const nested = toNested('toJSON', this);
    const { kind, itemsize } = this.dtype;
    return 'fSU'.includes(kind) || (itemsize < 8 && kind !== 'V') ? nested : toJsonValue(nested);
  },

  [Symbol.toPrimitive](hint: string): unknown {
    if (hint === 'string') return this.toString();
    const value = this.ndim === 0 ? readElement('item', this) : {};
    if (typeof value !== 'object' || value === null) return value;
    throw new TypeError(
      `NDArray: JavaScript operators do not work on a ${this.dtype.name} array of shape ${describeShape(this.dims)}; ` +
        'use a.add(b), a.sub(b), a.mul(b), a.div(b), a.gt(b), a.lt(b) and so on, or a.item() for one value',
    );
  },

  [asIntegers](): Integer | Integer[] | NDArray {
    return isInteger(this.dtype) && this.ndim <= 1
      ? (toNested('toArray', this) as Integer[])
      : this;
  },
});
