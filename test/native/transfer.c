#include "transfer/transfer.h"

#include <math.h>

#include "npymath/npy_fpstatus.h"
#include "support/arrays.h"

// Past two of the widest vectors of bytes, so that every tail length follows a whole vector.
enum { LONGEST = 130, POOL_ITEMS = 1100 };

// A run of random bytes that ends where its memory ends. `spacing` is the step in items.
static nd_array random_run(const nd_descr *descr, nd_intp n, int spacing) {
  const nd_intp step = spacing * descr->itemsize, reach = (n - 1) * nd_abs(step);
  const int offset = random_int(0, 1);
  char *start = test_memory(offset + reach + descr->itemsize) + offset;
  return (nd_array){step < 0 ? start + reach : start, descr, 1, true, ND_STRONG, {n}, {step}};
}

static nd_run run_of(const nd_array *array) { return (nd_run){array->data, array->strides[0]}; }
static char *item_of(const nd_array *run, nd_intp i) { return run->data + i * run->strides[0]; }

// Any bits, unless the cast would be undefined or the sign and payload of a NaN would matter.
static void make_castable(const nd_descr *from, const nd_descr *to, char *item) {
  if (from->kind == ND_KIND_BOOL && one_in(2)) *item = 0;
  if (from->kind < ND_KIND_FLOAT) return;
  number value = read_number(from, item);
  if (nd_is_integer(to->type)) {
    const int bits = (int)nd_min(8 * to->itemsize - (to->kind == ND_KIND_SIGNED),
                                 from->type == ND_f16 ? 15 : 64);
    value.real =
        ldexp(random_int(to->kind == ND_KIND_SIGNED ? -999 : 0, 999) / 1000.0, random_int(0, bits));
  } else if (isnan(value.real) || one_in(2)) {
    value.real = one_in(4) ? 0 : ldexp((double)(int64_t)random_bits(), random_int(-90, -45));
  }
  if (isnan(value.imag) || one_in(2)) value.imag = 0;
  write_number(from, item, value);
}

// Source items and what each must become, worked out once for the many runs of one pair.
typedef struct {
  nd_transfer transfer;
  nd_array sources, results;
} examples;

static examples examples_for(const nd_descr *from, const nd_descr *to) {
  examples self = {.sources = random_run(from, POOL_ITEMS, 1),
                   .results = random_run(to, POOL_ITEMS, 1)};
  nd_transfer_init(&self.transfer, from, to);
  for (nd_intp i = 0; i < POOL_ITEMS; i++) {
    char *source = item_of(&self.sources, i), *result = item_of(&self.results, i);
    if (from == to || (from->itemsize == 1 && from->type == to->type)) {
      memcpy(result, source, (size_t)from->itemsize);
    } else {
      make_castable(from, to, source);
      write_number(to, result, read_number(from, source));
    }
  }
  return self;
}

static void check_run(const examples *self, nd_intp n, int from_spacing, int to_spacing,
                      bool masked) {
  const nd_descr *from_descr = self->sources.descr, *to_descr = self->results.descr;
  const nd_array from = random_run(from_descr, n, from_spacing),
                 to = random_run(to_descr, n, to_spacing);
  const nd_array expected = duplicate(&to),
                 mask = random_run(BOOL, masked ? n : 1, one_in(4) ? random_int(-1, 2) : 1);
  const int first = random_int(0, POOL_ITEMS - (int)n);
  for (nd_intp i = 0; masked && i < n; i++) *item_of(&mask, i) &= one_in(2) ? 0 : 0xff;
  for (nd_intp i = 0; i < n; i++) {
    const nd_intp example = first + (from_spacing ? i : 0);
    memcpy(item_of(&from, i), item_of(&self->sources, example), (size_t)from_descr->itemsize);
    if (!masked || *item_of(&mask, i))
      memcpy(item_of(&expected, i), item_of(&self->results, example), (size_t)to_descr->itemsize);
  }
  CHECK_OK(masked ? nd_transfer_masked_run(&self->transfer, run_of(&to), run_of(&from),
                                           run_of(&mask), n, &last_error)
                  : nd_transfer_run(&self->transfer, run_of(&to), run_of(&from), n, &last_error));
  CHECK_THAT(same_bytes(&to, &expected), "%s to %s, %td items, spacings %d and %d, masked %d",
             nd_descr_text(from_descr).text, nd_descr_text(to_descr).text, n, from_spacing,
             to_spacing, masked);
}

static void check_every_form(const examples *self, nd_intp n) {
  for (int masked = 0; masked < 2; masked++) {
    check_run(self, n, 1, 1, masked);
    check_run(self, n, 0, 1, masked);
    check_run(self, n, random_int(-2, 3), one_in(2) ? -1 : random_int(1, 3), masked);
  }
}

