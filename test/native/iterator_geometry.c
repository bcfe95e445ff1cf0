// What opening an iterator decides: order, direction, merging, allocation, copies and refusals.
#include "iter/cursor.h"
#include "support/arrays.h"

enum { READ = ND_OP_READ, WRITE = ND_OP_WRITE, UPDATE = READ | WRITE };

#define OPERANDS(...)                                                                         \
  .count = ND_COUNT_OF(((nd_iter_operand[]){__VA_ARGS__})), .operands = (nd_iter_operand[]) { \
    __VA_ARGS__                                                                               \
  }
#define OPEN(...) nd_iter_open(&iter, &(nd_iter_spec){__VA_ARGS__}, &last_error)

static nd_iter iter;

// The addresses of the first operand, as a cursor visits them.
static char **visited_items(void) {
  char **items = (char **)(void *)test_memory(iter.size * (nd_intp)sizeof *items), **next = items;
  nd_cursor cursor;
  CHECK_OK(nd_cursor_open(&cursor, &iter, 0, &last_error));
  do {
    CHECK_OK(nd_cursor_next(&cursor, &last_error));
    const nd_block *block = cursor.blocks;
    for (nd_intp row = 0; row < cursor.rows; row++) {
      for (nd_intp col = 0; col < cursor.cols; col++)
        *next++ = block->data + row * block->row_step + col * block->col_step;
    }
  } while (cursor.rows > 0);
  nd_cursor_close(&cursor);
  CHECK(next == items + iter.size);
  return items;
}

static void check_visited_in_c_order_of(nd_array array) {
  char **next = visited_items();
  const shape own = shape_of(&array);
  CHECK(iter.size == size_of(own));
  FOR_INDICES (index, own) {
    CHECK(*next++ == item_at(&array, own.ndim, index));
  }
}

TEST(c_and_f_order_follow_the_indices) {
  FOR_ROUNDS (200) {
    nd_array a = scattered_array(F64, random_shape(500));
    CHECK_OK(OPEN(OPERANDS({&a, READ}), .order = ND_ORDER_C));
    check_visited_in_c_order_of(a);
    CHECK_OK(OPEN(OPERANDS({&a, READ}), .order = ND_ORDER_F));
    check_visited_in_c_order_of(transposed(a));
  }
}

TEST(a_order_is_f_only_if_every_operand_is) {
  nd_array f = transposed(c_array(F64, SHAPE(4, 3))), c = c_array(F64, SHAPE(3, 4));
  CHECK_OK(OPEN(OPERANDS({&f, READ}, {&f, READ}), .order = ND_ORDER_A));
  check_visited_in_c_order_of(transposed(f));
  CHECK_OK(OPEN(OPERANDS({&f, READ}, {&c, READ}), .order = ND_ORDER_A));
  check_visited_in_c_order_of(f);
}

TEST(k_order_follows_memory) {
  FOR_ROUNDS (200) {
    nd_array a = scattered_array(F64, random_shape(500));
    CHECK_OK(OPEN(OPERANDS({&a, READ})));
    char **items = visited_items();
    for (nd_intp i = 1; i < iter.size; i++) CHECK(items[i - 1] < items[i]);
  }
}

TEST(strides_are_negated_only_if_allowed_and_all_run_backward) {
  nd_array forward = c_array(F64, SHAPE(5)), backward = reversed(forward, 0), out;
  CHECK_OK(OPEN(OPERANDS({&backward, READ}, {&backward, READ})));
  check_visited_in_c_order_of(forward);
  CHECK_OK(OPEN(OPERANDS({&backward, READ}, {&forward, READ})));
  check_visited_in_c_order_of(backward);
  CHECK_OK(OPEN(OPERANDS({&backward, READ}), .flags = ND_ITER_DONT_NEGATE_STRIDES));
  check_visited_in_c_order_of(backward);
  CHECK_OK(OPEN(OPERANDS({&backward, READ}, {&out, WRITE | ND_OP_ALLOCATE, F64}),
                .allocator = &test_allocator));
  check_visited_in_c_order_of(backward);
}

