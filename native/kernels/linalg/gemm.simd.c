// The blocked matrix product. A task packs a block of B that fits the second-level cache, and runs
// strips of A, which fit the first, along it. Each sum takes its terms in order, in stretches that
// depend on k alone, so the division into tasks does not show in the result.
#include <stdalign.h>

#include "kernels/linalg/gemm_kernels.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/loop_templates.h"
#include "transfer/transfer.h"

enum {
  BLOCK_DEPTH = 256, // in lanes
  BLOCK_ROW_BYTES = ND_VECTOR_BYTES == 64 ? 2048 : 768,
  PACKED_ROWS = 8 * ND_TILE_ROWS, // of A, when its rows are not contiguous
  TASK_ROWS = 256,                // enough to repay packing B again
  DIRECT_SIDE = 128,              // matrices up to this size need no blocks
  CACHED_BYTES = 32768,           // a B that spans no more is read in place
};

typedef struct {
  nd_gemm_problem p;
  const nd_gemm_kernels *kernels;
  nd_transfer copy;
  int parts, size_log2;
  nd_intp size;
  nd_intp rows, cols, depth; // of a block, in items
  nd_intp row_blocks;
  bool packs_a, packs_b;
} plan;

typedef struct {
  nd_intp row, col, term; // where it starts
  nd_intp rows, cols, depth;
  char *packed_a, *packed_b;
} block;

static nd_intp whole_vectors(nd_intp bytes) {
  return (bytes + ND_VECTOR_BYTES - 1) & -ND_VECTOR_BYTES;
}

// The length of the fewest equal pieces of at most `most`, itself a multiple of `unit`.
static nd_intp even_piece(nd_intp total, nd_intp most, nd_intp unit) {
  return total <= most ? total : nd_ceil_div(total, nd_ceil_div(total, most) * unit) * unit;
}

static char *panel_at(const plan *self, const block *at, nd_intp byte) {
  return at->packed_b + byte * at->depth * self->parts;
}

static bool is_packed(const plan *self, nd_intp panel_bytes) {
  return self->packs_b || panel_bytes % ND_VECTOR_BYTES != 0;
}

// Copies contiguous rows of `bytes`, possibly onto themselves, and fills up their last vector. The
// spare lanes repeat the last item, and so raise no flag that it does not.
ND_INLINE void copy_padded(nd_block to, nd_block from, nd_intp rows, nd_intp bytes) {
  static const int32_t OFFSETS[16] = {0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60};
  const nd_intp size = to.col_step, whole = bytes & -ND_VECTOR_BYTES;
  const nd_i32v offsets = (nd_i32v)nd_load_f32(OFFSETS);
  const nd_i32v spare = offsets >= (int32_t)(bytes - whole), second_half = (offsets & 8) != 0;
  for (; rows > 0; rows--, to.data += to.row_step, from.data += from.row_step) {
    for (nd_intp byte = 0; byte < whole; byte += ND_VECTOR_BYTES)
      nd_store_f32(to.data + byte, nd_load_f32(from.data + byte));
    if (whole == bytes) continue;
    const char *last = from.data + bytes - size;
    nd_f32v fill = size == 4 ? (nd_f32v)((nd_u32v){0} + nd_get_u32(last, 0))
                             : (nd_f32v)((nd_u64v){0} + nd_get_u64(last, 0));
    if (size == 16)
      fill = nd_select_f32(second_half, (nd_f32v)((nd_u64v){0} + nd_get_u64(last, 1)), fill);
    const nd_f32v items = (nd_f32v)nd_load_first(from.data + whole, bytes - whole);
    nd_store_f32(to.data + whole, nd_select_f32(spare, fill, items));
  }
}

// Lays a block of B out as panels, each as wide as a tile.
static void pack_b(const plan *self, const block *at, nd_error *error) {
  const nd_gemm_matrix *b = &self->p.b;
  const nd_intp total = at->cols * self->size;
  const nd_intp copied = self->packs_b && b->col_step == self->size ? total & -ND_TILE_BYTES : 0;
  for (nd_intp l = 0; copied > 0 && l < at->depth; l++) {
    const char *from = nd_gemm_at(b, at->term + l, at->col);
    for (nd_intp byte = 0; byte < copied; byte += ND_TILE_BYTES) {
      char *to = panel_at(self, at, byte) + l * self->parts * ND_TILE_BYTES;
      ND_UNROLLED
      for (int v = 0; v < ND_TILE_BYTES; v += ND_VECTOR_BYTES)
        nd_store_f32(to + v, nd_load_f32(from + byte + v));
    }
  }
  for (nd_intp byte = 0; byte < total; byte += ND_TILE_BYTES) {
    const nd_intp bytes = nd_min(ND_TILE_BYTES, total - byte), width = whole_vectors(bytes);
    const nd_block panel = {panel_at(self, at, byte), self->size, width * self->parts};
    if (byte >= copied && is_packed(self, bytes)) {
      const nd_block from = {nd_gemm_at(b, at->term, at->col + (byte >> self->size_log2)),
                             b->col_step, b->row_step};
      const bool gathers = b->col_step != self->size;
      if (gathers)
        nd_transfer_block(&self->copy, panel, from, NULL, at->depth, bytes >> self->size_log2,
                          error);
      if (!gathers || bytes < width) copy_padded(panel, gathers ? panel : from, at->depth, bytes);
    }
    if (self->parts == 2)
      self->kernels->expand_complex(panel.data, at->depth, width, self->p.a.conjugate,
                                    b->conjugate);
  }
}

