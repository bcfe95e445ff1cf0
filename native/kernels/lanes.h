// For float kernels that take ordinary values in vectors, and the others one at a time.
#ifndef ND_KERNELS_LANES_H
#define ND_KERNELS_LANES_H

#include "simd/vector.h"

// nd_outside_tag marks the lanes whose magnitude is NaN or not from `low` up to, but without,
// `high`. It compares bits, so it raises no flag. nd_each_lane_tag applies a scalar function.
#define ND_DEFINE_LANE_OPERATIONS(tag, Scalar, Vector, Mask)                                     \
  ND_INLINE Mask nd_outside_##tag(Vector x, Scalar low, Scalar high) {                           \
    const Mask size = (Mask)nd_abs_##tag(x);                                                     \
    const Mask below = size - (Mask)nd_splat_##tag(low),                                         \
               above = (Mask)nd_splat_##tag(high) - 1 - size;                                    \
    return (below | above) >> (8 * sizeof low - 1);                                              \
  }                                                                                              \
  static __attribute__((noinline, unused))                                                       \
  Vector nd_each_lane_##tag(Scalar (*function)(Scalar, Scalar), Vector x, Vector y) {            \
    Scalar xs[ND_LANES(Scalar)], ys[ND_LANES(Scalar)];                                           \
    nd_store_##tag(xs, x);                                                                       \
    nd_store_##tag(ys, y);                                                                       \
    for (int lane = 0; lane < ND_LANES(Scalar); lane++) xs[lane] = function(xs[lane], ys[lane]); \
    return nd_load_##tag(xs);                                                                    \
  }

ND_DEFINE_LANE_OPERATIONS(f32, float, nd_f32v, nd_i32v)
ND_DEFINE_LANE_OPERATIONS(f64, double, nd_f64v, nd_i64v)

#endif
