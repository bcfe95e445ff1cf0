// Random iterations that compute out (+)= 1 * in1 + 2 * in2 + ..., against the naive loop.
#include "iter/walk.h"
#include "runtime/pool.h"
#include "support/arrays.h"

typedef struct {
  shape full;
  int inputs;
  bool buffered, reduces, masked;
  unsigned flags;
} scenario;

// The output is operand 0, and the mask, if any, the last.
static nd_status add_element(const nd_cursor *cursor, nd_intp row, nd_intp col, nd_error *error) {
  const nd_iter *iter = cursor->iter;
  char *out = NULL;
  double total = 0, value;
  for (int i = 0; i < iter->count; i++) {
    const nd_block *block = &cursor->blocks[i];
    const unsigned flags = iter->slots[i].flags;
    char *item = block->data + row * block->row_step + col * block->col_step;
    // A buffered output is written whatever the mask says: it is for the iterator to hold it back.
    if (i == iter->mask) {
      if (!*item && !iter->slots[0].buffered) return ND_OK;
      continue;
    }
    if (flags & ND_OP_ALIGNED && (uintptr_t)item % sizeof value != 0)
      return nd_fail(error, ND_HOST_ERROR, "operand %d is misaligned", i);
    if (flags & ND_OP_CONTIGUOUS && col > 0 && block->col_step != sizeof value)
      return nd_fail(error, ND_HOST_ERROR, "operand %d is not contiguous", i);
    if (i == 0) out = item;
    if (!(flags & ND_OP_READ)) continue;
    memcpy(&value, item, sizeof value);
    total += value * (i == 0 ? 1 : i);
  }
  memcpy(out, &total, sizeof total);
  return ND_OK;
}

static nd_status add_block(const nd_cursor *cursor, const void *unused, nd_error *error) {
  const bool flat = cursor->iter->blocks.flat;
  for (nd_intp row = 0; row < (flat ? 1 : cursor->rows); row++) {
    for (nd_intp col = 0; col < cursor->cols * (flat ? cursor->rows : 1); col++)
      ND_TRY(add_element(cursor, row, col, error));
  }
  return ND_OK;
}

// Cuts the iteration at random places and deals the pieces, last first, to two cursors.
static void walk_in_ranges(const nd_iter *iter) {
  nd_cursor cursors[2];
  for (int i = 0; i < 2; i++) CHECK_OK(nd_cursor_open(&cursors[i], iter, 0, &last_error));
  for (nd_intp end = iter->size, begin; end > 0; end = begin) {
    nd_cursor *cursor = &cursors[random_int(0, 1)];
    begin = random_int(0, (int)end - 1);
    nd_cursor_set_range(cursor, begin, end);
    do {
      CHECK_OK(nd_cursor_next(cursor, &last_error));
      CHECK_OK(add_block(cursor, NULL, &last_error));
    } while (cursor->rows > 0);
  }
  for (int i = 0; i < 2; i++) nd_cursor_close(&cursors[i]);
}

static nd_array expected_output(const scenario *self, const nd_array *arrays) {
  const nd_array expected = duplicate(&arrays[0]);
  const int ndim = self->full.ndim;
  FOR_INDICES (index, self->full) {
    if (self->masked && !*item_at(&arrays[self->inputs + 1], ndim, index)) continue;
    double total = self->reduces ? real_at(&expected, ndim, index) : 0;
    for (int i = 1; i <= self->inputs; i++) total += i * real_at(&arrays[i], ndim, index);
    write_real(expected.descr, item_at(&expected, ndim, index), total);
  }
  return expected;
}