TEST(axes_merge_as_far_as_every_operand_allows) {
  nd_array a = c_array(F64, SHAPE(2, 3, 1, 4)), row = c_array(F64, SHAPE(4));
  nd_array turned = reversed(transposed(a), 2);
  CHECK_OK(OPEN(OPERANDS({&turned, READ})));
  CHECK(iter.ndim == 2 && iter.axes[0].size == 24 && iter.axes[1].size == 1);
  CHECK_OK(OPEN(OPERANDS({&a, READ}, {&row, READ})));
  CHECK(iter.ndim == 2 && iter.axes[0].size == 4 && iter.axes[1].size == 6);
}

TEST(the_multi_index_names_the_visited_element) {
  FOR_ROUNDS (200) {
    nd_array a = scattered_array(F64, random_shape(300));
    CHECK_OK(OPEN(OPERANDS({&a, READ}), .flags = ND_ITER_MULTI_INDEX, .order = round % 4));
    char **items = visited_items();
    const nd_intp cols = iter.axes[0].size, rows = iter.axes[1].size;
    for (nd_intp i = 0, index[ND_MAX_DIMS]; i < iter.size; i++) {
      nd_iter_multi_index(&iter, i, index);
      CHECK(items[i] == item_at(&a, a.ndim, index));
      CHECK(items[i] == nd_iter_locate(&iter, 0, i / cols / rows, i / cols % rows, i % cols));
    }
  }
}

TEST(the_most_dimensions_can_be_walked) {
  shape deep = {ND_MAX_DIMS};
  for (int axis = 0; axis < ND_MAX_DIMS; axis++) deep.lengths[axis] = axis % 4 ? 1 : 2;
  nd_array a = transposed(c_array(F64, deep));
  CHECK_OK(OPEN(OPERANDS({&a, READ}), .flags = ND_ITER_MULTI_INDEX, .order = ND_ORDER_C));
  check_visited_in_c_order_of(a);
}

TEST(operand_axes_permute_insert_and_drop) {
  nd_array a = c_array(F64, SHAPE(2, 3, 4)), column = c_array(F64, SHAPE(5)), out;
  CHECK_OK(OPEN(
      OPERANDS({&a, READ, NULL, (int[]){2, -1, 0}}, {&column, READ, NULL, (int[]){-1, 0, -1}},
               {&out, UPDATE | ND_OP_ALLOCATE, F64, (int[]){1, 0, -1}}),
      .ndim = 3, .order = ND_ORDER_C, .flags = ND_ITER_REDUCE_OK, .allocator = &test_allocator));
  check_visited_in_c_order_of(
      (nd_array){a.data, F64, 3, .shape = {4, 5, 2}, .strides = {8, 0, 96}});
  CHECK(has_shape(&out, SHAPE(5, 4)) && out.strides[0] == 8 && out.strides[1] == 40);
}

TEST(a_requested_shape_takes_part_in_broadcasting) {
  nd_array row = c_array(F64, SHAPE(3)), out;
  CHECK_OK(OPEN(OPERANDS({&row, READ}, {&out, WRITE | ND_OP_ALLOCATE, F64}), .ndim = 3,
                .shape = (nd_intp[]){2, -1, -1}, .allocator = &test_allocator));
  CHECK(has_shape(&out, SHAPE(2, 1, 3)));
  CHECK_FAILS(OPEN(OPERANDS({&row, READ}), .ndim = 1, .shape = (nd_intp[]){4}), ND_VALUE_ERROR,
              "requested shape [4]");
}