ND_INLINE void prefetch_rows(const char *first, nd_intp step, nd_intp rows, nd_intp bytes) {
  for (; rows > 0; rows--, first += step) {
    for (nd_intp byte = 0; byte < bytes; byte += ND_CACHE_LINE) __builtin_prefetch(first + byte);
    __builtin_prefetch(first + bytes - 1);
  }
}

// `tile` comes with its strip of A. Each tile fetches its part of C, which it needs only at the
// end, and a share of the next strip.
static void multiply_strip(const plan *self, const block *at, nd_intp row, nd_tile *tile) {
  const nd_intp total = at->cols * self->size;
  const nd_intp next_rows =
      self->packs_a ? 0 : nd_min(ND_TILE_ROWS, at->row + at->rows - row - tile->rows);
  nd_intp fetched = 0;
  for (nd_intp byte = 0; byte < total; byte += ND_TILE_BYTES) {
    const nd_intp bytes = nd_min(ND_TILE_BYTES, total - byte);
    const nd_intp col = at->col + (byte >> self->size_log2);
    const bool packed = is_packed(self, bytes);
    tile->lanes = (bytes >> self->size_log2) * self->parts;
    tile->b = packed ? panel_at(self, at, byte) : nd_gemm_at(&self->p.b, at->term, col);
    tile->b_step = packed ? whole_vectors(bytes) : self->p.b.row_step;
    tile->c.data = nd_gemm_at(&self->p.c, row, col);
    prefetch_rows(tile->c.data, tile->c_step, tile->rows, bytes);
    if (fetched < next_rows)
      prefetch_rows(tile->a + (tile->rows + fetched++) * tile->a_step, 0, 1,
                    at->depth * self->size);
    self->kernels->tile(tile);
  }
}

static void multiply_block(const plan *self, const block *at, nd_error *error) {
  const nd_gemm_problem *p = &self->p;
  nd_tile tile = {
      .depth = at->depth * self->parts,
      .a_step = self->packs_a ? at->depth * self->size : p->a.row_step,
      .c_step = p->c.row_step,
      .c = {NULL, p->c.col_step, self->parts, p->negate, p->accumulate || at->term > 0},
  };
  pack_b(self, at, error);
  for (nd_intp first = 0; first < at->rows; first += PACKED_ROWS) {
    const nd_intp rows = nd_min(PACKED_ROWS, at->rows - first);
    tile.a = nd_gemm_at(&p->a, at->row + first, at->term);
    if (self->packs_a) {
      nd_transfer_block(&self->copy, (nd_block){at->packed_a, self->size, tile.a_step},
                        (nd_block){(char *)tile.a, p->a.col_step, p->a.row_step}, NULL, rows,
                        at->depth, error);
      tile.a = at->packed_a;
    }
    for (nd_intp done = 0; done < rows; done += tile.rows, tile.a += tile.rows * tile.a_step) {
      tile.rows = nd_next_tile_rows(rows - done);
      multiply_strip(self, at, at->row + first + done, &tile);
    }
  }
}

static nd_status worker(void *context, nd_tasks *tasks, nd_error *error) {
  const plan *self = context;
  const nd_intp b_bytes = whole_vectors(self->cols * self->size) * self->depth * self->parts;
  const nd_intp a_bytes =
      self->packs_a * nd_min(PACKED_ROWS, self->rows) * self->depth * self->size;
  block at;
  nd_scratch scratch;
  const nd_status status = nd_scratch_open(&scratch, b_bytes + a_bytes, &at.packed_b, error);
  for (nd_intp task; status == ND_OK && nd_next_task(tasks, &task);) {
    at.packed_a = at.packed_b + b_bytes;
    at.row = task % self->row_blocks * self->rows;
    at.col = task / self->row_blocks * self->cols;
    at.rows = nd_min(self->rows, self->p.m - at.row);
    at.cols = nd_min(self->cols, self->p.n - at.col);
    for (at.term = 0; at.term < self->p.k && !nd_is_cancelled(); at.term += self->depth) {
      at.depth = nd_min(self->depth, self->p.k - at.term);
      multiply_block(self, &at, error);
    }
  }
  nd_scratch_close(&scratch);
  return status;
}

static int threads_for(const nd_gemm_problem *p, nd_intp size) {
  const double m = (double)p->m, n = (double)p->n, k = (double)p->k;
  // Sharing a step moves its rows to another core and back, which only a larger one repays.
  return nd_threads_for((double)size / (p->is_step ? 8 : 1) *
                        (m * n * k * nd_parts_of(p->type) / 8 + m * k + k * n + m * n));
}

