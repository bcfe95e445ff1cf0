// The signs, sums and conjugations that no gufunc asks for, on operands of their exact extent.
#include "kernels/linalg/gemm.h"

#include "support/arrays.h"

typedef nd_status gemm_function(const nd_gemm_problem *, nd_error *);
#undef nd_gemm
ND_DECLARE_TARGETED(gemm_function, nd_gemm);

static nd_array random_matrix(nd_type type, nd_intp rows, nd_intp cols) {
  const nd_descr *descr = nd_descr_of(type);
  nd_array x;
  do {
    x = one_in(2)   ? c_array(descr, SHAPE(rows, cols))
        : one_in(2) ? transposed(c_array(descr, SHAPE(cols, rows)))
                    : scattered_array(descr, SHAPE(rows, cols));
  } while (!nd_array_is_aligned(&x));
  const shape all = shape_of(&x);
  FOR_INDICES (index, all) {
    write_number(descr, item_at(&x, 2, index),
                 (number){.real = random_int(-3, 3), .imag = random_int(-3, 3)});
  }
  return x;
}

static nd_gemm_matrix described(const nd_array *x) {
  return (nd_gemm_matrix){x->data, x->strides[0], x->strides[1], one_in(2)};
}

static number item(const nd_array *x, nd_intp row, nd_intp col, bool conjugate) {
  number value = read_number(x->descr, item_at(x, 2, (nd_intp[]){row, col}));
  if (conjugate) value.imag = -value.imag;
  return value;
}

TEST(gemm_adds_subtracts_and_conjugates) {
  FOR_ROUNDS (300) {
    nd_intp sides[3];
    for (int i = 0; i < 3; i++) sides[i] = one_in(6) ? 1 : random_int(0, 20);
    if (one_in(3)) sides[random_int(0, 2)] = random_int(40, 600);
    if (one_in(60)) sides[0] = 2, sides[1] = 1, sides[2] = 40000;
    nd_gemm_problem p = {(nd_type)random_int(ND_f32, ND_c128),
                         sides[0],
                         sides[1],
                         sides[2],
                         .negate = one_in(2),
                         .accumulate = one_in(2)};
    const nd_array a = random_matrix(p.type, p.m, p.k), b = random_matrix(p.type, p.k, p.n);
    const nd_array c = random_matrix(p.type, p.m, p.n), before = duplicate(&c);
    p.a = described(&a), p.b = described(&b), p.c = described(&c);
    CHECK_OK(ND_SELECTED(nd_gemm)(&p, &last_error));
    const shape all = shape_of(&c);
    const double sign = p.negate ? -1 : 1;
    FOR_INDICES (at, all) {
      number sum = p.accumulate ? item(&before, at[0], at[1], false) : (number){0};
      for (nd_intp l = 0; l < p.k; l++) {
        const number x = item(&a, at[0], l, p.a.conjugate), y = item(&b, l, at[1], p.b.conjugate);
        sum.real += sign * (x.real * y.real - x.imag * y.imag);
        sum.imag += sign * (x.real * y.imag + x.imag * y.real);
      }
      const number actual = item(&c, at[0], at[1], false);
      CHECK(actual.real == sum.real && actual.imag == sum.imag);
    }
  }
}
