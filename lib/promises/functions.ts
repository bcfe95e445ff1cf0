// The functions of `np.promises`. Any function can be listed whose arguments and results values.ts
// can carry. It may change only an array that it returns, or its first argument if it returns nothing.
export * from '../ufunc/arithmetic';
export { absolute as abs, divide as trueDivide } from '../ufunc/arithmetic';
export * from '../ufunc/bits';
export {
  invert as bitwiseInvert,
  invert as bitwiseNot,
  leftShift as bitwiseLeftShift,
  rightShift as bitwiseRightShift,
} from '../ufunc/bits';
export * from '../ufunc/classes';
export { clip } from '../ufunc/clip';
export { allclose, arrayEqual, isclose } from '../ufunc/close';
export * from '../ufunc/comparison';
export * from '../ufunc/division';
export { remainder as mod } from '../ufunc/division';
export * from '../ufunc/exponential';
export { power as pow } from '../ufunc/exponential';
export * from '../ufunc/extrema';
export * from '../ufunc/float-parts';
export * from '../ufunc/hyperbolic';
export { arccosh as acosh, arcsinh as asinh, arctanh as atanh } from '../ufunc/hyperbolic';
export * from '../ufunc/logic';
export { nanToNum } from '../ufunc/nan-to-num';
export { round, round as around } from '../ufunc/round';
export * from '../ufunc/rounding';
export * from '../ufunc/scaling';
export * from '../ufunc/sign';
export { conjugate as conj } from '../ufunc/sign';
export * from '../ufunc/trigonometric';
export {
  arccos as acos,
  arcsin as asin,
  arctan as atan,
  arctan2 as atan2,
} from '../ufunc/trigonometric';
export { where } from '../ufunc/where';

export { countNonzero } from '../indexing/nonzero';
export { mean } from '../ufunc/mean';
export { max, max as amax, min, min as amin, prod, sum } from '../ufunc/reductions';
export { all, any } from '../ufunc/truth';

export * from '../gufunc/convolve';
export * from '../gufunc/pairs';
export { cross } from '../products/cross';
export { dot, inner, outer, tensordot, vdot } from '../products/dot';
export * from '../products/matmul';
export { trace } from '../products/trace';

export * from '../binning/index';
export * from '../order/index';
export * from '../sort/index';
export * from '../stats/index';

export { readCsv, writeCsv } from '../csv/index';
export { fromfile, load, save, savez, savezCompressed } from '../io/index';
export { loadtxt, savetxt } from '../text-files/index';

export * as lab from '../lab/index';
export * as linalg from '../linalg/index';
