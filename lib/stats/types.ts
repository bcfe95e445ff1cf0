// The options of the statistics that take one axis at most.
import type { Integer } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { WithDType } from '../dtype/option';

/** One axis, or `null` for the flattened array. */
type OneAxis = Integer | null;

export type PositionsAlong = OneAxis | { axis?: OneAxis; keepdims?: boolean; out?: null };

export interface PositionsInto<Out extends NDArray> {
  axis?: OneAxis;
  keepdims?: boolean;
  out: Out | readonly [Out];
}

export type RunningAlong<T extends DTypeLike> =
  OneAxis | WithDType<T, { axis?: OneAxis; out?: null }>;

export type RunningInto<Out extends NDArray> = WithDType<
  DTypeLike,
  { axis?: OneAxis; out: Out | readonly [Out] }
>;
