/// <reference lib="esnext.disposable" preserve="true" />
// The public interface. Everything else in lib/ is private.
import './convert/methods';
import './families';
import './indexing/methods';
import './memory/file-methods';
import './memory/methods';
import './object/array-types';
import './print/methods';
import './products/methods';
import './shape/function-methods';
import './shape/methods';
import './ufunc/methods';
import './ufunc/statistic-methods';

export type { Casting, Order } from './core/arguments';
export { Complex, complex } from './core/complex';
export * from './core/errors';
export { type ErrorSettings, type ErrorState, errstate, geterr, seterr } from './core/float-errors';
export type { ShapeLike } from './core/layout';
export { type Flags, NDArray } from './core/ndarray';
export {
  arrayUfunc,
  type OverrideOptions,
  type UfuncMethod,
  type UfuncOverride,
} from './core/override';
export { type Runtime, runtime, setThreads } from './core/runtime';

export { DType, dtype, type DTypeLike } from './dtype/dtype';
export { finfo, type FloatInfo } from './dtype/float-limits';
export { iinfo, type IntegerInfo } from './dtype/limits';
export type { DTypeName } from './dtype/names';
export { canCast, promoteTypes, resultType } from './dtype/promotion';

export type { DTypeKind, TimeUnit } from './dtype/table';

export * from './record/index';
export * from './time/index';

export { astype, copy, copyto } from './convert/copy';
export type { ArrayInput, Element, Nested } from './convert/value-types';

export { arange } from './creation/arange';
export { array, asarray, ascontiguousarray, asfortranarray } from './creation/array';
export { frombuffer, ndarray } from './creation/buffer';
export {
  empty,
  emptyLike,
  full,
  fullLike,
  ones,
  onesLike,
  zeros,
  zerosLike,
} from './creation/filled';
export { eye, identity } from './creation/identity';
export { linspace } from './creation/linspace';

export { type ArrayMessage, fromMessage, toMessage } from './memory/message';
export { keep, scope } from './memory/scope';

export { choose, compress, extract, putmask, select } from './indexing/masks';
export type { Index } from './indexing/methods';
export { ix, ravelMultiIndex, unravelIndex } from './indexing/multi-index';
export { argwhere, countNonzero, flatnonzero, nonzero } from './indexing/nonzero';
export { newaxis, type Slice, slice } from './indexing/slice';
export { put, putAlongAxis, take, takeAlongAxis } from './indexing/take';

export { applyAlongAxis, applyOverAxes } from './shape/apply';
export { atleast1d, atleast2d, atleast3d, atleastNd } from './shape/atleast';
export { expandDims, flip, fliplr, flipud, moveaxis, rot90, squeeze, swapaxes } from './shape/axes';
export { block, unblock } from './shape/block';
export { broadcastArrays, broadcastShapes, broadcastTo } from './shape/broadcast';
export { columnStack, concatenate, dstack, hstack, stack, vstack } from './shape/concatenate';
export { diag, diagonal, tril, triu } from './shape/diagonal';
export { diff, ediff1d } from './shape/differences';
export { append, insert, remove as delete } from './shape/edit';
export { gradient } from './shape/gradient';
export { cartesianProduct, indices, meshgrid } from './shape/grids';
export { mayShareMemory, sharesMemory } from './shape/overlap';
export { pad } from './shape/pad';
export { ravel } from './shape/ravel';
export { kron, repeat, resize, tile } from './shape/repeat';
export { reshape } from './shape/reshape';
export { roll } from './shape/roll';
export { arraySplit, dsplit, hsplit, split, unstack, vsplit } from './shape/split';
export { asStrided, slidingWindowView } from './shape/stride-tricks';
export { transpose } from './shape/transpose';

export * from './ufunc/arithmetic';
export { absolute as abs, divide as trueDivide } from './ufunc/arithmetic';
export * from './ufunc/bits';
export {
  invert as bitwiseInvert,
  invert as bitwiseNot,
  leftShift as bitwiseLeftShift,
  rightShift as bitwiseRightShift,
} from './ufunc/bits';
export * from './ufunc/classes';
export { clip } from './ufunc/clip';
export { allclose, arrayEqual, isclose } from './ufunc/close';
export * from './ufunc/comparison';
export { angle, imag, real } from './ufunc/complex-parts';
export * from './ufunc/constants';
export * from './ufunc/division';
export { remainder as mod } from './ufunc/division';
export * from './ufunc/exponential';
export { power as pow } from './ufunc/exponential';
export * from './ufunc/extrema';
export * from './ufunc/float-parts';
export * from './ufunc/hyperbolic';
export { arccosh as acosh, arcsinh as asinh, arctanh as atanh } from './ufunc/hyperbolic';
export * from './ufunc/logic';
export { mean } from './ufunc/mean';
export { nanToNum } from './ufunc/nan-to-num';
export { max, max as amax, min, min as amin, prod, sum } from './ufunc/reductions';
export { round, round as around } from './ufunc/round';
export * from './ufunc/rounding';
export * from './ufunc/scaling';
export * from './ufunc/sign';
export { conjugate as conj } from './ufunc/sign';
export * from './ufunc/trigonometric';
export {
  arccos as acos,
  arcsin as asin,
  arctan as atan,
  arctan2 as atan2,
} from './ufunc/trigonometric';
export { all, any } from './ufunc/truth';
export type { Ufunc } from './ufunc/types';
export { where } from './ufunc/where';

export { fuse } from './fusion/fuse';
export type { Fused, FuseOptions } from './fusion/types';

export * from './gufunc/convolve';
export { gufunc, type GufuncDefinition } from './gufunc/define';
export * from './gufunc/pairs';
export type { Gufunc } from './gufunc/types';
export { vectorize } from './gufunc/vectorize';

export { cross } from './products/cross';
export { dot, inner, outer, tensordot, vdot } from './products/dot';
export * from './products/matmul';
export { trace } from './products/trace';

export * from './binning/index';
export * from './order/index';
export * from './sort/index';
export * from './stats/index';

export * as random from './random/index';
export * as lab from './lab/index';
export * as linalg from './linalg/index';
export * as ma from './ma/index';

export { promises } from './promises/promises';

export { type Broadcast, broadcast, ndenumerate, ndindex } from './iter/elements';
export { type NDIter, nditer, nestedIters } from './iter/nditer';
export type { IteratorFlag, NditerOptions, OperandFlag } from './iter/options';

export { getInclude, loadExtension } from './extension/load';

export {
  getPrintoptions,
  type PrintOptions,
  printoptions,
  type PrintSettings,
  setPrintoptions,
} from './print/options';
export { array2string, arrayRepr, arrayStr } from './print/text';

export * from './arrow/index';
export * from './csv/index';
export * from './io/index';
export * from './text-files/index';
