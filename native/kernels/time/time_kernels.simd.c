#include "kernels/time/time_kernels.h"

#include "kernels/reducing_loops.h"
#include "transfer/convert.h"
#include "transfer/count_division.h"

#define WRAPPING(x, operator, y) (nd_i64)((nd_u64)(x) operator(nd_u64)(y))

ND_INLINE bool either_nat(nd_i64 x, nd_i64 y) { return (x == ND_NAT) | (y == ND_NAT); }
ND_INLINE nd_i64 nat_if(bool condition, nd_i64 otherwise) { return condition ? ND_NAT : otherwise; }

ND_SCANNED_LOOPS(add, i64, nat_if(either_nat(x, y), WRAPPING(x, +, y)))

static void add_fold_i64(char *result, const char *items, nd_intp n) {
  nd_i64 total = 0, nats = 0;
  for (nd_intp i = 0; i < n; i++) {
    const nd_i64 x = nd_get_i64(items, i);
    total = WRAPPING(total, +, x);
    // Only in NaT is the top bit the lowest one set.
    nats |= x & WRAPPING(0, -, x);
  }
  nd_put_i64(result, 0, nat_if(nats < 0, total));
}

ND_BINARY_LOOP(subtract_i64, i64, i64, i64, nat_if(either_nat(x, y), WRAPPING(x, -, y)))
// NaT is its own negation.
ND_UNARY_LOOP(negative_i64, i64, i64, WRAPPING(0, -, x))
ND_UNARY_LOOP(absolute_i64, i64, i64, x < 0 ? WRAPPING(0, -, x) : x)
ND_UNARY_LOOP(sign_i64, i64, i64, (x > 0) - (x < 0))

ND_UNARY_LOOP(is_nat_i64, i64, b8, x == ND_NAT)
ND_UNARY_LOOP(is_not_nat_i64, i64, b8, x != ND_NAT)
ND_UNARY_LOOP(never_i64, i64, b8, false)

ND_BINARY_LOOP(equal_i64, i64, i64, b8, (x == y) & (x != ND_NAT))
ND_BINARY_LOOP(not_equal_i64, i64, i64, b8, (x != y) | (x == ND_NAT))
ND_BINARY_LOOP(less_i64, i64, i64, b8, (x < y) & (x != ND_NAT))
ND_BINARY_LOOP(less_equal_i64, i64, i64, b8, (x <= y) & (x != ND_NAT))

// NaT is the lowest count, and the highest once 1 is taken from each. `shift` so decides whether it
// wins or loses.
#define EXTREME_LOOPS(name, pick, shift)                                                         \
  ND_SCANNED_LOOPS(name, i64,                                                                    \
                   WRAPPING(pick(WRAPPING(x, -, shift), WRAPPING(y, -, shift)), +, shift))       \
  static void name##_fold_i64(char *result, const char *items, nd_intp n) {                      \
    nd_i64 best = WRAPPING(nd_get_i64(items, 0), -, shift);                                      \
    for (nd_intp i = 0; i < n; i++) best = pick(best, WRAPPING(nd_get_i64(items, i), -, shift)); \
    nd_put_i64(result, 0, WRAPPING(best, +, shift));                                             \
  }

EXTREME_LOOPS(earlier, nd_min, 0)
EXTREME_LOOPS(later, nd_max, 1)
EXTREME_LOOPS(earlier_valid, nd_min, 1)
EXTREME_LOOPS(later_valid, nd_max, 0)

static nd_status clip_i64(ND_LOOP_PARAMETERS) {
  enum { CHUNK = 512 };
  nd_i64 raised[CHUNK];
  for (nd_intp done = 0; done < dimensions[0]; done += CHUNK) {
    const nd_intp n = nd_min(CHUNK, dimensions[0] - done);
    ND_TRY(
        later_i64((char *[]){args[0] + done * steps[0], args[1] + done * steps[1], (char *)raised},
                  &n, (nd_intp[]){steps[0], steps[1], 8}, context));
    ND_TRY(earlier_i64(
        (char *[]){(char *)raised, args[2] + done * steps[2], args[3] + done * steps[3]}, &n,
        (nd_intp[]){8, steps[2], steps[3]}, context));
  }
  return ND_OK;
}

// NaT becomes a quiet NaN, so that arithmetic on it raises no flag.
ND_INLINE nd_f64 to_float(nd_i64 x) {
  const nd_u64 nan = -(nd_u64)(x == ND_NAT) & (nd_u64)0xfff << 51;
  return npy_double_from_bits(npy_double_to_bits((nd_f64)x) | nan);
}

