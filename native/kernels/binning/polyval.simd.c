// Horner's rule, on several vectors of points at once to hide its latency.
#include "kernels/binning/binning.h"
#include "kernels/binning/vector_kernels.h"
#include "runtime/pool.h"
#include "transfer/loop_templates.h"

typedef struct {
  const char *coefficients, *x;
  char *out;
  nd_intp terms, coefficient_step, x_step, out_step;
} polynomial;

enum { VECTORS = 4, MANY_TERMS = 1024 };

// Spare lanes repeat the last point, so they raise no flag of their own.
#define HORNER(tag, unused)                                                                       \
  static nd_status horner_##tag(const void *job, nd_intp first, nd_intp count, nd_error *error) { \
    enum { WIDTH = VECTORS * ND_LANES(nd_##tag) };                                                \
    const polynomial p = *(const polynomial *)job;                                                \
    const bool is_dense = p.x_step == ND_SIZE(tag) && p.out_step == ND_SIZE(tag);                 \
    for (const nd_intp end = first + count; first < end; first += WIDTH) {                        \
      if (p.terms > MANY_TERMS) ND_TRY(nd_check_cancelled(error));                                \
      const nd_intp length = nd_min(WIDTH, end - first);                                          \
      const bool is_direct = is_dense && length == WIDTH;                                         \
      const char *points = p.x + first * p.x_step;                                                \
      char *results = p.out + first * p.out_step, staged[VECTORS * ND_VECTOR_BYTES];              \
      for (nd_intp i = 0; !is_direct && i < WIDTH; i++)                                           \
        nd_put_##tag(staged, i, nd_get_##tag(points + nd_min(i, length - 1) * p.x_step, 0));      \
      nd_##tag##v x[VECTORS], y[VECTORS] = {0};                                                   \
      ND_UNROLLED                                                                                 \
      for (int v = 0; v < VECTORS; v++)                                                           \
        x[v] = nd_load_##tag((is_direct ? points : staged) + v * ND_VECTOR_BYTES);                \
      for (nd_intp k = 0; k < p.terms; k++) {                                                     \
        const nd_##tag coefficient = nd_get_##tag(p.coefficients + k * p.coefficient_step, 0);    \
        ND_UNROLLED                                                                               \
        for (int v = 0; v < VECTORS; v++) y[v] = y[v] * x[v] + coefficient;                       \
      }                                                                                           \
      ND_UNROLLED                                                                                 \
      for (int v = 0; v < VECTORS; v++)                                                           \
        nd_store_##tag((is_direct ? results : staged) + v * ND_VECTOR_BYTES, y[v]);               \
      for (nd_intp i = 0; !is_direct && i < length; i++)                                          \
        nd_put_##tag(results + i * p.out_step, 0, nd_get_##tag(staged, i));                       \
    }                                                                                             \
    return ND_OK;                                                                                 \
  }

ND_FOR_C_FLOATS(HORNER, )

nd_status ND_TARGETED(nd_polyval)(ND_LOOP_PARAMETERS) {
  polynomial p = {.terms = dimensions[1],
                  .coefficient_step = steps[3],
                  .x_step = steps[4],
                  .out_step = steps[5]};
  const nd_span_visitor visit = context->descrs[0]->type == ND_f32 ? horner_f32 : horner_f64;
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    p.coefficients = args[0] + outer * steps[0];
    p.x = args[1] + outer * steps[1];
    p.out = args[2] + outer * steps[2];
    ND_TRY(nd_visit_spans(visit, &p, dimensions[2], 16 + 2 * (double)p.terms, context->error));
  }
  return ND_OK;
}
