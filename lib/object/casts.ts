// Copies and casts to and from objects.
import { types } from 'node:util';
import { assign, copyAs } from '../convert/assign';
import { checkCast } from '../convert/check-cast';
import { fromValues } from '../convert/from-values';
import type { Casting } from '../core/arguments';
import { cellsOf } from '../core/cells';
import { Complex } from '../core/complex';
import type { Operand } from '../core/frame';
import { NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';
import { type DType, dtypes, isInteger } from '../dtype/dtype';
import { reshaped } from '../shape/reshape';
import {
  checkWriteable,
  objectsOf,
  positionsOf,
  selectedBy,
  spreadOnto,
  valuesOf,
} from './elements';
import { box } from './from-values';
import { apply } from './instances';
import { describeElement, invoke, isObject, isReal, methodOf } from './methods';
import { truthOf } from './order';
import { textOf } from './style';

function cannotBecome(fn: string, value: unknown, dtype: DType): TypeError {
  return new TypeError(`${fn}: ${describeElement(value)} cannot become ${dtype.name}`);
}

function toNumber(fn: string, value: unknown, dtype: DType): unknown {
  if (value === undefined || typeof value === 'symbol') throw cannotBecome(fn, value, dtype);
  if (!isObject(value) || value instanceof Complex) return value;
  // The digits keep what a float would round away.
  if (isInteger(dtype) && methodOf(value, 'floor') && methodOf(value, 'ceil')) {
    const digits = textOf(apply(fn, 'trunc', value));
    if (/^-?\d+$/.test(digits)) return BigInt(digits);
  }
  const method = methodOf(value, 'toNumber') ?? methodOf(value, 'valueOf');
  const number = method && !types.isDate(value) ? invoke(fn, method, [value]) : undefined;
  if (isReal(number)) return number;
  throw cannotBecome(fn, value, dtype);
}

/** What `fromValues` can read as `dtype`. */
function toStorable(fn: string, value: unknown, dtype: DType): unknown {
  if (dtype.kind === 'b') return truthOf(fn, value);
  if (dtype.kind === 'U' || dtype.kind === 'S') return textOf(value);
  return 'iufc'.includes(dtype.kind) ? toNumber(fn, value, dtype) : value;
}

/** A C-ordered array of any dtype, which may lack its unit or length. */
export function fromList(
  fn: string,
  values: unknown[],
  dims: readonly number[],
  dtype: DType,
): NDArray {
  if (dtype === dtypes.object) return objectsOf(fn, values, dims);
  const ready = dtype.kind === 'b' ? 'boolean' : dtype.kind === 'f' ? 'number' : undefined;
  const storable = values.map((value) =>
    typeof value === ready ? value : toStorable(fn, value, dtype),
  );
  const flat = fromValues(fn, storable, dtype);
  if (flat.ndim !== 1) throw cannotBecome(fn, values[0], dtype);
  return reshaped(fn, flat, dims);
}

export function completeFromObjects(fn: string, source: NDArray, requested: DType): DType {
  return fromList(fn, valuesOf(fn, source), source.dims, requested).dtype;
}

function toArray(fn: string, operand: Operand): NDArray {
  return operand instanceof NDArray ? operand : box(fn, operand);
}

/** Only the selected elements need to be convertible. */
function assignSelected(fn: string, to: NDArray, from: NDArray, mask: NDArray): void {
  const selected = selectedBy(fn, mask, to.dims) as boolean[];
  const values = spreadOnto(fn, from, to.dims);
  const first = selected.indexOf(true);
  if (first < 0) return;
  const convertible = values.map((value, i) => (selected[i] ? value : values[first]));
  assign(fn, to, fromList(fn, convertible, to.dims, to.dtype), 'unsafe', mask);
}

export function assignObjects(
  fn: string,
  to: NDArray,
  from: Operand,
  casting: Casting,
  where: Operand | undefined,
): void {
  if (from instanceof NDArray) checkCast(fn, from.dtype, to.dtype, casting);
  checkWriteable(fn, to);
  const source = toArray(fn, from);
  const mask =
    where === undefined || where instanceof NDArray
      ? where
      : copyAs(fn, box(fn, where), dtypes.bool, 'C');
  if (!holdsObjects(to)) {
    if (mask) return assignSelected(fn, to, source, mask);
    return assign(fn, to, fromList(fn, valuesOf(fn, source), source.dims, to.dtype));
  }
  const [values, selected] = [spreadOnto(fn, source, to.dims), selectedBy(fn, mask, to.dims)];
  const [cells, positions] = [cellsOf(fn, to.storage), positionsOf(fn, to)];
  for (let i = 0; i < values.length; i++)
    if (selected?.[i] !== false) cells[positions[i]] = values[i];
}
