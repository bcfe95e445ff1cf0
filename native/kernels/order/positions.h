// Where a quantile lies among n sorted values.
#ifndef ND_KERNELS_ORDER_POSITIONS_H
#define ND_KERNELS_ORDER_POSITIONS_H

#include "runtime/error.h"

// lib/order/methods.ts has the same order. The first five pick an element.
typedef enum {
  ND_QUANTILE_INVERTED_CDF,
  ND_QUANTILE_CLOSEST_OBSERVATION,
  ND_QUANTILE_LOWER,
  ND_QUANTILE_HIGHER,
  ND_QUANTILE_NEAREST,
  ND_QUANTILE_AVERAGED_INVERTED_CDF,
  ND_QUANTILE_INTERPOLATED_INVERTED_CDF,
  ND_QUANTILE_HAZEN,
  ND_QUANTILE_WEIBULL,
  ND_QUANTILE_LINEAR,
  ND_QUANTILE_MEDIAN_UNBIASED,
  ND_QUANTILE_NORMAL_UNBIASED,
  ND_QUANTILE_MIDPOINT,
  ND_QUANTILE_MEDIAN, // the mean of the middle values, which rounds unlike an interpolation
  ND_QUANTILE_METHOD_COUNT
} nd_quantile_method;

typedef enum { ND_PICK, ND_INTERPOLATE, ND_AVERAGE } nd_combination;

typedef struct {
  nd_intp lower, upper; // ranks, equal or adjacent
  double fraction;      // of the way from one to the other
  nd_combination combination;
} nd_position;

// Needs n >= 1. The ranks are below n whatever q is.
nd_position nd_quantile_position(nd_quantile_method method, double q, nd_intp n);

#endif
