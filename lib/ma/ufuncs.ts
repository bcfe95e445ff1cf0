// Ufuncs that give a masked array even for plain inputs. Given a masked one, any ufunc does the same.
import { checkArgumentCount } from '../core/arguments';
import { normalizeOptions } from '../core/override';
import { CALL_OPTIONS } from '../ufunc/call';
import * as arithmetic from '../ufunc/arithmetic';
import * as bits from '../ufunc/bits';
import * as comparison from '../ufunc/comparison';
import * as division from '../ufunc/division';
import * as exponential from '../ufunc/exponential';
import * as hyperbolic from '../ufunc/hyperbolic';
import * as logic from '../ufunc/logic';
import * as rounding from '../ufunc/rounding';
import * as sign from '../ufunc/sign';
import * as trigonometric from '../ufunc/trigonometric';
import type { Ufunc } from '../ufunc/types';
import { callMasked } from './elementwise';
import type { BinaryFunction, UnaryFunction } from './types';

function masking<Public>(ufunc: Ufunc): Public {
  const { name, nin } = ufunc;
  const call = (...args: unknown[]): unknown => {
    const fn = `ma.${name}`;
    checkArgumentCount(fn, args.length, nin + 1);
    const inputs = Array.from({ length: nin }, (_, i) => args[i]);
    return callMasked(fn, ufunc, inputs, normalizeOptions(fn, args[nin], CALL_OPTIONS));
  };
  return Object.defineProperty(call, 'name', { value: name }) as Public;
}

/**
 * `np.sqrt`, masked outside its domain.
 * @example
 * np.ma.sqrt([4, -1]).toArray(); // [2, null]
 */
export const sqrt = masking<UnaryFunction<'inexact'>>(arithmetic.sqrt);

/**
 * `np.log`, masked outside its domain.
 * @example
 * np.ma.log([1, 0]).toArray(); // [0, null]
 */
export const log = masking<UnaryFunction<'inexact'>>(exponential.log);

/**
 * `np.log2`, masked outside its domain.
 * @example
 * np.ma.log2([8, 0]).toArray(); // [3, null]
 */
export const log2 = masking<UnaryFunction<'inexact'>>(exponential.log2);

/**
 * `np.log10`, masked outside its domain.
 * @example
 * np.ma.log10([100, -1]).toArray(); // [2, null]
 */
export const log10 = masking<UnaryFunction<'inexact'>>(exponential.log10);

/**
 * `np.tan`, masked outside its domain.
 * @example
 * np.ma.tan([0, Infinity]).toArray(); // [0, null]
 */
export const tan = masking<UnaryFunction<'inexact'>>(trigonometric.tan);

/**
 * `np.arcsin`, masked outside its domain.
 * @example
 * np.ma.arcsin([0, 2]).toArray(); // [0, null]
 */
export const arcsin = masking<UnaryFunction<'inexact'>>(trigonometric.arcsin);

/**
 * `np.arccos`, masked outside its domain.
 * @example
 * np.ma.arccos([1, 2]).toArray(); // [0, null]
 */
export const arccos = masking<UnaryFunction<'inexact'>>(trigonometric.arccos);

/**
 * `np.arccosh`, masked outside its domain.
 * @example
 * np.ma.arccosh([1, 0]).toArray(); // [0, null]
 */
export const arccosh = masking<UnaryFunction<'inexact'>>(hyperbolic.arccosh);

/**
 * `np.arctanh`, masked outside its domain.
 * @example
 * np.ma.arctanh([0, 1]).toArray(); // [0, null]
 */
export const arctanh = masking<UnaryFunction<'inexact'>>(hyperbolic.arctanh);

/**
 * `np.divide`, masked where the divisor is zero.
 * @example
 * np.ma.divide([6, 1], [2, 0]).toArray(); // [3, null]
 */
export const divide = masking<BinaryFunction<'quotient'>>(arithmetic.divide);

/**
 * `np.floorDivide`, masked where the divisor is zero.
 * @example
 * np.ma.floorDivide([7, 1], [2, 0]).toArray(); // [3, null]
 */
export const floorDivide = masking<BinaryFunction<'number'>>(division.floorDivide);

/**
 * `np.remainder`, masked where the divisor is zero.
 * @example
 * np.ma.remainder([-7, 1], [2, 0]).toArray(); // [1, null]
 */
export const remainder = masking<BinaryFunction<'number'>>(division.remainder);