TEST(allocated_outputs_take_the_layout_of_the_order) {
  nd_array f = transposed(c_array(F64, SHAPE(4, 3))), out;
  for (nd_order order = ND_ORDER_K; order <= ND_ORDER_A; order++) {
    CHECK_OK(OPEN(OPERANDS({&f, READ}, {&out, WRITE | ND_OP_ALLOCATE | ND_OP_ZEROED, BOOL}),
                  .order = order, .allocator = &test_allocator));
    CHECK(has_shape(&out, SHAPE(3, 4)) && out.descr == BOOL && out.writeable);
    CHECK(out.strides[0] == (order == ND_ORDER_C ? 4 : 1) &&
          out.strides[1] == (order == ND_ORDER_C ? 1 : 3));
    CHECK(!memcmp(out.data, (char[12]){0}, 12));
  }
}

static bool is_copied(nd_array in, nd_array out, unsigned flags) {
  CHECK_OK(
      OPEN(OPERANDS({&in, READ | flags}, {&out, WRITE | flags}), .flags = ND_ITER_COPY_IF_OVERLAP));
  const bool copied = iter.slots[0].stand_in || iter.slots[1].stand_in;
  CHECK_OK(nd_iter_close(&iter, ND_OK, &last_error));
  return copied;
}

TEST(only_a_real_conflict_is_copied) {
  const nd_array a = c_array(F64, SHAPE(4, 4));
  CHECK(!is_copied(a, a, ND_OP_ELEMENTWISE));
  CHECK(!is_copied(a, duplicate(&a), 0));
  CHECK(is_copied(a, a, 0));
  CHECK(is_copied(transposed(a), a, ND_OP_ELEMENTWISE));
  CHECK(is_copied(reversed(a, 0), a, ND_OP_ELEMENTWISE));
}

TEST(a_written_copy_goes_back_only_on_success) {
  nd_array a = filled(c_array(F64, SHAPE(4)), 1, 1), total = {a.data, F64, 0, true};
  for (int succeeds = 0; succeeds < 2; succeeds++) {
    const nd_status outcome = succeeds ? ND_OK : ND_HOST_ERROR;
    CHECK_OK(OPEN(OPERANDS({&a, READ}, {&total, UPDATE}),
                  .flags = ND_ITER_COPY_IF_OVERLAP | ND_ITER_REDUCE_OK));
    write_real(F64, nd_iter_locate(&iter, 1, 0, 0, 0), 7);
    CHECK(nd_iter_close(&iter, outcome, &last_error) == outcome);
    CHECK(read_real(F64, a.data) == (succeeds ? 7 : 1));
  }
}

TEST(joined_rows_and_tiles_are_planned_where_they_pay) {
  const unsigned flags = ND_ITER_BUFFERED | ND_ITER_ANY_VISITING_ORDER;
  nd_array points = c_array(F64, SHAPE(500, 3)), offset = c_array(F64, SHAPE(3));
  CHECK_OK(OPEN(OPERANDS({&points, UPDATE}, {&offset, READ}), .flags = flags));
  CHECK(iter.blocks.flat && !iter.slots[0].buffered && iter.slots[1].buffered);
  nd_array c = c_array(F64, SHAPE(200, 200)), f = transposed(duplicate(&c));
  CHECK_OK(OPEN(OPERANDS({&c, UPDATE}, {&f, READ}), .flags = flags));
  CHECK(iter.blocks.tiled);
  CHECK_OK(OPEN(OPERANDS({&c, UPDATE}, {&f, READ}), .flags = ND_ITER_BUFFERED));
  CHECK(!iter.blocks.tiled);
}

#define REFUSED(phrase, ...) CHECK_FAILS(OPEN(__VA_ARGS__), ND_VALUE_ERROR, phrase)

