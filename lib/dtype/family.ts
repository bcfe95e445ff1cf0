// What the library must be told about the dtypes that are not basic. lib/families.ts registers a family
// for each, so that the layers below need not import it.
import type { Casting } from '../core/arguments';
import type { Operand } from '../core/frame';
import type { NDArray } from '../core/ndarray';
import type { Settings } from '../gufunc/arguments';
import type { ObjectLoop } from '../gufunc/object-loop';
import type { Signature } from '../gufunc/signature';
import type { Selection } from '../indexing/selection';
import type { ElementStyle } from '../print/elements';
import type { Kernel } from '../ufunc/kernel';
import type { DType } from './dtype';
import type { DTypeName } from './names';
import { Code } from './table';

/** `Printed` is what its printing style reads an element as. */
export interface Family<Printed = unknown> {
  /** The JavaScript value of the element `shift` bytes from the array's first. The buffer is checked. */
  read(fn: string, a: NDArray, shift: number, bigint: boolean): unknown;
  /** A new C-ordered array from a value or nested lists. `dtype` may lack its unit or length. */
  fromValues(fn: string, data: unknown, dtype: DType): NDArray;
  /** The dtype that a cast of `source` gives, when `requested` may lack its unit or length. */
  complete?(fn: string, source: NDArray, requested: DType): DType;
  style(dtype: DType): ElementStyle<Printed>;
  readonly host?: Host;
}

/** The places that an index picks, in any array that has the shape of the one being indexed. */
export interface Picks {
  /** The core's gather, with its axes in the order that `write` broadcasts to. */
  read(source: NDArray): NDArray;
  /** The core's scatter. `values` has the shape of those that the host was given. */
  write(target: NDArray, values: NDArray): void;
}

/** Stands in for the core whenever an operand is a record or an object, which it cannot convert. */
export interface Host {
  assign(
    fn: string,
    to: NDArray,
    from: Operand,
    casting: Casting,
    where: Operand | undefined,
  ): void;
  /** `values` and `options` are as the caller gave them. Undefined leaves the call to the core. */
  call(
    fn: string,
    kernel: Kernel,
    values: readonly unknown[],
    options: unknown,
  ): NDArray[] | undefined;
  /** A bool array of where the predicate holds, or without one of where the single input is true. */
  test(
    fn: string,
    predicate: Kernel | undefined,
    inputs: readonly Operand[],
    where: NDArray | undefined,
  ): NDArray;
  /** Writes through index arrays. `target` is the host's, and `values` has the same dtype. */
  scatter?(fn: string, target: NDArray, values: NDArray, picks: Picks): void;
  /** Undefined leaves the answer to the core. */
  canCast?(from: DType, to: DType, casting: Casting): boolean | undefined;
  promote?(fn: string, dtypes: readonly DType[]): DType | undefined;
}

/** The options that reduce, accumulate and reduceat share, once read. */
export interface Fold {
  readonly dtype: DType | undefined;
  readonly out: NDArray | undefined;
}

export interface Reduction extends Fold {
  /** In ascending order. */
  readonly axes: readonly number[];
  readonly keepdims: boolean;
  readonly where: NDArray | undefined;
  /** As the caller gave it. */
  readonly initial: unknown;
}

/** The core cannot even copy an object, so their host stands in for its other operations too. */
export interface ObjectHost extends Host {
  /** A 0-d array of the value, even if that is a list. */
  box(fn: string, value: unknown): NDArray;
  /** As `Family.complete`, for a source of objects. */
  complete(fn: string, source: NDArray, requested: DType): DType;
  gather(fn: string, source: NDArray, read: Picks['read']): NDArray;
  reduce(fn: string, kernel: Kernel, a: NDArray, settings: Reduction): NDArray;
  /** accumulate, or with `indices` reduceat. */
  foldAlong(
    fn: string,
    kernel: Kernel,
    a: NDArray,
    axis: number,
    settings: Fold,
    indices?: NDArray,
  ): NDArray;
  at(fn: string, kernel: Kernel, selection: Selection, b: unknown): void;
  callGufunc(
    fn: string,
    loop: ObjectLoop | undefined,
    signature: Signature,
    values: readonly unknown[],
    settings: Settings,
  ): NDArray[];
}

const makers: { [D in DTypeName]?: () => Family } = {};
const families: { [D in DTypeName]?: Family } = {};

export function registerFamily<Printed>(
  types: readonly DTypeName[],
  make: () => Family<Printed>,
): void {
  for (const type of types) makers[type] = make as () => Family;
}

export function familyOf({ type }: Pick<DType, 'type'>): Family {
  return (families[type] ??= (makers[type] as () => Family)());
}

export function objectHost(): ObjectHost {
  return familyOf({ type: 'object' }).host as ObjectHost;
}

/** Whether the array or the options of a fold bring objects in. */
export function foldsObjects(
  a: NDArray,
  dtype: DType | undefined,
  out: NDArray | undefined,
): boolean {
  return (
    a.dtype.code === Code.Object || dtype?.code === Code.Object || out?.dtype.code === Code.Object
  );
}

/** Objects come before records. */
export function hostOf(...dtypes: readonly (DType | undefined)[]): Host | undefined {
  let latest: DType | undefined;
  for (const dtype of dtypes) {
    if (dtype !== undefined && dtype.code >= (latest?.code ?? Code.Record)) latest = dtype;
  }
  return latest && familyOf(latest).host;
}
