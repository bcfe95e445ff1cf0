#include "ufunc/fusion.h"

#include "kernels/builtins.h"
#include "runtime/pool.h"
#include "support/arrays.h"

static int fp_flags;

static const nd_ufunc *ufunc_named(const char *name) {
  return nd_builtin_at(nd_builtin_index(name));
}

typedef struct {
  nd_array inputs[2];
  shape full;
  nd_fusion *fusion;
  nd_array *outputs;
} expression;

// x * y + x, in the type `result`. Operands up to 5 keep it exact in every type.
static expression random_expression(shape full, nd_type result) {
  expression self = {.full = full};
  for (int i = 0; i < 2; i++) {
    const nd_descr *descr = in_random_byte_order((nd_type)random_int(ND_i8, ND_c128));
    self.inputs[i] = filled(scattered_array(descr, i == 0 ? full : random_part_of(full)), 0, 5);
  }
  CHECK_OK(nd_fusion_open(&self.fusion, 11, &last_error));
  for (int i = 0; i < 2; i++)
    CHECK_OK(nd_fusion_add_input(self.fusion, &self.inputs[i], &last_error));
  CHECK_OK(
      nd_fusion_add_call(self.fusion, ufunc_named("multiply"), (int[]){0, 1}, NULL, &last_error));
  CHECK_OK(nd_fusion_add_call(self.fusion, ufunc_named("add"), (int[]){2, 0}, NULL, &last_error));
  CHECK_OK(nd_fusion_add_cast(self.fusion, 3, nd_descr_of(result), &last_error));
  CHECK_OK(nd_fusion_add_output(self.fusion, 4, &last_error));
  CHECK_OK(nd_fusion_finish(self.fusion, &self.outputs, &last_error));
  return self;
}

static double value_at(const expression *self, const nd_intp *index) {
  const double x = real_at(&self->inputs[0], self->full.ndim, index);
  return x * real_at(&self->inputs[1], self->full.ndim, index) + x;
}

static void check_call(shape full) {
  const expression self = random_expression(full, (nd_type)random_int(ND_i8, ND_c128));
  nd_array where = filled(scattered_array(BOOL, random_part_of(full)), 0, 1);
  const bool masked = one_in(3);
  if (one_in(2)) self.outputs[0] = filled(scattered_array(F64, full), 0, 0);
  const nd_call call = {NULL, masked ? &where : NULL, .casting = ND_CAST_UNSAFE,
                        .allocator = &test_allocator};
  CHECK_OK(nd_fusion_call(self.fusion, &call, &fp_flags, &last_error));
  CHECK(fp_flags == 0 && has_shape(self.outputs, full));
  FOR_INDICES (index, full) {
    const bool selected = !masked || *item_at(&where, full.ndim, index);
    CHECK(real_at(self.outputs, full.ndim, index) == (selected ? value_at(&self, index) : 0));
  }
  nd_fusion_close(self.fusion);
}

// Sums the values, or counts those that are not zero.
static void check_reduction(shape full) {
  const expression self = random_expression(full, (nd_type)random_int(ND_i8, ND_c128));
  nd_array out = {0}, where = filled(scattered_array(BOOL, random_part_of(full)), 0, 1);
  const bool masked = one_in(3), counts = one_in(3);
  const nd_reduce_call call = {.shape = {(uint32_t)random_int(0, (1 << full.ndim) - 1), true, &out,
                                         masked ? &where : NULL, &test_allocator},
                               .dtype = F64};
  CHECK_OK(counts
               ? nd_fusion_search(self.fusion, ND_SEARCH_COUNT, &call.shape, &fp_flags, &last_error)
               : nd_fusion_reduce(self.fusion, ufunc_named("add"), &call, &fp_flags, &last_error));
  const shape kept = shape_of(&out);
  const nd_array expected = filled(c_array(F64, kept), 0, 0);
  FOR_INDICES (index, full) {
    if (masked && !*item_at(&where, full.ndim, index)) continue;
    const double value = value_at(&self, index);
    write_real(F64, item_at(&expected, full.ndim, index),
               real_at(&expected, full.ndim, index) + (counts ? value != 0 : value));
  }
  FOR_INDICES (index, kept)
    CHECK(real_at(&out, kept.ndim, index) == real_at(&expected, kept.ndim, index));
  nd_fusion_close(self.fusion);
}

TEST(fused_calls_match_the_naive_loop) {
  FOR_ROUNDS (300) check_call(random_shape(round % 10 ? 400 : 10000));
}

TEST(fused_reductions_match_the_naive_loop) {
  FOR_ROUNDS (300) check_reduction(random_shape(round % 10 ? 400 : 20000));
}

TEST(fused_expressions_are_shared_among_threads) {
  nd_pool_set_threads(3);
  FOR_ROUNDS (4) (round % 2 ? check_call : check_reduction)(SHAPE(301, 299));
}
