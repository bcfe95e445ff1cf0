// The kernels of gemm_kernels.h for the lane type TAG. MUL_ADD(a, b, c) is a * b + c in vectors.
#define NAME(name) ND_PASTE(name##_, TAG)
#define T ND_PASTE(nd_, TAG)
#define V ND_PASTE(T, v)
#define LANES ND_LANES(T)
#define SIZE ((nd_intp)sizeof(T))
#define IS_FLOAT ((T)0.5 != 0)

ND_INLINE V NAME(load)(const void *from) {
  V v;
  memcpy(&v, from, sizeof v);
  return v;
}

// For a vector that is used more than once, which GCC would otherwise load anew for each use.
ND_INLINE V NAME(load_once)(const void *from) {
  V v = NAME(load)(from);
#if ND_VECTOR_BYTES > 16
  __asm__("" : "+v"(v));
#endif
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

// Repeats a statement for each `row` and `v` of an array of sums that stays in registers.
#define EACH_SUM                                   \
  ND_UNROLLED                                      \
  for (int row = 0; row < rows; row++) ND_UNROLLED \
  for (int v = 0; v < vectors; v++)

// For a tile at the edge of C, or whose rows are not contiguous there.
static __attribute__((noinline)) void NAME(write_tile)(const nd_tile *tile,
                                                       V sums[][ND_TILE_VECTORS]) {
  nd_sums_target c = tile->c;
  const nd_intp whole = tile->lanes / LANES, rest = tile->lanes % LANES * SIZE;
  for (nd_intp row = 0; row < tile->rows; row++, c.data += tile->c_step) {
    if (c.step != c.parts * SIZE) {
      NAME(write)
      (&(nd_sums_target){c.data, c.step, c.parts, c.negate, c.accumulate}, sums[row],
       tile->lanes >> (c.parts - 1));
      continue;
    }
    char *to = c.data;
    for (nd_intp v = 0; v < whole; v++, to += ND_VECTOR_BYTES)
      NAME(write_vector)(to, sums[row][v], c.negate, c.accumulate);
    if (rest) NAME(write_first)(to, sums[row][whole], rest, c.negate, c.accumulate);
  }
}

// Spare rows repeat the last one, and so raise no flag that it does not.
ND_INLINE void NAME(tile_of_shape)(const nd_tile *tile, const int rows, const int vectors) {
  const T *a[ND_TILE_ROWS];
  V sums[ND_TILE_ROWS][ND_TILE_VECTORS];
  ND_UNROLLED
  for (int row = 0; row < rows; row++)
    a[row] = (const T *)(const void *)(tile->a + nd_min(row, tile->rows - 1) * tile->a_step);
  EACH_SUM sums[row][v] = (V){0};
  const char *b = tile->b;
#pragma GCC unroll 4
  for (nd_intp l = 0; l < tile->depth; l++, b += tile->b_step) {
    V factors[ND_TILE_VECTORS];
    ND_UNROLLED
    for (int v = 0; v < vectors; v++) factors[v] = NAME(load)(b + v * ND_VECTOR_BYTES);
    ND_UNROLLED
    for (int row = 0; row < rows; row++) {
      const V x = NAME(splat)(a[row][l]);
      ND_UNROLLED
      for (int v = 0; v < vectors; v++) sums[row][v] = MUL_ADD(x, factors[v], sums[row][v]);
    }
  }
  const nd_sums_target c = tile->c;
  const nd_intp c_step = tile->c_step;
  if (tile->rows < rows || tile->lanes < vectors * LANES || c.step != c.parts * SIZE) {
    V finished[ND_TILE_ROWS][ND_TILE_VECTORS];
    EACH_SUM finished[row][v] = sums[row][v];
    NAME(write_tile)(tile, finished);
    return;
  }
  if (c.negate) {
    EACH_SUM sums[row][v] = -sums[row][v];
  }
  if (c.accumulate) {
    EACH_SUM sums[row][v] += NAME(load)(c.data + row * c_step + v * ND_VECTOR_BYTES);
  }
  EACH_SUM NAME(write_vector)(c.data + row * c_step + v * ND_VECTOR_BYTES, sums[row][v], false,
                              false);
}

ND_INLINE void NAME(tile_of_height)(const nd_tile *tile, const int rows) {
  switch ((tile->lanes + LANES - 1) / LANES) {
  case 1: NAME(tile_of_shape)(tile, rows, 1); break;
#if ND_TILE_VECTORS == 4
  case 2: NAME(tile_of_shape)(tile, rows, 2); break;
  case 3: NAME(tile_of_shape)(tile, rows, 3); break;
#endif
  default: NAME(tile_of_shape)(tile, rows, ND_TILE_VECTORS);
  }
}

static void NAME(tile)(const nd_tile *tile) {
  if (IS_FLOAT && tile->rows <= ND_SHORT_TILE_ROWS)
    NAME(tile_of_height)(tile, ND_SHORT_TILE_ROWS);
  else
    NAME(tile_of_height)(tile, ND_TILE_ROWS);
}

static void NAME(expand_complex)(char *panel, nd_intp rows, nd_intp row_bytes, bool conjugate_a,
                                 bool conjugate_b) {
  const V own = NAME(alternate)(1, conjugate_b ? -1 : 1);
  const V turned = NAME(alternate)(conjugate_a ? 1 : -1, conjugate_a ? -1 : 1);
  for (nd_intp row = 0; IS_FLOAT && row < rows; row++, panel += 2 * row_bytes) {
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

// `like` sums a[j] * b[j] by the parity of j, and for complex items `unlike` sums a[j] * b[j ^ 1].
ND_INLINE void NAME(write_dot)(const nd_gemm_problem *p, nd_intp row, const T like[2],
                               const T unlike[2], const int parts) {
  char *c = nd_gemm_at(&p->c, row, 0);
  const bool subtracts = parts == 2 && p->a.conjugate == p->b.conjugate;
  NAME(write_lane)(c, like[0] + (subtracts ? -like[1] : like[1]), p->negate, p->accumulate);
  if (parts == 1) return;
  const T imaginary =
      (p->b.conjugate ? -unlike[0] : unlike[0]) + (p->a.conjugate ? -unlike[1] : unlike[1]);
  NAME(write_lane)(c + SIZE, imaginary, p->negate, p->accumulate);
}

ND_INLINE void NAME(strided_dot)(const nd_gemm_problem *p, nd_intp row, const int parts) {
  const char *a = nd_gemm_at(&p->a, row, 0), *b = nd_gemm_at(&p->b, 0, row);
  T like[2] = {0}, unlike[2] = {0};
  for (nd_intp l = 0; l < p->k; l++) {
    const T *x = (const void *)(a + l * p->a.col_step), *y = (const void *)(b + l * p->b.row_step);
    if (parts == 1) {
      // Two sums take turns, which halves the wait for each addition.
      const T sum = like[0] + x[0] * y[0];
      like[0] = like[1], like[1] = sum;
    } else {
      like[0] += x[0] * y[0], like[1] += x[1] * y[1];
      unlike[0] += x[0] * y[1], unlike[1] += x[1] * y[0];
    }
  }
  NAME(write_dot)(p, row, like, unlike, parts);
}

ND_INLINE void NAME(add_products)(V sums[2], V x, V y, const int parts) {
  sums[0] = MUL_ADD(x, y, sums[0]);
  if (parts == 2) sums[1] = MUL_ADD(x, NAME(exchange)(y, 1), sums[1]);
}

// Contiguous rows from `first` on, which share one column of B. Each sum is the same for any
// `rows`.
ND_INLINE void NAME(dot_rows)(const nd_gemm_problem *p, nd_intp first, const int rows,
                              const int parts) {
  enum { CHAINS = 4 };
  const int vectors = parts;
  const char *a = nd_gemm_at(&p->a, first, 0), *b = nd_gemm_at(&p->b, 0, first);
  const nd_intp bytes = p->k * parts * SIZE, step = p->a.row_step;
  V sums[ND_TILE_VECTORS][2];
  EACH_SUM sums[row][v] = (V){0};
  nd_intp at = 0;
  if (bytes >= CHAINS * ND_VECTOR_BYTES) {
    V chains[CHAINS][ND_TILE_VECTORS][2];
    EACH_SUM chains[0][row][v] = chains[1][row][v] = chains[2][row][v] = chains[3][row][v] = (V){0};
    for (; at + CHAINS * ND_VECTOR_BYTES <= bytes; at += CHAINS * ND_VECTOR_BYTES) {
      ND_UNROLLED
      for (int k = 0; k < CHAINS; k++) {
        const nd_intp byte = at + k * ND_VECTOR_BYTES;
        const V y = NAME(load_once)(b + byte);
        ND_UNROLLED
        for (int row = 0; row < rows; row++)
          NAME(add_products)(chains[k][row], NAME(load_once)(a + row * step + byte), y, parts);
      }
    }
    EACH_SUM sums[row][v] =
        (chains[0][row][v] + chains[1][row][v]) + (chains[2][row][v] + chains[3][row][v]);
  }
  for (; at + ND_VECTOR_BYTES <= bytes; at += ND_VECTOR_BYTES) {
    const V y = NAME(load_once)(b + at);
    ND_UNROLLED
    for (int row = 0; row < rows; row++)
      NAME(add_products)(sums[row], NAME(load)(a + row * step + at), y, parts);
  }
  if (at < bytes) {
    const V y = (V)nd_load_first(b + at, bytes - at);
    ND_UNROLLED
    for (int row = 0; row < rows; row++)
      NAME(add_products)(sums[row], (V)nd_load_first(a + row * step + at, bytes - at), y, parts);
  }
  ND_UNROLLED
  for (int row = 0; row < rows; row++) {
    const V like = NAME(fold_pairs)(sums[row][0]), unlike = NAME(fold_pairs)(sums[row][parts - 1]);
    NAME(write_dot)(p, first + row, (T[]){like[0], like[1]}, (T[]){unlike[0], unlike[1]}, parts);
  }
}

ND_INLINE void NAME(dots_of)(const nd_gemm_problem *problem, const int parts) {
  const nd_gemm_problem p = *problem;
  const int together = ND_TILE_VECTORS / parts;
  nd_intp row = 0;
  if (p.a.col_step != parts * SIZE || p.b.row_step != parts * SIZE) {
    for (; row < p.m; row++) NAME(strided_dot)(&p, row, parts);
    return;
  }
  if (IS_FLOAT && together > 1 && p.b.col_step == 0) {
    for (; row + together <= p.m; row += together) NAME(dot_rows)(&p, row, together, parts);
  }
  // The processor does not fetch far enough ahead of a long run of short rows.
  const nd_intp bytes = p.k * parts * SIZE;
  const bool fetches = bytes <= ND_FETCH_AHEAD / 4 && p.m * bytes >= 64 * ND_FETCH_AHEAD;
  for (nd_intp ahead = fetches ? row + ND_FETCH_AHEAD / bytes : p.m; row < p.m; row++, ahead++) {
    for (nd_intp byte = 0; ahead < p.m && byte < bytes; byte += ND_CACHE_LINE) {
      __builtin_prefetch(nd_gemm_at(&p.a, ahead, 0) + byte);
      __builtin_prefetch(nd_gemm_at(&p.b, 0, ahead) + byte);
    }
    NAME(dot_rows)(&p, row, 1, parts);
  }
}

static void NAME(dots)(const nd_gemm_problem *p) {
  if (IS_FLOAT && nd_parts_of(p->type) == 2)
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
      const V column = NAME(load_once)(a + l * step + nd_min(j, lanes - LANES) * SIZE);
      sum = MUL_ADD(column, like[l], sum);
      if (parts == 2) sum = MUL_ADD(NAME(exchange)(column, 1), unlike[l], sum);
    }
    *sums++ = sum;
  }
}

// Columns are at least one vector long.
static void NAME(combine_columns)(const nd_gemm_problem *p) {
  const int parts = IS_FLOAT ? nd_parts_of(p->type) : 1;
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
