// The gufuncs behind qr, svd, eigh, pinv and lstsq. Each copies one matrix at a time into working
// memory, computes in double precision, and copies the results out.
#include "kernels/family.h"
#include "kernels/linalg/householder.h"
#include "kernels/linalg/lstsq.h"
#include "runtime/memory.h"

typedef struct job job;

typedef struct {
  void (*take)(job *self, nd_arena *arena);
  nd_status (*run)(job *self, nd_error *error);
  const char *core_ndims; // a digit for each operand
  int form;
  bool hermitian;
} method;

struct job {
  const method *method;
  const nd_intp *sizes;
  nd_intp m, n, width;
  nd_strided operands[7];
  nd_columns result; // Q, or the pseudo-inverse
  union {
    struct {
      nd_columns a, taus;
    } qr;
    nd_svd svd;
    nd_eigh eigh;
    nd_lstsq lstsq;
  };
};

static nd_status run_batch(ND_LOOP_PARAMETERS) {
  job self;
  self.method = context->data;
  self.sizes = dimensions + 1;
  self.m = self.sizes[0];
  self.n = self.sizes[self.method->hermitian ? 0 : 1];
  self.width = context->descrs[0]->type == ND_c64 || context->descrs[0]->type == ND_c128 ? 2 : 1;
  const int count = (int)strlen(self.method->core_ndims);
  for (int i = 0, next = count; i < count; i++) {
    const int ndim = self.method->core_ndims[i] - '0';
    const nd_type type = context->descrs[i]->type;
    self.operands[i] = (nd_strided){.row_step = ndim > 0 ? steps[next] : 0,
                                    .col_step = ndim > 1 ? steps[next + 1] : 0,
                                    .single = type == ND_f32 || type == ND_c64};
    next += ndim;
  }
  nd_arena sizing = {0};
  self.method->take(&self, &sizing);
  if (sizing.used > 0x1p50)
    return nd_fail(context->error, ND_MEMORY_ERROR, "a %td by %td matrix is too large", self.m,
                   self.n);
  const nd_intp bytes = (nd_intp)sizing.used * (nd_intp)sizeof(double);
  char *memory;
  nd_scratch scratch;
  nd_status status = nd_scratch_open(&scratch, bytes, &memory, context->error);
  if (status == ND_OK) {
    // Vectors pass through the columns' padding, where stray subnormal numbers would be slow.
    memset(memory, 0, (size_t)bytes);
    self.method->take(&self, &(nd_arena){(double *)(void *)memory});
  }
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    for (int i = 0; i < count; i++) self.operands[i].data = args[i] + outer * steps[i];
    status = self.method->run(&self, context->error);
  }
  nd_scratch_close(&scratch);
  return status;
}

enum { QR_R, QR_RAW, QR_REDUCED, QR_COMPLETE };

static void take_qr(job *self, nd_arena *arena) {
  const nd_intp p = nd_min(self->m, self->n);
  const int form = self->method->form;
  self->qr.a = nd_take_columns(arena, self->m, self->n, self->width);
  self->qr.taus = nd_take_columns(arena, p, 1, self->width);
  if (form >= QR_REDUCED)
    self->result = nd_take_columns(arena, self->m, form == QR_REDUCED ? p : self->m, self->width);
}

static nd_status run_qr(job *self, nd_error *error) {
  const nd_columns *a = &self->qr.a, *taus = &self->qr.taus;
  const int form = self->method->form;
  nd_load_columns(a, self->operands[0]);
  ND_TRY(nd_factor_qr(a, taus, error));
  if (form == QR_RAW) {
    nd_store_columns(self->operands[1], a);
    nd_store_columns(self->operands[2], taus);
    return ND_OK;
  }
  if (form != QR_R) {
    nd_set_identity(&self->result);
    ND_TRY(nd_apply_reflectors(&self->result, a, taus, ND_FORM_Q, error));
    nd_store_columns(self->operands[1], &self->result);
  }
  const nd_columns r = nd_part(a, 0, 0, form == QR_COMPLETE ? a->rows : taus->rows, a->cols);
  nd_copy_upper(&r, &r);
  nd_store_columns(self->operands[form == QR_R ? 1 : 2], &r);
  return ND_OK;
}

static void take_eigh(job *self, nd_arena *arena) {
  nd_take_eigh(&self->eigh, arena, self->n, self->width, self->method->form != ND_SVD_VALUES);
}

