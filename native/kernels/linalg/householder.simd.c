#include "kernels/linalg/householder.h"

#include "runtime/memory.h"

// Reflectors are applied this many at a time, to matrices that are large enough to repay it.
enum { PANEL = 32, BLOCKED_ROWS = 96, BLOCKED_COLS = 32 };

static double squared_norm(const double *x, nd_intp doubles) {
  return nd_column_dot(x, x, doubles, 1).re;
}

nd_number nd_make_reflector(double *x, nd_intp n, nd_intp width) {
  double *tail = x + width, squares = squared_norm(x, n * width);
  const nd_intp tail_doubles = (n - 1) * width;
  nd_intp nonzero = 1;
  while (nonzero < n * width && x[nonzero] == 0) nonzero++;
  if (nonzero == n * width) return (nd_number){0, 0};

  int exponent = 0;
  if (!(squares > 0x1p-900 && squares < 0x1p900)) {
    const nd_columns column = {x, n, 1, 0, width};
    const double largest = nd_largest_part(&column);
    if (isfinite(largest)) exponent = ilogb(largest);
    nd_scale_columns(&column, -exponent);
    squares = squared_norm(x, n * width);
  }
  const nd_number alpha = nd_number_at(x, width);
  const double beta = -copysign(sqrt(squares), alpha.re), gap = alpha.re - beta;
  if (width == 1) {
    const double factor = 1 / gap;
    for (nd_intp i = 0; i < tail_doubles; i++) tail[i] *= factor;
  } else {
    const double size = gap * gap + alpha.im * alpha.im;
    const nd_number factor = {gap / size, -alpha.im / size};
    for (nd_intp i = 0; i < tail_doubles; i += 2)
      nd_set_number(tail + i, nd_times(nd_number_at(tail + i, 2), factor, 2), 2);
  }
  nd_set_number(x, (nd_number){exponent ? ldexp(beta, exponent) : beta, 0}, width);
  return (nd_number){-gap / beta, width == 2 ? -alpha.im / beta : 0};
}

void nd_reflect(const nd_columns *c, const double *v, nd_number tau) {
  if (tau.re == 0 && tau.im == 0) return;
  const nd_intp width = c->width, below = c->rows - 1;
  for (nd_intp j = 0; j < c->cols; j++) {
    double *column = nd_cell(c, 0, j);
    const nd_number head = nd_number_at(column, width),
                    along = nd_plus(head, nd_column_dot(v + width, column + width, below, width)),
                    factor = nd_times(nd_negated(tau), along, width);
    nd_set_number(column, nd_plus(head, factor), width);
    nd_add_multiple(column + width, factor, v + width, below, width);
  }
}

// A panel's product as I - Y T Y^H, with T upper triangular (Schreiber and Van Loan's compact WY).
typedef struct {
  nd_columns y, gram, t, projected, weighted;
} panel_space;

static panel_space take_panel(nd_arena *arena, const nd_columns *c, nd_intp count) {
  panel_space space;
  space.y = nd_take_columns(arena, c->rows, count, c->width);
  space.gram = nd_take_columns(arena, count, count, c->width);
  space.t = nd_take_columns(arena, count, count, c->width);
  space.projected = nd_take_columns(arena, count, c->cols, c->width);
  space.weighted = nd_take_columns(arena, count, c->cols, c->width);
  return space;
}

