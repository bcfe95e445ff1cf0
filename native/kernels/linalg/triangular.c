#include "kernels/linalg/triangular.h"

#include <string.h>

#include "runtime/memory.h"
#include "transfer/transfer.h"

enum { DOUBLE = sizeof(double), LINE = ND_CACHE_LINE / DOUBLE };

nd_status nd_rows_allocate(nd_rows *m, nd_intp rows, nd_intp cols, int parts, nd_error *error) {
  // An odd number of lines spreads a column over all the cache's sets.
  *m = (nd_rows){NULL, (nd_ceil_div(cols * parts, LINE) | 1) * LINE, parts};
  nd_intp bytes;
  if (!nd_multiply_sizes(rows, m->stride * DOUBLE, &bytes))
    return nd_fail(error, ND_MEMORY_ERROR, "cannot allocate a %td by %td matrix", rows, cols);
  char *memory;
  ND_TRY(nd_allocate(bytes, &memory, error));
  m->data = (double *)(void *)memory;
  return ND_OK;
}

void nd_rows_release(nd_rows m) { nd_release((char *)m.data); }

static const nd_descr *descr_of(nd_rows m) { return nd_descr_of(m.parts == 1 ? ND_f64 : ND_c128); }

static nd_block block_of(nd_rows m) {
  return (nd_block){(char *)m.data, m.parts * DOUBLE, m.stride * DOUBLE};
}

static nd_block block_in(nd_stack s, nd_intp index) {
  return (nd_block){s.data + index * s.step, s.col_step, s.row_step};
}

static void copy_block(const nd_descr *descr, nd_block to, nd_block from, nd_intp rows,
                       nd_intp cols) {
  nd_transfer plain;
  nd_error unused; // a plain copy cannot fail
  nd_transfer_init(&plain, descr, descr);
  if (rows > 0 && cols > 0) nd_transfer_block(&plain, to, from, NULL, rows, cols, &unused);
}

static void clear_padding(nd_rows m, nd_intp row, nd_intp n) {
  memset(nd_rows_at(m, row, n), 0, (size_t)((m.stride - n * m.parts) * DOUBLE));
}

void nd_load_row(nd_rows m, nd_intp row, const double *from, nd_intp step, nd_intp n) {
  nd_copy_run(descr_of(m), nd_row_of(block_of(m), row), (nd_run){(char *)from, step}, n);
  clear_padding(m, row, n);
}

void nd_load_square(nd_rows m, nd_stack from, nd_intp index, nd_intp n) {
  copy_block(descr_of(m), block_of(m), block_in(from, index), n, n);
  for (nd_intp i = 0; i < n; i++) clear_padding(m, i, n);
}

void nd_store_rows(nd_stack to, nd_intp index, nd_rows m, nd_intp rows, nd_intp cols) {
  copy_block(descr_of(m), block_in(to, index), block_of(m), rows, cols);
}

void nd_transpose_rows(nd_rows to, nd_rows from, nd_intp rows, nd_intp cols) {
  const nd_block turned = {(char *)to.data, to.stride * DOUBLE, to.parts * DOUBLE};
  copy_block(descr_of(to), turned, block_of(from), rows, cols);
}

static nd_gemm_matrix operand_of(nd_rows m) {
  return (nd_gemm_matrix){m.data, m.stride * DOUBLE, m.parts * DOUBLE};
}

nd_status nd_subtract_product(nd_rows c, nd_rows a, nd_rows b, nd_intp m, nd_intp n, nd_intp k,
                              nd_error *error) {
  const nd_gemm_problem problem = {descr_of(c)->type,
                                   m,
                                   n,
                                   k,
                                   operand_of(a),
                                   operand_of(b),
                                   operand_of(c),
                                   .negate = true,
                                   .accumulate = true,
                                   .is_step = true};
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
