// logaddexp and logaddexp2, as max + log(1 + exp(-|x - y|)) with every step held in two floats.
// float32 is computed in float64, since the two terms can cancel.
#ifndef ND_KERNELS_MATH_LOGADDEXP_H
#define ND_KERNELS_MATH_LOGADDEXP_H

#include "kernels/math/exp.h"
#include "kernels/math/log.h"
#include "kernels/math/logaddexp_cancelling.h"

// Below this, the low part of a gap has no effect.
#define GAP_FLOOR (NEGLIGIBLE * NEGLIGIBLE)
// Beyond this gap in binades, two floats would hold too few bits of t in 1 + t.
#define NEAR_BINADES 36

ND_INLINE exp_reduced reduce_gap(pair gap, bool binary) {
  if (!binary) return reduce_exp_pair((pair){-gap.high, -gap.low});
  exp_reduced reduced = reduce_exp2(-gap.high, true);
  reduced.r.low -= gap.low * LN2.high;
  return reduced;
}

// For a gap of at most NEAR_BINADES.
ND_INLINE reals add_near(reals larger, pair gap, bool binary) {
  gap = (pair){flushed(gap.high, GAP_FLOOR), flushed(gap.low, GAP_FLOOR)};
  pair term = log_of_pair(exp_plus(reduce_gap(gap, binary), 1), splat(-0.0));
  if (binary) {
    const mask equal = gap.high == 0;
    term = pair_times_constant(term, LOG2_E);
    term = (pair){pick(equal, splat(1), term.high), zeroed(equal, term.low)};
  }
  return rounded(pair_plus(term, larger));
}

// For a wider gap, where log(1 + t) is t - t^2 / 2. As in NumPy, a t below `least` underflows.
ND_INLINE reals add_far(reals larger, pair gap, bool binary, real least) {
  const real limit = binary ? EXP2_CLAMP : EXP_CLAMP;
  gap.low = zeroed(above(gap.high, limit), flushed(gap.low, GAP_FLOOR));
  exp_reduced reduced = reduce_gap((pair){at_most(gap.high, limit), gap.low}, binary);
  reduced.n += 16 * LIFT_BITS;
  pair term = exp_plus(reduced, 0);
  raise_underflow(below(term.high, least * LIFT));
  term.low -= term.high * (flushed(term.high, NEGLIGIBLE * LIFT) / (2 * LIFT));
  if (binary) term = pair_times_constant(term, LOG2_E);
  const mask absorbs = above(magnitude(larger), 1 / NEGLIGIBLE);
  return pick(absorbs, larger, rounded(pair_plus(term, zeroed(absorbs, larger) * LIFT)) / LIFT);
}

// The sums above are good to 2^-61 of `larger`, which is too little if the result is far smaller.
ND_INLINE reals refined(reals result, reals larger, reals smaller, bool binary, real least) {
  const word spare_bits = least == FLT_MIN ? 34 : 7;
  mask lanes =
      less(magnitude(result), (reals)((words)magnitude(larger) - spare_bits * EXPONENT_UNIT));
  if (binary) lanes &= larger != smaller; // already exact
  return ND_UNLIKELY(any(lanes)) ? add_cancelling(lanes, larger, smaller, binary, result) : result;
}

ND_INLINE reals near_limit(bool binary) { return splat(NEAR_BINADES * (binary ? 1 : LN2.high)); }

// `least` and `most` are the normal range of the operands' own type.
OUT_OF_LINE reals logaddexp_unusual(reals x, reals y, bool binary, real least, real most) {
  const mask undefined = is_nan(x) | is_nan(y);
  raise_invalid(undefined);
  x = zeroed(undefined, x);
  y = zeroed(undefined, y);
  const reals larger = pick(x > y, x, y), smaller = pick(x > y, y, x);
  const mask infinite = (larger == INFINITE) | (smaller == -INFINITE);
  const reals top = zeroed(infinite, larger), bottom = zeroed(infinite, smaller);
  const mask overflowed = above(magnitude(top - bottom), most), skipped = infinite | overflowed;
  raise_overflow(overflowed);

  const pair gap = exact_sum(zeroed(skipped, top), zeroed(skipped, -bottom));
  const reals width = magnitude(gap.high);
  const mask far = less(near_limit(binary), width);
  reals result = add_near(top, (pair){zeroed(far, width), zeroed(far, gap.low)}, binary);
  if (any(far)) {
    result = pick(far, add_far(top, (pair){zeroed(~far, width), gap.low}, binary, least), result);
  }
  result = refined(result, top, bottom, binary, least);
  return pick(undefined, splat(NOT_A_NUMBER), pick(skipped, larger + 0, result));
}

ND_INLINE reals add_logarithms(reals x, reals y, bool binary, real least, real most) {
  if (!any(above(magnitude(x), most / 4) | above(magnitude(y), most / 4))) {
    const reals larger = pick(x > y, x, y), smaller = pick(x > y, y, x);
    const pair gap = exact_sum(larger, -smaller);
    if (!any(gap.high > near_limit(binary))) {
      return refined(add_near(larger, gap, binary), larger, smaller, binary, least);
    }
  }
  return logaddexp_unusual(x, y, binary, least, most);
}

#define DEFINE_LOGADDEXP(name, binary)                                                 \
  ND_INLINE nd_f64v vector_##name(nd_f64v x, nd_f64v y) {                              \
    return add_logarithms(x, y, binary, DBL_MIN, DBL_MAX);                             \
  }                                                                                    \
  ND_INLINE nd_f32v vector_##name##_f32(nd_f32v x, nd_f32v y) {                        \
    return nd_narrow(                                                                  \
        add_logarithms(nd_widen_low(x), nd_widen_low(y), binary, FLT_MIN, FLT_MAX),    \
        add_logarithms(nd_widen_high(x), nd_widen_high(y), binary, FLT_MIN, FLT_MAX)); \
  }

DEFINE_LOGADDEXP(logaddexp, false)
DEFINE_LOGADDEXP(logaddexp2, true)

#endif