static nd_status reflect_by_products(const panel_space *space, const nd_columns *c,
                                     const nd_columns *vectors, const double *taus, bool adjoint,
                                     nd_error *error) {
  const nd_columns *y = &space->y, *t = &space->t;
  const nd_intp width = c->width;
  nd_set_identity(y);
  for (nd_intp j = 0; j < y->cols; j++) {
    memcpy(nd_cell(y, j + 1, j), nd_cell(vectors, j + 1, j),
           (size_t)((y->rows - j - 1) * width) * sizeof(double));
  }
  ND_TRY(nd_multiply_columns(&space->gram, y, y, ND_ADJOINT_A, error));
  nd_fill_columns(t, 0);
  for (nd_intp j = 0; j < t->cols; j++) {
    const nd_number tau = nd_number_at(taus + j * width, width);
    for (nd_intp k = 0; k < j; k++) {
      const nd_number overlap = nd_number_at(nd_cell(&space->gram, k, j), width);
      nd_add_multiple(nd_cell(t, 0, j), nd_times(nd_negated(tau), overlap, width), nd_cell(t, 0, k),
                      k + 1, width);
    }
    nd_set_number(nd_cell(t, j, j), tau, width);
  }
  ND_TRY(nd_multiply_columns(&space->projected, y, c, ND_ADJOINT_A, error));
  ND_TRY(nd_multiply_columns(&space->weighted, t, &space->projected, adjoint ? ND_ADJOINT_A : 0,
                             error));
  return nd_multiply_columns(c, y, &space->weighted, ND_SUBTRACT_PRODUCT, error);
}

static nd_status apply_panel(const nd_columns *c, const nd_columns *vectors, const double *taus,
                             nd_q_use use, nd_error *error) {
  const nd_intp count = vectors->cols;
  const bool adjoint = use == ND_APPLY_Q_ADJOINT;
  if (c->rows < BLOCKED_ROWS || c->cols < BLOCKED_COLS || count < PANEL / 4) {
    for (nd_intp done = 0; done < count; done++) {
      const nd_intp j = adjoint ? done : count - 1 - done;
      const nd_number tau = nd_number_at(taus + j * c->width, c->width);
      const nd_columns rest = nd_corner(c, j, use == ND_FORM_Q ? j : 0);
      nd_reflect(&rest, nd_cell(vectors, j, j), adjoint ? nd_conjugated(tau) : tau);
    }
    return ND_OK;
  }
  nd_arena arena = {0};
  take_panel(&arena, c, count);
  char *memory;
  ND_TRY(nd_allocate((nd_intp)arena.used * (nd_intp)sizeof(double), &memory, error));
  const panel_space space = take_panel(&(nd_arena){(double *)(void *)memory}, c, count);
  const nd_status status = reflect_by_products(&space, c, vectors, taus, adjoint, error);
  nd_release(memory);
  return status;
}

nd_status nd_apply_reflectors(const nd_columns *c, const nd_columns *vectors,
                              const nd_columns *taus, nd_q_use use, nd_error *error) {
  const nd_intp panels = (taus->rows + PANEL - 1) / PANEL;
  for (nd_intp done = 0; done < panels; done++) {
    const nd_intp j = PANEL * (use == ND_APPLY_Q_ADJOINT ? done : panels - 1 - done);
    const nd_columns panel = nd_part(vectors, j, j, c->rows - j, nd_min(PANEL, taus->rows - j)),
                     rest = nd_corner(c, j, use == ND_FORM_Q ? j : 0);
    ND_TRY(apply_panel(&rest, &panel, nd_cell(taus, j, 0), use, error));
  }
  return ND_OK;
}

nd_status nd_factor_qr(const nd_columns *a, const nd_columns *taus, nd_error *error) {
  for (nd_intp first = 0; first < taus->rows; first += PANEL) {
    const nd_intp count = nd_min(PANEL, taus->rows - first);
    const nd_columns panel = nd_part(a, first, first, a->rows - first, count);
    for (nd_intp j = 0; j < count; j++) {
      const nd_number tau = nd_make_reflector(nd_cell(&panel, j, j), panel.rows - j, a->width);
      const nd_columns rest = nd_corner(&panel, j, j + 1);
      nd_set_number(nd_cell(taus, first + j, 0), tau, a->width);
      nd_reflect(&rest, nd_cell(&panel, j, j), nd_conjugated(tau));
    }
    const nd_columns right = nd_corner(a, first, first + count);
    if (right.cols > 0)
      ND_TRY(apply_panel(&right, &panel, nd_cell(taus, first, 0), ND_APPLY_Q_ADJOINT, error));
  }
  return ND_OK;
}
