// What only record arrays do.
import { assign } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { allocate, type NDArray } from '../core/ndarray';
import type { OverrideOptions } from '../core/override';
import { dtypes } from '../dtype/dtype';
import { equal, notEqual } from '../ufunc/comparison';
import { logicalAnd, logicalNot, logicalOr } from '../ufunc/logic';
import { all } from '../ufunc/truth';
import { lasting } from './fill';
import { toMasked } from './inputs';
import { MaskedArray, maskOf } from './masked-array';
import { forEachLeafOf } from './masks';

export function fieldOf(a: MaskedArray, name: string | readonly string[]): MaskedArray {
  const pick = (part: NDArray): NDArray => part.field(name as string);
  const data = pick(a.data);
  const whole = a.traits.fill && pick(a.traits.fill);
  // A field that is an array keeps one fill value for all its elements.
  const fill =
    whole && whole.size > 0
      ? lasting(whole.get(...whole.dims.map(() => 0), '...').copy())
      : undefined;
  return MaskedArray.over(data, pick(maskOf(a)), { ...a.traits, fill });
}

/**
 * Records are equal if the fields that neither masks are, and the answer is masked if there are none.
 * Undefined unless a masked input holds records.
 */
export function compareRecords(
  fn: string,
  ufunc: unknown,
  inputs: readonly unknown[],
  options: OverrideOptions,
): MaskedArray | undefined {
  const model = inputs.find((input) => input instanceof MaskedArray && input.dtype.names) as
    MaskedArray | undefined;
  if (model === undefined || (ufunc !== equal && ufunc !== notEqual)) return undefined;
  const [key] = Object.keys(options);
  if (key !== undefined) throw new TypeError(`${fn}: masked records take no option '${key}'`);
  const [x, y] = inputs.map((input) => toMasked(fn, input, model.dtype));
  // This refuses records whose fields do not correspond.
  const { dims } = x.data.eq(y.data);
  const [same, hidden] = [0, 1].map(() => allocate(fn, dims, dtypes.bool, 'C', false));
  for (const flags of [same, hidden]) assign(fn, flags, toNDArray(fn, true));
  const fold = (into: NDArray, flags: NDArray): unknown => {
    const inner = flags.dims.slice(dims.length).map((_, axis) => dims.length + axis);
    return logicalAnd(into, all(flags, { axis: inner }), into);
  };
  forEachLeafOf([x.data, y.data, maskOf(x), maskOf(y)], (a, b, maskA, maskB) => {
    const either = logicalOr(maskA, maskB);
    fold(same, logicalOr(equal(a, b), either));
    fold(hidden, either);
  });
  return MaskedArray.over(ufunc === equal ? same : logicalNot(same), hidden);
}