static nd_status multiply_blocked(const nd_gemm_problem *p, nd_error *error) {
  const nd_descr *descr = nd_descr_of(p->type);
  const nd_intp size = descr->itemsize;
  plan self = {*p, nd_gemm_kernels_for(p->type), .parts = nd_parts_of(p->type), .size = size,
               .size_log2 = __builtin_ctz((unsigned)size)};
  nd_transfer_init(&self.copy, descr, descr);
  self.packs_a = p->a.col_step != size && p->k > 1;
  self.packs_b = self.parts == 2 || p->b.col_step != size ||
                 (double)p->k * (double)nd_abs(p->b.row_step) > CACHED_BYTES;
  self.depth = even_piece(p->k, BLOCK_DEPTH / self.parts, 1);
  // Shallow blocks can be wider, and then C is written in longer runs.
  const nd_intp row_bytes = BLOCK_ROW_BYTES * (self.depth * self.parts <= BLOCK_DEPTH / 8 ? 8 : 1);
  self.cols = even_piece(p->n, row_bytes >> self.size_log2, ND_TILE_BYTES >> self.size_log2);
  const nd_intp col_blocks = nd_ceil_div(p->n, self.cols);

  const int threads = threads_for(p, size);
  // A task for each thread, and more while they stay tall, in case a thread is held up.
  const nd_intp wanted = nd_max(nd_ceil_div(threads, col_blocks),
                                nd_min(nd_ceil_div(4 * threads, col_blocks), p->m / TASK_ROWS));
  self.rows = threads == 1 ? p->m : nd_ceil_div(p->m, wanted * ND_TILE_ROWS) * ND_TILE_ROWS;
  self.row_blocks = nd_ceil_div(p->m, self.rows);
  return nd_parallel(self.row_blocks * col_blocks, threads, worker, &self, error);
}

// For small real matrices with contiguous rows. A panel of B stays in the first-level cache while
// all of A passes it. The sums are those of a single block.
static void multiply_directly(const nd_gemm_problem *p, nd_intp size) {
  alignas(ND_CACHE_LINE) char padded[DIRECT_SIDE * ND_TILE_BYTES];
  const nd_gemm_kernels *kernels = nd_gemm_kernels_for(p->type);
  nd_tile tile = {.depth = p->k,
                  .a_step = p->a.row_step,
                  .c_step = p->c.row_step,
                  .c = {NULL, size, 1, p->negate, p->accumulate}};
  for (nd_intp byte = 0; byte < p->n * size; byte += ND_TILE_BYTES) {
    const nd_intp bytes = nd_min(ND_TILE_BYTES, p->n * size - byte);
    nd_block b = {nd_gemm_at(&p->b, 0, 0) + byte, size, p->b.row_step};
    if (bytes % ND_VECTOR_BYTES != 0) {
      const nd_block panel = {padded, size, whole_vectors(bytes)};
      copy_padded(panel, b, p->k, bytes);
      b = panel;
    }
    tile.b = b.data, tile.b_step = b.row_step;
    tile.lanes = size == 4 ? bytes / 4 : bytes / 8;
    for (nd_intp row = 0; row < p->m; row += tile.rows) {
      tile.rows = nd_next_tile_rows(p->m - row);
      tile.a = nd_gemm_at(&p->a, row, 0);
      tile.c.data = nd_gemm_at(&p->c, row, 0) + byte;
      kernels->tile(&tile);
    }
  }
}

static nd_gemm_matrix transposed(nd_gemm_matrix x) {
  return (nd_gemm_matrix){x.data, x.col_step, x.row_step, x.conjugate};
}

static void clear(const nd_gemm_problem *p) {
  const size_t size = (size_t)nd_descr_of(p->type)->itemsize;
  for (nd_intp i = 0; i < p->m; i++) {
    for (nd_intp j = 0; j < p->n; j++) memset(nd_gemm_at(&p->c, i, j), 0, size);
  }
}

static nd_status multiply(const nd_gemm_problem *p, nd_error *error) {
  if (p->n == 1) return nd_gemm_vector(p, error);
  const nd_intp size = nd_descr_of(p->type)->itemsize;
  if (nd_max(nd_max(p->m, p->n), p->k) > DIRECT_SIDE || nd_parts_of(p->type) == 2 ||
      p->a.col_step != size || p->b.col_step != size || p->c.col_step != size ||
      threads_for(p, size) > 1)
    return multiply_blocked(p, error);
  multiply_directly(p, size);
  return ND_OK;
}

nd_status nd_gemm(const nd_gemm_problem *p, nd_error *error) {
  if (p->m == 0 || p->n == 0) return ND_OK;
  if (p->k == 0) {
    if (!p->accumulate) clear(p);
    return ND_OK;
  }
  // Tiles want C's rows contiguous, and vectors on the right.
  if (p->n == 1 || (p->m > 1 && nd_abs(p->c.row_step) >= nd_abs(p->c.col_step)))
    return multiply(p, error);
  return multiply(&(nd_gemm_problem){p->type, p->n, p->m, p->k, transposed(p->b), transposed(p->a),
                                     transposed(p->c), p->negate, p->accumulate},
                  error);
}
