// Sums are grouped as in NumPy, since one rounding can decide which element a method picks.
#include "kernels/order/positions.h"

#include <math.h>

static nd_intp clamp_rank(double rank, nd_intp n) {
  return rank >= (double)(n - 1) ? n - 1 : rank > 0 ? (nd_intp)rank : 0;
}

static nd_position picking(double rank, nd_intp n) {
  return (nd_position){clamp_rank(rank, n), clamp_rank(rank, n), 0, ND_PICK};
}

static nd_position between(double below, double fraction, nd_intp n) {
  return (nd_position){clamp_rank(below, n), clamp_rank(below + 1, n), fraction, ND_INTERPOLATE};
}

static nd_position interpolating(double rank, nd_intp n) {
  return between(floor(rank), rank - floor(rank), n);
}

// Hyndman and Fan's continuous family, which puts the i-th value at (i - a) / (n + 1 - a - b).
static nd_position plotted(double a, double b, double q, nd_intp n) {
  return interpolating((double)n * q + (a + q * (1 - a - b)) - 1, n);
}

nd_position nd_quantile_position(nd_quantile_method method, double q, nd_intp n) {
  const double spread = (double)(n - 1) * q, step = (double)n * q - 1;
  switch (method) {
  case ND_QUANTILE_INVERTED_CDF: return picking(ceil(step), n);
  case ND_QUANTILE_CLOSEST_OBSERVATION: {
    const double rank = ceil(step - 0.5);
    return picking(rank + (rank == step - 0.5 && fmod(rank, 2) == 0), n);
  }
  case ND_QUANTILE_LOWER: return picking(floor(spread), n);
  case ND_QUANTILE_HIGHER: return picking(ceil(spread), n);
  case ND_QUANTILE_NEAREST: return picking(nearbyint(spread), n);
  case ND_QUANTILE_AVERAGED_INVERTED_CDF:
    return between(floor(step), step == floor(step) ? 0.5 : 1, n);
  case ND_QUANTILE_INTERPOLATED_INVERTED_CDF: return plotted(0, 1, q, n);
  case ND_QUANTILE_HAZEN: return plotted(0.5, 0.5, q, n);
  case ND_QUANTILE_WEIBULL: return plotted(0, 0, q, n);
  case ND_QUANTILE_LINEAR: return interpolating(spread, n);
  case ND_QUANTILE_MEDIAN_UNBIASED: return plotted(1.0 / 3, 1.0 / 3, q, n);
  case ND_QUANTILE_NORMAL_UNBIASED: return plotted(0.375, 0.375, q, n);
  case ND_QUANTILE_MIDPOINT: return between(floor(spread), spread == floor(spread) ? 0 : 0.5, n);
  default: return (nd_position){(n - 1) / 2, n / 2, 0.5, n % 2 ? ND_PICK : ND_AVERAGE};
  }
}
