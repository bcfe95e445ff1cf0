import { checkArgumentCount } from '../core/arguments';
import { ValueError } from '../core/errors';
import { type DType, type DTypeLike, isInteger, type NameOf, readDType } from './dtype';

/** The range of an integer dtype. Limits beyond 2^53 are bigints. */
export interface IntegerInfo<Limit = number | bigint> {
  readonly dtype: DType;
  readonly bits: number;
  readonly min: Limit;
  readonly max: Limit;
}

type LimitOf<D> = D extends 'int64' | 'uint64' ? number | bigint : number;

/** @internal 64-bit integers come out as numbers where that is exact. */
export function numberIfExact(value: bigint): number | bigint {
  return value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER
    ? Number(value)
    : value;
}

/** @internal */
export function integerRange({ kind, itemsize }: DType): [min: bigint, max: bigint] {
  const count = 1n << BigInt(8 * itemsize);
  return kind === 'u' ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/**
 * The range of an integer dtype.
 * @example
 * np.iinfo('int8').min; // -128
 * np.iinfo('uint64').max; // 18446744073709551615n
 */
export function iinfo<T extends DTypeLike>(type: T): IntegerInfo<LimitOf<NameOf<T>>> {
  checkArgumentCount('iinfo', arguments.length, 1);
  const dtype = readDType('iinfo', type);
  if (!isInteger(dtype)) throw new ValueError(`iinfo: ${dtype.name} is not an integer dtype`);
  const [min, max] = integerRange(dtype).map(numberIfExact) as LimitOf<NameOf<T>>[];
  return { dtype, bits: 8 * dtype.itemsize, min, max };
}
