import { assign, copyAs, layoutLike } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { type Integer, popOptions, readInteger } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readAxes } from '../core/layout';
import { allocate, type NDArray, viewOf } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import type { Difference, Inexact } from '../dtype/result-types';
import { add, divide, multiply, subtract } from '../ufunc/arithmetic';
import { equal } from '../ufunc/comparison';
import { diff, differenceDType } from './differences';
import { alongAxis, moveAxis, pickAxis, sliceAxis } from './views';

/** One step for all positions, or the steps between neighbours. A number is weak, and so keeps float32. */
type Spacing = number | NDArray;

/** Times stay as they are. */
function inexact(a: NDArray): NDArray {
  return 'fcmM'.includes(a.dtype.kind) ? a : copyAs('gradient', a, dtypes.float64, 'K');
}

function readSpacing(value: unknown, length: number): Spacing {
  if (typeof value === 'number') return value;
  const coordinates = inexact(toNDArray('gradient', value));
  if (coordinates.ndim === 0) return coordinates;
  if (coordinates.ndim > 1 || coordinates.size !== length) {
    throw new ValueError(
      `gradient: coordinates of shape ${describeShape(coordinates.dims)} do not fit an axis of size ${length}`,
    );
  }
  const steps = diff(coordinates);
  return steps.size > 0 && equal.all(steps, pickAxis(steps, 0, 0)) ? pickAxis(steps, 0, 0) : steps;
}

function weighted(weights: readonly Spacing[], values: readonly NDArray[]): NDArray {
  return values
    .map((value, i): NDArray => multiply(weights[i], value))
    .reduce((total, term) => add(total, term));
}

// The slopes of the parabola through three points, h1 and h2 apart, at each of those points.
const PARABOLA = {
  first: (h1: NDArray, h2: NDArray): NDArray[] => [
    h1
      .mul(2)
      .add(h2)
      .neg()
      .div(h1.mul(h1.add(h2))),
    h1.add(h2).div(h1.mul(h2)),
    h1.neg().div(h2.mul(h1.add(h2))),
  ],
  middle: (h1: NDArray, h2: NDArray): NDArray[] => [
    h2.neg().div(h1.mul(h1.add(h2))),
    h2.sub(h1).div(h1.mul(h2)),
    h1.div(h2.mul(h1.add(h2))),
  ],
  last: (h1: NDArray, h2: NDArray): NDArray[] => [
    h2.div(h1.mul(h1.add(h2))),
    h2.add(h1).neg().div(h1.mul(h2)),
    h2
      .mul(2)
      .add(h1)
      .div(h2.mul(h1.add(h2))),
  ],
};
const EVEN_PARABOLA = { first: [-1.5, 2, -0.5], last: [0.5, -2, 1.5] };

/** Fills `out` with the derivative of `f` along axis 0. */
function differentiate(out: NDArray, f: NDArray, spacing: Spacing, edgeOrder: number): void {
  const n = f.dims[0];
  const uneven =
    typeof spacing !== 'number' && spacing.ndim > 0
      ? alongAxis('gradient', spacing, 0, f.ndim)
      : undefined;
  const windows = (start: number, count: number): NDArray[] =>
    [0, 1, 2].map((k) => sliceAxis(f, 0, start + k, start + k + count));
  const steps = (a: NDArray, start: number, count: number): [NDArray, NDArray] => [
    sliceAxis(a, 0, start, start + count),
    sliceAxis(a, 0, start + 1, start + count + 1),
  ];
  const [before, here, after] = windows(0, n - 2);
  const twice = typeof spacing === 'number' ? 2 * spacing : multiply(spacing, 2);
  assign(
    'gradient',
    sliceAxis(out, 0, 1, n - 1),
    uneven
      ? weighted(PARABOLA.middle(...steps(uneven, 0, n - 2)), [before, here, after])
      : divide(subtract(after, before), twice),
  );

  for (const end of ['first', 'last'] as const) {
    const start = end === 'first' ? 0 : n - 1 - edgeOrder;
    let slope: NDArray;
    if (edgeOrder === 1) {
      slope = divide(
        subtract(pickAxis(f, 0, start + 1), pickAxis(f, 0, start)),
        uneven ? pickAxis(uneven, 0, start) : spacing,
      );
    } else {
      const even = (): Spacing[] =>
        EVEN_PARABOLA[end].map((weight) =>
          typeof spacing === 'number' ? weight / spacing : divide(weight, spacing),
        );
      slope = weighted(
        uneven ? PARABOLA[end](...steps(uneven, start, 1)) : even(),
        windows(start, 1),
      );
    }
    assign('gradient', pickAxis(out, 0, end === 'first' ? 0 : n - 1), slope);
  }
}

export interface GradientOptions<Axis> {
  /** Default: all axes. */
  axis?: Axis;
  /** The order of the one-sided differences at the ends: 1, the default, or 2. */
  edgeOrder?: 1 | 2;
}

type Slopes<T> = NDArray<Inexact<Difference<NameOfData<T>>>>;

/**
 * The derivative by central differences: one array for one axis, and a list for several. Spacings
 * follow `f`: one step for all axes, or for each axis a step or its coordinates.
 * @example
 * np.gradient([1, 4, 9, 16]).toArray(); // [3, 4, 6, 7]
 * np.gradient([0, 1, 4], 0.5, { edgeOrder: 2 }).toArray(); // [0, 4, 8]
 */
export function gradient<T extends ArrayInput>(
  f: T,
  ...rest: [...spacings: ArrayInput[], options: GradientOptions<Integer> & { axis: Integer }]
): Slopes<T>;
export function gradient<T extends ArrayInput>(
  f: T,
  ...rest:
    ArrayInput[] | [...spacings: ArrayInput[], options: GradientOptions<readonly Integer[] | null>]
): Slopes<T> | Slopes<T>[];
export function gradient(data: unknown, ...spacings: unknown[]): NDArray | NDArray[] {
  const { axis = null, edgeOrder = 1 } = popOptions('gradient', spacings, ['axis', 'edgeOrder']);
  const given = toNDArray('gradient', data);
  const values = given.dtype.kind === 'b' ? given : inexact(given);
  // Datetimes cannot be weighted, but their distances from 1970 can.
  const f = viewOf(values, 0, values.dims, values.steps, differenceDType(values.dtype));
  const axes = axis === null ? f.dims.map((_, k) => k) : readAxes('gradient', axis, f.ndim);
  const shared =
    spacings.length === 0 ||
    (spacings.length === 1 && toNDArray('gradient', spacings[0]).ndim === 0);
  if (!shared && spacings.length !== axes.length)
    throw new TypeError(`gradient: got ${spacings.length} spacings for ${axes.length} axes`);
  const order = readInteger('gradient', 'edgeOrder', edgeOrder);
  if (order !== 1 && order !== 2)
    throw new ValueError(`gradient: 'edgeOrder' must be 1 or 2, not ${order}`);
  const steps = axes.map((k, i) =>
    readSpacing(shared ? (spacings[0] ?? 1) : spacings[i], f.dims[k]),
  );
  const results = axes.map((k, i) => {
    if (f.dims[k] <= order)
      throw new ValueError(
        `gradient: axis ${k} of shape ${describeShape(f.dims)} needs at least ${order + 1} elements`,
      );
    const out = allocate('gradient', f.dims, f.dtype, layoutLike(f, 'K'), false);
    withTemporaries(() => differentiate(moveAxis(out, k, 0), moveAxis(f, k, 0), steps[i], order));
    return out;
  });
  return results.length === 1 ? results[0] : results;
}
