#include <stdlib.h>

#include "kernels/sort/lanes.h"
#include "kernels/sort/select.h"
#include "support/harness.h"

// A copy of its own, since the depth at which heapsort takes over cannot be set from outside.
#define KEY_BITS 64
#define ND_TARGET under_test
#include "kernels/sort/quicksort_template.h"

static int compare_keys(const void *a, const void *b) {
  return (*(const key *)a > *(const key *)b) - (*(const key *)a < *(const key *)b);
}

// `sorted` gets what the C library makes of them.
static key *random_keys(nd_intp n, key **sorted) {
  key *keys = (key *)(void *)test_memory(n * 8);
  const int kept_bits = random_int(0, 63);
  for (nd_intp i = 0; i < n; i++) keys[i] = one_in(9) ? INT64_MAX : keys[i] >> (63 - kept_bits);
  *sorted = (key *)(void *)copy_of_memory((char *)keys, n * 8);
  qsort(*sorted, (size_t)n, 8, compare_keys);
  return keys;
}

TEST(heapsort_finishes_a_sort_or_selection_that_runs_out_of_depth) {
  FOR_ROUNDS (100) {
    const nd_intp n = random_int(1, 700), rank = random_int(0, (int)n - 1);
    key *sorted, *keys = random_keys(n, &sorted);
    select_within(keys, 0, n, &rank, 1, random_int(0, 2));
    CHECK(keys[rank] == sorted[rank]);
    sort_within(keys, n, random_int(0, 2));
    CHECK(memcmp(keys, sorted, (size_t)n * 8) == 0);
  }
}

TEST(sorting_and_selecting_stay_within_the_buffer_on_any_thread) {
  FOR_ROUNDS (100) {
    const nd_intp n = round == 0 ? 70001 : random_int(1, 1500), rank = random_int(0, (int)n - 1);
    key *sorted, *keys = random_keys(n, &sorted);
    int64_t *indices = (int64_t *)(void *)test_memory(n * 8);
    const nd_ordering how = {nd_descr_of(ND_i64), n, round % 2 ? &rank : NULL, round % 2};
    CHECK_OK(
        ND_SELECTED(nd_order_indices)->order(&how, (char *)indices, (char *)keys, 1, &last_error));
    CHECK(keys[indices[rank]] == sorted[rank]);
    CHECK_OK(nd_select_ranks(ND_i64, (char *)keys, n, &rank, 1, &last_error));
    for (nd_intp i = 0; i < n; i++)
      CHECK(i < rank ? keys[i] <= sorted[rank] : keys[i] >= sorted[rank]);
    CHECK_OK(nd_sort_items(ND_i64, (char *)keys, n, &last_error));
    CHECK(memcmp(keys, sorted, (size_t)n * 8) == 0);
  }
}

TEST(any_bytes_sort_to_the_same_bytes_from_any_order) {
  FOR_ROUNDS (200) {
    const nd_type type = (nd_type)random_int(ND_i8, ND_f64);
    const nd_intp n = random_int(1, 1500), size = nd_descr_of(type)->itemsize;
    char *items = test_memory(n * size), *reversed = test_memory(n * size);
    for (nd_intp i = 0; i < n; i++)
      memcpy(reversed + i * size, items + (n - 1 - i) * size, (size_t)size);
    CHECK_OK(nd_sort_items(type, items, n, &last_error));
    CHECK_OK(nd_sort_items(type, reversed, n, &last_error));
    CHECK(memcmp(items, reversed, (size_t)(n * size)) == 0);
  }
}
