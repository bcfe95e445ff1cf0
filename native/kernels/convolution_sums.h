// Sums of products, out[i] = x[i] taps[0] + ... + x[i + n - 1] taps[n - 1], in one working type.
// Included once for each, with TAG, and with ADD_PRODUCT and ADD_PRODUCTS for a * b + c on scalars
// and on vectors. No lane ever holds padding, and the order of a sum never depends on i.
#define Item NAMED(nd)
#define Vector PASTE(Item, v)
#define LANES ND_LANES(Item)

ND_INLINE Vector NAMED(load)(const Item *from) {
  Vector v;
  memcpy(&v, from, sizeof v);
  return v;
}

// `rows` vectors of outputs. Taps a vector apart meet the same vectors of x, one row on, so taking
// them in that order needs one load for `rows` products.
ND_INLINE void NAMED(slide_block)(int rows, Item *out, const Item *x, const Item *taps, nd_intp n) {
  Vector sums[SLIDING_ROWS], window[SLIDING_ROWS];
  ND_UNROLLED
  for (int r = 0; r < rows; r++) sums[r] = (Vector){0};
  for (nd_intp start = 0; start < nd_min(LANES, n); start++) {
    ND_UNROLLED
    for (int r = 1; r < rows; r++) window[r] = NAMED(load)(x + start + (r - 1) * LANES);
    for (nd_intp j = start; j < n; j += LANES) {
      // A broadcast. Filled lane by lane, GCC would insert each lane separately here.
      const Vector tap = taps[j] - (Vector){0};
      ND_UNROLLED
      for (int r = 0; r < rows; r++) {
        window[r] = r + 1 < rows ? window[r + 1] : NAMED(load)(x + j + r * LANES);
        sums[r] = ADD_PRODUCTS(window[r], tap, sums[r]);
      }
    }
  }
  ND_UNROLLED
  for (int r = 0; r < rows; r++) memcpy(out + r * LANES, &sums[r], sizeof(Vector));
}

// Vectorises across outputs. The last block steps back over its neighbour to end in place.
static void NAMED(slide)(Item *out, nd_intp count, const Item *x, const Item *taps, nd_intp n) {
  if (count >= SLIDING_ROWS * LANES) {
    for (nd_intp i = 0; i < count; i += SLIDING_ROWS * LANES) {
      const nd_intp at = nd_min(i, count - SLIDING_ROWS * LANES);
      NAMED(slide_block)(SLIDING_ROWS, out + at, x + at, taps, n);
    }
  } else if (count >= LANES) {
    for (nd_intp i = 0; i < count; i += LANES) {
      const nd_intp at = nd_min(i, count - LANES);
      NAMED(slide_block)(1, out + at, x + at, taps, n);
    }
  } else {
    for (nd_intp i = 0; i < count; i++) {
      Item sum = 0;
      for (nd_intp start = 0; start < nd_min(LANES, n); start++) {
        for (nd_intp j = start; j < n; j += LANES) sum = ADD_PRODUCT(x[i + j], taps[j], sum);
      }
      out[i] = sum;
    }
  }
}

// Vectorises along the taps, whose loads `rows` neighbouring outputs share.
ND_INLINE void NAMED(dot_block)(int rows, Item *out, const Item *x, const Item *taps, nd_intp n) {
  Vector even[DOT_ROWS], odd[DOT_ROWS];
  ND_UNROLLED
  for (int r = 0; r < rows; r++) even[r] = odd[r] = (Vector){0};
  nd_intp j = 0;
  for (; j + 2 * LANES <= n; j += 2 * LANES) {
    const Vector first = NAMED(load)(taps + j), second = NAMED(load)(taps + j + LANES);
    ND_UNROLLED
    for (int r = 0; r < rows; r++) {
      even[r] = ADD_PRODUCTS(NAMED(load)(x + r + j), first, even[r]);
      odd[r] = ADD_PRODUCTS(NAMED(load)(x + r + j + LANES), second, odd[r]);
    }
  }
  const nd_intp whole = n - n % LANES;
  ND_UNROLLED
  for (int r = 0; r < rows; r++) {
    if (j < whole) even[r] = ADD_PRODUCTS(NAMED(load)(x + r + j), NAMED(load)(taps + j), even[r]);
    const Vector lanes = even[r] + odd[r];
    Item sum = 0, rest = 0;
    ND_UNROLLED
    for (int lane = 0; lane < LANES; lane += 2) sum += lanes[lane] + lanes[lane + 1];
    for (nd_intp k = whole; k < n; k++) rest = ADD_PRODUCT(x[r + k], taps[k], rest);
    out[r] = sum + rest;
  }
}

static void NAMED(dots)(Item *out, nd_intp count, const Item *x, const Item *taps, nd_intp n) {
  nd_intp i = 0;
  for (; i + DOT_ROWS <= count; i += DOT_ROWS) NAMED(dot_block)(DOT_ROWS, out + i, x + i, taps, n);
  for (; i < count; i++) NAMED(dot_block)(1, out + i, x + i, taps, n);
}

static void NAMED(sum_products)(void *results, const stretch *s, const void *signal,
                                const void *reversed_kernel) {
  const Item *x = signal, *taps = reversed_kernel;
  Item *out = results;
  for (nd_intp i = 0, run; i < s->count; i += run) {
    const nd_intp at = s->start + i, skipped = nd_max(-at, 0);
    const nd_intp terms = nd_min(s->n, s->length - at) - skipped;
    const bool whole = terms == s->n;
    run = whole ? nd_min(s->count - i, s->length - s->n + 1 - at) : 1;
    if (whole && terms <= LONGEST_SLIDING)
      NAMED(slide)(out + i, run, x + at, taps, terms);
    else
      NAMED(dots)(out + i, run, x + (at + skipped), taps + skipped, terms);
  }
}

#undef Item
#undef Vector
#undef LANES
#undef TAG
#undef ADD_PRODUCT
#undef ADD_PRODUCTS