static int make_operands(const scenario *self, nd_array *arrays, nd_iter_operand *operands) {
  static const nd_type EXACT_TYPES[] = {ND_i32, ND_u64, ND_f64, ND_c128};
  const shape out_shape = self->reduces ? random_part_of(self->full) : self->full;
  int count = 0;
  for (; count <= self->inputs; count++) {
    const bool is_out = count == 0;
    const nd_descr *descr = !self->buffered || one_in(3) ? F64
                            : is_out ? in_random_byte_order(EXACT_TYPES[random_int(0, 3)])
                                     : random_descr();
    unsigned flags = !is_out ? ND_OP_READ : ND_OP_WRITE | (self->reduces ? ND_OP_READ : 0);
    if (is_out && self->masked) flags |= ND_OP_WRITE_MASKED;
    if (self->buffered && one_in(2)) flags |= ND_OP_ALIGNED;
    if (self->buffered && one_in(4) && !(is_out && self->reduces)) flags |= ND_OP_CONTIGUOUS;
    arrays[count] =
        filled(scattered_array(descr, is_out ? out_shape : random_part_of(self->full)), 0, 100);
    operands[count] = (nd_iter_operand){&arrays[count], flags, F64};
  }
  if (!self->masked) return count;
  arrays[count] = filled(
      scattered_array(nd_descr_of(one_in(2) ? ND_b8 : ND_u8), random_part_of(out_shape)), 0, 2);
  operands[count] = (nd_iter_operand){&arrays[count], ND_OP_READ | ND_OP_MASK};
  return count + 1;
}

// Returns the plan that was followed.
static nd_block_plan check_walk(scenario self, double cost) {
  nd_array arrays[ND_MAX_OPERANDS];
  nd_iter_operand operands[ND_MAX_OPERANDS];
  nd_iter_spec spec = {make_operands(&self, arrays, operands),
                       operands,
                       self.flags,
                       .casting = ND_CAST_UNSAFE,
                       .ndim = self.full.ndim,
                       .shape = self.full.lengths};
  spec.flags |= (self.buffered ? ND_ITER_BUFFERED : 0) | (self.reduces ? ND_ITER_REDUCE_OK : 0);
  if (one_in(2)) spec.flags |= ND_ITER_ANY_VISITING_ORDER;
  if (one_in(5)) spec.flags |= ND_ITER_MULTI_INDEX;
  if (one_in(2)) spec.order = (nd_order)random_int(0, 3);
  if (one_in(3)) spec.buffer_items = random_int(1, 200);
  const nd_array expected = expected_output(&self, arrays);
  nd_iter iter;
  CHECK_OK(nd_iter_open(&iter, &spec, &last_error));
  if (cost == 0 && one_in(2)) {
    walk_in_ranges(&iter);
  } else {
    CHECK_OK(nd_iter_walk(&iter, &(nd_visitor){add_block, .cost = cost}, &last_error));
  }
  CHECK_OK(nd_iter_close(&iter, ND_OK, &last_error));
  CHECK(same_bytes(&arrays[0], &expected));
  return iter.blocks;
}

TEST(operands_broadcast_without_buffers) {
  FOR_ROUNDS (300) check_walk((scenario){random_shape(600), 2, .reduces = round % 2}, 0);
}

TEST(the_most_operands_broadcast_together) {
  FOR_ROUNDS (30) check_walk((scenario){random_shape(300), ND_MAX_OPERANDS - 1, round % 2}, 0);
}

TEST(buffers_cast_swap_align_and_join_rows) {
  int joined = 0;
  FOR_ROUNDS (500) joined += check_walk((scenario){random_shape(2000), 2, true}, 0).flat;
  CHECK(joined > 10);
}

TEST(buffered_reductions_keep_one_running_value_per_element) {
  FOR_ROUNDS (500) check_walk((scenario){random_shape(2000), 1, true, .reduces = true}, 0);
}

TEST(write_masks_hold_back_unselected_elements) {
  FOR_ROUNDS (500)
    check_walk((scenario){random_shape(2000), 1, true, round % 2, .masked = true}, 0);
}

TEST(tiles_cover_mixed_memory_orders) {
  int tiled = 0;
  FOR_ROUNDS (40) {
    const int rows = random_int(17, 300);
    const shape full = SHAPE(1 + round % 2, rows, 5000 / rows + round);
    tiled += check_walk((scenario){full, 2, round % 4 > 0, round % 5 == 0, round % 3 == 0,
                                   ND_ITER_ANY_VISITING_ORDER},
                        0)
                 .tiled;
  }
  CHECK(tiled > 5);
}

// A high stated cost brings in the helpers on small arrays.
TEST(threads_share_a_walk) {
  nd_pool_set_threads(3);
  FOR_ROUNDS (60)
    check_walk((scenario){random_shape(10000), 2, round % 2, .masked = round % 3 == 0}, 2000);
}

TEST(threads_do_not_race_on_a_reduced_operand) {
  nd_pool_set_threads(3);
  FOR_ROUNDS (60) check_walk((scenario){random_shape(10000), 1, round % 2, .reduces = true}, 2000);
}
