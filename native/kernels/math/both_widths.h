// Includes the header that ND_TEMPLATE names twice: for float64, and then for float32. In it,
//
//   T(name)           is name_f64 or name_f32
//   BY_WIDTH(a, b)    is a for float32 and b for float64
//   REAL              is the scalar type
//   VECTOR, BITS      are a vector of it, and the same lanes as unsigned integers
//   LANE_SET          is the result of a comparison from lanes.h
#define REAL BY_WIDTH(float, double)
#define VECTOR BY_WIDTH(nd_f32v, nd_f64v)
#define BITS BY_WIDTH(nd_u32v, nd_u64v)
#define LANE_SET T(lane_set)
#define FRACTION_BITS BY_WIDTH(23, 52)
#define SIGN_POSITION BY_WIDTH(31, 63)
#define SPLAT(x) T(nd_splat)(x)
#define MUL_ADD(a, b, c) T(nd_mul_add)(a, b, c)
#define POLYNOMIAL(x, table) T(evaluate)(x, T(table), ND_COUNT_OF(T(table)))
#define SMALLEST_NORMAL BY_WIDTH(0x1p-126f, 0x1p-1022)
// For the vectors with an unusual lane, so that the loop over ordinary ones stays small.
#define OUT_OF_LINE static __attribute__((noinline, unused))

#define T(name) name##_f64
#define BY_WIDTH(narrow, wide) wide
#include ND_TEMPLATE
#undef T
#undef BY_WIDTH

#define T(name) name##_f32
#define BY_WIDTH(narrow, wide) narrow
#include ND_TEMPLATE
#undef T
#undef BY_WIDTH

#undef ND_TEMPLATE
