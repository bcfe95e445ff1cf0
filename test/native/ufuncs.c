#include <math.h>

#include "iter/assign.h"
#include "kernels/builtins.h"
#include "npymath/npy_fpstatus.h"
#include "runtime/pool.h"
#include "support/arrays.h"
#include "ufunc/call.h"
#include "ufunc/reduce.h"

static int fp_flags;

static nd_status call(const char *name, nd_array *operands, nd_array *where) {
  const nd_call request = {operands, where, .casting = ND_CAST_UNSAFE,
                           .allocator = &test_allocator};
  return nd_ufunc_call(nd_builtin_at(nd_builtin_index(name)), &request, &fp_flags, &last_error);
}

static nd_status reduce(const char *name, nd_reduce_call request) {
  request.shape.allocator = &test_allocator;
  return nd_ufunc_reduce(nd_builtin_at(nd_builtin_index(name)), &request, &fp_flags, &last_error);
}

static double add(double x, double y) { return x + y; }
static double subtract(double x, double y) { return x - y; }
static double multiply(double x, double y) { return x * y; }
static double less(double x, double y) { return x < y; }
static double equal(double x, double y) { return x == y; }

typedef struct {
  const char *name;
  double (*apply)(double, double);
} operation;

static const nd_descr *random_number_descr(void) {
  return in_random_byte_order((nd_type)random_int(ND_i8, ND_c128));
}

// Operands from 1 to 11 keep every result exact in every type.
static void check_call(shape full) {
  static const operation OPERATIONS[] = {{"add", add},      {"multiply", multiply},
                                         {"maximum", fmax}, {"minimum", fmin},
                                         {"less", less},    {"equal", equal}};
  const operation op = OPERATIONS[random_int(0, ND_COUNT_OF(OPERATIONS) - 1)];
  const nd_descr *descr = random_number_descr();
  const bool masked = one_in(2), allocated = one_in(3);
  nd_array where = filled(scattered_array(BOOL, random_part_of(full)), 0, 1), operands[3] = {0};
  operands[0] = filled(scattered_array(descr, full), 1, 11);
  operands[1] =
      filled(scattered_array(one_in(2) ? descr : random_descr(), random_part_of(full)), 1, 11);
  if (!allocated) operands[2] = one_in(3) ? operands[0] : scattered_array(random_descr(), full);
  if (!allocated && size_of(full) > 1 && one_in(4)) operands[2] = reversed(operands[2], 0);
  const nd_array first = duplicate(&operands[0]);
  nd_array expected = allocated ? first : duplicate(&operands[2]);

  CHECK_OK(call(op.name, operands, masked ? &where : NULL));
  CHECK(fp_flags == 0 && has_shape(&operands[2], full));
  if (allocated) expected = filled(duplicate(&operands[2]), 0, 0);
  FOR_INDICES (index, full) {
    if (masked && !*item_at(&where, full.ndim, index)) continue;
    write_real(
        expected.descr, item_at(&expected, full.ndim, index),
        op.apply(real_at(&first, full.ndim, index), real_at(&operands[1], full.ndim, index)));
  }
  CHECK_THAT(same_bytes(&operands[2], &expected), "%s of %s", op.name, descr->name);
}

TEST(calls_match_the_naive_loop) {
  FOR_ROUNDS (1000) check_call(random_shape(round % 10 ? 400 : 10000));
}

TEST(calls_on_several_threads_match_the_naive_loop) {
  nd_pool_set_threads(3);
  FOR_ROUNDS (8) check_call(round % 2 ? SHAPE(20011, 3) : SHAPE(211, 307));
}

TEST(unselected_elements_raise_no_flags) {
  FOR_ROUNDS (200) {
    const shape full = SHAPE(random_int(1, 700));
    const nd_descr *descr = in_random_byte_order((nd_type)random_int(ND_f16, ND_f64));
    nd_array operands[3] = {filled(scattered_array(descr, full), 1, 9),
                            filled(scattered_array(descr, full), 0, 1)};
    write_real(descr, operands[1].data, 0);
    nd_array where = c_array(BOOL, full);
    CHECK_OK(nd_assign(&where, &operands[1], NULL, ND_CAST_UNSAFE, &last_error));
    CHECK_OK(call("divide", operands, &where));
    CHECK(fp_flags == 0);
    CHECK_OK(call("divide", operands, NULL));
    CHECK(fp_flags == NPY_FPE_DIVIDEBYZERO);
  }
}

