// The kernels of gemm_kernels.h for the lane type TAG. MUL_ADD(a, b, c) is a * b + c in vectors.
#define NAME(name) ND_PASTE(name##_, TAG)
#define T ND_PASTE(nd_, TAG)
#define V ND_PASTE(T, v)
#define LANES ND_LANES(T)
#define SIZE ((nd_intp)sizeof(T))
#define HAS_COMPLEX ((T)0.5 != 0)

ND_INLINE V NAME(load)(const void *from) {
  V v;
  memcpy(&v, from, sizeof v);
  return v;
}

// GCC builds a vector that is filled lane by lane in as many steps; this form is one broadcast.
ND_INLINE V NAME(splat)(T x) { return x - (V){0}; }

ND_INLINE V NAME(alternate)(T even, T odd) {
  static const int32_t ODD_LANES[2][16] = {
      {0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1},
      {0, 0, -1, -1, 0, 0, -1, -1, 0, 0, -1, -1, 0, 0, -1, -1}};
  return (V)nd_select_f32((nd_i32v)nd_load_f32(ODD_LANES[SIZE == 8]), (nd_f32v)NAME(splat)(odd),
                          (nd_f32v)NAME(splat)(even));
}

ND_INLINE V NAME(exchange)(V v, int distance) {
  return SIZE == 4 ? (V)nd_exchange_f32((nd_f32v)v, distance)
                   : (V)nd_exchange_f64((nd_f64v)v, distance);
}

ND_INLINE void NAME(write_vector)(char *to, V sum, bool negate, bool accumulate) {
  if (negate) sum = -sum;
  if (accumulate) sum += NAME(load)(to);
  memcpy(to, &sum, sizeof sum);
}

ND_INLINE void NAME(write_first)(char *to, V sum, nd_intp bytes, bool negate, bool accumulate) {
  if (negate) sum = -sum;
  if (accumulate) sum += (V)nd_load_first(to, bytes);
  nd_store_first(to, (nd_u32v)sum, bytes);
}

ND_INLINE void NAME(write_lane)(char *to, T sum, bool negate, bool accumulate) {
  if (negate) sum = -sum;
  if (accumulate) sum += *(T *)(void *)to;
  *(T *)(void *)to = sum;
}

static __attribute__((noinline)) void NAME(write)(const nd_sums_target *target, const void *items,
                                                  nd_intp count) {
  const nd_sums_target c = *target;
  const T *sums = items;
  nd_intp done = 0;
  if (c.step == c.parts * SIZE) {
    for (count *= c.parts; done + LANES <= count; done += LANES)
      NAME(write_vector)(c.data + done * SIZE, NAME(load)(sums + done), c.negate, c.accumulate);
    for (; done < count; done++)
      NAME(write_lane)(c.data + done * SIZE, sums[done], c.negate, c.accumulate);
  }
  for (; done < count; done++) {
    for (int part = 0; part < c.parts; part++)
      NAME(write_lane)(c.data + done * c.step + part * SIZE, *sums++, c.negate, c.accumulate);
  }
}

// Spare rows repeat the last one, and so raise no flag that it does not.
ND_INLINE void NAME(tile_of_width)(const nd_tile *tile, const int vectors) {
  const T *a[ND_TILE_ROWS];
  V sums[ND_TILE_ROWS][ND_TILE_VECTORS];
  ND_UNROLLED
  for (int row = 0; row < ND_TILE_ROWS; row++) {
    const nd_intp present = nd_min(row, tile->rows - 1);
    a[row] = (const T *)(const void *)(tile->a + present * tile->a_step);
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) {
      sums[row][v] = (V){0};
      __builtin_prefetch(tile->c.data + present * tile->c_step + v * ND_VECTOR_BYTES, 1);
    }
  }
  const char *b = tile->b;
  for (nd_intp l = 0; l < tile->depth; l++, b += tile->b_step) {
    V factors[ND_TILE_VECTORS];
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) factors[v] = NAME(load)(b + v * ND_VECTOR_BYTES);
    ND_UNROLLED
    for (int row = 0; row < ND_TILE_ROWS; row++) {
      const V x = NAME(splat)(a[row][l]);
      ND_UNROLLED
      for (int v = 0; v < vectors; v++) sums[row][v] = MUL_ADD(x, factors[v], sums[row][v]);
    }
  }
  V finished[ND_TILE_ROWS][ND_TILE_VECTORS];
  ND_UNROLLED
  for (int row = 0; row < ND_TILE_ROWS; row++) {
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) finished[row][v] = sums[row][v];
  }
  const nd_sums_target c = tile->c;
  const nd_intp rows = tile->rows, c_step = tile->c_step;
  const nd_intp last = (vectors - 1) * ND_VECTOR_BYTES, rest = tile->lanes * SIZE - last;
  if (c.step != c.parts * SIZE) {
    nd_sums_target line = c;
    for (nd_intp row = 0; row < rows; row++, line.data += c_step)
      NAME(write)(&line, finished[row], tile->lanes >> (c.parts - 1));
    return;
  }
  for (nd_intp row = 0; row < rows; row++) {
    char *to = c.data + row * c_step;
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) {
      if (v < vectors - 1 || rest == ND_VECTOR_BYTES)
        NAME(write_vector)(to + v * ND_VECTOR_BYTES, finished[row][v], c.negate, c.accumulate);
      else
        NAME(write_first)(to + last, finished[row][v], rest, c.negate, c.accumulate);
    }
  }
}

