// Comparisons that may meet NaN are the quiet ones of math.h.

ND_INLINE bool NAME(is_moderate)(wide x) { return isless(MATH(fabs)(x), 0x1p300); }

// As `on_line`, where the differences or the slope could leave the range.
static wide NAME(on_extreme_line)(wide x, wide x0, wide x1, wide y0, wide y1) {
  if (!isfinite(y0) || !isfinite(y1)) return y0 + y1;
  if (y0 == y1) return y0;
  const wide x_scale = NAME(is_moderate)(x0) && NAME(is_moderate)(x1) ? 1 : 0.5;
  const wide y_scale = NAME(is_moderate)(y0) && NAME(is_moderate)(y1) ? 1 : 0.5;
  const wide before = x * x_scale - x0 * x_scale, after = x1 * x_scale - x * x_scale;
  const wide run = x1 * x_scale - x0 * x_scale, rise = y1 * y_scale - y0 * y_scale;
  return islessequal(before, after) ? y0 + rise * (before / run / y_scale)
                                    : y1 - rise * (after / run / y_scale);
}

// The line through (x0, y0) and (x1, y1), for x0 < x < x1. Starting from the nearer point keeps the
// digits of a small value beside a large one.
ND_INLINE wide NAME(on_line)(wide x, wide x0, wide x1, wide y0, wide y1) {
  if (!((int)NAME(is_moderate)(x0) & NAME(is_moderate)(x1) & NAME(is_moderate)(y0) &
        NAME(is_moderate)(y1)))
    return NAME(on_extreme_line)(x, x0, x1, y0, y1);
  const wide run = x1 - x0, rise = y1 - y0;
  if (run < 0x1p-300 || MATH(fabs)(rise) < 0x1p-300)
    return NAME(on_extreme_line)(x, x0, x1, y0, y1);
  // Indexed, because a branch here would be unpredictable.
  const wide offsets[] = {x - x0, x - x1}, starts[] = {y0, y1};
  const int nearer = isgreater(offsets[0], -offsets[1]);
  return starts[nearer] + rise / run * offsets[nearer];
}

// `passed` of the n knots are at or before x.
ND_INLINE real NAME(interpolated)(real x, const char *xp, const char *fp, nd_intp n, nd_intp passed,
                                  const nd_intp *steps, int *raised) {
  if (passed > 0) {
    xp += (passed - 1) * steps[4];
    fp += (passed - 1) * steps[5];
    if (x == GET(xp)) return GET(fp);
    if (passed < n)
      return (real)NAME(on_line)(x, GET(xp), GET(xp + steps[4]), GET(fp), GET(fp + steps[5]));
  }
  if (!isnan(x)) *raised = NPY_FPE_INVALID;
  return NAN;
}

static nd_status NAME(linear_interp)(ND_LOOP_PARAMETERS) {
  const nd_intp count = dimensions[0], n = dimensions[1], xp_step = steps[4];
  nd_intp passed[ND_SEARCH_LANES] = {0};
  int raised = 0;
  for (nd_intp first = 0; first < count; first += ND_SEARCH_LANES) {
    real x[ND_SEARCH_LANES];
    const char *xp[ND_SEARCH_LANES];
    for (int k = 0; k < ND_SEARCH_LANES; k++) {
      const nd_intp i = nd_min(first + k, count - 1);
      x[k] = GET(args[0] + i * steps[0]);
      xp[k] = args[1] + i * steps[1];
    }
    // No hint from earlier keys: with unordered knots, a result would depend on its position.
    if (n > 0)
      ND_BISECT(passed, ND_SEARCH_LANES, 0, n,
                islessequal(GET(xp[lane] + probe * xp_step), x[lane]));
    for (nd_intp k = 0, i = first; k < ND_SEARCH_LANES && i < count; k++, i++) {
      PUT(args[3] + i * steps[3],
          NAME(interpolated)(x[k], xp[k], args[2] + i * steps[2], n, passed[k], steps, &raised));
    }
  }
  if (raised) npy_set_floatstatus(raised);
  return ND_OK;
}
EXPORT_LOOP(linear_interp)

static void NAME(fill_row)(const char *x, nd_intp x_step, char *out, nd_intp out_step, nd_intp n) {
  nd_intp known = -1;
  real last = NAN;
  for (nd_intp i = 0; i < n; i++) {
    const real value = GET(x + i * x_step);
    PUT(out + i * out_step, value);
    if (isnan(value)) continue;
    for (nd_intp gap = known + 1; gap < i; gap++) {
      PUT(out + gap * out_step,
          known < 0 ? value : (real)NAME(on_line)((wide)gap, (wide)known, (wide)i, last, value));
    }
    known = i;
    last = value;
  }
  for (nd_intp gap = known + 1; known >= 0 && gap < n; gap++) PUT(out + gap * out_step, last);
}

static nd_status NAME(fill_nan)(ND_LOOP_PARAMETERS) {
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    const char *x = args[0] + outer * steps[0];
    NAME(fill_row)(x, steps[2], args[1] + outer * steps[1], steps[3], dimensions[1]);
  }
  return ND_OK;
}
EXPORT_LOOP(fill_nan)
