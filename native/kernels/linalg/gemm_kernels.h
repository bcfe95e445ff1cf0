// The parts of a matrix product. They compute in lanes; a complex item takes two.
#ifndef ND_KERNELS_LINALG_GEMM_KERNELS_H
#define ND_KERNELS_LINALG_GEMM_KERNELS_H

#include "kernels/linalg/gemm.h"
#include "simd/vector.h"

// The sums of a tile take three quarters of the vector registers.
#if ND_VECTOR_BYTES == 64 || !defined(NPY_CPU_AMD64)
#define ND_TILE_VECTORS 4
#else
#define ND_TILE_VECTORS 2
#endif
enum { ND_TILE_ROWS = 6, ND_TILE_BYTES = ND_TILE_VECTORS * ND_VECTOR_BYTES };

// A lower tile, so that the last rows waste less: 8 of them are 4 and 4, not 6 and 2 of 6.
enum { ND_SHORT_TILE_ROWS = 4 };

static inline nd_intp nd_next_tile_rows(nd_intp left) {
  return left > 2 * ND_SHORT_TILE_ROWS ? ND_TILE_ROWS
         : left > ND_TILE_ROWS         ? ND_SHORT_TILE_ROWS
                                       : left;
}

// The most that `combine_columns` produces in a call.
enum { ND_COLUMN_BYTES = 8192 };

// How many bytes ahead of its rows `dots` prefetches.
enum { ND_FETCH_AHEAD = 4096 };

// A run of results, and how sums enter it.
typedef struct {
  char *data;
  nd_intp step;
  int parts; // lanes to an item
  bool negate, accumulate;
} nd_sums_target;

// Up to ND_TILE_ROWS rows of C, of up to ND_TILE_BYTES each.
typedef struct {
  nd_intp rows, lanes, depth;
  const char *a, *b; // with contiguous rows; those of b are padded to whole vectors
  nd_intp a_step, b_step, c_step;
  nd_sums_target c; // its first row
} nd_tile;

typedef struct {
  void (*tile)(const nd_tile *tile);
  // Makes complex products real. Each even row of the panel holds a row of B, which the real part
  // of an item of A multiplies; the next row becomes i times that, for the imaginary part.
  void (*expand_complex)(char *panel, nd_intp rows, nd_intp row_bytes, bool conjugate_a,
                         bool conjugate_b);
  // c[i, 0] is row i of A times the column that starts i * b.col_step into B.
  void (*dots)(const nd_gemm_problem *problem);
  // For n = 1 and contiguous columns of A: adds up multiples of them.
  void (*combine_columns)(const nd_gemm_problem *problem);
  void (*write)(const nd_sums_target *target, const void *sums, nd_intp count);
} nd_gemm_kernels;

#define nd_gemm_kernels_for ND_TARGETED(nd_gemm_kernels_for)
const nd_gemm_kernels *nd_gemm_kernels_for(nd_type type);

// What `dots` computes, on as many threads as pay.
#define nd_gemm_dots ND_TARGETED(nd_gemm_dots)
nd_status nd_gemm_dots(const nd_gemm_problem *problem, nd_error *error);

// A product with n = 1.
#define nd_gemm_vector ND_TARGETED(nd_gemm_vector)
nd_status nd_gemm_vector(const nd_gemm_problem *problem, nd_error *error);

// The first `bytes` of a vector, a multiple of four. A load gives zeros for the rest.
#if ND_VECTOR_BYTES == 64
ND_INLINE nd_u32v nd_load_first(const void *from, nd_intp bytes) {
  return (nd_u32v)_mm512_maskz_loadu_epi32((__mmask16)((1u << (bytes >> 2)) - 1), from);
}
ND_INLINE void nd_store_first(void *to, nd_u32v v, nd_intp bytes) {
  _mm512_mask_storeu_epi32(to, (__mmask16)((1u << (bytes >> 2)) - 1), (__m512i)v);
}
#else
ND_INLINE nd_u32v nd_load_first(const void *from, nd_intp bytes) {
#if ND_VECTOR_BYTES == 32
  const nd_i32v mask = (nd_i32v){0, 4, 8, 12, 16, 20, 24, 28} < (int32_t)bytes;
  return (nd_u32v)_mm256_maskload_epi32(from, (__m256i)mask);
#else
  uint32_t words[4] = {0};
  ND_UNROLLED
  for (int word = 0; word < 4; word++) {
    if (4 * word < bytes) memcpy(&words[word], (const char *)from + 4 * word, 4);
  }
  return (nd_u32v){words[0], words[1], words[2], words[3]};
#endif
}
// AVX2 has a masked store too, but some processors take dozens of cycles over it.
ND_INLINE void nd_store_first(void *to, nd_u32v v, nd_intp bytes) {
  ND_UNROLLED
  for (int word = 0; word < ND_LANES(uint32_t); word++) {
    if (4 * word < bytes) memcpy((char *)to + 4 * word, &(uint32_t){v[word]}, 4);
  }
}
#endif

static inline int nd_parts_of(nd_type type) { return type >= ND_c64 ? 2 : 1; }

static inline char *nd_gemm_at(const nd_gemm_matrix *x, nd_intp row, nd_intp col) {
  return (char *)x->data + row * x->row_step + col * x->col_step;
}

static inline nd_sums_target nd_first_column_of_c(const nd_gemm_problem *p) {
  return (nd_sums_target){(char *)p->c.data, p->c.row_step, nd_parts_of(p->type), p->negate,
                          p->accumulate};
}

#endif