static void NAME(tile)(const nd_tile *tile) {
  switch ((tile->lanes + LANES - 1) / LANES) {
  case 1: NAME(tile_of_width)(tile, 1); break;
#if ND_TILE_VECTORS == 4
  case 2: NAME(tile_of_width)(tile, 2); break;
  case 3: NAME(tile_of_width)(tile, 3); break;
#endif
  default: NAME(tile_of_width)(tile, ND_TILE_VECTORS);
  }
}

static void NAME(expand_complex)(char *panel, nd_intp rows, nd_intp row_bytes, bool conjugate_a,
                                 bool conjugate_b) {
  const V own = NAME(alternate)(1, conjugate_b ? -1 : 1);
  const V turned = NAME(alternate)(conjugate_a ? 1 : -1, conjugate_a ? -1 : 1);
  for (nd_intp row = 0; HAS_COMPLEX && row < rows; row++, panel += 2 * row_bytes) {
    for (nd_intp at = 0; at < row_bytes; at += ND_VECTOR_BYTES) {
      const V b = NAME(load)(panel + at) * own;
      NAME(write_vector)(panel + at, b, false, false);
      NAME(write_vector)(panel + row_bytes + at, NAME(exchange)(b, 1) * turned, false, false);
    }
  }
}

// Leaves the sum of the even lanes in lane 0, and that of the odd ones in lane 1.
ND_INLINE V NAME(fold_pairs)(V v) {
  if (LANES > 8) v += NAME(exchange)(v, 8 % LANES);
  if (LANES > 4) v += NAME(exchange)(v, 4 % LANES);
  if (LANES > 2) v += NAME(exchange)(v, 2 % LANES);
  return v;
}

// Sums a[j] * b[j] by the parity of j, and for complex items a[j] * b[j ^ 1] as well.
ND_INLINE void NAME(dot_vectors)(const T *a, const T *b, nd_intp lanes, const int parts,
                                 T totals[4]) {
  enum { CHAINS = 4 };
  V like[CHAINS] = {{0}}, unlike[CHAINS] = {{0}};
  nd_intp j = 0;
  for (; j + CHAINS * LANES <= lanes; j += CHAINS * LANES) {
    ND_UNROLLED
    for (int v = 0; v < CHAINS; v++) {
      const V x = NAME(load)(a + j + v * LANES), y = NAME(load)(b + j + v * LANES);
      like[v] = MUL_ADD(x, y, like[v]);
      if (parts == 2) unlike[v] = MUL_ADD(x, NAME(exchange)(y, 1), unlike[v]);
    }
  }
  V same = (like[0] + like[1]) + (like[2] + like[3]);
  V crossed = (unlike[0] + unlike[1]) + (unlike[2] + unlike[3]);
  for (; j < lanes; j += LANES) {
    const V x = NAME(load)(a + j), y = NAME(load)(b + j);
    same = MUL_ADD(x, y, same);
    if (parts == 2) crossed = MUL_ADD(x, NAME(exchange)(y, 1), crossed);
  }
  same = NAME(fold_pairs)(same);
  totals[0] = same[0], totals[1] = same[1];
  if (parts == 1) return;
  crossed = NAME(fold_pairs)(crossed);
  totals[2] = crossed[0], totals[3] = crossed[1];
}

