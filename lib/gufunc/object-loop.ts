import type { NDArray } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import type { Signature } from './signature';

/** What a gufunc of the core does with objects, which never reach the core. */
export interface ObjectLoop {
  /** Of the inputs and then the outputs. */
  readonly types: readonly DTypeName[];
  /** Runs before the outputs are allocated, to refuse the sizes of the core dimensions. */
  readonly checkSizes?: (fn: string, sizes: readonly number[]) => void;
  /** Fills the outputs. Each view has its own outer axes first, then all its core axes. */
  readonly run: (fn: string, views: readonly NDArray[], signature: Signature) => void;
}
