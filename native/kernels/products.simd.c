// matmul, vecdot, matvec and vecmat. Each describes its operands as a stack of matrix products.
#include "kernels/family.h"
#include "kernels/linalg/gemm_kernels.h"
#include "runtime/memory.h"
#include "transfer/transfer.h"

// Up to this many multiplications, setting up tiles costs more than it saves.
enum { SMALL_PRODUCT = 64, SHORTEST_VECTOR_DOT = 8, LARGEST_SQUARE = 8 };

typedef struct {
  nd_gemm_problem first;
  nd_intp count;
  const nd_intp *steps; // from one product to the next, for A, B and C
} stack;

ND_INLINE void advance(nd_gemm_problem *p, const nd_intp *steps) {
  p->a.data = (const char *)p->a.data + steps[0];
  p->b.data = (const char *)p->b.data + steps[1];
  p->c.data = (const char *)p->c.data + steps[2];
}

// Defines plain_tag, the textbook loop. The statement adds x times y to `sum`.
#define PLAIN(tag, Sum, result, ...)                                        \
  static void plain_##tag(const stack *all) {                               \
    nd_gemm_problem p = all->first;                                         \
    const nd_intp steps[] = {all->steps[0], all->steps[1], all->steps[2]};  \
    for (nd_intp left = all->count; left > 0; left--, advance(&p, steps)) { \
      for (nd_intp i = 0; i < p.m; i++) {                                   \
        for (nd_intp j = 0; j < p.n; j++) {                                 \
          Sum sum = {0};                                                    \
          for (nd_intp l = 0; l < p.k; l++) {                               \
            const nd_##tag x = nd_get_##tag(nd_gemm_at(&p.a, i, l), 0);     \
            const nd_##tag y = nd_get_##tag(nd_gemm_at(&p.b, l, j), 0);     \
            __VA_ARGS__;                                                    \
          }                                                                 \
          nd_put_##tag(nd_gemm_at(&p.c, i, j), 0, result);                  \
        }                                                                   \
      }                                                                     \
    }                                                                       \
  }

#define PLAIN_COMPLEX(tag, Part)                                              \
  PLAIN(tag, nd_##tag, sum, const Part im = p.a.conjugate ? -x.imag : x.imag; \
        sum.real += x.real * y.real - im * y.imag; sum.imag += x.real * y.imag + im * y.real)

PLAIN(b8, bool, sum, if ((sum = x && y)) break)
PLAIN(u8, nd_u32, (nd_u8)sum, sum += (nd_u32)x * y)
PLAIN(u16, nd_u32, (nd_u16)sum, sum += (nd_u32)x * y)
PLAIN(u32, nd_u32, sum, sum += x * y)
PLAIN(u64, nd_u64, sum, sum += x * y)
PLAIN(f16, float, npy_float_to_half(sum), sum += npy_half_to_float(x) * npy_half_to_float(y))
PLAIN(f32, float, sum, sum += x * y)
PLAIN(f64, double, sum, sum += x * y)
PLAIN_COMPLEX(c64, float)
PLAIN_COMPLEX(c128, double)

// A small square B, which stays in registers while the rows of A pass. Tall products with a side
// above 4 are faster in tiles.
static bool has_small_square(const nd_gemm_problem *p) {
  const nd_intp size = nd_descr_of(p->type)->itemsize;
  return p->n == p->k && p->k >= 2 && p->k <= (p->m <= LARGEST_SQUARE ? LARGEST_SQUARE : 4) &&
         p->b.col_step == size && p->c.col_step == size;
}