ND_INLINE void NAME(dots_of)(const nd_gemm_problem *problem, const int parts) {
  const nd_gemm_problem p = *problem;
  const bool contiguous = p.a.col_step == parts * SIZE && p.b.row_step == parts * SIZE;
  const nd_intp in_vectors = contiguous ? p.k & -(LANES / parts) : 0;
  for (nd_intp i = 0; i < p.m; i++) {
    const char *a = nd_gemm_at(&p.a, i, 0), *b = nd_gemm_at(&p.b, 0, i);
    T totals[4] = {0};
    if (in_vectors)
      NAME(dot_vectors)((const void *)a, (const void *)b, in_vectors * parts, parts, totals);
    for (nd_intp l = in_vectors; l < p.k; l++) {
      const T *x = (const void *)(a + l * p.a.col_step), *y = (const void *)(b + l * p.b.row_step);
      if (parts == 1) {
        // Two sums take turns, which halves the wait for each addition.
        const T sum = totals[0] + x[0] * y[0];
        totals[0] = totals[1], totals[1] = sum;
      } else {
        totals[0] += x[0] * y[0], totals[1] += x[1] * y[1];
        totals[2] += x[0] * y[1], totals[3] += x[1] * y[0];
      }
    }
    char *c = nd_gemm_at(&p.c, i, 0);
    if (parts == 2) {
      if (p.a.conjugate == p.b.conjugate) totals[1] = -totals[1];
      const T imaginary =
          (p.b.conjugate ? -totals[2] : totals[2]) + (p.a.conjugate ? -totals[3] : totals[3]);
      NAME(write_lane)(c + SIZE, imaginary, p.negate, p.accumulate);
    }
    NAME(write_lane)(c, totals[0] + totals[1], p.negate, p.accumulate);
  }
}

static void NAME(dots)(const nd_gemm_problem *p) {
  if (HAS_COMPLEX && nd_parts_of(p->type) == 2)
    NAME(dots_of)(p, 2);
  else
    NAME(dots_of)(p, 1);
}

// Adds `count` columns from `first` on. The last vector of a column ends where the column does,
// and has a place of its own among the sums.
ND_INLINE void NAME(add_columns)(const nd_gemm_problem *p, V *sums, nd_intp first, const int count,
                                 const int parts) {
  V like[4], unlike[4];
  ND_UNROLLED
  for (int l = 0; l < count; l++) {
    const T *x = (const void *)nd_gemm_at(&p->b, first + l, 0);
    like[l] = parts == 2 && p->a.conjugate ? NAME(alternate)(x[0], -x[0]) : NAME(splat)(x[0]);
    const T imaginary = p->b.conjugate ? -x[parts - 1] : x[parts - 1];
    unlike[l] = NAME(alternate)(p->a.conjugate ? imaginary : -imaginary, imaginary);
  }
  const char *a = nd_gemm_at(&p->a, 0, first);
  const nd_intp lanes = p->m * parts, step = p->a.col_step;
  for (nd_intp j = 0; j < lanes; j += LANES) {
    V sum = *sums;
    ND_UNROLLED
    for (int l = 0; l < count; l++) {
      const V column = NAME(load)(a + l * step + nd_min(j, lanes - LANES) * SIZE);
      sum = MUL_ADD(column, like[l], sum);
      if (parts == 2) sum = MUL_ADD(NAME(exchange)(column, 1), unlike[l], sum);
    }
    *sums++ = sum;
  }
}

// Columns are at least one vector long.
static void NAME(combine_columns)(const nd_gemm_problem *p) {
  const int parts = HAS_COMPLEX ? nd_parts_of(p->type) : 1;
  const nd_intp lanes = p->m * parts, last = (lanes - 1) / LANES;
  V sums[ND_COLUMN_BYTES / ND_VECTOR_BYTES + 1];
  memset(sums, 0, (size_t)(last + 1) * sizeof(V));
  nd_intp l = 0;
  for (; l + 4 <= p->k; l += 4) {
    if (parts == 2)
      NAME(add_columns)(p, sums, l, 4, 2);
    else
      NAME(add_columns)(p, sums, l, 4, 1);
  }
  for (; l < p->k; l++) NAME(add_columns)(p, sums, l, 1, parts);
  memmove((char *)sums + (lanes - LANES) * SIZE, sums + last, sizeof(V));
  const nd_sums_target c = nd_first_column_of_c(p);
  NAME(write)(&c, sums, p->m);
}

static const nd_gemm_kernels NAME(kernels) = {NAME(tile), NAME(expand_complex), NAME(dots),
                                              NAME(combine_columns), NAME(write)};

#undef TAG
#undef MUL_ADD
