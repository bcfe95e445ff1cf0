// The area is half of base times height. Let a and b be two sides, and k the coordinate in which a
// is longest. Then c = a[k] b - b[k] a has the height of a[k] b over a, but is never nearly
// parallel to a, since c[k] is 0. All the cancellation of a thin triangle is thus in the n
// determinants that make up c, and those are computed in twice the precision.

#define pair NAME(pair)
#define coordinate NAME(coordinate)

typedef struct {
  wide high, low;
} pair;

typedef struct {
  wide vertex[3];
  pair a, b;
  wide c;
} coordinate;

ND_INLINE pair NAME(exact_sum)(wide x, wide y) {
  const wide sum = x + y, y_part = sum - x;
  return (pair){sum, (x - (sum - y_part)) + (y - y_part)};
}

ND_INLINE pair NAME(plus)(pair x, wide y) {
  const pair sum = NAME(exact_sum)(x.high, y);
  return (pair){sum.high, sum.low + x.low};
}

ND_INLINE pair NAME(split)(wide x) {
  const wide spread = x * (wide)((1ull << (LIMIT(MANT_DIG) + 1) / 2) + 1);
  const wide high = spread - (spread - x);
  return (pair){high, x - high};
}

// Swapping the factors changes no bit, so that equal sides give exactly zero.
ND_INLINE pair NAME(times)(pair x, pair y) {
  const pair u = NAME(split)(x.high), v = NAME(split)(y.high);
  const wide product = x.high * y.high;
  const wide rest = (u.high * v.high - product) + (u.high * v.low + u.low * v.high) + u.low * v.low;
  return (pair){product, rest + (x.high * y.low + x.low * y.high)};
}

ND_INLINE wide NAME(larger)(wide size, wide x) {
  return MATH(fabs)(x) > size ? MATH(fabs)(x) : size;
}

// The power of two that brings `size` to about 2^target, or 0 if it is harmless as it is.
ND_INLINE int NAME(shift_for)(wide size, int target) {
  return size == 0 || (size > 0x1p-100 && size < 0x1p100) ? 0 : target - MATH(ilogb)(size);
}

ND_INLINE wide NAME(shifted)(wide x, int shift) { return shift ? MATH(ldexp)(x, shift) : x; }

ND_INLINE pair NAME(shifted_pair)(pair x, int shift) {
  return (pair){NAME(shifted)(x.high, shift), NAME(shifted)(x.low, shift)};
}

// The area that a and c span, times 2^shift and over a[k]. `c_size` is the largest magnitude in c.
ND_INLINE wide NAME(spanned_area)(coordinate *p, nd_intp n, nd_intp k, wide c_size, int shift) {
  const int a_shift = NAME(shift_for)(MATH(fabs)(p[k].a.high), 0),
            c_shift = NAME(shift_for)(c_size, 0);
  pair base = {0}, along = {0}, height = {0};
  for (nd_intp j = 0; j < n; j++) {
    const wide a = p[j].a.high = NAME(shifted)(p[j].a.high, a_shift);
    p[j].c = NAME(shifted)(p[j].c, c_shift);
    base = NAME(plus)(base, a * a);
    along = NAME(plus)(along, a * p[j].c);
  }
  const wide base_squared = base.high + base.low, share = (along.high + along.low) / base_squared;
  for (nd_intp j = 0; j < n; j++) {
    const wide across = p[j].c - share * p[j].a.high;
    height = NAME(plus)(height, across * across);
  }
  const wide twice = MATH(sqrt)(base_squared * (height.high + height.low)) / p[k].a.high;
  return NAME(shifted)(MATH(fabs)(twice) / 2, shift - c_shift);
}