// Truncates. What is not finite is NaT without a further flag.
ND_INLINE nd_i64 to_count(nd_f64 x, int *raised) {
  const nd_i64 bits = (nd_i64)npy_double_to_bits(x),
               finite = -(nd_i64)((bits & INT64_MAX) < (nd_i64)0x7ff << 52);
  return nd_truncate_f64_i64(
      npy_double_from_bits((bits & finite) | (npy_double_to_bits(-0x1p63) & ~finite)), raised);
}

ND_BINARY_LOOP(times_integer_i64, i64, i64, i64, nat_if(x == ND_NAT, WRAPPING(x, *, y)))
ND_BINARY_LOOP(times_float_i64, i64, f64, i64, to_count(to_float(x) * y, &raised))
ND_BINARY_LOOP(over_float_i64, i64, f64, i64, to_count(to_float(x) / y, &raised))
ND_BINARY_LOOP(ratio_i64, i64, i64, f64, to_float(x) / to_float(y))

// The repeated divisor, if there is one worth the making of its reciprocal, and otherwise zero.
static nd_i64 common_divisor(char *const *args, nd_intp n, const nd_intp *steps) {
  const nd_i64 divisor = nd_get_i64(args[1], 0);
  return steps[1] == 0 && n >= 8 && divisor >= 2 ? divisor : 0;
}

ND_INLINE nd_i64 truncated(nd_i64 x, nd_i64 y, int *raised) {
  if (y == 0) *raised |= NPY_FPE_DIVIDEBYZERO;
  return x == ND_NAT || y == 0 ? ND_NAT : x / y;
}

ND_SCALAR_BINARY_LOOP(over_each_integer, i64, i64, i64, truncated(x, y, &raised))

static nd_status over_integer_i64(ND_LOOP_PARAMETERS) {
  const nd_i64 divisor = common_divisor(args, dimensions[0], steps);
  if (!divisor) return over_each_integer(args, dimensions, steps, context);
  nd_divide_counts(args[0], steps[0], args[2], steps[2], dimensions[0], divisor, false);
  return ND_OK;
}

// Floor division of timedeltas. The quotient is an integer, which has no NaT: it is then zero.
ND_INLINE nd_status divide_with_rest(char *const *args, nd_intp n, const nd_intp *steps,
                                     bool wants_quotient, bool wants_rest) {
  const nd_i64 divisor = common_divisor(args, n, steps);
  const nd_count_divisor by = divisor ? nd_prepare_divisor(divisor) : (nd_count_divisor){0};
  const int last = 1 + wants_quotient + wants_rest;
  const char *xs = args[0], *ys = args[1];
  char *quotients = args[2], *rests = args[last];
  const nd_intp x_step = steps[0], y_step = steps[1], quotient_step = steps[2],
                rest_step = steps[last];
  int raised = 0;
  for (nd_intp i = 0; i < n; i++) {
    const nd_i64 x = nd_get_i64(xs + i * x_step, 0), y = nd_get_i64(ys + i * y_step, 0);
    nd_i64 quotient = 0, rest = ND_NAT;
    if (either_nat(x, y)) {
      if (wants_quotient) raised |= NPY_FPE_INVALID;
    } else if (y == 0) {
      raised |= NPY_FPE_DIVIDEBYZERO;
    } else {
      quotient = divisor ? nd_floor_quotient(x, by) : x / y - ((x % y != 0) & ((x ^ y) < 0));
      rest = WRAPPING(x, -, WRAPPING(quotient, *, y));
    }
    if (wants_quotient) nd_put_i64(quotients + i * quotient_step, 0, quotient);
    if (wants_rest) nd_put_i64(rests + i * rest_step, 0, rest);
  }
  if (raised) npy_set_floatstatus(raised);
  return ND_OK;
}

static nd_status quotient_i64(ND_LOOP_PARAMETERS) {
  return divide_with_rest(args, dimensions[0], steps, true, false);
}

static nd_status rest_i64(ND_LOOP_PARAMETERS) {
  return divide_with_rest(args, dimensions[0], steps, false, true);
}

static nd_status quotient_and_rest_i64(ND_LOOP_PARAMETERS) {
  return divide_with_rest(args, dimensions[0], steps, true, true);
}

#define LOOP(name) .name = name##_i64,
#define REDUCTION(name) .name = {name##_i64, name##_scan_i64, name##_indexed_i64, name##_fold_i64},

const nd_time_kernels ND_TARGETED(nd_time_kernels) = {ND_FOR_TIME_LOOPS(LOOP)
                                                          ND_FOR_TIME_REDUCTIONS(REDUCTION)};