TEST(every_pair_casts_contiguous_runs_of_every_length) {
  FOR_ROUNDS (ND_BASIC_COUNT *ND_BASIC_COUNT) {
    const examples pair =
        examples_for(nd_descr_of(round / ND_BASIC_COUNT), nd_descr_of(round % ND_BASIC_COUNT));
    for (nd_intp n = 1; n <= LONGEST; n++) check_run(&pair, n, 1, 1, false);
  }
}

TEST(every_pair_casts_in_every_byte_order_and_form) {
  FOR_ROUNDS (4 * ND_BASIC_COUNT * ND_BASIC_COUNT) {
    const int from = round / (2 * ND_BASIC_COUNT), to = round % (2 * ND_BASIC_COUNT);
    const examples pair =
        examples_for(&nd_builtin_descrs[from / 2][from % 2], &nd_builtin_descrs[to / 2][to % 2]);
    check_every_form(&pair, random_int(1, LONGEST));
    check_every_form(&pair, random_int(257, 600)); // more than one chunk between stages
  }
}

TEST(swaps_handle_every_length) {
  FOR_ROUNDS (ND_BASIC_COUNT) {
    const examples pair = examples_for(&nd_builtin_descrs[round][1], nd_descr_of(round));
    for (nd_intp n = 1; n <= LONGEST; n++) check_run(&pair, n, 1, 1, false);
  }
}

TEST(items_of_any_size_are_copied_in_every_form_and_length) {
  static const int SIZES[] = {1, 2, 3, 4, 5, 8, 12, 16, 17, 32, 100};
  FOR_ROUNDS (ND_COUNT_OF(SIZES) * 5) {
    const nd_descr descr = {ND_u8, .alignment = 1, .itemsize = SIZES[round / 5], .name = "bytes"};
    const examples pair = examples_for(&descr, &descr);
    for (nd_intp n = 1 + round % 5; n <= LONGEST; n += 5) check_every_form(&pair, n);
  }
}

TEST(floats_beyond_an_integer_type_are_invalid_unless_masked_out) {
  static const nd_type TARGETS[] = {ND_i32, ND_i64, ND_u64};
  static const double VALUES[] = {NAN, INFINITY, -INFINITY, 0x1p64, -0x1p64};
  FOR_ROUNDS (600) {
    const nd_intp n = random_int(1, LONGEST), place = random_int(0, (int)n - 1);
    const nd_array from =
        filled(random_run(in_random_byte_order(random_int(ND_f16, ND_c128)), n, 1), 0, 9);
    const nd_array to = random_run(nd_descr_of(TARGETS[round % 3]), n, 1);
    const nd_array mask = filled(random_run(BOOL, n, 1), 1, 1);
    write_real(from.descr, item_of(&from, place), VALUES[round % 5]);
    *item_of(&mask, place) = 0;
    nd_transfer transfer;
    nd_transfer_init(&transfer, from.descr, to.descr);
    npy_clear_floatstatus();
    CHECK_OK(nd_transfer_masked_run(&transfer, run_of(&to), run_of(&from), run_of(&mask), n,
                                    &last_error));
    CHECK(npy_get_floatstatus() == 0);
    CHECK_OK(nd_transfer_run(&transfer, run_of(&to), run_of(&from), n, &last_error));
    CHECK(npy_get_floatstatus() == NPY_FPE_INVALID);
  }
}

static nd_block block_of(const nd_array *matrix) {
  return (nd_block){matrix->data, matrix->strides[1], matrix->strides[0]};
}

TEST(blocks_are_transposed_at_every_item_size) {
  static const nd_type TYPES[] = {ND_u8, ND_u16, ND_u32, ND_u64, ND_c128};
  FOR_ROUNDS (400) {
    const nd_descr *descr = nd_descr_of(TYPES[round % 5]);
    const int rows = random_int(1, 70), cols = random_int(1, 70);
    const shape full = SHAPE(rows, cols);
    nd_array by_rows = c_array(descr, full),
             by_cols = transposed(c_array(descr, SHAPE(cols, rows)));
    if (one_in(4)) by_rows = reversed(by_rows, 0);
    const nd_array *to = round % 2 ? &by_rows : &by_cols, *from = round % 2 ? &by_cols : &by_rows;
    const nd_array expected = duplicate(to);
    FOR_INDICES (index, full) {
      memcpy(item_at(&expected, 2, index), item_at(from, 2, index), (size_t)descr->itemsize);
    }
    nd_transfer transfer;
    nd_transfer_init(&transfer, descr, descr);
    CHECK_OK(
        nd_transfer_block(&transfer, block_of(to), block_of(from), NULL, rows, cols, &last_error));
    CHECK(same_bytes(to, &expected));
  }
}