static nd_status run_eigh(job *self, nd_error *error) {
  nd_load_columns(&self->eigh.a, self->operands[0]);
  ND_TRY(nd_run_eigh(&self->eigh, error));
  nd_store_columns(self->operands[1], &self->eigh.values);
  if (self->method->form != ND_SVD_VALUES) nd_store_columns(self->operands[2], &self->eigh.vectors);
  return ND_OK;
}

static void take_svd(job *self, nd_arena *arena) {
  const nd_intp p = nd_min(self->m, self->n);
  nd_take_svd(&self->svd, arena, self->m + self->n - p, p, self->width,
              (nd_svd_form)self->method->form, self->method->hermitian);
}

// A wide matrix goes through its adjoint, which exchanges U and V.
static nd_strided upright(const job *self, int operand) {
  return self->m < self->n ? nd_adjoint(self->operands[operand]) : self->operands[operand];
}

static nd_status run_svd(job *self, nd_error *error) {
  nd_svd *svd = &self->svd;
  const bool vectors = self->method->form != ND_SVD_VALUES, wide = self->m < self->n;
  nd_load_columns(&svd->a, upright(self, 0));
  ND_TRY(nd_run_svd(svd, error));
  nd_store_columns(self->operands[vectors ? 2 : 1], &svd->values);
  if (!vectors) return ND_OK;
  nd_store_columns(self->operands[1], wide ? &svd->v : &svd->u);
  nd_store_columns(nd_adjoint(self->operands[3]), wide ? &svd->u : &svd->v);
  return ND_OK;
}

static void take_pinv(job *self, nd_arena *arena) {
  take_svd(self, arena);
  self->result = self->svd.a;
}

// The adjoint of the pseudo-inverse, U S^+ V^H, has the shape of A and takes its place.
static nd_status run_pinv(job *self, nd_error *error) {
  nd_svd *svd = &self->svd;
  const double rcond = nd_get_f64(self->operands[1].data, 0);
  nd_load_columns(&svd->a, upright(self, 0));
  ND_TRY(nd_run_svd(svd, error));
  nd_invert_spectrum(&svd->v, svd->values.data, rcond * svd->values.data[0]);
  ND_TRY(nd_multiply_columns(&self->result, &svd->u, &svd->v, ND_ADJOINT_B, error));
  nd_store_columns(nd_adjoint(upright(self, 2)), &self->result);
  return ND_OK;
}

static void take_lstsq(job *self, nd_arena *arena) {
  nd_take_lstsq(&self->lstsq, arena, self->m, self->n, self->sizes[2], self->width);
}

static nd_status run_lstsq(job *self, nd_error *error) {
  nd_lstsq *problem = &self->lstsq;
  nd_load_columns(&problem->a, upright(self, 0));
  nd_load_columns(&problem->b, self->operands[1]);
  ND_TRY(nd_run_lstsq(problem, nd_get_f64(self->operands[2].data, 0), error));
  nd_store_columns(self->operands[3], &problem->x);
  nd_store_columns(self->operands[4], &problem->residuals);
  nd_put_i32(self->operands[5].data, 0, (nd_i32)problem->rank);
  nd_store_columns(self->operands[6], &problem->values);
  return ND_OK;
}

// Every signature with a p starts with m and n, and names p last.
static nd_status find_shorter_side(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  sizes[spec->nin == 1 ? 2 : 3] = nd_min(sizes[0], sizes[1]);
  return ND_OK;
}

static double cost_of_rectangle(const nd_intp *sizes) {
  return 8 * (double)sizes[0] * (double)sizes[1] * (double)(nd_min(sizes[0], sizes[1]) + 32);
}

static double cost_of_square(const nd_intp *sizes) {
  return cost_of_rectangle((nd_intp[]){sizes[0], sizes[0]});
}

// The operands' types, from that of the matrix and that of its real part.
#define TWO_MATRICES(T, R) \
  { T, T }
#define THREE_MATRICES(T, R) \
  { T, T, T }
#define VALUES(T, R) \
  { T, R }
#define EIGENPAIRS(T, R) \
  { T, R, T }
#define TRIPLETS(T, R) \
  { T, T, R, T }
#define INVERSE(T, R) \
  { T, ND_f64, T }
