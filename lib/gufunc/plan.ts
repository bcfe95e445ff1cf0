// Gufuncs whose kernel is JavaScript. The core matches the operands and allocates the outputs, as it
// does for its own; the hook and the kernel run between crossings, while it holds no pointer.
import { toNDArray, toOperand } from '../convert/from-values';
import { NDArray, viewOf } from '../core/ndarray';
import { operations, Request } from '../core/request';
import type { DType } from '../dtype/dtype';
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
