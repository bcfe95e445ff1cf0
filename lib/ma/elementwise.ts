// Element-wise calls: the ufunc runs where no input is masked, and the result takes their masks.
import { assign } from '../convert/assign';
import { toMask, toNDArray, toOperand } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { readCasting } from '../core/arguments';
import { errstate } from '../core/float-errors';
import { Access, NDArray } from '../core/ndarray';
import type { OverrideOptions } from '../core/override';
import { ValueError } from '../core/errors';
import { dtypes } from '../dtype/dtype';
import { canCast } from '../dtype/promotion';
import { isfinite } from '../ufunc/classes';
import { equal, greater, greaterEqual, less, lessEqual, notEqual } from '../ufunc/comparison';
import { power } from '../ufunc/exponential';
import { logicalNot, logicalOr } from '../ufunc/logic';
import type { Ufunc } from '../ufunc/types';
import { DOMAINS } from './domains';
import { convertedFill } from './fill';
import { holdsMasked, toMasked } from './inputs';
import { attachMask, masked, MaskedArray, orMasked, type Traits, truthOf } from './masked-array';
import { extendMask, shrunk, uniformMask } from './masks';
import { flatMask } from './parts';
import { compareRecords } from './records';

/** A plain function of the data, such as a ufunc. */
type Compute = (...args: unknown[]) => NDArray | NDArray[];

/** An input: its data, in which a bare number stays bare and so weak, and its mask. */
interface Split {
  readonly data: ArrayInput;
  readonly mask: NDArray | undefined;
  readonly traits: Traits | undefined;
}

const COMPARISONS: readonly unknown[] = [equal, notEqual, less, lessEqual, greater, greaterEqual];

/** The 0-d arrays that stand for a fused function's bare arguments, and those arguments. */
export const bareValues = new WeakMap<object, ArrayInput>();

export function split(fn: string, input: unknown): Split {
  if (!holdsMasked(input))
    return { data: toOperand(fn, input), mask: undefined, traits: undefined };
  const bare = bareValues.get(input as object);
  if (bare !== undefined) return { data: bare, mask: undefined, traits: undefined };
  const a = toMasked(fn, input);
  return { data: a.data, mask: flatMask(fn, a), traits: a === masked ? undefined : a.traits };
}

export function union(masks: readonly (NDArray | undefined)[]): NDArray | undefined {
  return masks.reduce((x, y) => (x && y ? logicalOr(x, y) : (x ?? y)), undefined);
}

/** The places that are neither masked nor left out by the option `where`; undefined for all. */
export function selection(
  fn: string,
  mask: NDArray | undefined,
  where: unknown,
): NDArray | undefined {
  const chosen = toMask(fn, truthOf(where, false));
  if (chosen && chosen.dtype !== dtypes.bool)
    throw new TypeError(`${fn}: 'where' must be of dtype bool, not ${chosen.dtype.name}`);
  if (mask === undefined) return chosen;
  return chosen ? greater(chosen, mask) : logicalNot(mask);
}

function isNumeric(data: ArrayInput): boolean {
  return !(data instanceof NDArray) || 'biufc'.includes(data.dtype.kind);
}

function outsideDomain(
  fn: string,
  compute: unknown,
  inputs: readonly ArrayInput[],
): NDArray | undefined {
  const test = DOMAINS.get(compute as Ufunc);
  if (test === undefined) return undefined;
  if (inputs.every(isNumeric)) return errstate({ all: 'ignore' }, () => test(...inputs));
  // Times and objects: only division has a domain that can be told.
  return inputs.length === 2 ? equal(inputs[1], 0) : toNDArray(fn, false);
}

/** A mask of its own for each result, which may be larger than any input. */
function maskFor(fn: string, result: NDArray, mask: NDArray | undefined): NDArray | undefined {
  return mask && extendMask(uniformMask(fn, result, false), mask);
}

function notFinite(result: NDArray): NDArray | undefined {
  return 'fc'.includes(result.dtype.kind) ? logicalNot(isfinite(result)) : undefined;
}

/** Masked places show the first input, so that unmasking one brings its old value back. */
function restore(fn: string, result: NDArray, first: ArrayInput, mask: NDArray): void {
  const source = toNDArray(fn, first, Number.isSafeInteger(first) ? dtypes.int64 : undefined);
  const fits =
    source.dtype === result.dtype ||
    (isNumeric(source) && isNumeric(result) && canCast(source.dtype, result.dtype, 'same_kind'));
  if (fits) errstate({ all: 'ignore' }, () => assign(fn, result, source, 'unsafe', mask));
}

