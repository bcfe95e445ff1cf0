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
import type { ReshapeOptions } from '../shape/reshape';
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
import type { BinaryMethod, ClipMethod, UnaryMethod } from './types';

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
    /** As `NDArray.add`, with masks. */
    readonly add: BinaryMethod<'common'>;
    /** As `NDArray.sub`, with masks. */
    readonly sub: BinaryMethod<'common'>;
    /** As `NDArray.mul`, with masks. */
    readonly mul: BinaryMethod<'common'>;
    /** As `NDArray.div`, with masks. */
    readonly div: BinaryMethod<'quotient'>;
    /** As `NDArray.floorDiv`, with masks. */
    readonly floorDiv: BinaryMethod<'number'>;
    /** As `NDArray.mod`, with masks. */
    readonly mod: BinaryMethod<'number'>;
    /** As `NDArray.pow`, with masks. */
    readonly pow: BinaryMethod<'number'>;
    /** As `NDArray.eq`, with masks. */
    readonly eq: BinaryMethod<'bool'>;
    /** As `NDArray.ne`, with masks. */
    readonly ne: BinaryMethod<'bool'>;
    /** As `NDArray.lt`, with masks. */
    readonly lt: BinaryMethod<'bool'>;
    /** As `NDArray.le`, with masks. */
    readonly le: BinaryMethod<'bool'>;
    /** As `NDArray.gt`, with masks. */
    readonly gt: BinaryMethod<'bool'>;
    /** As `NDArray.ge`, with masks. */
    readonly ge: BinaryMethod<'bool'>;
    /** As `NDArray.xor`, with masks. */
    readonly xor: BinaryMethod<'common'>;
    /** As `NDArray.and`, with masks. */
    readonly and: BinaryMethod<'common'>;
    /** As `NDArray.or`, with masks. */
    readonly or: BinaryMethod<'common'>;
    /** As `NDArray.not`, with masks. */
    readonly not: UnaryMethod<'common'>;
    /** As `NDArray.neg`, with masks. */
    readonly neg: UnaryMethod<'common'>;
    /** As `NDArray.abs`, with masks. */
    readonly abs: UnaryMethod<'magnitude'>;
    /** As `NDArray.conj`, with masks. */
    readonly conj: UnaryMethod<'number'>;
    /** As `NDArray.conjugate`, with masks. */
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
    readonly clip: ClipMethod;
    /**
     * As `NDArray.get`. One masked element comes as `ma.masked`.
     * @example
     * np.ma.maskedEqual([1, 2, 3], 2).get('1:').toArray(); // [null, 3]
     */
    get(...indices: MaskedIndex[]): MaskedArray<D>;
    /**
     * As `NDArray.set`. The elements take the value's mask, so a plain value unmasks them.
     * @example
     * const a = np.ma.maskedEqual([1, 2, 3], 2);
     * a.set(':2', [np.ma.masked, 5]);
     * a.toArray(); // [null, 5, 3]
     */
    set(...indicesThenValue: [MaskedIndex, ...MaskedIndex[], MaskedInput | object | null]): void;
    /**
     * One element as a JavaScript value, or `ma.masked`. A record has `null` for masked fields.
     * @example
     * np.ma.maskedEqual([1, 2], 2).item(1) === np.ma.masked; // true
     */
    item(...indices: Integer[] | [readonly Integer[]]): Element<D> | Masked;
    /** As `NDArray.field`, for the data and the mask. */
    field(name: string | readonly string[]): MaskedArray;
    /** A view with the axes reversed. */
    readonly T: MaskedArray<D>;
    /** As `NDArray.reshape`, for the data and the mask. */
    reshape(shape: ShapeLike, options?: ReshapeOptions['order'] | ReshapeOptions): MaskedArray<D>;
    reshape(...lengths: Integer[] | [...Integer[], ReshapeOptions]): MaskedArray<D>;
    /** As `NDArray.transpose`, for the data and the mask. */
    transpose(options?: Axes | { axes?: Axes }): MaskedArray<D>;
    transpose(...axes: Integer[]): MaskedArray<D>;
    /** See `np.ravel`. */
    ravel(options?: OrderOption): MaskedArray<D>;
    /** As `NDArray.flatten`, for the data and the mask. */
    flatten(options?: OrderOption): MaskedArray<D>;
    /** See `np.squeeze`. */
    squeeze(options?: AxisOption): MaskedArray<D>;
    /** See `np.swapaxes`. */
    swapaxes(axis1: Integer, axis2: Integer): MaskedArray<D>;
    /** As `NDArray.copy`, for the data and the mask. */
    copy(options?: OrderOption): MaskedArray<D>;
    /** As `NDArray.astype`, for the data and the mask. */
    astype<T extends DTypeLike>(dtype: T, options?: Order | AstypeOptions): MaskedArray<NameOf<T>>;
    /**
     * The elements as nested arrays, with `null` for those that are masked.
     * @example
     * np.ma.maskedEqual([1, 2], 2).toArray(); // [1, null]
     */
    toArray(options?: { bigint?: boolean }): Nested<Element<D> | null>;
    /** As `MaskedArray.toArray`, for `JSON.stringify`. */
    toJSON(): unknown;
    /**
     * The elements as NumPy's `str` writes them, with `--` for those that are masked.
     * @example
     * String(np.ma.maskedEqual([1, 2], 2)); // '[1.0 --]'
     */
    toString(): string;
    /** As `NDArray.dispose`, for the data, the mask and any array that shares their memory. */
    dispose(): void;
    /** The same as `MaskedArray.dispose`, for `using`. */
    [Symbol.dispose](): void;
    /**
     * Yields `get(0)`, `get(1)` and so on along the first axis.
     * @example
     * Array.from(np.ma.maskedEqual(np.eye(2), 0), (row) => row.count()); // [1, 1]
     */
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
