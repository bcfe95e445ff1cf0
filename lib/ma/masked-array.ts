// The class alone. methods.ts adds the members that compute, which keeps imports free of cycles.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, Element, NameOfData, Reduced } from '../convert/value-types';
import { readBoolean } from '../core/arguments';
import { ValueError } from '../core/errors';
import { Access, allocate, NDArray, viewOf } from '../core/ndarray';
import { asValue, onConversion, onFunction, type Overridable, Overrider } from '../core/override';
import { type DType, dtypes } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { castFill, defaultFill, readFill } from './fill';
import { extendMask, forEachLeafOf, maskDType, masksAny, readMask, uniformMask } from './masks';

/** Anything that can become a masked array. Lists may hold masked arrays and `ma.masked`. */
export type MaskedInput = ArrayInput | MaskedArray | readonly (MaskedInput | null)[];

/** The dtype that a value has once it is a masked array. */
export type NameOfMasked<T> =
  T extends MaskedArray<infer D> ? D : T extends ArrayInput ? NameOfData<T> : DTypeName;

/** The type of `ma.masked`. */
export type Masked = MaskedArray<'float64'>;

/** @internal What an array passes on to its views and to results. */
export interface Traits {
  /** Undefined for the default. It keeps its own dtype until it is used. */
  readonly fill: NDArray | undefined;
  readonly isHard: boolean;
}

const PLAIN_TRAITS: Traits = { fill: undefined, isHard: false };
/** Keeps the constructor private at run time too. */
const KEY = Symbol();

/**
 * An array in which some elements are marked as missing. Make one with `ma.array`.
 * @example
 * const a = np.ma.array([1, 2, 3], { mask: [false, true, false] });
 * a instanceof np.ma.MaskedArray; // true
 * a.mul(2).toArray(); // [2, null, 6]
 */
export class MaskedArray<D extends DTypeName = DTypeName> extends Overrider {
  /** All the elements, masked or not, in the array's own memory. */
  readonly data: NDArray<D>;
  /** @internal The mask, in the data's shape. Undefined until something is masked. */
  hidden: NDArray | undefined;
  /** @internal */
  traits: Traits;

  private constructor(key: symbol, data: NDArray<D>, hidden: NDArray | undefined, traits: Traits) {
    super();
    if (key !== KEY)
      throw new TypeError('MaskedArray: make masked arrays with np.ma.array, not with new');
    this.data = data;
    this.hidden = hidden ?? (data.dtype.names ? uniformMask('mask', data, false) : undefined);
    this.traits = traits;
  }

  /** @internal */
  static over(data: NDArray, hidden?: NDArray, traits = PLAIN_TRAITS): MaskedArray {
    return new MaskedArray(KEY, data, hidden, traits);
  }

  /**
   * True where an element is masked; read-only while the array has no mask of its own. Assign a bool,
   * or one for each element, to change it.
   */
  get mask(): NDArray<D extends 'record' ? 'record' : 'bool'> {
    return maskOf(this) as NDArray<D extends 'record' ? 'record' : 'bool'>;
  }

  set mask(value: MaskedInput) {
    const given = readMask('mask', truthOf(value, true), this.data);
    if (this.hidden === undefined)
      attachMask('mask', this, copyAs('mask', given, given.dtype, 'C'));
    else if (this.traits.isHard) extendMask(this.hidden, given);
    else assign('mask', this.hidden, given);
  }

  /** What `filled` puts in place of masked elements. Assign `null` for the dtype's default. */
  get fillValue(): Element<D> {
    return (this.traits.fill ?? defaultFill(this.dtype)).item() as Element<D>;
  }

  set fillValue(value: ArrayInput | Element<D> | null) {
    changeTraits('fillValue', this, { fill: readFill('fillValue', value, this.dtype) });
  }

  /** If true, assignments leave masked elements masked and unchanged. */
  get hardMask(): boolean {
    return this.traits.isHard;
  }

  set hardMask(value: boolean) {
    changeTraits('hardMask', this, {
      isHard: readBoolean('hardMask', 'value', value ?? null, false),
    });
  }

