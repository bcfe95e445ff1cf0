// Turns JavaScript values into arrays.
import { Complex } from '../core/complex';
import { describe } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import type { Operand } from '../core/frame';
import { allocate, bufferOf, byteOffsetOf, NDArray, viewOf } from '../core/ndarray';
import { borrowStorage } from '../core/storage';
import { type DType, dtypes, isBasic, isInteger, nativeOf } from '../dtype/dtype';
import { familyOf } from '../dtype/family';
import { integerRange } from '../dtype/limits';
import { commonDType, Weakness } from '../dtype/promotion';
import {
  dtypeOfTypedArray,
  isTypedArray,
  type TypedArray,
  typedArrayOver,
} from '../dtype/typed-arrays';
import { isLongDouble } from '../long-double/elements';
import { assign, copyAs } from './assign';
import { tryFromNumbers } from './few-values';
import {
  describePosition,
  discoverShape,
  dtypeOfScalar,
  isBlock,
  notNumeric,
  survey,
} from './survey';

function overTypedArray(fn: string, source: TypedArray): NDArray {
  const dtype = dtypeOfTypedArray(source);
  const storage = borrowStorage(fn, source);
  return NDArray.over(storage, 0, [storage.byteLength / dtype.itemsize], [dtype.itemsize], dtype);
}

/** The part of a C-ordered array that starts at an element and spans the axes from `depth` on. */
export function blockAt(a: NDArray, position: number, depth: number): NDArray {
  return viewOf(a, position * a.itemsize, a.dims.slice(depth), a.steps.slice(depth), a.dtype);
}

/** Writes scalars into a new C-ordered array, by the rules of NumPy's item assignment. */
class Filler {
  private readonly items: Record<number, number | bigint>;
  private readonly wantsBigInt: boolean;
  // Numbers strictly between these need no further look.
  private readonly above: number = -Infinity;
  private readonly below: number = Infinity;
  private readonly path: number[] = [];

  constructor(
    private readonly fn: string,
    private readonly target: NDArray,
  ) {
    const { dtype } = target;
    this.items = typedArrayOver(dtype, bufferOf(fn, target), byteOffsetOf(target), target.size);
    this.wantsBigInt = isInteger(dtype) && dtype.itemsize === 8;
    if (dtype.kind === 'b' || dtype.kind === 'c' || this.wantsBigInt) {
      this.above = this.below = 0;
    } else if (isInteger(dtype)) {
      const [min, max] = integerRange(dtype);
      [this.above, this.below] = [Number(min) - 1, Number(max) + 1];
    }
  }

  fill(value: unknown, position: number): void {
    const { path, target } = this;
    const depth = path.length;
    if (value instanceof NDArray || isTypedArray(value)) {
      assign(this.fn, blockAt(target, position, depth), toNDArray(this.fn, value));
    } else if (depth === target.ndim) {
      this.writeScalar(value, position);
    } else if (Array.isArray(value)) {
      this.fillList(value, position);
    } else {
      throw notNumeric(this.fn, value, path);
    }
  }

  private fillList(list: readonly unknown[], position: number): void {
    const { path, target, items, above, below } = this;
    const depth = path.push(0) - 1;
    const length = target.dims[depth];
    const step = target.steps[depth] / target.itemsize;
    const innermost = depth === target.ndim - 1;
    for (let i = 0; i < length; i++) {
      const item = list[i];
      if (innermost && typeof item === 'number' && item > above && item < below) {
        items[position + i] = item;
      } else {
        path[depth] = i;
        this.fill(item, position + i * step);
      }
    }
    path.pop();
  }

  private writeScalar(value: unknown, position: number): void {
    const { dtype } = this.target;
    if (value instanceof Complex) {
      if (dtype.kind === 'c')
        [this.items[2 * position], this.items[2 * position + 1]] = [value.re, value.im];
      else if (dtype.kind === 'b') this.items[position] = Number(value.re !== 0 || value.im !== 0);
      else throw new TypeError(this.cannotHold(`the complex number ${value.toString()}`));
    } else if (value === null) {
      if (dtype.kind === 'c') this.items[2 * position] = this.items[2 * position + 1] = NaN;
      else if (dtype.kind === 'f') this.items[position] = NaN;
      else throw new TypeError(this.cannotHold('null'));
    } else if (
      typeof value !== 'number' &&
      typeof value !== 'bigint' &&
      typeof value !== 'boolean'
    ) {
      if (dtypeOfScalar(value) === undefined) throw notNumeric(this.fn, value, this.path);
      assign(this.fn, blockAt(this.target, position, this.target.ndim), fromValues(this.fn, value));
    } else if (isInteger(dtype)) {
      this.items[position] = this.toInteger(typeof value === 'boolean' ? Number(value) : value);
    } else if (dtype.kind === 'b') {
      this.items[position] = Number(Number(value) !== 0);
    } else if (dtype.kind === 'c') {
      [this.items[2 * position], this.items[2 * position + 1]] = [Number(value), 0];
    } else {
      this.items[position] = Number(value);
    }
  }