// A row is held in pieces of `bytes`. The last piece overlaps the one before, or repeats items of
// a row that is shorter still, so that no lane is spare.
#define BY_SQUARE(tag, name, bytes)                                                       \
  typedef nd_##tag piece_##name __attribute__((vector_size(bytes)));                      \
  ND_INLINE void by_##name(const stack *all, const int side) {                            \
    enum { LANES = (bytes) / sizeof(nd_##tag), MOST = LARGEST_SQUARE / LANES };           \
    const int pieces = (side + LANES - 1) / LANES, items = side < LANES ? side : LANES;   \
    nd_gemm_problem p = all->first;                                                       \
    const nd_intp steps[] = {all->steps[0], all->steps[1], all->steps[2]};                \
    for (nd_intp left = all->count; left > 0; left--, advance(&p, steps)) {               \
      piece_##name b[LARGEST_SQUARE][MOST];                                               \
      ND_UNROLLED                                                                         \
      for (int l = 0; l < side; l++) {                                                    \
        ND_UNROLLED                                                                       \
        for (int j = 0; j < pieces; j++) {                                                \
          const char *from =                                                              \
              nd_gemm_at(&p.b, l, 0) + nd_min(j * LANES, side - items) * ND_SIZE(tag);    \
          if (items == LANES)                                                             \
            memcpy(&b[l][j], from, bytes);                                                \
          else                                                                            \
            memcpy(&b[l][j], (four_floats[]){short_row(from, side)}, 16);                 \
        }                                                                                 \
      }                                                                                   \
      for (nd_intp i = 0; i < p.m; i++) {                                                 \
        piece_##name sums[MOST] = {{0}};                                                  \
        ND_UNROLLED                                                                       \
        for (int l = 0; l < side; l++) {                                                  \
          const nd_##tag x = nd_get_##tag(nd_gemm_at(&p.a, i, l), 0);                     \
          ND_UNROLLED                                                                     \
          for (int j = 0; j < pieces; j++) sums[j] += x * b[l][j];                        \
        }                                                                                 \
        ND_UNROLLED                                                                       \
        for (int j = 0; j < pieces; j++)                                                  \
          memcpy(nd_gemm_at(&p.c, i, 0) + nd_min(j * LANES, side - items) * ND_SIZE(tag), \
                 &sums[j], (size_t)items * sizeof(nd_##tag));                             \
      }                                                                                   \
    }                                                                                     \
  }

enum { WIDE_PIECE = ND_VECTOR_BYTES < 32 ? 16 : 32 };

#define SQUARE(tag, unused)                                          \
  BY_SQUARE(tag, narrow_##tag, 16)                                   \
  BY_SQUARE(tag, wide_##tag, WIDE_PIECE)                             \
  ND_INLINE void by_square_##tag(const stack *all, const int side) { \
    if (side * ND_SIZE(tag) >= WIDE_PIECE)                           \
      by_wide_##tag(all, side);                                      \
    else                                                             \
      by_narrow_##tag(all, side);                                    \
  }                                                                  \
  static void square_##tag(const stack *all) {                       \
    switch (all->first.k) {                                          \
    case 2: by_square_##tag(all, 2); break;                          \
    case 3: by_square_##tag(all, 3); break;                          \
    case 4: by_square_##tag(all, 4); break;                          \
    case 5: by_square_##tag(all, 5); break;                          \
    case 6: by_square_##tag(all, 6); break;                          \
    case 7: by_square_##tag(all, 7); break;                          \
    default: by_square_##tag(all, 8);                                \
    }                                                                \
  }

typedef float four_floats __attribute__((vector_size(16)));

ND_INLINE four_floats short_row(const char *row, int length) {
  const float last = nd_get_f32(row, length - 1);
  return (four_floats){nd_get_f32(row, 0), nd_get_f32(row, 1), last, last};
}

ND_FOR_C_FLOATS(SQUARE, )

// Wrapping arithmetic does not depend on the sign, so integers are read as unsigned.
static const struct method {
  nd_type stored, computed;
  void (*plain)(const stack *), (*square)(const stack *);
} METHODS[ND_TYPE_COUNT] = {
    [ND_b8] = {ND_b8, ND_f32, plain_b8},
    [ND_f16] = {ND_f16, ND_f32, plain_f16},
    [ND_i8] = {ND_u8, ND_u32, plain_u8},
    [ND_u8] = {ND_u8, ND_u32, plain_u8},
    [ND_i16] = {ND_u16, ND_u32, plain_u16},
    [ND_u16] = {ND_u16, ND_u32, plain_u16},
    [ND_i32] = {ND_u32, ND_u32, plain_u32},
    [ND_u32] = {ND_u32, ND_u32, plain_u32},
    [ND_i64] = {ND_u64, ND_u64, plain_u64},
    [ND_u64] = {ND_u64, ND_u64, plain_u64},
    [ND_f32] = {ND_f32, ND_f32, plain_f32, square_f32},
    [ND_f64] = {ND_f64, ND_f64, plain_f64, square_f64},
    [ND_c64] = {ND_c64, ND_c64, plain_c64},
    [ND_c128] = {ND_c128, ND_c128, plain_c128},
};

// Types of one and two bytes are multiplied in four, a block at a time.
enum { WIDE = 4, WIDE_SIDE = 512, WIDE_ITEMS = WIDE_SIDE * WIDE_SIDE, BOOL_DEPTH = 64 };

typedef struct {
  nd_transfer widen, narrow;
  nd_gemm_problem block; // of the largest size, over working memory
} widening;

static nd_block block_of(const nd_gemm_matrix *x, nd_intp row, nd_intp col) {
  return (nd_block){nd_gemm_at(x, row, col), x->col_step, x->row_step};
}

static bool all_true(const nd_gemm_problem *block) {
  for (nd_intp i = 0; i < block->m; i++) {
    for (nd_intp j = 0; j < block->n; j++) {
      if (nd_get_u32(nd_gemm_at(&block->c, i, j), 0) == 0) return false;
    }
  }
  return true;
}

static nd_status multiply_widened_block(const widening *self, const nd_gemm_problem *p, nd_intp row,
                                        nd_intp col, nd_error *error) {
  nd_gemm_problem block = self->block;
  block.m = nd_min(block.m, p->m - row);
  block.n = nd_min(block.n, p->n - col);
  for (nd_intp term = 0; term < p->k; term += block.k, block.accumulate = true) {
    block.k = nd_min(block.k, p->k - term);
    ND_TRY(nd_transfer_block(&self->widen, block_of(&block.a, 0, 0), block_of(&p->a, row, term),
                             NULL, block.m, block.k, error));
    ND_TRY(nd_transfer_block(&self->widen, block_of(&block.b, 0, 0), block_of(&p->b, term, col),
                             NULL, block.k, block.n, error));
    ND_TRY(nd_gemm(&block, error));
    if (p->type == ND_b8 && all_true(&block)) break;
  }
  return nd_transfer_block(&self->narrow, block_of(&p->c, row, col), block_of(&block.c, 0, 0), NULL,
                           block.m, block.n, error);
}

static nd_status multiply_widened(const stack *all, nd_type computed, nd_error *error) {
  nd_gemm_problem p = all->first;
  const nd_intp m = nd_min(p.m, WIDE_SIDE), n = nd_min(p.n, WIDE_SIDE);
  const nd_intp k = nd_min(p.k, p.type == ND_b8 ? BOOL_DEPTH : WIDE_ITEMS / nd_max(m, n));
  const nd_intp a_bytes = nd_whole_lines(m * k * WIDE), b_bytes = nd_whole_lines(k * n * WIDE);
  char *memory;
  ND_TRY(nd_allocate(a_bytes + b_bytes + m * n * WIDE, &memory, error));
  widening self = {.block = {computed, m, n, k, .a = {memory, k * WIDE, WIDE},
                             .b = {memory + a_bytes, n * WIDE, WIDE},
                             .c = {memory + a_bytes + b_bytes, n * WIDE, WIDE}}};
  nd_transfer_init(&self.widen, nd_descr_of(p.type), nd_descr_of(computed));
  nd_transfer_init(&self.narrow, nd_descr_of(computed), nd_descr_of(p.type));
  nd_status status = ND_OK;
  for (nd_intp left = all->count; left > 0; left--, advance(&p, all->steps)) {
    for (nd_intp row = 0; row < p.m; row += m) {
      for (nd_intp col = 0; status == ND_OK && col < p.n; col += n)
        status = multiply_widened_block(&self, &p, row, col, error);
    }
  }
  nd_release(memory);
  return status;
}

// The method depends on the core axes alone, since threads divide the stack as they like.
static nd_status multiply_stack(stack *all, const nd_loop_context *context) {
  const struct method *method = &METHODS[context->descrs[0]->type];
  nd_gemm_problem *p = &all->first;
  p->type = method->stored;
  const bool widens = method->stored != method->computed;
  if (!widens && p->m == 1 && p->n == 1 && p->k >= SHORTEST_VECTOR_DOT) {
    p->m = all->count;
    p->a.row_step = all->steps[0], p->b.col_step = all->steps[1], p->c.row_step = all->steps[2];
    return nd_gemm_dots(p, context->error);
  }
  if (method->square && has_small_square(p)) {
    method->square(all);
    return ND_OK;
  }
  // The plain loop for bool stops at the first true term, which beats widening a matrix used once.
  if ((double)p->m * (double)p->n * (double)p->k <= SMALL_PRODUCT ||
      (p->type == ND_b8 && nd_min(p->m, p->n) == 1)) {
    method->plain(all);
    return ND_OK;
  }
  if (widens) return multiply_widened(all, method->computed, context->error);
  for (nd_intp left = all->count; left > 0; left--, advance(p, all->steps))
    ND_TRY(nd_gemm(p, context->error));
  return ND_OK;
}

// (n?,k),(k,m?)->(n?,m?)
static nd_status matmul(ND_LOOP_PARAMETERS) {
  stack all = {{.m = dimensions[1],
                .k = dimensions[2],
                .n = dimensions[3],
                .a = {args[0], steps[3], steps[4]},
                .b = {args[1], steps[5], steps[6]},
                .c = {args[2], steps[7], steps[8]}},
               dimensions[0],
               steps};
  return multiply_stack(&all, context);
}

// (n),(n)->()
static nd_status vecdot(ND_LOOP_PARAMETERS) {
  stack all = {{.m = 1,
                .k = dimensions[1],
                .n = 1,
                .a = {args[0], 0, steps[3], .conjugate = true},
                .b = {args[1], steps[4]},
                .c = {args[2]}},
               dimensions[0],
               steps};
  return multiply_stack(&all, context);
}

// (m,n),(n)->(m)
static nd_status matvec(ND_LOOP_PARAMETERS) {
  stack all = {{.m = dimensions[1],
                .k = dimensions[2],
                .n = 1,
                .a = {args[0], steps[3], steps[4]},
                .b = {args[1], steps[5]},
                .c = {args[2], steps[6]}},
               dimensions[0],
               steps};
  return multiply_stack(&all, context);
}

// (n),(n,m)->(m)
static nd_status vecmat(ND_LOOP_PARAMETERS) {
  stack all = {{.m = 1,
                .k = dimensions[1],
                .n = dimensions[2],
                .a = {args[0], 0, steps[3], .conjugate = true},
                .b = {args[1], steps[4], steps[5]},
                .c = {args[2], 0, steps[6]}},
               dimensions[0],
               steps};
  return multiply_stack(&all, context);
}

static double cost_of_matmul(const nd_intp *sizes) {
  const double m = (double)sizes[0], k = (double)sizes[1], n = (double)sizes[2];
  return m * n * k + 8 * (m * k + k * n + m * n);
}

#define ROW(tag, loop) {{ND_##tag, ND_##tag, ND_##tag}, loop},
static const nd_ufunc_loop MATMUL[] = {ND_FOR_ALL(ROW, matmul)};
static const nd_ufunc_loop VECDOT[] = {ND_FOR_ALL(ROW, vecdot)};
static const nd_ufunc_loop MATVEC[] = {ND_FOR_ALL(ROW, matvec)};
static const nd_ufunc_loop VECMAT[] = {ND_FOR_ALL(ROW, vecmat)};

static const nd_ufunc_spec UFUNCS[] = {
    {ND_GUFUNC("matmul", 2, 1, "(n?,k),(k,m?)->(n?,m?)", MATMUL), .core_cost = cost_of_matmul},
    {ND_GUFUNC("vecdot", 2, 1, "(n),(n)->()", VECDOT)},
    {ND_GUFUNC("matvec", 2, 1, "(m,n),(n)->(m)", MATVEC)},
    {ND_GUFUNC("vecmat", 2, 1, "(n),(n,m)->(m)", VECMAT)},
};

ND_FAMILY(products, UFUNCS);