  /** The type of the elements. */
  get dtype(): DType<D> {
    return this.data.dtype;
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.data.shape;
  }

  /** The number of axes. */
  get ndim(): number {
    return this.data.ndim;
  }

  /** The number of elements, masked or not. */
  get size(): number {
    return this.data.size;
  }

  /** @internal */
  declare [onFunction]: (name: Overridable, args: readonly unknown[]) => unknown;

  /** @internal */
  [onConversion](fn: string): TypeError {
    return refusal(fn);
  }

  [asValue](): Reduced<D> | Masked {
    return masksAny(this.hidden) ? masked : (this.data.item() as Reduced<D>);
  }
}

/** @internal */
export function refusal(fn: string): TypeError {
  return new TypeError(
    `${fn}: cannot take a masked array, since the mask would be lost; use np.ma, or pass a.filled(), a.compressed() or a.data`,
  );
}

/**
 * The masked scalar: the result of reducing nothing, and the value that masks what it is assigned to.
 * @example
 * const a = np.ma.array([1, 2]);
 * a.set(0, np.ma.masked);
 * a.get(0) === np.ma.masked; // true
 */
export const masked = Object.freeze(
  // Its arrays are made anew on each use, so that no write, scope or dispose can harm it.
  Object.create(MaskedArray.prototype, {
    data: { get: () => frozenScalar(0) },
    hidden: { get: () => frozenScalar(true) },
    traits: { value: PLAIN_TRAITS },
  }),
) as Masked;

function frozenScalar(value: number | boolean): NDArray {
  const scalar = toNDArray('masked', value);
  scalar.access = Access.Locked;
  return scalar;
}

/** @internal The mask in full, which takes no memory if the array has none. */
export function maskOf({ data, hidden }: MaskedArray): NDArray {
  if (hidden) return hidden;
  const none = allocate('mask', [], maskDType(data.dtype), 'C', true);
  none.access = Access.Locked;
  return viewOf(
    none,
    0,
    data.dims,
    data.dims.map(() => 0),
    none.dtype,
  );
}

function changeTraits(fn: string, a: MaskedArray, changes: Partial<Traits>): void {
  if (a === masked)
    throw new ValueError(`${fn}: np.ma.masked is a constant, and cannot be changed`);
  a.traits = { ...a.traits, ...changes };
}

/** @internal Gives an array its first mask, which must live as long as the data, whatever scope is open. */
export function attachMask(fn: string, a: MaskedArray, mask: NDArray): NDArray {
  a.data.storage.checkLive(fn);
  mask.storage.moveTo(a.data.storage.region);
  return (a.hidden = mask);
}

/** @internal A copy of the data with `fill` in the masked places. */
export function filledWith(fn: string, { data, hidden }: MaskedArray, fill: NDArray): NDArray {
  const result = copyAs(fn, data, data.dtype, 'K');
  if (hidden) {
    forEachLeafOf([result, castFill(fill, data.dtype), hidden], (to, value, where) =>
      assign(fn, to, value, 'unsafe', where),
    );
  }
  return result;
}

/** @internal A condition as plain data, in which masked elements count as `unknown`. */
export function truthOf(value: unknown, unknown: boolean): unknown {
  if (!(value instanceof MaskedArray)) return value;
  const { data, hidden } = value as MaskedArray;
  const truth = copyAs('mask', data, dtypes.bool, 'K');
  if (hidden) assign('mask', truth, unknown, 'unsafe', hidden);
  return truth;
}

/** @internal `ma.masked` in place of a masked scalar. */
export function orMasked(a: MaskedArray): MaskedArray {
  return a.ndim === 0 && !a.dtype.names && masksAny(a.hidden) ? masked : a;
}

/** @internal Applies a rearrangement to the data and the mask alike. */
export function rearranged(a: MaskedArray, move: (part: NDArray) => NDArray): MaskedArray {
  const { data, hidden, traits } = a;
  return MaskedArray.over(move(data), hidden && move(hidden), traits);
}