/**
 * `np.fmod`, masked where the divisor is zero.
 * @example
 * np.ma.fmod([-7, 1], [2, 0]).toArray(); // [-1, null]
 */
export const fmod = masking<BinaryFunction<'number'>>(division.fmod);

/**
 * `np.power`, masked where it is not finite.
 * @example
 * np.ma.power([4, -4], 0.5).toArray(); // [2, null]
 */
export const power = masking<BinaryFunction<'number'>>(exponential.power);

/**
 * `np.absolute` as a masked array.
 * @example
 * np.ma.absolute([-2, np.ma.masked]).toArray(); // [2, null]
 */
export const absolute = masking<UnaryFunction<'magnitude'>>(arithmetic.absolute);

/**
 * `np.fabs` as a masked array.
 * @example
 * np.ma.fabs([-2, np.ma.masked]).toArray(); // [2, null]
 */
export const fabs = masking<UnaryFunction<'inexact'>>(sign.fabs);

/**
 * `np.negative` as a masked array.
 * @example
 * np.ma.negative([2, np.ma.masked]).toArray(); // [-2, null]
 */
export const negative = masking<UnaryFunction<'common'>>(arithmetic.negative);

/**
 * `np.conjugate` as a masked array.
 * @example
 * np.ma.conjugate([2, np.ma.masked]).toArray(); // [2, null]
 */
export const conjugate = masking<UnaryFunction<'number'>>(sign.conjugate);

/**
 * `np.exp` as a masked array.
 * @example
 * np.ma.exp([0, np.ma.masked]).toArray(); // [1, null]
 */
export const exp = masking<UnaryFunction<'inexact'>>(exponential.exp);

/**
 * `np.sin` as a masked array.
 * @example
 * np.ma.sin([0, np.ma.masked]).toArray(); // [0, null]
 */
export const sin = masking<UnaryFunction<'inexact'>>(trigonometric.sin);

/**
 * `np.cos` as a masked array.
 * @example
 * np.ma.cos([0, np.ma.masked]).toArray(); // [1, null]
 */
export const cos = masking<UnaryFunction<'inexact'>>(trigonometric.cos);

/**
 * `np.arctan` as a masked array.
 * @example
 * np.ma.arctan([0, np.ma.masked]).toArray(); // [0, null]
 */
export const arctan = masking<UnaryFunction<'inexact'>>(trigonometric.arctan);

/**
 * `np.sinh` as a masked array.
 * @example
 * np.ma.sinh([0, np.ma.masked]).toArray(); // [0, null]
 */
export const sinh = masking<UnaryFunction<'inexact'>>(hyperbolic.sinh);

/**
 * `np.cosh` as a masked array.
 * @example
 * np.ma.cosh([0, np.ma.masked]).toArray(); // [1, null]
 */
export const cosh = masking<UnaryFunction<'inexact'>>(hyperbolic.cosh);

/**
 * `np.tanh` as a masked array.
 * @example
 * np.ma.tanh([0, np.ma.masked]).toArray(); // [0, null]
 */
export const tanh = masking<UnaryFunction<'inexact'>>(hyperbolic.tanh);

/**
 * `np.arcsinh` as a masked array.
 * @example
 * np.ma.arcsinh([0, np.ma.masked]).toArray(); // [0, null]
 */
export const arcsinh = masking<UnaryFunction<'inexact'>>(hyperbolic.arcsinh);

/**
 * `np.floor` as a masked array.
 * @example
 * np.ma.floor([1.5, np.ma.masked]).toArray(); // [1, null]
 */
export const floor = masking<UnaryFunction<'common'>>(rounding.floor);

/**
 * `np.ceil` as a masked array.
 * @example
 * np.ma.ceil([1.5, np.ma.masked]).toArray(); // [2, null]
 */
export const ceil = masking<UnaryFunction<'common'>>(rounding.ceil);

/**
 * `np.logicalNot` as a masked array.
 * @example
 * np.ma.logicalNot([true, np.ma.masked]).toArray(); // [false, null]
 */
export const logicalNot = masking<UnaryFunction<'bool'>>(logic.logicalNot);

/**
 * `np.add` as a masked array.
 * @example
 * np.ma.add([1, np.ma.masked], 2).toArray(); // [3, null]
 */
export const add = masking<BinaryFunction<'common'>>(arithmetic.add);

/**
 * `np.subtract` as a masked array.
 * @example
 * np.ma.subtract([3, np.ma.masked], 2).toArray(); // [1, null]
 */
