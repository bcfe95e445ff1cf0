// np.ma: arrays with missing elements.
import './method-types';
import './methods';

export {
  array,
  array as maskedArray,
  maskedEqual,
  maskedGreater,
  maskedGreaterEqual,
  maskedInside,
  maskedInvalid,
  maskedLess,
  maskedLessEqual,
  maskedNotEqual,
  type MaskedOptions,
  maskedOutside,
  maskedValues,
  maskedWhere,
} from './creation';
export { type Masked, masked, MaskedArray, type MaskedInput } from './masked-array';
export { sort } from './order';
export {
  compressed,
  filled,
  getdata,
  getmask,
  getmaskarray,
  isMask,
  isMasked,
  nomask,
} from './parts';
export {
  all,
  any,
  argmax,
  argmin,
  count,
  cumsum,
  max,
  mean,
  median,
  min,
  prod,
  std,
  sum,
  variance as var,
} from './reductions';
export { clumpMasked, clumpUnmasked, notmaskedContiguous, notmaskedEdges } from './runs';
export {
  append,
  applyAlongAxis,
  atleast1d,
  atleast2d,
  atleast3d,
  atleastNd,
  concatenate,
  stack,
  where,
} from './shapes';
export * from './ufuncs';
export { absolute as abs, remainder as mod, divide as trueDivide } from './ufuncs';
