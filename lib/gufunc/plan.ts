// Gufuncs whose kernel is JavaScript. The core matches the operands and allocates the outputs, as it
// does for its own; the hook and the kernel run between crossings, while it holds no pointer.
import { checkCast } from '../convert/check-cast';
import { toNDArray, toOperand } from '../convert/from-values';
import { checkCellCount } from '../core/cells';
import type { Operand } from '../core/frame';
import { sizeOf } from '../core/layout';
import { NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { adopt, holdsObjects, standIn } from '../core/stand-in';
import { type DType, dtypes, nativeOf } from '../dtype/dtype';
import { castAllowed } from '../dtype/promotion';
import { putCall, type Settings, takeOutputs } from './arguments';
import type { Signature } from './signature';

export const MAX_LOOPS = 32;

export interface Plan {
  /** The dtypes of the chosen loop. */
  readonly loop: readonly DType[];
  /** Of the core dimensions; -1 where unknown. */
  readonly sizes: readonly number[];
  readonly outerShape: readonly number[];
  /** Each operand with its own outer axes first, then all its core axes. */
  readonly views: readonly NDArray[];
  readonly outputs: NDArray[];
}

function planInCore(
  fn: string,
  signature: Signature,
  loops: readonly (readonly DType[])[],
  inputs: readonly Operand[],
  settings: Settings,
  sizes?: readonly number[],
): Plan {
  const request = new Request(fn);
  signature.putInto(request);
  request.put(loops.length);
  for (const dtype of loops.flat()) request.putDType(dtype);
  request.put(Number(sizes !== undefined));
  for (const size of sizes ?? []) request.put(size);
  putCall(request, signature, inputs, settings);
  request.invoke(operations.planGufunc);

  const take = (): number => request.take();
  take();
  const outputs = sizes ? takeOutputs(request, signature, settings) : [];
  const loop = loops[take()];
  const known = request.takeList(signature.names.length, take);
  const outerShape = request.takeList(take(), take);
  const layouts = request.takeList(inputs.length + outputs.length, () =>
    request.takeList(take(), () => [take(), take()]),
  );
  const views = [...inputs, ...outputs].map((operand, i) => {
    const array = operand instanceof NDArray ? operand : toNDArray(fn, operand, loop[i]);
    return viewOf(
      array,
      0,
      layouts[i].map(([length]) => length),
      layouts[i].map(([, step]) => step),
      array.dtype,
    );
  });
  return { loop, sizes: known, outerShape, views, outputs };
}

function chooseLoop(
  fn: string,
  loops: readonly (readonly DType[])[],
  inputs: readonly NDArray[],
  { dtype, casting, outputs }: Settings,
): readonly DType[] {
  const loop = loops.find((types) =>
    dtype
      ? types.slice(inputs.length).every((type) => type === dtype)
      : inputs.every((input, i) => castAllowed(input.dtype, types[i], 'safe')),
  );
  if (loop === undefined) {
    const given = inputs.map((input) => input.dtype.name).join(', ');
    throw new TypeError(`${fn}: no loop takes ${given}${dtype ? ` and gives ${dtype.name}` : ''}`);
  }
  inputs.forEach((input, i) => checkCast(fn, input.dtype, loop[i], casting));
  outputs.forEach((out, k) => out && checkCast(fn, loop[inputs.length + k], out.dtype, casting));
  return loop;
}

/** The core matches the shapes of stand-ins, through a loop of their own dtypes. */
function planWithObjects(
  fn: string,
  signature: Signature,
  loop: readonly DType[],
  inputs: readonly NDArray[],
  settings: Settings,
  sizes?: readonly number[],
): Plan {
  const given = loop.map(
    (_, i): NDArray | undefined => inputs[i] ?? settings.outputs[i - inputs.length],
  );
  const standIns = given.map((a) => a && standIn(a));
  const types = loop.map((type, i) =>
    nativeOf(standIns[i]?.dtype ?? (type.kind === 'O' ? dtypes.float64 : type)),
  );
  const plan = planInCore(
    fn,
    signature,
    [types],
    standIns.slice(0, inputs.length) as NDArray[],
    { ...settings, dtype: undefined, casting: 'unsafe', outputs: standIns.slice(inputs.length) },
    sizes,
  );
  // Every call is first planned without outputs, so this comes before they are allocated.
  for (let i = inputs.length; sizes === undefined && i < loop.length; i++) {
    const known = signature.cores[i].map((name) => plan.sizes[name]).filter((size) => size >= 0);
    if (loop[i].kind === 'O') checkCellCount(fn, sizeOf([...plan.outerShape, ...known]));
  }
  const outputs = plan.outputs.map((a, k) => {
    const i = inputs.length + k;
    return given[i] ?? (loop[i].kind === 'O' ? adopt(fn, a) : a);
  });
  const views = [...inputs, ...outputs].map((a, i) =>
    viewOf(a, 0, plan.views[i].dims, plan.views[i].steps, a.dtype),
  );
  return { ...plan, loop, views, outputs };
}

/** With `sizes`, as the hook left them, the plan includes the outputs. */
export function planCall(
  fn: string,
  signature: Signature,
  loops: readonly (readonly DType[])[],
  values: readonly unknown[],
  settings: Settings,
  sizes?: readonly number[],
): Plan {
  const inputs = values.map((value) => toOperand(fn, value));
  const involvesObjects =
    [...inputs, ...settings.outputs].some(holdsObjects) ||
    loops.some((loop) => loop.includes(dtypes.object));
  if (!involvesObjects) return planInCore(fn, signature, loops, inputs, settings, sizes);
  const arrays = inputs.map((input) => toNDArray(fn, input));
  const loop = chooseLoop(fn, loops, arrays, settings);
  return planWithObjects(fn, signature, loop, arrays, settings, sizes);
}

/** Calls `visit` for each outer index, in C order, with the byte offset of each view's core. */
export function forEachCore(
  outerShape: readonly number[],
  views: readonly NDArray[],
  cores: Signature['cores'],
  visit: (shifts: readonly number[]) => void,
): void {
  if (outerShape.includes(0)) return;
  const steps = outerShape.map((_, axis) =>
    views.map((view, i) => {
      const own = axis - (outerShape.length - (view.ndim - cores[i].length));
      return own < 0 || view.dims[own] === 1 || view.size === 0 ? 0 : view.steps[own];
    }),
  );
  const shifts = views.map(() => 0);
  function walk(axis: number): void {
    if (axis === outerShape.length) return visit(shifts);
    const [length, step] = [outerShape[axis], steps[axis]];
    for (let index = 0; index < length; index++) {
      walk(axis + 1);
      for (let i = 0; i < shifts.length; i++) shifts[i] += step[i];
    }
    for (let i = 0; i < shifts.length; i++) shifts[i] -= step[i] * length;
  }
  walk(0);
}

/** Makes views of the last `ndim` axes of `view`, at a byte offset. */
export function coreViewer(view: NDArray, ndim: number): (shift: number) => NDArray {
  const [dims, steps] = [view.dims.slice(view.ndim - ndim), view.steps.slice(view.ndim - ndim)];
  return (shift) => viewOf(view, shift, dims, steps, view.dtype);
}
