// Piecewise linear interpolation.
#include <math.h>

#include "kernels/binning/binning.h"
#include "kernels/binning/bisect.h"
#include "transfer/loop_templates.h"

typedef struct {
  const char *x, *xp, *fp, *left, *right;
  char *out;
  nd_intp n, x_step, xp_step, fp_step, out_step;
  int parts; // of a value: two if it is complex
} curve;

ND_INLINE double knot(const curve *c, nd_intp j) { return nd_get_f64(c->xp + j * c->xp_step, 0); }

// One part of the value at x, which lies between knots j and j + 1.
ND_INLINE double between_knots(const curve *c, nd_intp j, double x, int part) {
  const double x0 = knot(c, j), x1 = knot(c, j + 1);
  const double y0 = nd_get_f64(c->fp + j * c->fp_step, part),
               y1 = nd_get_f64(c->fp + (j + 1) * c->fp_step, part);
  // NumPy rounds a complex slope twice.
  const double slope = c->parts == 1 ? (y1 - y0) / (x1 - x0) : (y1 - y0) * (1 / (x1 - x0));
  const double forward = slope * (x - x0) + y0;
  if (!isnan(forward)) return forward;
  // An infinity at one end may leave the line defined from the other.
  const double backward = slope * (x - x1) + y1;
  return isnan(backward) && y0 == y1 ? y0 : backward;
}

// `passed` knots are at or before x.
ND_INLINE double value_at(const curve *c, double x, nd_intp passed, int part) {
  if (isnan(x) && c->n > 1) return part == 0 ? x : 0;
  if (x > knot(c, c->n - 1)) return nd_get_f64(c->right, part);
  if (x < knot(c, 0)) return nd_get_f64(c->left, part);
  const nd_intp j = nd_max(passed - 1, 0);
  if (j == c->n - 1 || x == knot(c, j)) return nd_get_f64(c->fp + j * c->fp_step, part);
  return between_knots(c, j, x, part);
}

// Points often come in order. Follows real ones from i on while each lies in interval
// *j or one shortly after, and returns where it stopped.
static nd_intp follow(const curve *c, nd_intp i, nd_intp end, nd_intp *j) {
  enum { FARTHEST = 4 };
  for (nd_intp at = *j, passed = 0; at < c->n - 1 && passed < FARTHEST; at++, passed++) {
    const double x0 = knot(c, at), x1 = knot(c, at + 1),
                 y0 = nd_get_f64(c->fp + at * c->fp_step, 0),
                 slope = (nd_get_f64(c->fp + (at + 1) * c->fp_step, 0) - y0) / (x1 - x0);
    double x;
    for (; (x = nd_get_f64(c->x + i * c->x_step, 0)) < x1; passed = 0) {
      const double y = x == x0 ? y0 : slope * (x - x0) + y0;
      if (!(x >= x0) || isnan(y)) return i;
      nd_put_f64(c->out + i * c->out_step, 0, y);
      *j = at;
      if (++i == end) return i;
    }
  }
  return i;
}

static nd_status interpolate(const void *job, nd_intp first, nd_intp count, nd_error *error) {
  const curve c = *(const curve *)job;
  nd_intp hint = 0;
  for (nd_intp i = first; i < first + count;) {
    const int lanes = (int)nd_min(ND_SEARCH_LANES, first + count - i);
    double x[ND_SEARCH_LANES];
    for (int k = 0; k < ND_SEARCH_LANES; k++)
      x[k] = nd_get_f64(c.x + (i + nd_min(k, lanes - 1)) * c.x_step, 0);
    nd_intp passed[ND_SEARCH_LANES];
    ND_BISECT_NEAR(passed, hint, c.n, knot(&c, probe) <= x[lane]);
    hint = passed[ND_SEARCH_LANES - 1];
    for (int k = 0; k < lanes; k++) {
      char *out = c.out + (i + k) * c.out_step;
      nd_put_f64(out, 0, value_at(&c, x[k], passed[k], 0));
      if (c.parts == 2) nd_put_f64(out, 1, value_at(&c, x[k], passed[k], 1));
    }
    i += lanes;
    // With a knot to nearly every point, the searches are quicker.
    if (c.parts == 1 && hint > 0 && i < first + count &&
        (size_t)(hint - passed[0]) <= ND_SEARCH_LANES / 4) {
      nd_intp interval = hint - 1;
      i = follow(&c, i, first + count, &interval);
      hint = interval + 1;
    }
  }
  return ND_OK;
}

nd_status nd_interp(ND_LOOP_PARAMETERS) {
  curve c = {.n = dimensions[2],
             .x_step = steps[6],
             .xp_step = steps[7],
             .fp_step = steps[8],
             .out_step = steps[9],
             .parts = context->descrs[2]->type == ND_c128 ? 2 : 1};
  if (c.n == 0) return nd_fail(context->error, ND_VALUE_ERROR, "'xp' cannot be empty");
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    c.x = args[0] + outer * steps[0];
    c.xp = args[1] + outer * steps[1];
    c.fp = args[2] + outer * steps[2];
    c.left = args[3] + outer * steps[3];
    c.right = args[4] + outer * steps[4];
    c.out = args[5] + outer * steps[5];
    ND_TRY(nd_visit_spans(interpolate, &c, dimensions[1], 128, context->error));
  }
  return ND_OK;
}
