#include "kernels/linalg/gemm.h"

#define AT(T, x, i, j) ((T *)(void *)((char *)(x).data + (i) * (x).row_step + (j) * (x).col_step))
#define PRODUCT(T, is_complex)                                                          \
  for (nd_intp i = 0; i < p->m; i++) {                                                  \
    for (nd_intp j = 0; j < p->n; j++) {                                                \
      T re = 0, im = 0, *c = AT(T, p->c, i, j);                                         \
      for (nd_intp l = 0; l < p->k; l++) {                                              \
        const T *a = AT(T, p->a, i, l), *b = AT(T, p->b, l, j);                         \
        re += a[0] * b[0];                                                              \
        if (!is_complex) continue;                                                      \
        const T ai = p->a.conjugate ? -a[1] : a[1], bi = p->b.conjugate ? -b[1] : b[1]; \
        re -= ai * bi;                                                                  \
        im += a[0] * bi + ai * b[0];                                                    \
      }                                                                                 \
      c[0] = (p->accumulate ? c[0] : 0) + (p->negate ? -re : re);                       \
      if (is_complex) c[1] = (p->accumulate ? c[1] : 0) + (p->negate ? -im : im);       \
    }                                                                                   \
  }

nd_status nd_gemm(const nd_gemm_problem *p, nd_error *error) {
  if (p->type == ND_f32 || p->type == ND_c64) {
    PRODUCT(float, (p->type == ND_c64))
  } else {
    PRODUCT(double, (p->type == ND_c128))
  }
  return ND_OK;
}
