// Questions about promotion and casting. The core holds the rules.
import {
  type Casting,
  CASTINGS,
  checkArgumentCount,
  readCasting,
  readOptions,
} from '../core/arguments';
import { Complex } from '../core/complex';
import { ValueError } from '../core/errors';
import { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { type DType, type DTypeLike, dtypes, type NameOf, readAnyDType } from './dtype';
import { hostOf } from './family';
import type { Promote } from './result-types';
import { Code } from './table';
import { dtypeOfTypedArray, isTypedArray, type TypedArray } from './typed-arrays';

/** @internal As the core's nd_weakness. */
export const enum Weakness {
  Strong,
  Int,
  Float,
}

const MOST_AT_ONCE = 30;

function promoteInCore(fn: string, strong: readonly DType[], weakness: Weakness): DType {
  const request = new Request(fn);
  request.put(strong.length + Number(weakness !== Weakness.Strong));
  for (const dtype of strong) {
    request.putDType(dtype);
    request.put(Weakness.Strong);
  }
  if (weakness !== Weakness.Strong) {
    request.putDType(dtypes.bool);
    request.put(weakness);
  }
  request.invoke(operations.resultType);
  return request.takeDType();
}

/** @internal */
export function commonDType(
  strong: Iterable<DType>,
  weakness = Weakness.Strong,
  fn = 'resultType',
): DType {
  const distinct = [...new Set(strong)];
  const hosted =
    distinct.find(({ code }) => code === Code.Object) ??
    distinct.find(({ code }) => code === Code.Record);
  const common = hostOf(hosted)?.promote?.(fn, distinct);
  if (common) return weakness === Weakness.Strong ? common : promoteInCore(fn, [common], weakness);
  // A request has room for only so many.
  while (distinct.length > MOST_AT_ONCE)
    distinct.push(promoteInCore(fn, distinct.splice(-MOST_AT_ONCE), Weakness.Strong));
  return promoteInCore(fn, distinct, weakness);
}

/** @internal */
export function castAllowed(from: DType, to: DType, casting: Casting): boolean {
  const hosted = hostOf(from, to)?.canCast?.(from, to, casting);
  if (hosted !== undefined) return hosted;
  const request = new Request('canCast');
  request.putDType(from);
  request.putDType(to);
  request.put(CASTINGS.indexOf(casting));
  request.invoke(operations.canCast);
  return request.take() === 1;
}

function dtypeOfArgument(fn: string, name: string, value: unknown): DType {
  if (value instanceof NDArray) return value.dtype;
  return isTypedArray(value) ? dtypeOfTypedArray(value) : readAnyDType(fn, value, name);
}

/**
 * The dtype that arrays, dtypes and scalars promote to. Bare numbers and bigints are weak.
 * @example
 * np.resultType('int8', 'uint8').name; // 'int16'
 * np.resultType(np.zeros(2, 'float32'), 2.5).name; // 'float32'
 */
export function resultType(
  ...operands: readonly (DTypeLike | NDArray | TypedArray | number | bigint | boolean | Complex)[]
): DType {
  if (operands.length === 0)
    throw new ValueError('resultType: at least one array or dtype is required');
  const strong: DType[] = [];
  let weakness = Weakness.Strong;
  for (const operand of operands) {
    if (typeof operand === 'bigint' || Number.isInteger(operand))
      weakness = Math.max(weakness, Weakness.Int);
    else if (typeof operand === 'number') weakness = Weakness.Float;
    else if (typeof operand === 'boolean') strong.push(dtypes.bool);
    else if (operand instanceof Complex) strong.push(dtypes.complex128);
    else strong.push(dtypeOfArgument('resultType', 'operand', operand));
  }
  return operands.every((operand) => typeof operand === 'number')
    ? dtypes.float64
    : commonDType(strong, weakness);
}

/**
 * The smallest dtype that both dtypes cast to safely, in native byte order.
 * @example
 * np.promoteTypes('int32', 'float32').name; // 'float64'
 */
export function promoteTypes<A extends DTypeLike, B extends DTypeLike>(
  type1: A,
  type2: B,
): DType<Promote<NameOf<A>, NameOf<B>>> {
  checkArgumentCount('promoteTypes', arguments.length, 2);
  const fn = 'promoteTypes';
  const pair = [readAnyDType(fn, type1, 'type1'), readAnyDType(fn, type2, 'type2')];
  const common = commonDType(pair, Weakness.Strong, fn);
  return common as DType<Promote<NameOf<A>, NameOf<B>>>;
}

/**
 * Whether a casting rule, by default `'safe'`, allows a cast. Values play no part.
 * @example
 * np.canCast('float64', 'float32'); // false
 * np.canCast('float64', 'float32', 'same_kind'); // true
 */
export function canCast(
  from: DTypeLike | NDArray | TypedArray,
  to: DTypeLike,
  options?: Casting | { casting?: Casting },
): boolean {
  checkArgumentCount('canCast', arguments.length, 3);
  const casting = readCasting(
    'canCast',
    readOptions('canCast', options, ['casting']).casting,
    'safe',
  );
  return castAllowed(
    dtypeOfArgument('canCast', 'from', from),
    readAnyDType('canCast', to, 'to'),
    casting,
  );
}