TEST(a_refused_call_leaves_its_output_alone) {
  nd_array a = c_array(F64, SHAPE(2, 3)), out = c_array(F64, SHAPE(3)), frozen = out;
  const nd_array before = duplicate(&out);
  frozen.writeable = false;
  CHECK_FAILS(call("add", (nd_array[]){a, a, out}, NULL), ND_VALUE_ERROR, "does not match");
  CHECK_FAILS(call("add", (nd_array[]){before, before, frozen}, NULL), ND_VALUE_ERROR, "read-only");
  CHECK_FAILS(call("add", (nd_array[]){out, out, out}, &out), ND_TYPE_ERROR, "'where'");
  CHECK(same_bytes(&out, &before));
}

static shape reduced_shape(shape full, uint32_t axes, bool keepdims) {
  shape result = {0};
  for (int axis = 0; axis < full.ndim; axis++) {
    if (keepdims || !(axes >> axis & 1))
      result.lengths[result.ndim++] = axes >> axis & 1 ? 1 : full.lengths[axis];
  }
  return result;
}

// Float64 results in C order, with the reduced axes kept. NaN stands for "no element yet".
static nd_array naive_reduction(operation op, const nd_reduce_call *request, double start) {
  const shape full = shape_of(request->input),
              kept = reduced_shape(full, request->shape.axes, true);
  const nd_array results = c_array(F64, kept);
  FOR_INDICES (index, kept) {
    write_real(F64, item_at(&results, kept.ndim, index), start);
  }
  FOR_INDICES (index, full) {
    if (request->shape.where && !*item_at(request->shape.where, full.ndim, index)) continue;
    double *result = (double *)(void *)item_at(&results, full.ndim, index);
    const double value = real_at(request->input, full.ndim, index);
    *result = isnan(*result) ? value : op.apply(*result, value);
  }
  return results;
}

// Values are chosen so that results are exact however the elements are grouped.
static void check_reduction(shape full) {
  static const operation OPERATIONS[] = {{"add", add},
                                         {"multiply", multiply},
                                         {"maximum", fmax},
                                         {"minimum", fmin},
                                         {"subtract", subtract}};
  static const nd_type SIGNED_TYPES[] = {ND_i8,  ND_i16, ND_i32, ND_i64,
                                         ND_f32, ND_f64, ND_c64, ND_c128};
  const int choice = one_in(4) ? 0 : random_int(0, 4);
  const operation op = OPERATIONS[choice];
  const bool ordered = op.apply == subtract;
  const nd_descr *descr = in_random_byte_order(SIGNED_TYPES[random_int(ordered ? 2 : 0, 7)]);
  nd_array input = filled(scattered_array(descr, full), -100, 100), out = {0};
  if (op.apply == multiply) {
    FOR_INDICES (index, full) {
      write_real(descr, item_at(&input, full.ndim, index), one_in(2) ? 1 : -1);
    }
  }
  if (full.ndim > 0 && one_in(6)) input.strides[random_int(0, full.ndim - 1)] = 0;
  nd_array where = filled(scattered_array(BOOL, random_part_of(full)), 0, 2);
  nd_array initial = filled(c_array(descr, (shape){0}), 2, 9);
  nd_reduce_call request = {&input,
                            {(uint32_t)random_int(0, (1 << full.ndim) - 1), one_in(2), &out}};
  if (ordered) request.shape.axes &= -request.shape.axes;
  if (one_in(3)) request.shape.where = &where;
  if (one_in(3) || (choice > 1 && (request.shape.where || size_of(full) == 0)))
    request.initial = &initial;
  const shape result = reduced_shape(full, request.shape.axes, request.shape.keepdims);
  if (one_in(2)) out = scattered_array(in_random_byte_order(one_in(2) ? ND_f64 : ND_c128), result);

  const double start = request.initial ? read_real(descr, initial.data)
                       : choice <= 1   ? choice
                                       : NAN;
  const double *expected = (double *)(void *)naive_reduction(op, &request, start).data;
  CHECK_OK(reduce(op.name, request));
  CHECK(fp_flags == 0 && has_shape(&out, result));
  FOR_INDICES (index, result) {
    CHECK_THAT(real_at(&out, result.ndim, index) == *expected++, "%s of %s %s, axes %#x", op.name,
               descr->name, nd_shape_text(full.ndim, full.lengths).text, request.shape.axes);
  }
}

TEST(reductions_match_the_naive_loop) {
  FOR_ROUNDS (1200) check_reduction(random_shape(round % 8 ? 600 : 20000));
}

static shape large_shape(int round) {
  const shape shapes[] = {SHAPE(100003), SHAPE(33335, 3), SHAPE(3, 33335), SHAPE(311, 331),
                          SHAPE(41, 2, 1201)};
  return shapes[round % ND_COUNT_OF(shapes)];
}

