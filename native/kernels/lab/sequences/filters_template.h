// The next state of a backlash with `half` of its dead band on each side.
ND_INLINE real NAME(dragged)(real state, real x, real half) {
  const real low = x - half, high = x + half;
  if (ND_UNLIKELY(half < 0)) return low > state ? low : high < state ? high : state;
  // In this form they are a maximum and a minimum, with no branch.
  const real lifted = low > state ? low : state;
  return high < lifted ? high : lifted;
}

static nd_status NAME(backlash)(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[1], x_step = steps[4], y_step = steps[5];
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    const char *x = args[0] + outer * steps[0];
    char *y = args[3] + outer * steps[3];
    const real half = GET(args[1] + outer * steps[1]) / 2;
    real state = GET(args[2] + outer * steps[2]);
    for (nd_intp i = 0; i < n; i++) {
      state = NAME(dragged)(state, GET(x + i * x_step), half);
      PUT(y + i * y_step, state);
    }
  }
  return ND_OK;
}
EXPORT_LOOP(backlash)

typedef struct {
  wide weight;
  real half, state;
} NAME(weighted_backlash);

static nd_status NAME(backlash_sum)(ND_LOOP_PARAMETERS) {
  const nd_intp n = dimensions[1], m = dimensions[2];
  nd_scratch scratch;
  char *memory;
  const nd_status status = nd_scratch_open(&scratch, m * (nd_intp)sizeof(NAME(weighted_backlash)),
                                           &memory, context->error);
  NAME(weighted_backlash) *terms = (void *)memory;
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    char *at[6];
    for (int k = 0; k < 6; k++) at[k] = args[k] + outer * steps[k];
    for (nd_intp j = 0; j < m; j++) {
      terms[j].weight = GET(at[1] + j * steps[7]);
      terms[j].half = GET(at[2] + j * steps[8]) / 2;
      terms[j].state = GET(at[3] + j * steps[9]);
    }
    for (nd_intp i = 0; i < n; i++) {
      const real x = GET(at[0] + i * steps[6]);
      wide sum = 0;
      for (nd_intp j = 0; j < m; j++) {
        terms[j].state = NAME(dragged)(terms[j].state, x, terms[j].half);
        sum += terms[j].weight * terms[j].state;
      }
      PUT(at[4] + i * steps[10], (real)sum);
    }
    for (nd_intp j = 0; j < m; j++) PUT(at[5] + j * steps[11], terms[j].state);
  }
  nd_scratch_close(&scratch);
  return status;
}
EXPORT_LOOP(backlash_sum)

static nd_status NAME(relay)(ND_LOOP_PARAMETERS) {
  enum { LOW, HIGH, INITIAL };
  const nd_intp n = dimensions[1], x_step = steps[7], y_step = steps[8];
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    const char *x = args[0] + outer * steps[0];
    char *y = args[6] + outer * steps[6];
    const real low = GET(args[1] + outer * steps[1]), high = GET(args[2] + outer * steps[2]);
    real values[3];
    for (int k = LOW; k <= INITIAL; k++) values[k] = GET(args[3 + k] + outer * steps[3 + k]);
    // By masks, because noise would defeat the prediction of branches.
    unsigned state = INITIAL;
    for (nd_intp i = 0; i < n; i++) {
      const real sample = GET(x + i * x_step);
      const unsigned is_low = sample<low, is_high = sample> high;
      state = (state & ((is_low | is_high) - 1)) | (is_high & ~is_low);
      PUT(y + i * y_step, values[state]);
    }
  }
  return ND_OK;
}
EXPORT_LOOP(relay)

// Passes `x` through `count` sections from `first` on. A constant count keeps states in registers.
ND_INLINE void NAME(run_sections)(const cascade *c, strided x, nd_intp first, int count) {
  struct {
    real b0, b1, b2, a1, a2;
  } rows[SECTIONS_AT_ONCE];
  real s[SECTIONS_AT_ONCE], t[SECTIONS_AT_ONCE];
  ND_UNROLLED
  for (int j = 0; j < count; j++) {
    rows[j].b0 = GET(item_at(c->sos, first + j, 0));
    rows[j].b1 = GET(item_at(c->sos, first + j, 1));
    rows[j].b2 = GET(item_at(c->sos, first + j, 2));
    rows[j].a1 = GET(item_at(c->sos, first + j, 4));
    rows[j].a2 = GET(item_at(c->sos, first + j, 5));
    s[j] = c->initial.data ? GET(item_at(c->initial, first + j, 0)) : 0;
    t[j] = c->initial.data ? GET(item_at(c->initial, first + j, 1)) : 0;
  }
  const strided out = c->y;
  for (nd_intp i = 0, n = c->n; i < n; i++) {
    real v = GET(item_at(x, i, 0));
    ND_UNROLLED
    for (int j = 0; j < count; j++) {
      const real y = rows[j].b0 * v + s[j];
      s[j] = rows[j].b1 * v - rows[j].a1 * y + t[j];
      t[j] = rows[j].b2 * v - rows[j].a2 * y;
      v = y;
    }
    PUT(item_at(out, i, 0), v);
  }
  if (!c->final.data) return;
  ND_UNROLLED
  for (int j = 0; j < count; j++) {
    PUT(item_at(c->final, first + j, 0), s[j]);
    PUT(item_at(c->final, first + j, 1), t[j]);
  }
}

// Each group of sections after the first filters the output in place.
static void NAME(run_cascade)(const cascade *c) {
  if (c->m == 0) NAME(run_sections)(c, c->x, 0, 0);
  for (nd_intp first = 0; first < c->m; first += SECTIONS_AT_ONCE) {
    const strided x = first == 0 ? c->x : c->y;
    switch (c->m - first) {
    case 1: NAME(run_sections)(c, x, first, 1); break;
    case 2: NAME(run_sections)(c, x, first, 2); break;
    case 3: NAME(run_sections)(c, x, first, 3); break;
    default: NAME(run_sections)(c, x, first, SECTIONS_AT_ONCE);
    }
  }
}

static nd_status NAME(sosfilter)(ND_LOOP_PARAMETERS) {
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    const cascade c = {.sos = {args[0] + outer * steps[0], steps[3], steps[4]},
                       .x = {args[1] + outer * steps[1], steps[5]},
                       .y = {args[2] + outer * steps[2], steps[6]},
                       .m = dimensions[1],
                       .n = dimensions[3]};
    NAME(run_cascade)(&c);
  }
  return ND_OK;
}
EXPORT_LOOP(sosfilter)

static nd_status NAME(sosfilter_ic)(ND_LOOP_PARAMETERS) {
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    const cascade c = {.sos = {args[0] + outer * steps[0], steps[5], steps[6]},
                       .x = {args[1] + outer * steps[1], steps[7]},
                       .initial = {args[2] + outer * steps[2], steps[8], steps[9]},
                       .y = {args[3] + outer * steps[3], steps[10]},
                       .final = {args[4] + outer * steps[4], steps[11], steps[12]},
                       .m = dimensions[1],
                       .n = dimensions[3]};
    NAME(run_cascade)(&c);
  }
  return ND_OK;
}
EXPORT_LOOP(sosfilter_ic)
