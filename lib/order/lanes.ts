// The slices that an order statistic reduces, which are called lanes here.
import { assign } from '../convert/assign';
import { type Options, readBoolean } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes, sameShape, sizeOf } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { reshaped } from '../shape/reshape';
import { permute } from '../shape/transpose';
import { readOutputs } from '../ufunc/call';

export const LANE_OPTIONS = ['axis', 'out', 'keepdims', 'overwriteInput'] as const;

export interface Lanes {
  readonly reduced: readonly number[];
  readonly kept: readonly number[];
  /** How many lanes there are, and how many elements each has. */
  readonly count: number;
  readonly length: number;
  /** The shape of one statistic, with `keepdims` applied. */
  readonly shape: readonly number[];
}

export function readLanes(
  fn: string,
  { dims }: NDArray,
  options: Options<(typeof LANE_OPTIONS)[number]>,
): Lanes {
  readBoolean(fn, 'overwriteInput', options.overwriteInput, false);
  const { axis = null } = options;
  const all = dims.map((_, k) => k);
  const reduced = axis === null ? all : readAxes(fn, axis, dims.length);
  const kept = all.filter((k) => !reduced.includes(k));
  const shape = readBoolean(fn, 'keepdims', options.keepdims, false)
    ? dims.map((length, k) => (kept.includes(k) ? length : 1))
    : kept.map((k) => dims[k]);
  return {
    reduced,
    kept,
    shape,
    count: sizeOf(shape),
    length: sizeOf(reduced.map((k) => dims[k])),
  };
}

/** A matrix with a lane in each row, which may be a copy. */
export function asRows(fn: string, a: NDArray, { kept, reduced, count, length }: Lanes): NDArray {
  return reshaped(fn, permute(a, [...kept, ...reduced]), [count, length]);
}

const CORE_AXES = 3;

/**
 * The kept axes that are longer than 1, and then three that span a lane in memory order. It is a view
 * unless the reduced axes leave more than three separate runs.
 */
export function asBlocks(fn: string, a: NDArray, lanes: Lanes): NDArray {
  const isLong = (axis: number): boolean => a.dims[axis] > 1;
  const outer = lanes.kept.filter(isLong);
  const outerDims = outer.map((axis) => a.dims[axis]);
  const byStride = (x: number, y: number): number => Math.abs(a.steps[x]) - Math.abs(a.steps[y]);
  const dims: number[] = [];
  const steps: number[] = [];
  for (const axis of lanes.reduced.filter(isLong).sort(byStride)) {
    if (dims.length > 0 && a.steps[axis] === dims[0] * steps[0]) {
      dims[0] *= a.dims[axis];
    } else {
      dims.unshift(a.dims[axis]);
      steps.unshift(a.steps[axis]);
    }
  }
  if (dims.length > CORE_AXES)
    return reshaped(fn, asRows(fn, a, lanes), [...outerDims, 1, 1, lanes.length]);
  while (dims.length < CORE_AXES) {
    dims.unshift(1);
    steps.unshift(0);
  }
  const outerSteps = outer.map((axis) => a.steps[axis]);
  return viewOf(a, 0, [...outerDims, ...dims], [...outerSteps, ...steps], a.dtype);
}

/** Returns `out`, filled with the result, if there is one. */
export function deliver(fn: string, result: NDArray, option: unknown): NDArray {
  const [out] = readOutputs(fn, option, 1);
  if (out === undefined) return result;
  if (!sameShape(out.dims, result.dims)) {
    throw new ValueError(
      `${fn}: 'out' has shape ${describeShape(out.dims)}, but the result ${describeShape(result.dims)}`,
    );
  }
  assign(fn, out, result, 'same_kind');
  return out;
}