#define FIT(T, R) \
  { T, T, ND_f64, T, R, ND_i32, R }

#define LOOPS(name, TYPES, kind, ...)                                                      \
  static const method name##_METHOD = {take_##kind, run_##kind, __VA_ARGS__};              \
  static const nd_ufunc_loop name[] = {{TYPES(ND_f32, ND_f32), run_batch, &name##_METHOD}, \
                                       {TYPES(ND_f64, ND_f64), run_batch, &name##_METHOD}, \
                                       {TYPES(ND_c64, ND_f32), run_batch, &name##_METHOD}, \
                                       {TYPES(ND_c128, ND_f64), run_batch, &name##_METHOD}}

LOOPS(R_ONLY, TWO_MATRICES, qr, "22", QR_R);
LOOPS(RAW, THREE_MATRICES, qr, "221", QR_RAW);
LOOPS(REDUCED, THREE_MATRICES, qr, "222", QR_REDUCED);
LOOPS(COMPLETE, THREE_MATRICES, qr, "222", QR_COMPLETE);
LOOPS(EIGVALSH, VALUES, eigh, "21", ND_SVD_VALUES, true);
LOOPS(EIGH, EIGENPAIRS, eigh, "212", ND_SVD_FULL, true);
LOOPS(SVDVALS, VALUES, svd, "21", ND_SVD_VALUES);
LOOPS(SVD_REDUCED, TRIPLETS, svd, "2212", ND_SVD_REDUCED);
LOOPS(SVD_FULL, TRIPLETS, svd, "2212", ND_SVD_FULL);
LOOPS(SVDVALS_HERMITIAN, VALUES, svd, "21", ND_SVD_VALUES, true);
LOOPS(SVD_HERMITIAN, TRIPLETS, svd, "2212", ND_SVD_FULL, true);
LOOPS(PINV, INVERSE, pinv, "202", ND_SVD_REDUCED);
LOOPS(PINV_HERMITIAN, INVERSE, pinv, "202", ND_SVD_REDUCED, true);
LOOPS(LSTSQ, FIT, lstsq, "2202101");

#define SQUARE .flags = ND_UFUNC_QUIET, .core_cost = cost_of_square
#define RECTANGULAR .flags = ND_UFUNC_QUIET, .core_cost = cost_of_rectangle
#define WITH_P RECTANGULAR, .process_core_dims = find_shorter_side

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("qrR", 1, 1, "(m,n)->(p,n)", R_ONLY), WITH_P},
    {ND_GUFUNC("qrRaw", 1, 2, "(m,n)->(m,n),(p)", RAW), WITH_P},
    {ND_GUFUNC("qrReduced", 1, 2, "(m,n)->(m,p),(p,n)", REDUCED), WITH_P},
    {ND_GUFUNC("qrComplete", 1, 2, "(m,n)->(m,m),(m,n)", COMPLETE), RECTANGULAR},
    {ND_GUFUNC("eigvalsh", 1, 1, "(n,n)->(n)", EIGVALSH), SQUARE},
    {ND_GUFUNC("eigh", 1, 2, "(n,n)->(n),(n,n)", EIGH), SQUARE},
    {ND_GUFUNC("svdvals", 1, 1, "(m,n)->(p)", SVDVALS), WITH_P},
    {ND_GUFUNC("svdReduced", 1, 3, "(m,n)->(m,p),(p),(p,n)", SVD_REDUCED), WITH_P},
    {ND_GUFUNC("svdFull", 1, 3, "(m,n)->(m,m),(p),(n,n)", SVD_FULL), WITH_P},
    {ND_GUFUNC("svdvalsHermitian", 1, 1, "(n,n)->(n)", SVDVALS_HERMITIAN), SQUARE},
    {ND_GUFUNC("svdHermitian", 1, 3, "(n,n)->(n,n),(n),(n,n)", SVD_HERMITIAN), SQUARE},
    {ND_GUFUNC("pinv", 2, 1, "(m,n),()->(n,m)", PINV), RECTANGULAR},
    {ND_GUFUNC("pinvHermitian", 2, 1, "(n,n),()->(n,n)", PINV_HERMITIAN), SQUARE},
    {ND_GUFUNC("lstsq", 3, 4, "(m,n),(m,k),()->(n,k),(k),(),(p)", LSTSQ), WITH_P},
};

ND_FAMILY(orthogonal, UFUNCS);