// `size` is the largest magnitude among the vertices.
static wide NAME(finite_area)(coordinate *p, nd_intp n, wide size) {
  const bool is_huge = size > LIMIT(MAX) / 4;
  const wide factor = is_huge ? 0.25 : 1;
  wide a_size = 0, b_size = 0, c_size = 0;
  nd_intp k = 0;
  for (nd_intp j = 0; j < n; j++) {
    p[j].a = NAME(exact_sum)(factor * p[j].vertex[1], -factor * p[j].vertex[0]);
    p[j].b = NAME(exact_sum)(factor * p[j].vertex[2], -factor * p[j].vertex[0]);
    k = MATH(fabs)(p[j].a.high) > a_size ? j : k;
    a_size = NAME(larger)(a_size, p[j].a.high);
    b_size = NAME(larger)(b_size, p[j].b.high);
  }
  if (a_size == 0 || b_size == 0) return 0;

  // As large as the products allow, which leaves the most room for small coordinates.
  const int target = LIMIT(MAX_EXP) / 2 - 4;
  const int a_shift = NAME(shift_for)(a_size, target), b_shift = NAME(shift_for)(b_size, target);
  for (nd_intp j = 0; (a_shift || b_shift) && j < n; j++) {
    p[j].a = NAME(shifted_pair)(p[j].a, a_shift);
    p[j].b = NAME(shifted_pair)(p[j].b, b_shift);
  }
  for (nd_intp j = 0; j < n; j++) {
    const pair left = NAME(times)(p[k].a, p[j].b), right = NAME(times)(p[k].b, p[j].a);
    p[j].c = (left.high - right.high) + (left.low - right.low);
    c_size = NAME(larger)(c_size, p[j].c);
  }
  return NAME(spanned_area)(p, n, k, c_size, 4 * is_huge - a_shift - b_shift);
}

// The limit as coordinate k of vertex v grows. It is finite if the opposite side runs that way.
static wide NAME(limiting_area)(coordinate *p, nd_intp n, int v, nd_intp k, wide size) {
  for (nd_intp j = 0; j < n; j++) {
    if (j != k && p[j].vertex[(v + 1) % 3] != p[j].vertex[(v + 2) % 3]) return INFINITY;
  }
  p[k].vertex[v] = p[k].vertex[(v + 1) % 3];
  return NAME(finite_area)(p, n, size);
}

static real NAME(area)(const char *const *vertices, nd_intp n, nd_intp step, coordinate *p,
                       int *raised) {
  wide size = 0;
  nd_intp infinities = 0, far_coordinate = 0;
  int far_vertex = 0;
  for (nd_intp j = 0; j < n; j++) {
    for (int v = 0; v < 3; v++) {
      const wide x = p[j].vertex[v] = GET(vertices[v] + j * step);
      if (isfinite(x)) {
        size = NAME(larger)(size, x);
        continue;
      }
      if (isnan(x)) return NAN;
      infinities++;
      far_vertex = v;
      far_coordinate = j;
    }
  }
  if (infinities > 1) {
    *raised |= NPY_FPE_INVALID;
    return NAN;
  }
  if (infinities) return (real)NAME(limiting_area)(p, n, far_vertex, far_coordinate, size);
  const real area = (real)NAME(finite_area)(p, n, size);
  if (isinf(area)) *raised |= NPY_FPE_OVERFLOW;
  return area;
}

// `out` is the place of the output among the operands.
ND_INLINE nd_status NAME(areas)(ND_LOOP_PARAMETERS, vertex_finder find, int out) {
  const nd_intp n = dimensions[2];
  // Negligible terms underflow on the way, so only the results decide the flags.
  const int earlier = nd_fp_flags();
  int raised = 0;
  nd_scratch scratch;
  char *memory;
  nd_status status =
      nd_scratch_open(&scratch, n * (nd_intp)sizeof(coordinate), &memory, context->error);
  for (nd_intp outer = 0; status == ND_OK && outer < dimensions[0]; outer++) {
    const char *vertices[3];
    status = find(args, dimensions, steps, outer, vertices, context->error);
    if (status != ND_OK) break;
    PUT(args[out] + outer * steps[out],
        NAME(area)(vertices, n, steps[out + 2], (coordinate *)memory, &raised));
  }
  nd_scratch_close(&scratch);
  nd_restore_fp_flags(earlier);
  if (raised) npy_set_floatstatus(raised);
  return status;
}

nd_status NAME(nd_lab_tri_area)(ND_LOOP_PARAMETERS) {
  return NAME(areas)(args, dimensions, steps, context, find_rows, 1);
}

nd_status NAME(nd_lab_tri_area_indexed)(ND_LOOP_PARAMETERS) {
  return NAME(areas)(args, dimensions, steps, context, find_indexed_rows, 2);
}

#undef pair
#undef coordinate