  private toInteger(value: number | bigint): number | bigint {
    if (Number.isNaN(value)) throw new ValueError(this.cannotHold('NaN'));
    const whole = typeof value === 'number' ? Math.trunc(value) : value;
    const { kind, itemsize } = this.target.dtype;
    const limit = 2 ** (8 * itemsize - Number(kind === 'i'));
    if (whole < (kind === 'i' ? -limit : 0) || whole >= limit)
      throw new OverflowError(this.cannotHold(describe(value)));
    return this.wantsBigInt ? BigInt(whole) : Number(whole);
  }

  private cannotHold(what: string): string {
    return `${this.fn}: ${describePosition(this.path)} is ${what}, which is out of bounds for ${this.target.dtype.name}`;
  }
}

function dtypeOfData(fn: string, found: ReadonlySet<DType>): DType {
  return found.size > 1
    ? commonDType(found, Weakness.Strong, fn)
    : ([...found][0] ?? dtypes.float64);
}

/** `common` has room for all the values but the strings, which have not been measured yet. */
function fromStrings(fn: string, data: unknown, common: DType): NDArray {
  const text = fromValues(fn, data, dtypes.str);
  return text.itemsize >= common.itemsize ? text : copyAs(fn, text, common, 'C');
}

/** A new C-ordered array from a scalar or nested arrays. */
export function fromValues(fn: string, data: unknown, requested?: DType): NDArray {
  if (requested && !isBasic(requested)) return familyOf(requested).fromValues(fn, data, requested);
  if (data === null) throw notNumeric(fn, data, []);
  const shape = discoverShape(fn, data);
  return (
    tryFromNumbers(fn, data, shape, requested ?? dtypes.float64) ??
    fromAnyValues(fn, data, shape, requested)
  );
}

function fromAnyValues(fn: string, data: unknown, shape: number[], requested?: DType): NDArray {
  const found = survey(fn, data, shape);
  const dtype = requested ?? dtypeOfData(fn, found);
  if (dtype.kind === 'U' && found.has(dtypes.str)) return fromStrings(fn, data, dtype);
  if (!isBasic(dtype)) return familyOf(dtype).fromValues(fn, data, dtype);
  // JavaScript can neither write float16 nor swap bytes in bulk, so the core finishes those.
  const staged = allocate(
    fn,
    shape,
    dtype.name === 'float16' ? dtypes.float64 : nativeOf(dtype),
    'C',
    false,
  );
  if (staged.size > 0) new Filler(fn, staged).fill(data, 0);
  if (staged.dtype === dtype) return staged;
  const result = copyAs(fn, staged, dtype, 'C');
  staged.storage.dispose();
  return result;
}

/** The value itself if it is an array, a view of a typed array, and otherwise a new array. */
export function toNDArray(fn: string, value: unknown, dtypeOfValues?: DType): NDArray {
  if (value instanceof NDArray) return value;
  return isBlock(value, dtypeOfValues)
    ? overTypedArray(fn, value as TypedArray)
    : fromValues(fn, value, dtypeOfValues);
}

/** Like `toNDArray`, but scalars stay bare, and so numbers and bigints stay weak. */
export function toOperand(fn: string, value: unknown): Operand {
  if (value instanceof NDArray || typeof value === 'number') return value;
  if (typeof value === 'bigint' || typeof value === 'boolean' || value instanceof Complex)
    return value;
  return toNDArray(fn, value);
}

/** The frame has 64 bits for a bare integer, and takes a larger one as a double. */
function isWide(value: unknown): boolean {
  return typeof value === 'bigint' && (value >= 2n ** 64n || value < -(2n ** 63n));
}

/** `toOperand` for one of several. JavaScript has no literal for bytes, so beside them a string is bytes. */
export function toOperandAmong(fn: string, value: unknown, all: readonly unknown[]): Operand {
  if (isWide(value) && all.some((other) => other instanceof NDArray && isLongDouble(other.dtype)))
    return fromValues(fn, value, dtypes.float128);
  const operand = toOperand(fn, value);
  const isString = operand instanceof NDArray && operand !== value && operand.dtype.kind === 'U';
  return isString && all.some((other) => other instanceof NDArray && other.dtype.kind === 'S')
    ? fromValues(fn, value, dtypes.bytes)
    : operand;
}

/** `toOperand` for a value that will be stored as `dtype`, which may say how to read it. */
export function toStored(fn: string, value: unknown, dtype: DType | undefined): Operand {
  if (isWide(value) && dtype && isLongDouble(dtype)) return fromValues(fn, value, dtype);
  const isWeak = typeof value === 'number' || typeof value === 'bigint';
  if (dtype === undefined || isBasic(dtype) || (isWeak && dtype.kind !== 'O'))
    return toOperand(fn, value);
  return toNDArray(fn, value, dtype);
}

/** A `where` option, or undefined if it selects everything. Plain values count by their truth. */
export function toMask(fn: string, where: unknown): NDArray | undefined {
  if (where === undefined || where === true) return undefined;
  if (typeof where === 'string')
    throw new TypeError(`${fn}: 'where' must be a mask, not ${describe(where)}`);
  return toNDArray(`${fn} ('where')`, where, dtypes.bool);
}

export function requireArray(fn: string, name: string, value: unknown): NDArray {
  if (value instanceof NDArray || isTypedArray(value)) return toNDArray(fn, value);
  throw new TypeError(
    `${fn}: '${name}' must be an NDArray or a typed array, not ${describe(value)}`,
  );
}
