#include "kernels/linalg/triangular.h"

#include <string.h>

#include "runtime/memory.h"

enum { LINE = ND_CACHE_LINE / sizeof(double) };

nd_status nd_rows_allocate(nd_rows *m, nd_intp rows, nd_intp cols, int parts, nd_error *error) {
  // An odd number of lines spreads a column over all the cache's sets.
  *m = (nd_rows){NULL, (nd_ceil_div(cols * parts, LINE) | 1) * LINE, parts};
  nd_intp bytes;
  if (!nd_multiply_sizes(rows, m->stride * (nd_intp)sizeof(double), &bytes))
    return nd_fail(error, ND_MEMORY_ERROR, "cannot allocate a %td by %td matrix", rows, cols);
  char *memory;
  ND_TRY(nd_allocate(bytes, &memory, error));
  m->data = (double *)(void *)memory;
  return ND_OK;
}

void nd_rows_release(nd_rows m) { nd_release((char *)m.data); }

void nd_load_row(nd_rows m, nd_intp row, const double *from, nd_intp step, nd_intp n) {
  double *to = nd_rows_at(m, row, 0);
  const nd_intp apart = step / (nd_intp)sizeof(double), used = n * m.parts;
  if (apart == m.parts) {
    memcpy(to, from, (size_t)used * sizeof(double));
  } else {
    for (nd_intp j = 0; j < n; j++) nd_copy_parts(to + j * m.parts, from + j * apart, m.parts);
  }
  memset(to + used, 0, (size_t)(m.stride - used) * sizeof(double));
}

void nd_load_square(nd_rows m, nd_stack from, nd_intp index, nd_intp n) {
  for (nd_intp i = 0; i < n; i++)
    nd_load_row(m, i, nd_stack_at(from, index, i, 0), from.col_step, n);
}

nd_status nd_subtract_product(nd_rows c, nd_rows a, nd_rows b, nd_intp m, nd_intp n, nd_intp k,
                              nd_error *error) {
  const nd_intp item = c.parts * (nd_intp)sizeof(double);
  const nd_gemm_problem problem = {.type = c.parts == 1 ? ND_f64 : ND_c128,
                                   .m = m,
                                   .n = n,
                                   .k = k,
                                   .a = {a.data, a.stride * (nd_intp)sizeof(double), item},
                                   .b = {b.data, b.stride * (nd_intp)sizeof(double), item},
                                   .c = {c.data, c.stride * (nd_intp)sizeof(double), item},
                                   .negate = true,
                                   .accumulate = true};
  return ND_SELECTED(nd_row_kernels)->gemm(&problem, error);
}

static void solve_leaf(nd_triangle triangle, nd_rows t, nd_rows b, nd_intp n, nd_intp cols) {
  enum { STRIP = 128 }; // columns that stay in L1 for the whole leaf
  const nd_row_kernels *kernels = ND_SELECTED(nd_row_kernels);
  for (nd_intp col = 0; col < cols; col += STRIP) {
    const nd_intp width = nd_min(STRIP, cols - col);
    for (nd_intp done = 0; done < n; done++) {
      const nd_intp i = triangle == ND_UPPER ? n - 1 - done : done,
                    known = triangle == ND_UPPER ? i + 1 : 0;
      double *row = nd_rows_at(b, i, col);
      kernels->subtract_rows(row, width, nd_rows_from(b, known, col), nd_rows_at(t, i, known),
                             done);
      if (triangle != ND_UNIT_LOWER) kernels->divide(row, width, nd_rows_at(t, i, i), t.parts);
    }
  }
}

nd_status nd_solve_triangle(nd_triangle triangle, nd_rows t, nd_rows b, nd_intp n, nd_intp cols,
                            nd_error *error) {
  if (n <= ND_LEAF) {
    solve_leaf(triangle, t, b, n, cols);
    return ND_OK;
  }
  const nd_intp top = nd_leaf_split(n);
  const bool upward = triangle == ND_UPPER;
  const nd_intp first = upward ? top : 0, second = top - first, count = upward ? n - top : top;
  const nd_rows known = nd_rows_from(b, first, 0), rest = nd_rows_from(b, second, 0);
  ND_TRY(nd_solve_triangle(triangle, nd_rows_from(t, first, first), known, count, cols, error));
  ND_TRY(nd_subtract_product(rest, nd_rows_from(t, second, first), known, n - count, cols, count,
                             error));
  return nd_solve_triangle(triangle, nd_rows_from(t, second, second), rest, n - count, cols, error);
}
