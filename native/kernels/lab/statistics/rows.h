// Makes a gufunc's loop from a function of one sample.
//
// A first try may overflow where the result does not, so the arithmetic's own floating-point flags
// are dropped. A result that is not finite raises the flag that explains it.
#ifndef ND_KERNELS_LAB_STATISTICS_ROWS_H
#define ND_KERNELS_LAB_STATISTICS_ROWS_H

#include "kernels/lab/statistics/summaries.h"
#include "runtime/fp_flags.h"

typedef enum {
  OF_VECTOR,       // (n)->()
  OF_TWO_VECTORS,  // (n),(n)->()
  WITH_SETTING,    // (n),()->()
  TWO_WITH_SETTING // (n),()->(2)
} signature_form;

typedef void (*statistic)(real *results, sample *s);

ND_INLINE real quotient(sample *s, real a, real b) {
  s->divided_by_zero |= b == 0;
  return a / b;
}

static __attribute__((noinline)) int flag_for(real result, sample *s) {
  s->x.exponent = s->y.exponent = 0;
  real size = largest_in(s, &s->x);
  if (s->y.data) size = real_max(size, largest_in(s, &s->y));
  if (isnan(result)) return isnan(size) || isnan(s->power) ? 0 : NPY_FPE_INVALID;
  return isinf(size) ? 0 : s->divided_by_zero ? NPY_FPE_DIVIDEBYZERO : NPY_FPE_OVERFLOW;
}

ND_INLINE nd_status each_row(ND_LOOP_PARAMETERS, signature_form form, statistic compute,
                             char *room) {
  const int out = form == OF_VECTOR ? 1 : 2, earlier = nd_fp_flags();
  const nd_type type = context->descrs[0]->type, out_type = context->descrs[out]->type;
  const nd_intp *core_steps = steps + out + 1;
  sample s = {.n = dimensions[1], .room = room, .error = context->error};
  int raised = 0;
  for (nd_intp row = 0; row < dimensions[0] && s.status == ND_OK; row++) {
    s.x = (series){args[0] + row * steps[0], core_steps[0], type};
    if (form == OF_TWO_VECTORS)
      s.y = (series){args[1] + row * steps[1], core_steps[1], type};
    else if (form != OF_VECTOR)
      s.setting = args[1] + row * steps[1];
    s.divided_by_zero = false;
    real results[2];
    compute(results, &s);
    for (int k = 0; k < (form == TWO_WITH_SETTING ? 2 : 1); k++) {
      char *place = args[out] + row * steps[out] + (k ? core_steps[1] : 0);
      const real stored = put_real(place, out_type, results[k]);
      if (ND_UNLIKELY(!isfinite(stored))) raised |= flag_for(stored, &s);
    }
  }
  nd_take_x87_flags();
  nd_restore_fp_flags(earlier);
  if (raised) npy_set_floatstatus(raised);
  return s.status;
}

#define STATISTIC_LOOP(name, form)                                       \
  nd_status LOOP_NAME(name)(ND_LOOP_PARAMETERS) {                        \
    return each_row(args, dimensions, steps, context, form, name, NULL); \
  }

#endif
