// percentileofscore. Items are compared in their own dtype, so 64-bit integers are exact.
#include "simd/plain_floats.h"

#include <math.h>

#include "kernels/lab/statistics/loops.h"
#include "runtime/pool.h"
#include "transfer/loop_templates.h"

// lab.op has the same codes.
enum { KIND_RANK, KIND_WEAK, KIND_STRICT, KIND_MEAN };

// Few enough to count in 32 bits.
enum { BLOCK = 1 << 20 };

// An item that is neither `at_most` nor `above` the score is NaN, or the score is.
typedef struct {
  nd_intp below, at_most, above;
} counts;

typedef void (*counter)(counts *to, const char *x, nd_intp step, nd_intp n, const char *score);

#define COUNTER(tag, unused)                                                                       \
  ND_INLINE void count_with_step_##tag(counts *to, const char *x, nd_intp step, nd_intp n,         \
                                       nd_##tag score) {                                           \
    int32_t below = 0, at_most = 0, above = 0;                                                     \
    for (nd_intp i = 0; i < n; i++) {                                                              \
      const nd_##tag item = nd_get_##tag(x + i * step, 0);                                         \
      below += item < score;                                                                       \
      at_most += item <= score;                                                                    \
      above += item > score;                                                                       \
    }                                                                                              \
    *to = (counts){to->below + below, to->at_most + at_most, to->above + above};                   \
  }                                                                                                \
  static void count_##tag(counts *to, const char *x, nd_intp step, nd_intp n, const char *score) { \
    const nd_intp whole = step == ND_SIZE(tag) ? ND_WHOLE_VECTORS(n, tag, i32) : 0;                \
    count_with_step_##tag(to, x, ND_SIZE(tag), whole, nd_get_##tag(score, 0));                     \
    count_with_step_##tag(to, x + whole * step, step, n - whole, nd_get_##tag(score, 0));          \
  }

ND_FOR_INTEGERS(COUNTER, )
ND_FOR_C_FLOATS(COUNTER, )

static counter counter_for(nd_type type) {
#define CHOOSE(tag, unused) \
  if (type == ND_##tag) return count_##tag;
  ND_FOR_INTEGERS(CHOOSE, )
  return type == ND_f32 ? count_f32 : count_f64;
}

static double percentile_from(counts c, nd_intp n, int64_t kind) {
  if (n == 0 || c.at_most + c.above != n) return NAN;
  const nd_intp halves = kind == KIND_STRICT ? 2 * c.below
                         : kind == KIND_WEAK
                             ? 2 * c.at_most
                             : c.below + c.at_most + (kind == KIND_RANK && c.at_most > c.below);
  return 50 * (double)halves / (double)n;
}

nd_status ND_TARGETED(nd_lab_percentile)(ND_LOOP_PARAMETERS) {
  const counter count = counter_for(context->descrs[0]->type);
  const nd_intp n = dimensions[1], step = steps[4];
  for (nd_intp row = 0; row < dimensions[0]; row++) {
    const int64_t kind = nd_get_i64(args[2] + row * steps[2], 0);
    if (kind < KIND_RANK || kind > KIND_MEAN) {
      return nd_fail(context->error, ND_VALUE_ERROR,
                     "'kind' must be op.KIND_RANK, KIND_WEAK, KIND_STRICT or KIND_MEAN (0 to 3), "
                     "not %lld",
                     (long long)kind);
    }
    counts c = {0};
    for (nd_intp done = 0; done < n; done += BLOCK) {
      if (done > 0) ND_TRY(nd_check_cancelled(context->error));
      count(&c, args[0] + row * steps[0] + done * step, step, nd_min(n - done, BLOCK),
            args[1] + row * steps[1]);
    }
    nd_put_f64(args[3] + row * steps[3], 0, percentile_from(c, n, kind));
  }
  return ND_OK;
}
