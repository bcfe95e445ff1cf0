// The types of the members that methods.ts adds.
import type { AstypeOptions } from '../convert/copy';
import type { Element, Nested, Reduced } from '../convert/value-types';
import type { Integer, Order } from '../core/arguments';
import type { ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { arrayUfunc, OverrideOptions, UfuncMethod } from '../core/override';
import type { DTypeLike, NameOf } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Index } from '../indexing/methods';
import type { AxisOption } from '../shape/axes';
import type { Axes } from '../shape/transpose';
import type { Axis } from '../ufunc/reduce';
import type { Ufunc } from '../ufunc/types';
import type { Masked, MaskedArray, MaskedInput } from './masked-array';
import type { SortOptions } from './order';
import type { FillOption } from './parts';
import type {
  AlongOptions,
  Counting,
  CumsumOptions,
  Kind,
  Locating,
  ResultOf,
  WholeOptions,
} from './reductions';
import type { BinaryMethod, UnaryMethod } from './types';

type OrderOption = Order | { order?: Order };
type MaskedIndex = Index | MaskedArray;

interface ReductionMethod<K extends Kind> {
  <D extends DTypeName, T extends DTypeLike = never>(
    this: MaskedArray<D>,
    options?: WholeOptions<K, T>,
  ): Reduced<ResultOf<K, D, T>> | Masked;
  <D extends DTypeName, T extends DTypeLike = never>(
    this: MaskedArray<D>,
    options: AlongOptions<K, T>,
  ): MaskedArray<ResultOf<K, D, T>>;
}

declare module './masked-array' {
  interface MaskedArray<D extends DTypeName> {
    /** As on `NDArray`, with masks. */
    readonly add: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly sub: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly mul: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly div: BinaryMethod<'quotient'>;
    /** As on `NDArray`, with masks. */
    readonly floorDiv: BinaryMethod<'number'>;
    /** As on `NDArray`, with masks. */
    readonly mod: BinaryMethod<'number'>;
    /** As on `NDArray`, with masks. */
    readonly pow: BinaryMethod<'number'>;
    /** As on `NDArray`, with masks. */
    readonly eq: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly ne: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly lt: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly le: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly gt: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly ge: BinaryMethod<'bool'>;
    /** As on `NDArray`, with masks. */
    readonly xor: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly and: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly or: BinaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly not: UnaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly neg: UnaryMethod<'common'>;
    /** As on `NDArray`, with masks. */
    readonly abs: UnaryMethod<'magnitude'>;
    /** As on `NDArray`, with masks. */
    readonly conj: UnaryMethod<'number'>;
    /** As on `NDArray`, with masks. */
    readonly conjugate: UnaryMethod<'number'>;
    /** See `ma.sum`. */
    readonly sum: ReductionMethod<'total'>;
    /** See `ma.prod`. */
    readonly prod: ReductionMethod<'total'>;
    /** See `ma.min`. */
    readonly min: ReductionMethod<'extreme'>;
    /** See `ma.max`. */
    readonly max: ReductionMethod<'extreme'>;
    /** See `ma.any`. */
    readonly any: ReductionMethod<'truth'>;
    /** See `ma.all`. */
    readonly all: ReductionMethod<'truth'>;
    /** See `ma.mean`. */
    readonly mean: ReductionMethod<'mean'>;
    /** See `ma.median`. */
    readonly median: ReductionMethod<'middle'>;
    /** See `ma.var`. */
    readonly var: ReductionMethod<'spread'>;
    /** See `ma.std`. */
    readonly std: ReductionMethod<'spread'>;
    /** See `ma.count`. */
    readonly count: Counting<[], Axis>;
    /** See `ma.argmin`. */
    readonly argmin: Locating<[]>;
    /** See `ma.argmax`. */
    readonly argmax: Locating<[]>;
    /** See `ma.cumsum`. */
    cumsum<T extends DTypeLike = never>(
      options?: CumsumOptions<T>,
    ): MaskedArray<ResultOf<'total', D, T>>;
    /** Sorts the data and the mask in place: see `ma.sort`. */
    sort(options?: SortOptions<Integer>): void;
    /** See `ma.filled`. */
    filled(options?: FillOption): NDArray<D>;
    /** See `ma.compressed`. */
    compressed(): NDArray<D>;
    /** See `np.clip`. */
    clip(min: MaskedInput | null, max?: MaskedInput | null): MaskedArray;
    /**
     * As on `NDArray`. One masked element comes as `ma.masked`.
     * @example
     * np.ma.maskedEqual([1, 2, 3], 2).get('1:').toArray(); // [null, 3]
     */
    get(...indices: MaskedIndex[]): MaskedArray<D>;
    /**
     * As on `NDArray`. The elements take the value's mask, so a plain value unmasks them.
     * @example
     * const a = np.ma.maskedEqual([1, 2, 3], 2);
     * a.set(':2', [np.ma.masked, 5]);
     * a.toArray(); // [null, 5, 3]
     */
    set(...indicesThenValue: [MaskedIndex, ...MaskedIndex[], MaskedInput | object | null]): void;
    /** One element as a JavaScript value, or `ma.masked`. A record has `null` for masked fields. */
    item(...indices: Integer[] | [readonly Integer[]]): Element<D> | Masked;
    /** A view of one field or several, with their masks. */
    field(name: string | readonly string[]): MaskedArray;
    /** A view with the axes reversed. */
    readonly T: MaskedArray<D>;
    /** The same elements in another shape. */
    reshape(shape: ShapeLike, options?: OrderOption): MaskedArray<D>;
    reshape(...lengths: Integer[]): MaskedArray<D>;
    /** A view with the axes reversed, or in the order given. */
    transpose(options?: Axes | { axes?: Axes }): MaskedArray<D>;
    transpose(...axes: Integer[]): MaskedArray<D>;
    /** See `np.ravel`. */
    ravel(options?: OrderOption): MaskedArray<D>;
    /** A 1-D copy. */
    flatten(options?: OrderOption): MaskedArray<D>;
    /** See `np.squeeze`. */
    squeeze(options?: AxisOption): MaskedArray<D>;
    /** See `np.swapaxes`. */
    swapaxes(axis1: Integer, axis2: Integer): MaskedArray<D>;
    /** A copy of the data and the mask. */
    copy(options?: OrderOption): MaskedArray<D>;
    /** A copy in another dtype. */
    astype<T extends DTypeLike>(dtype: T, options?: Order | AstypeOptions): MaskedArray<NameOf<T>>;
    /** The elements as nested arrays, with `null` for those that are masked. */
    toArray(options?: { bigint?: boolean }): Nested<Element<D> | null>;
    /** The same for `JSON.stringify`. */
    toJSON(): unknown;
    /** The elements as NumPy's `str` writes them, with `--` for those that are masked. */
    toString(): string;
    /** Recycles the data and the mask, and with them any array that shares their memory. */
    dispose(): void;
    /** The same as `dispose`, for `using`. */
    [Symbol.dispose](): void;
    /** Yields `get(0)`, `get(1)` and so on along the first axis. */
    [Symbol.iterator](): IterableIterator<MaskedArray<D>>;
    /** Takes over ufuncs: see `np.arrayUfunc`. */
    [arrayUfunc](
      ufunc: Ufunc,
      method: UfuncMethod,
      inputs: unknown[],
      options: OverrideOptions,
    ): MaskedArray | undefined;
  }
}