TEST(reductions_on_several_threads_match_the_naive_loop) {
  nd_pool_set_threads(3);
  FOR_ROUNDS (10) check_reduction(large_shape(round));
}

TEST(sums_have_the_same_bits_for_any_number_of_threads) {
  static const int THREADS[] = {1, 2, 3, 7};
  FOR_ROUNDS (10) {
    // Seven threads take part only in a large sum, so each element is seen four times.
    nd_array input = scattered_array(in_random_byte_order(ND_f64), large_shape(round)),
             outs[4] = {0};
    const shape own = shape_of(&input);
    FOR_INDICES (index, own) {
      write_real(input.descr, item_at(&input, own.ndim, index), (double)(int64_t)random_bits() / 3);
    }
    const uint32_t axes = (uint32_t)random_int(1, (1 << own.ndim) - 1) | 1u << own.ndim;
    input.shape[input.ndim] = 4;
    input.strides[input.ndim++] = 0;
    for (int i = 0; i < ND_COUNT_OF(THREADS); i++) {
      nd_pool_set_threads(THREADS[i]);
      CHECK_OK(reduce("add", (nd_reduce_call){&input, {axes, false, &outs[i]}}));
      CHECK_THAT(same_bytes(&outs[i], &outs[0]), "%d threads", THREADS[i]);
    }
  }
}

TEST(a_reduction_may_write_into_its_input) {
  FOR_ROUNDS (20) {
    const shape full = SHAPE(2 + round, 70);
    nd_array input = filled(scattered_array(F64, full), 0, 100), out = reversed(input, 1);
    out.shape[0] = 1;
    const nd_reduce_call request = {&input, {1, true, &out}};
    const nd_array expected = naive_reduction((operation){"add", add}, &request, 0);
    CHECK_OK(reduce("add", request));
    FOR_INDICES (index, full) {
      CHECK(real_at(&out, 2, index) == real_at(&expected, 2, index));
    }
  }
}

TEST(extrema_find_a_nan_at_any_place) {
  FOR_ROUNDS (400) {
    const shape full = SHAPE(200);
    nd_array input = filled(c_array(nd_descr_of(random_int(ND_f16, ND_c128)), full), 0, 9),
             out = {0};
    write_real(input.descr, input.data + round / 2 * input.strides[0], NAN);
    CHECK_OK(reduce(round % 2 ? "maximum" : "minimum", (nd_reduce_call){&input, {1, false, &out}}));
    CHECK(fp_flags == 0 && isnan(read_real(out.descr, out.data)));
  }
}

TEST(bad_reductions_are_refused) {
  nd_array a = c_array(F64, SHAPE(2, 3)), empty = c_array(F64, SHAPE(0)), out = {0};
  nd_array wrong = c_array(F64, SHAPE(2)), where = c_array(BOOL, SHAPE(3));
  CHECK_FAILS(reduce("add", (nd_reduce_call){&a, {4, false, &out}}), ND_AXIS_ERROR,
              "out of bounds");
  CHECK_FAILS(reduce("add", (nd_reduce_call){&a, {1, false, &wrong}}), ND_VALUE_ERROR,
              "has shape [3]");
  CHECK_FAILS(reduce("subtract", (nd_reduce_call){&a, {3, false, &out}}), ND_VALUE_ERROR,
              "not reorderable");
  CHECK_FAILS(reduce("maximum", (nd_reduce_call){&empty, {1, false, &out}}), ND_VALUE_ERROR,
              "no identity");
  CHECK_FAILS(reduce("maximum", (nd_reduce_call){&a, {1, false, &out, &where}}), ND_VALUE_ERROR,
              "needs 'initial'");
}

TEST(assignment_broadcasts_casts_and_masks) {
  FOR_ROUNDS (500) {
    const shape full = random_shape(round % 10 ? 400 : 10000);
    nd_array from = filled(scattered_array(random_descr(), random_part_of(full)), 0, 100);
    nd_array to = scattered_array(random_descr(), full), expected = duplicate(&to);
    nd_array where = filled(scattered_array(BOOL, random_part_of(full)), 0, 1);
    const bool masked = one_in(2);
    FOR_INDICES (index, full) {
      if (masked && !*item_at(&where, full.ndim, index)) continue;
      write_real(to.descr, item_at(&expected, full.ndim, index), real_at(&from, full.ndim, index));
    }
    CHECK_OK(nd_assign(&to, &from, masked ? &where : NULL, ND_CAST_UNSAFE, &last_error));
    CHECK(same_bytes(&to, &expected));
  }
}

TEST(every_registry_row_is_accepted) { CHECK(nd_refused_builtins() == 0); }