/** Comparisons raise no error, so they run everywhere; and two masked elements count as equal. */
function compare(
  fn: string,
  compute: Compute,
  inputs: readonly Split[],
  options: OverrideOptions,
): MaskedArray {
  const [x, y] = inputs;
  const result = compute(x.data, y.data, {
    ...options,
    where: selection(fn, undefined, options.where),
  }) as NDArray;
  const mask = maskFor(fn, result, shrunk(union([x.mask, y.mask])));
  if (mask && (compute === (equal as unknown) || compute === (notEqual as unknown)))
    compute(x.mask ?? false, y.mask ?? false, { out: result, where: mask });
  const traits = x.traits ?? y.traits;
  return MaskedArray.over(
    result,
    mask,
    traits && { ...traits, fill: convertedFill(traits.fill, result.dtype) },
  );
}

function calculate(
  fn: string,
  compute: Compute,
  inputs: readonly Split[],
  options: OverrideOptions,
): MaskedArray[] {
  const values = inputs.map(({ data }) => data);
  const outside = outsideDomain(fn, compute, values);
  const skipped = union([...inputs.map(({ mask }) => mask), outside]);
  const where = selection(fn, skipped, options.where);
  const results = errstate({ divide: 'ignore', invalid: 'ignore' }, () =>
    compute(...values, { ...options, where }),
  );
  const traits = inputs.find((input) => input.traits)?.traits;
  return (Array.isArray(results) ? results : [results]).map((result) => {
    const isPower = compute === (power as unknown);
    const invalid = outside || isPower ? notFinite(result) : undefined;
    const all = union([skipped, invalid]);
    const mask = maskFor(fn, result, isPower ? shrunk(all) : all);
    if (mask) restore(fn, result, values[0], mask);
    return MaskedArray.over(result, mask, traits);
  });
}

export function readMaskedOutput(fn: string, out: unknown): MaskedArray | undefined {
  if (out === undefined || out === null) return undefined;
  if (!(out instanceof MaskedArray))
    throw new TypeError(`${fn}: 'out' must be a masked array, or the mask would be lost`);
  checkWriteable(fn, out as MaskedArray);
  return out as MaskedArray;
}

/** Both parts are checked first, so that a refused write changes neither. */
export function checkWriteable(fn: string, { data, hidden }: MaskedArray): void {
  if (data.access !== Access.Writeable) throw new ValueError(`${fn}: the array is read-only`);
  if (hidden && hidden.access !== Access.Writeable)
    throw new ValueError(`${fn}: the mask is read-only`);
}

/** Writes a result into `out`, whose data stays as it is in the places that end up masked. */
export function store(
  fn: string,
  out: MaskedArray,
  result: MaskedArray,
  { where, casting }: OverrideOptions,
): MaskedArray {
  const hard = out.traits.isHard ? flatMask(fn, out) : undefined;
  const mask = union([result.hidden, hard]);
  const rule = result === masked ? 'unsafe' : readCasting(fn, casting, 'same_kind');
  // Taken first, since `where` may be a view of `out`.
  const chosen = selection(fn, undefined, where)?.copy();
  assign(fn, out.data, result.data, rule, selection(fn, mask, chosen));
  const target = out.hidden ?? (mask && attachMask(fn, out, uniformMask(fn, out.data, false)));
  if (target) assign(fn, target, mask ?? false, 'unsafe', chosen);
  return out;
}

/** `compute` takes the inputs and then a ufunc's options. */
export function callMasked(
  fn: string,
  compute: unknown,
  inputs: readonly unknown[],
  { out, ...options }: OverrideOptions,
): MaskedArray | MaskedArray[] {
  const outputs = out?.map((output) => readMaskedOutput(fn, output));
  const isComparison = COMPARISONS.includes(compute);
  const parts = (): Split[] => inputs.map((input) => split(fn, input));
  const results = isComparison
    ? [
        compareRecords(fn, compute, inputs, options) ??
          compare(fn, compute as Compute, parts(), options),
      ]
    : calculate(fn, compute as Compute, parts(), options);
  const delivered = results.map((result, i) =>
    outputs?.[i] ? store(fn, outputs[i], result, options) : orMasked(result),
  );
  return delivered.length === 1 ? delivered[0] : delivered;
}
