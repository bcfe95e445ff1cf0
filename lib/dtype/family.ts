// What the library must be told about the dtypes that are not basic. Each folder that adds some
// registers a family, so that the layers below need not import it.
import type { Casting } from '../core/arguments';
import type { Operand } from '../core/frame';
import type { NDArray } from '../core/ndarray';
import type { ElementStyle } from '../print/elements';
import type { Kernel } from '../ufunc/kernel';
import type { DType } from './dtype';
import type { DTypeName } from './names';
import { Code } from './table';

export interface Family {
  /** The JavaScript value of the element `shift` bytes from the array's first. The buffer is checked. */
  read(fn: string, a: NDArray, shift: number, bigint: boolean): unknown;
  /** A new C-ordered array from a value or nested lists. `dtype` may lack its unit or length. */
  fromValues(fn: string, data: unknown, dtype: DType): NDArray;
  /** The dtype that a cast of `source` gives, when `requested` may lack its unit or length. */
  complete?(fn: string, source: NDArray, requested: DType): DType;
  style(dtype: DType): ElementStyle<unknown>;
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
  /** Writes through index arrays. `target` is the host's, and `values` has the same dtype. */
  scatter?(fn: string, target: NDArray, values: NDArray, picks: Picks): void;
  /** Undefined leaves the answer to the core. */
  canCast?(from: DType, to: DType, casting: Casting): boolean | undefined;
  promote?(fn: string, dtypes: readonly DType[]): DType | undefined;
}

const families: { [D in DTypeName]?: Family } = {};

export function registerFamily(types: readonly DTypeName[], family: Family): void {
  for (const type of types) families[type] = family;
}

export function familyOf(dtype: DType): Family {
  return families[dtype.type] as Family;
}

/** Objects come before records. */
export function hostOf(...dtypes: readonly (DType | undefined)[]): Host | undefined {
  let latest: DType | undefined;
  for (const dtype of dtypes) {
    if (dtype !== undefined && dtype.code >= (latest?.code ?? Code.Record)) latest = dtype;
  }
  return latest && familyOf(latest).host;
}