TEST(bad_shapes_and_axes_are_refused) {
  nd_array a = c_array(F64, SHAPE(2, 3)), two = c_array(F64, SHAPE(2)),
           three = c_array(F64, SHAPE(3));
  nd_array empty = c_array(F64, SHAPE(0, 3));
  nd_array huge = {a.data, F64, 2, .shape = {(nd_intp)1 << 40, 1}}, wide = transposed(huge);
  REFUSED("1 to 32 operands", .count = 0);
  REFUSED("1 to 32 operands", .count = ND_MAX_OPERANDS + 1);
  REFUSED("shapes [2, 3] [2]", OPERANDS({&a, READ}, {&two, READ}));
  REFUSED("too big", OPERANDS({&huge, READ}, {&wide, READ}));
  REFUSED("does not match", OPERANDS({&a, READ}, {&three, READ | ND_OP_NO_BROADCAST}));
  REFUSED("twice or out of range", OPERANDS({&a, READ, NULL, (int[]){0, 0}}), .ndim = 2);
  REFUSED("twice or out of range", OPERANDS({&a, READ, NULL, (int[]){0, 2}}), .ndim = 2);
  REFUSED("empty axis 0", OPERANDS({&empty, READ, NULL, (int[]){1}}), .ndim = 1);
  REFUSED("dimensions", OPERANDS({&a, READ}), .ndim = 1, .shape = (nd_intp[]){3});
}

TEST(bad_outputs_and_casts_are_refused) {
  nd_array a = c_array(F64, SHAPE(2, 3)), column = c_array(F64, SHAPE(2, 1)), frozen = a, out;
  const nd_descr *f32 = nd_descr_of(ND_f32);
  frozen.writeable = false;
  REFUSED("read-only", OPERANDS({&frozen, WRITE}));
  REFUSED("needs a dtype", OPERANDS({&a, READ}, {&out, WRITE | ND_OP_ALLOCATE}));
  REFUSED("would be reduced", OPERANDS({&a, READ}, {&column, UPDATE}));
  REFUSED("would be reduced", OPERANDS({&a, READ}, {&column, WRITE}), .flags = ND_ITER_REDUCE_OK);
  REFUSED("made contiguous", OPERANDS({&a, READ}, {&column, UPDATE | ND_OP_CONTIGUOUS}),
          .flags = ND_ITER_REDUCE_OK | ND_ITER_BUFFERED);
  CHECK_FAILS(OPEN(OPERANDS({&a, READ, f32}), .casting = ND_CAST_SAFE), ND_TYPE_ERROR,
              "float64 to float32");
  CHECK_FAILS(OPEN(OPERANDS({&a, WRITE, nd_descr_of(ND_c64)}), .casting = ND_CAST_SAME_KIND),
              ND_TYPE_ERROR, "the output");
  // This one fails after a copy was made, which must not leak.
  CHECK_FAILS(OPEN(OPERANDS({&a, READ, f32}, {&a, WRITE}), .casting = ND_CAST_UNSAFE,
                   .flags = ND_ITER_COPY_IF_OVERLAP),
              ND_TYPE_ERROR, "buffering is not enabled");
  CHECK_FAILS(OPEN(OPERANDS({&a, READ}, {&out, WRITE | ND_OP_ALLOCATE, F64}),
                   .allocator = &failing_allocator),
              ND_MEMORY_ERROR, "no memory");
}

TEST(bad_masks_are_refused) {
  enum { MASK = READ | ND_OP_MASK, MASKED = UPDATE | ND_OP_WRITE_MASKED };
  nd_array a = c_array(F64, SHAPE(2, 3)), row = c_array(F64, SHAPE(3)),
           mask = c_array(BOOL, SHAPE(2, 3));
  REFUSED("one mask", OPERANDS({&a, MASKED}));
  REFUSED("one mask", OPERANDS({&a, UPDATE}, {&mask, MASK}));
  REFUSED("one mask", OPERANDS({&a, MASKED}, {&mask, MASK}, {&mask, MASK}));
  REFUSED("must be written", OPERANDS({&a, READ | ND_OP_WRITE_MASKED}, {&mask, MASK}));
  REFUSED("cannot be the mask", OPERANDS({&mask, MASK | MASKED}));
  REFUSED("one value per element", OPERANDS({&row, MASKED}, {&mask, MASK}),
          .flags = ND_ITER_REDUCE_OK);
  CHECK_FAILS(OPEN(OPERANDS({&a, MASKED}, {&a, MASK})), ND_TYPE_ERROR, "bool or uint8");
}
