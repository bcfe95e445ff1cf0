// Element-wise calls and searches that involve objects.
import { assign, copyAs, layoutLike } from '../convert/assign';
import { checkCast } from '../convert/check-cast';
import { toMask, toNDArray } from '../convert/from-values';
import { type Order, readCasting, readOptions, readOrder } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { sameShape } from '../core/layout';
import { allocate, NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { type DType, dtypes, readOptionalDType } from '../dtype/dtype';
import { commonShape, stretch } from '../shape/views';
import { CALL_OPTIONS, callUfunc, readOutputs } from '../ufunc/call';
import type { Kernel } from '../ufunc/kernel';
import { fromList } from './casts';
import { checkWriteable, selectedBy, spread } from './elements';
import { evaluateAll } from './evaluate';

/** An output that has one dtype in all loops, as a predicate's is bool, keeps it for objects. */
export function outputDType({ loops, nin }: Kernel, output: number): DType {
  const [first, ...others] = loops.map((loop) => loop[nin + output]);
  const isFixed = others.length > 0 && others.every((dtype) => dtype === first);
  return isFixed && first.kind !== 'f' ? first : dtypes.object;
}

export function checkOutput(fn: string, out: NDArray, dims: readonly number[]): void {
  checkWriteable(fn, out);
  if (sameShape(out.dims, dims)) return;
  throw new ValueError(
    `${fn}: the output has shape ${describeShape(out.dims)}, but the result has shape ${describeShape(dims)}`,
  );
}

function resultShape(
  fn: string,
  operands: readonly (NDArray | undefined)[],
  outputs: readonly (NDArray | undefined)[],
): number[] {
  const shapes = [...operands, ...outputs].flatMap((a) => (a ? [a.dims] : []));
  const dims = commonShape(fn, shapes);
  for (const out of outputs) if (out) checkOutput(fn, out, dims);
  return dims;
}

/** The order that the inputs which span the result agree on, or else C. */
function laidOut(fn: string, result: NDArray, inputs: readonly NDArray[], order: Order): NDArray {
  if (result.ndim < 2) return result;
  const layouts = inputs
    .filter(({ dims }) => sameShape(dims, result.dims))
    .map((input) => layoutLike(input, order));
  const agree = layouts.length > 0 && layouts.every((one) => String(one) === String(layouts[0]));
  const layout = order === 'F' ? order : agree ? layouts[0] : 'C';
  if (layout === 'C') return result;
  const copy = allocate(fn, result.dims, result.dtype, layout, false);
  assign(fn, copy, result);
  return copy;
}

function readSettings(fn: string, kernel: Kernel, options: unknown) {
  const given = readOptions(fn, options, CALL_OPTIONS);
  return {
    casting: readCasting(fn, given.casting, 'same_kind'),
    order: readOrder(fn, given.order, 'K'),
    dtype: readOptionalDType(fn, given.dtype),
    where: toMask(fn, given.where),
    outputs: readOutputs(fn, given.out, kernel.nout),
  };
}

type Settings = ReturnType<typeof readSettings>;

/** The loop is not the object loop, so objects are only cast on the way in or out. */
function callInCore(
  fn: string,
  kernel: Kernel,
  values: readonly unknown[],
  { outputs, ...settings }: Settings,
): NDArray[] {
  const { dtype, casting, where } = settings;
  const inputs = values.map((value) =>
    dtype && holdsObjects(value) ? copyAs(fn, value as NDArray, dtype, 'K', casting) : value,
  );
  for (const out of outputs) if (out) checkWriteable(fn, out);
  const out = outputs.map((given) => (given && !holdsObjects(given) ? given : null));
  const results = callUfunc(kernel, inputs, { ...settings, out }, fn);
  return results.map((result, k) => {
    const given = outputs[k];
    if (given === undefined || given === result) return result;
    assign(fn, given, stretch(fn, result, given.dims), casting, where);
    return given;
  });
}

export function callOnObjects(
  fn: string,
  kernel: Kernel,
  values: readonly unknown[],
  options: unknown,
): NDArray[] {
  const settings = readSettings(fn, kernel, options);
  const { dtype, casting, where, outputs } = settings;
  const types = outputs.map((_, k) => (dtype?.kind === 'O' ? dtype : outputDType(kernel, k)));
  const usesObjectLoop =
    dtype?.kind === 'O' || (values.some(holdsObjects) && (dtype ?? types[0]) === types[0]);
  if (!usesObjectLoop) return callInCore(fn, kernel, values, settings);

  const inputs = values.map((value, i) => {
    if (value === undefined) throw new TypeError(`${fn}: operand ${i + 1} is missing`);
    return toNDArray(fn, value, dtypes.object);
  });
  for (const input of inputs) checkCast(fn, input.dtype, dtypes.object, casting);
  outputs.forEach((out, k) => out && checkCast(fn, types[k], out.dtype, casting));
  const dims = resultShape(fn, [...inputs, where], outputs);
  const lists = inputs.map((input) => spread(fn, input, dims));
  const results = evaluateAll(fn, kernel, lists, selectedBy(fn, where, dims)).map((list, k) =>
    fromList(fn, list, dims, types[k]),
  );
  // A method may have disposed of an output, or protected it.
  for (const out of outputs) if (out) checkWriteable(fn, out);
  return results.map((result, k) => {
    const out = outputs[k];
    if (out) assign(fn, out, result, 'unsafe', where);
    return out ?? laidOut(fn, result, inputs, settings.order);
  });
}

/** Where a predicate holds, or without one where the single input is true. */
export function testObjects(
  fn: string,
  predicate: Kernel | undefined,
  inputs: readonly Operand[],
  where: NDArray | undefined,
): NDArray {
  if (!predicate) return copyAs(fn, inputs[0] as NDArray, dtypes.bool, 'C');
  const shapes = inputs.map((input) => (input instanceof NDArray ? input.dims : []));
  const mask = where && stretch(fn, where, commonShape(fn, shapes));
  return callOnObjects(fn, predicate, inputs, { where: mask })[0];
}
