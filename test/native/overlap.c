#include "iter/overlap.h"

#include "iter/assign.h"
#include "support/arrays.h"

enum { ARENA_BYTES = 1024 };

static nd_array random_view(char *arena) {
  nd_array view = {arena + ARENA_BYTES / 2 + random_int(-40, 40), random_descr(), random_int(0, 3)};
  const int unit = one_in(2) ? 1 : 8;
  for (int axis = 0; axis < view.ndim; axis++) {
    view.shape[axis] = one_in(20) ? 0 : random_int(1, 4);
    view.strides[axis] = random_int(-40, 40) / unit * unit;
  }
  return view;
}

// Returns whether any byte had been marked before.
static bool mark_bytes(const nd_array *view, bool only_look) {
  const shape own = shape_of(view);
  bool met = false;
  FOR_INDICES (index, own) {
    char *item = item_at(view, own.ndim, index);
    met |= memchr(item, 1, (size_t)view->descr->itemsize) != NULL;
    if (!only_look) memset(item, 1, (size_t)view->descr->itemsize);
  }
  return met;
}

TEST(overlap_tests_never_miss_a_shared_byte) {
  int shared = 0, self_shared = 0;
  FOR_ROUNDS (20000) {
    char arena[ARENA_BYTES] = {0};
    const nd_array a = random_view(arena), b = random_view(arena);
    if (mark_bytes(&a, false)) {
      self_shared++;
      CHECK(nd_may_overlap_itself(&a) && !nd_same_elements(&a, &a));
    }
    if (mark_bytes(&b, true)) {
      shared++;
      CHECK(nd_may_overlap(&a, &b) && nd_may_overlap(&b, &a));
    }
  }
  CHECK(shared > 1000 && self_shared > 1000);
}

TEST(overlap_tests_clear_the_common_disjoint_views) {
  const nd_array table = c_array(F64, SHAPE(6, 2)), flipped = transposed(table);
  nd_array left = table, top = table;
  left.shape[1] = 1;
  top.shape[0] = 3;
  nd_array right = left, bottom = top;
  right.data += 8;
  bottom.data += 48;
  CHECK(!nd_may_overlap(&left, &right) && !nd_may_overlap(&top, &bottom));
  CHECK(!nd_may_overlap_itself(&table) && !nd_may_overlap_itself(&flipped));
  CHECK(nd_same_elements(&table, &table));
  CHECK(!nd_same_elements(&table, &flipped) && !nd_same_elements(&table, &top));
}

TEST(extents_beyond_the_size_limit_are_refused) {
  nd_extent extent;
  nd_array array = {.descr = F64, .ndim = 2, .shape = {3, 4}, .strides = {-32, 8}};
  CHECK(nd_array_extent(&array, &extent) && extent.low == -64 && extent.high == 32);
  array.strides[0] = ND_MAX_SIZE / 2;
  CHECK(!nd_array_extent(&array, &extent));
  array.strides[0] = PTRDIFF_MIN;
  CHECK(!nd_array_extent(&array, &extent));
  array = (nd_array){.descr = F64, .ndim = 2, .shape = {(nd_intp)1 << 32, (nd_intp)1 << 32}};
  CHECK(!nd_array_extent(&array, &extent));
}

// A window of `whole` with the same shape as any other of the same `side`.
static nd_array random_window(nd_array whole, int side) {
  for (int axis = 0; axis < 2; axis++) {
    whole.data += random_int(0, (int)whole.shape[axis] - side) * whole.strides[axis];
    whole.shape[axis] = side;
    if (one_in(3)) whole = reversed(whole, axis);
  }
  return one_in(3) ? transposed(whole) : whole;
}

TEST(assignment_within_one_array_reads_before_it_writes) {
  FOR_ROUNDS (300) {
    const int side = random_int(1, one_in(8) ? 80 : 12);
    const nd_array whole = scattered_array(random_descr(), SHAPE(side + 2, side + 1));
    nd_array to = random_window(whole, side), from = random_window(whole, side);
    if (one_in(4)) from.strides[random_int(0, 1)] = 0;
    const nd_array expected = duplicate(&to);
    const shape full = shape_of(&to);
    FOR_INDICES (index, full) {
      memcpy(item_at(&expected, 2, index), item_at(&from, 2, index), (size_t)to.descr->itemsize);
    }
    CHECK_OK(nd_assign(&to, &from, NULL, ND_CAST_NO, &last_error));
    CHECK(same_bytes(&to, &expected));
  }
}
