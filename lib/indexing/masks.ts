// Choosing elements by conditions.
import { assign, copyAs } from '../convert/assign';
import { requireArray, toNDArray, toStored } from '../convert/from-values';
import type { ArrayInput, NameOfOperand } from '../convert/value-types';
import { checkArgumentCount, type Integer, readOptions } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { sameShape } from '../core/layout';
import { upToHole } from '../core/lists';
import { allocate, NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { type DType, dtypes, nativeOf } from '../dtype/dtype';
import { resultType } from '../dtype/promotion';
import type { Promote } from '../dtype/result-types';
import { arrayOf, flatOrAlong, type Like } from '../shape/inputs';
import { cycled } from '../shape/repeat';
import { reshaped } from '../shape/reshape';
import { commonShape, insertAxes, pickAxis, withDimensions } from '../shape/views';
import { gatherAlong, type IndexMode, keepWhere, takeFromAxis } from './gather';
import { columnsOfTrue } from './selection';
import { deliver, readMode, readPositions } from './take';

function truthOf(fn: string, value: unknown): NDArray {
  const a = toNDArray(fn, value, dtypes.bool);
  return a.dtype === dtypes.bool ? a : copyAs(fn, a, dtypes.bool, 'C');
}

/**
 * Where the mask is true, writes the value at the same flat position. Too few values start over.
 * @example
 * const a = np.zeros(4);
 * np.putmask(a, [true, false, false, true], [1, 2]);
 * a.toArray(); // [1, 0, 0, 2]
 */
export function putmask(a: NDArray, mask: ArrayInput, values: ArrayInput): void {
  checkArgumentCount('putmask', arguments.length, 3);
  const target = requireArray('putmask', 'a', a);
  const [where, given] = [truthOf('putmask', mask), toNDArray('putmask', values, target.dtype)];
  if (where.size !== target.size)
    throw new ValueError(
      `putmask: the mask has ${where.size} elements, but the array has ${target.size}`,
    );
  if (given.size === 0) return;
  const spread =
    given.size === 1
      ? reshaped('putmask', given, [])
      : given.size === target.size
        ? reshaped('putmask', given, target.dims)
        : cycled('putmask', given, target.dims);
  assign('putmask', target, spread, 'safe', reshaped('putmask', where, target.dims));
}

function compressed(fn: string, condition: NDArray, a: NDArray, axis: number): NDArray {
  if (a.ndim === 1 && sameShape(condition.dims, a.dims)) return keepWhere(fn, a, condition);
  return takeFromAxis(fn, a, columnsOfTrue(fn, condition)[0], axis);
}

/**
 * The positions along an axis at which a 1-D condition is true; by default the array is flattened. A
 * short condition counts as false for the rest.
 * @example
 * np.compress([false, true], [[1, 2], [3, 4]], 1).toArray(); // [[2], [4]]
 */
export function compress<T extends ArrayInput>(
  condition: ArrayInput,
  a: T,
  options?: Integer | null | { axis?: Integer | null; out?: null },
): Like<T>;
export function compress<Out extends NDArray>(
  condition: ArrayInput,
  a: ArrayInput,
  options: { axis?: Integer | null; out: Out },
): Out;
export function compress(condition: unknown, a: ArrayInput, options?: unknown): NDArray {
  checkArgumentCount('compress', arguments.length, 3);
  const { axis, out } = readOptions('compress', options, ['axis', 'out']);
  const mask = truthOf('compress', condition);
  if (mask.ndim !== 1)
    throw new ValueError(
      `compress: 'condition' must have one dimension, but its shape is ${describeShape(mask.dims)}`,
    );
  return deliver(
    'compress',
    compressed('compress', mask, ...flatOrAlong('compress', arrayOf('compress', a), axis)),
    out,
  );
}

/**
 * The elements at which a condition is true, with both flattened.
 * @example
 * np.extract([[1, 0], [0, 1]], [[1, 2], [3, 4]]).toArray(); // [1, 4]
 */
export function extract<T extends ArrayInput>(condition: ArrayInput, arr: T): Like<T>;
export function extract(condition: unknown, arr: ArrayInput): NDArray {
  checkArgumentCount('extract', arguments.length, 2);
  const [mask, a] = [truthOf('extract', condition), arrayOf('extract', arr)].map((array) =>
    reshaped('extract', array, [array.size]),
  );
  return compressed('extract', mask, a, 0);
}

/** Operands among which bare numbers are weak, with their common dtype and shape. */
function readChoices(
  fn: string,
  name: string,
  values: unknown,
): { choices: Operand[]; dtype: DType; shapes: (readonly number[])[] } {
  if (!Array.isArray(values))
    throw new TypeError(`${fn}: '${name}' must be a list, not ${describe(values)}`);
  if (values.length === 0) throw new ValueError(`${fn}: '${name}' is empty`);
  const objects = upToHole(values).some(holdsObjects) ? dtypes.object : undefined;
  const choices = Array.from(values, (value) => toStored(fn, value, objects));
  const arrays = choices.filter((choice) => choice instanceof NDArray);
  const scalars = choices.filter((choice) => !(choice instanceof NDArray));
  // One scalar of each kind decides as much as all of them.
  const kinds = new Map(
    scalars.map((scalar) => [Number.isInteger(scalar) ? 'whole' : typeof scalar, scalar]),
  );
  return {
    choices,
    dtype: resultType(...new Set(arrays.map(({ dtype }) => dtype)), ...kinds.values()),
    shapes: arrays.map(({ dims }) => dims),
  };
}

type Chosen<Item> = NDArray<Promote<NameOfOperand<Item>, NameOfOperand<Item>>>;

function stackChoices(values: unknown): NDArray {
  if (values instanceof NDArray && values.ndim > 0)
    return values.dtype.isnative ? values : copyAs('choose', values, nativeOf(values.dtype), 'C');
  const { choices, dtype, shapes } = readChoices('choose', 'choices', values);
  const stacked = allocate(
    'choose',
    [choices.length, ...commonShape('choose', shapes)],
    dtype,
    'C',
    false,
  );
  choices.forEach((choice, i) => assign('choose', pickAxis(stacked, 0, i), choice));
  return stacked;
}

/**
 * Each element from the choice that `a` names there. The indices and the choices all broadcast.
 * @example
 * np.choose([0, 1, 0], [[1, 2, 3], 9]).toArray(); // [1, 9, 3]
 */
export function choose<List extends readonly ArrayInput[] | NDArray>(
  a: ArrayInput,
  choices: List,
  options?: { mode?: IndexMode; out?: null },
): List extends readonly (infer Item)[] ? Chosen<Item> : List;
export function choose<Out extends NDArray>(
  a: ArrayInput,
  choices: readonly ArrayInput[] | NDArray,
  options: Out | { mode?: IndexMode; out: Out },
): Out;
export function choose(a: unknown, choices: unknown, options?: unknown): NDArray {
  checkArgumentCount('choose', arguments.length, 3);
  const settings = readOptions('choose', options, ['out', 'mode']);
  const [indices, stacked, mode] = [
    readPositions('choose', a),
    stackChoices(choices),
    readMode('choose', settings.mode),
  ];
  const ndim = commonShape('choose', [indices.dims, stacked.dims.slice(1)]).length + 1;
  const count = stacked.dims[0];
  if (mode === 'raise' && indices.size > 0 && (indices.min() < 0 || indices.max() >= count)) {
    throw new ValueError(`choose: an index lies outside the ${count} choices`);
  }
  const result = gatherAlong(
    'choose',
    insertAxes('choose', stacked, 1, ndim - stacked.ndim),
    withDimensions('choose', indices, ndim),
    0,
    mode,
  );
  return deliver('choose', pickAxis(result, 0, 0), settings.out);
}

/**
 * Each element from the choice whose condition is the first true one there, or else `default`.
 * @example
 * const x = np.arange(4);
 * np.select([x.lt(1), x.lt(3)], [10, x], -1).toArray(); // [10, 1, 2, -1]
 */
export function select<Item extends ArrayInput, Default extends ArrayInput = never>(
  condlist: readonly ArrayInput[],
  choicelist: readonly Item[],
  options?: Default | { default?: Default },
): Chosen<Item | Default>;
export function select(condlist: unknown, choicelist: unknown, options?: unknown): NDArray {
  checkArgumentCount('select', arguments.length, 3);
  const { default: fallback = 0 } = readOptions('select', options, ['default']);
  if (!Array.isArray(condlist) || !Array.isArray(choicelist))
    throw new TypeError(`select: 'condlist' and 'choicelist' must be lists`);
  if (condlist.length === 0 || condlist.length !== choicelist.length) {
    throw new ValueError(
      `select: needs as many choices as conditions, and at least one, but got ${choicelist.length} and ${condlist.length}`,
    );
  }
  const conditions = Array.from(condlist, (condition) => toNDArray('select', condition));
  const odd = conditions.findIndex(({ dtype }) => dtype !== dtypes.bool);
  if (odd >= 0)
    throw new TypeError(`select: condition ${odd} must be bool, not ${conditions[odd].dtype.name}`);
  const { choices, dtype, shapes } = readChoices('select', 'choicelist', [
    ...(choicelist as unknown[]),
    fallback,
  ]);
  const result = allocate(
    'select',
    commonShape('select', [...shapes, ...conditions.map(({ dims }) => dims)]),
    dtype,
    'C',
    false,
  );
  for (let i = choices.length - 1; i >= 0; i--)
    assign('select', result, choices[i], 'unsafe', conditions[i]);
  return result;
}
