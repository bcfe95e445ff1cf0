import { assign, copyAs, resolveOrder } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import type { ArrayInput, NameOfData } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import { dtypes, isInteger } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import { imaginaryPart, realPart } from '../shape/reinterpret';
import { divide, multiply } from './arithmetic';
import { readOutputs } from './call';
import { rint } from './rounding';

export type Rounded<D extends DTypeName> = D extends 'bool' ? 'float16' : D;
export type RoundOptions = Integer | { decimals?: Integer; out?: null };

// By repeated multiplication beyond 1e9, as NumPy does, so that the same factor is used.
function powerOfTen(exponent: number): number {
  let power = 10 ** Math.min(exponent, 9);
  for (let i = 9; i < exponent && power < Infinity; i++) power *= 10;
  return power;
}

function roundReal(a: NDArray, decimals: number, out: NDArray | undefined): NDArray {
  if (decimals >= 0 && isInteger(a.dtype)) {
    if (out) assign('round', out, a, 'same_kind');
    return out ?? copyAs('round', a, a.dtype, 'K');
  }
  if (decimals === 0) return out ? rint(a, out) : rint(a);
  const [scale, unscale] = decimals > 0 ? [multiply, divide] : [divide, multiply];
  const scaled =
    out ??
    allocate(
      'round',
      a.dims,
      isInteger(a.dtype) ? dtypes.float64 : a.dtype,
      resolveOrder(a, 'A'),
      false,
    );
  // Beside an integer array the factor must count as a float, though it is whole.
  const power = powerOfTen(Math.abs(decimals));
  const factor = a.dtype.kind === 'f' ? power : toNDArray('round', power);
  unscale(rint(scale(a, factor, scaled), scaled), power, scaled);
  return out ?? (isInteger(a.dtype) ? copyAs('round', scaled, a.dtype, 'K') : scaled);
}

/**
 * Rounds to a number of decimal places, by default none. Halves go to the even neighbour.
 * @example
 * np.round([0.5, 1.5, 2.567]).toArray(); // [0, 2, 3]
 * np.round([2.567, 1234], 2).toArray(); // [2.57, 1234]
 */
export function round<A extends ArrayInput>(
  a: A,
  options?: RoundOptions,
): NDArray<Rounded<NameOfData<A>>>;
export function round<Out extends NDArray>(
  a: ArrayInput,
  options: { decimals?: Integer; out: Out },
): Out;
export function round(data: unknown, options?: unknown): NDArray {
  checkArgumentCount('round', arguments.length, 2);
  const settings = readOptions('round', options, ['decimals', 'out']);
  const a = toNDArray('round', data);
  const decimals = readInteger('round', 'decimals', settings.decimals ?? 0);
  const [out] = readOutputs('round', settings.out, 1);
  if (out && !sameShape(out.dims, a.dims)) {
    throw new ValueError(
      `round: the output has shape ${describeShape(out.dims)}, but the result has shape ${describeShape(a.dims)}`,
    );
  }
  if (a.dtype.kind !== 'c') return roundReal(a, decimals, out);
  const result = allocate('round', a.dims, a.dtype, 'C', false);
  for (const part of [realPart, imaginaryPart]) roundReal(part(a), decimals, part(result));
  if (out) assign('round', out, result, 'same_kind');
  return out ?? result;
}