export const subtract = masking<BinaryFunction<'common'>>(arithmetic.subtract);

/**
 * `np.multiply` as a masked array.
 * @example
 * np.ma.multiply([3, np.ma.masked], 2).toArray(); // [6, null]
 */
export const multiply = masking<BinaryFunction<'common'>>(arithmetic.multiply);

/**
 * `np.hypot` as a masked array.
 * @example
 * np.ma.hypot([3, np.ma.masked], 4).toArray(); // [5, null]
 */
export const hypot = masking<BinaryFunction<'inexact'>>(trigonometric.hypot);

/**
 * `np.arctan2` as a masked array.
 * @example
 * np.ma.arctan2([0, np.ma.masked], 1).toArray(); // [0, null]
 */
export const arctan2 = masking<BinaryFunction<'inexact'>>(trigonometric.arctan2);

/**
 * `np.maximum` as a masked array.
 * @example
 * np.ma.maximum([1, np.ma.masked], 2).toArray(); // [2, null]
 */
export const maximum = masking<BinaryFunction<'common'>>(comparison.maximum);

/**
 * `np.minimum` as a masked array.
 * @example
 * np.ma.minimum([1, np.ma.masked], 2).toArray(); // [1, null]
 */
export const minimum = masking<BinaryFunction<'common'>>(comparison.minimum);

/**
 * `np.equal` as a masked array.
 * @example
 * np.ma.equal([1, np.ma.masked], 1).toArray(); // [true, null]
 */
export const equal = masking<BinaryFunction<'bool'>>(comparison.equal);

/**
 * `np.notEqual` as a masked array.
 * @example
 * np.ma.notEqual([1, np.ma.masked], 1).toArray(); // [false, null]
 */
export const notEqual = masking<BinaryFunction<'bool'>>(comparison.notEqual);

/**
 * `np.less` as a masked array.
 * @example
 * np.ma.less([1, np.ma.masked], 2).toArray(); // [true, null]
 */
export const less = masking<BinaryFunction<'bool'>>(comparison.less);

/**
 * `np.lessEqual` as a masked array.
 * @example
 * np.ma.lessEqual([1, np.ma.masked], 1).toArray(); // [true, null]
 */
export const lessEqual = masking<BinaryFunction<'bool'>>(comparison.lessEqual);

/**
 * `np.greater` as a masked array.
 * @example
 * np.ma.greater([1, np.ma.masked], 2).toArray(); // [false, null]
 */
export const greater = masking<BinaryFunction<'bool'>>(comparison.greater);

/**
 * `np.greaterEqual` as a masked array.
 * @example
 * np.ma.greaterEqual([1, np.ma.masked], 1).toArray(); // [true, null]
 */
export const greaterEqual = masking<BinaryFunction<'bool'>>(comparison.greaterEqual);

/**
 * `np.logicalAnd` as a masked array.
 * @example
 * np.ma.logicalAnd([true, np.ma.masked], false).toArray(); // [false, null]
 */
export const logicalAnd = masking<BinaryFunction<'bool'>>(logic.logicalAnd);

/**
 * `np.logicalOr` as a masked array.
 * @example
 * np.ma.logicalOr([true, np.ma.masked], false).toArray(); // [true, null]
 */
export const logicalOr = masking<BinaryFunction<'bool'>>(logic.logicalOr);

/**
 * `np.logicalXor` as a masked array.
 * @example
 * np.ma.logicalXor([true, np.ma.masked], true).toArray(); // [false, null]
 */
export const logicalXor = masking<BinaryFunction<'bool'>>(logic.logicalXor);

/**
 * `np.bitwiseAnd` as a masked array.
 * @example
 * np.ma.bitwiseAnd([6n, np.ma.masked], 3).toArray(); // [2, null]
 */
export const bitwiseAnd = masking<BinaryFunction<'common'>>(bits.bitwiseAnd);

/**
 * `np.bitwiseOr` as a masked array.
 * @example
 * np.ma.bitwiseOr([6n, np.ma.masked], 3).toArray(); // [7, null]
 */
export const bitwiseOr = masking<BinaryFunction<'common'>>(bits.bitwiseOr);

/**
 * `np.bitwiseXor` as a masked array.
 * @example
 * np.ma.bitwiseXor([6n, np.ma.masked], 3).toArray(); // [5, null]
 */
export const bitwiseXor = masking<BinaryFunction<'common'>>(bits.bitwiseXor);
