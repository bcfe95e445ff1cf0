// Where keys belong in a sorted table.
#include "kernels/binning/binning.h"
#include "kernels/binning/bisect.h"
#include "kernels/complex_order.h"
#include "runtime/memory.h"
#include "transfer/loop_templates.h"
#include "transfer/transfer.h"

// Whether x sorts strictly before y. NaN and NaT come last.
typedef bool (*item_order)(const void *x, const void *y, nd_intp itemsize);

typedef struct {
  const char *table, *keys, *sorter;
  char *out;
  nd_intp n, itemsize, table_step, key_step, sorter_step, out_step;
  bool right;
  item_order precedes;
} search;

#define NAN_LAST(x, y) ((x) < (y) || ((y) != (y) && (x) == (x)))

// Subtracting one wraps NaT, the least count, around to the greatest.
static inline int64_t rank_of_time(int64_t count) { return (int64_t)((uint64_t)count - 1); }

static inline nd_b8 rank_of_bool(nd_b8 x) { return x != 0; }

// Both zeros have one rank, and so have all NaNs.
static inline nd_f16 rank_of_half(nd_f16 x) {
  const int magnitude = x & 0x7fff, sign = -(x >> 15);
  return (nd_f16)((0x8000 + (magnitude ^ sign) - sign) | -npy_half_isnan(x));
}

#define ORDER(tag, ...)                                                                 \
  static bool precedes_##tag(const void *first, const void *second, nd_intp itemsize) { \
    const nd_##tag x = *(const nd_##tag *)first, y = *(const nd_##tag *)second;         \
    return __VA_ARGS__;                                                                 \
  }

// Numbers with a NaN go by which parts have one: the imaginary, then the real, then both.
#define NAN_PARTS(z) (2 * (z.real != z.real) + (z.imag != z.imag))
#define COMPLEX_ORDER                                        \
  NAN_PARTS(x) != NAN_PARTS(y) ? NAN_PARTS(x) < NAN_PARTS(y) \
                               : x.real < y.real || (!(y.real < x.real) && x.imag < y.imag)

ORDER(b8, !x && y)
ND_FOR_INTEGERS(ORDER, x < y)
ORDER(f16, rank_of_half(x) < rank_of_half(y))
ND_FOR_C_FLOATS(ORDER, NAN_LAST(x, y))
ORDER(fld, NAN_LAST(x, y))
ND_FOR_COMPLEX(ORDER, COMPLEX_ORDER)
ORDER(cld, COMPLEX_ORDER)
ORDER(datetime, rank_of_time(x) < rank_of_time(y))

static bool precedes_bytes(const void *x, const void *y, nd_intp itemsize) {
  return memcmp(x, y, (size_t)itemsize) < 0;
}

static bool precedes_str(const void *first, const void *second, nd_intp itemsize) {
  const uint32_t *x = first, *y = second;
  for (nd_intp i = 0; i < itemsize / 4; i++) {
    if (x[i] != y[i]) return x[i] < y[i];
  }
  return false;
}

static bool goes_before_key(const search *job, nd_intp probe, const char *key, bool *is_misled) {
  const nd_intp index = job->sorter ? nd_get_i64(job->sorter + probe * job->sorter_step, 0) : probe;
  if ((size_t)index >= (size_t)job->n) return *is_misled = true;
  const char *item = job->table + index * job->table_step;
  return job->right ? !job->precedes(key, item, job->itemsize)
                    : job->precedes(item, key, job->itemsize);
}

// Any dtype, with or without a sorter.
static nd_status search_any(const void *context, nd_intp first, nd_intp count, nd_error *error) {
  const search *job = context;
  bool is_misled = false;
  for (nd_intp i = first; i < first + count; i += ND_SEARCH_LANES) {
    const int lanes = (int)nd_min(ND_SEARCH_LANES, first + count - i);
    const char *keys = job->keys + i * job->key_step;
    nd_intp places[ND_SEARCH_LANES] = {0};
    if (job->n > 0) {
      ND_BISECT(places, lanes, 0, job->n,
                goes_before_key(job, probe, keys + lane * job->key_step, &is_misled));
    }
    for (int lane = 0; lane < lanes; lane++)
      nd_put_i64(job->out + (i + lane) * job->out_step, 0, places[lane]);
  }
  if (!is_misled) return ND_OK;
  return nd_fail(error, ND_VALUE_ERROR, "'sorter' has an index outside 0 to %td", job->n - 1);
}

// A contiguous table whose items compare without a branch. That is right for any key but NaN, even
// with NaN at the end of the table.
#define SEARCH(tag, rank, compare, is_nan)                                                        \
  static nd_status search_##tag(const void *context, nd_intp first, nd_intp count,                \
                                nd_error *error) {                                                \
    const search job = *(const search *)context;                                                  \
    const nd_##tag *table = (const void *)job.table;                                              \
    nd_intp hint = 0;                                                                             \
    for (; count >= ND_SEARCH_LANES; first += ND_SEARCH_LANES, count -= ND_SEARCH_LANES) {        \
      nd_##tag keys[ND_SEARCH_LANES];                                                             \
      nd_intp places[ND_SEARCH_LANES];                                                            \
      for (int k = 0; k < ND_SEARCH_LANES; k++)                                                   \
        keys[k] = rank(*(const nd_##tag *)(const void *)(job.keys + (first + k) * job.key_step)); \
      if (job.right)                                                                              \
        ND_BISECT_NEAR(places, hint, job.n, compare(rank(table[probe]), <=, keys[lane]));         \
      else                                                                                        \
        ND_BISECT_NEAR(places, hint, job.n, compare(rank(table[probe]), <, keys[lane]));          \
      hint = places[ND_SEARCH_LANES - 1];                                                         \
      for (int k = 0; k < ND_SEARCH_LANES; k++) {                                                 \
        nd_put_i64(job.out + (first + k) * job.out_step, 0, places[k]);                           \
        if (ND_UNLIKELY(is_nan(keys[k]))) ND_TRY(search_any(context, first + k, 1, error));       \
      }                                                                                           \
    }                                                                                             \
    return search_any(context, first, count, error);                                              \
  }

#define COMPARE_REALS(x, tie, y) (x tie y)
#define IS_REAL_NAN(x) __builtin_isnan((double)x)
#define PLAIN_SEARCH(tag, rank) SEARCH(tag, rank, COMPARE_REALS, IS_REAL_NAN)
#define COMPARE_COMPLEX(x, tie, y) \
  (((x.real < y.real) & (x.imag == x.imag)) | ((x.real <= y.real) & (x.imag tie y.imag)))

SEARCH(c64, , COMPARE_COMPLEX, ND_COMPLEX_ISNAN)
SEARCH(c128, , COMPARE_COMPLEX, ND_COMPLEX_ISNAN)
ND_FOR_INTEGERS(PLAIN_SEARCH, )
ND_FOR_C_FLOATS(PLAIN_SEARCH, )
PLAIN_SEARCH(b8, rank_of_bool)
PLAIN_SEARCH(f16, rank_of_half)
PLAIN_SEARCH(datetime, rank_of_time)

#define METHOD(tag, as, searcher) [ND_##tag] = {precedes_##as, search_##searcher},
#define PLAIN_METHOD(tag, unused) METHOD(tag, tag, tag)

// clang-format off
static const struct {
  item_order precedes;
  nd_span_visitor search_contiguous;
} METHODS[ND_TYPE_COUNT] = {
    ND_FOR_INTEGERS(PLAIN_METHOD, )
    ND_FOR_C_FLOATS(PLAIN_METHOD, )
    PLAIN_METHOD(b8, ) PLAIN_METHOD(f16, ) ND_FOR_COMPLEX(PLAIN_METHOD, )
    METHOD(fld, fld, any) METHOD(cld, cld, any)
    METHOD(timedelta, datetime, datetime) METHOD(datetime, datetime, datetime)
    METHOD(bytes, bytes, any) METHOD(str, str, any) METHOD(void, bytes, any)
};
// clang-format on

static nd_status search_table(search job, const nd_descr *descr, nd_intp keys, nd_error *error) {
  enum { ITEMS_WORTH_A_KEY = 16, MOST_GATHERED = 1 << 20 };
  const nd_span_visitor plain = METHODS[descr->type].search_contiguous;
  const bool may_be_plain = !job.sorter && job.n > 0 && plain != search_any;
  const bool gathers = may_be_plain && job.table_step != job.itemsize &&
                       job.n / ITEMS_WORTH_A_KEY < keys && job.n <= MOST_GATHERED;
  nd_scratch scratch;
  char *room;
  nd_status status = nd_scratch_open(&scratch, gathers ? job.n * job.itemsize : 0, &room, error);
  if (status == ND_OK && gathers) {
    nd_copy_run(descr, (nd_run){room, job.itemsize}, (nd_run){(char *)job.table, job.table_step},
                job.n);
    job.table = room;
    job.table_step = job.itemsize;
  }
  const nd_span_visitor visit = may_be_plain && job.table_step == job.itemsize ? plain : search_any;
  const double cost = 16.0 * (64 - __builtin_clzll((uint64_t)job.n | 1));
  if (status == ND_OK) status = nd_visit_spans(visit, &job, keys, cost, error);
  nd_scratch_close(&scratch);
  return status;
}

nd_status nd_searchsorted(ND_LOOP_PARAMETERS) {
  const nd_descr *descr = context->descrs[0];
  const bool has_sorter = dimensions[3] > 0;
  search job = {.n = dimensions[1],
                .itemsize = descr->itemsize,
                .table_step = steps[4],
                .key_step = steps[5],
                .sorter_step = steps[6],
                .out_step = steps[7],
                .right = *(const bool *)context->data,
                .precedes = METHODS[descr->type].precedes};
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    job.table = args[0] + outer * steps[0];
    job.keys = args[1] + outer * steps[1];
    job.sorter = has_sorter ? args[2] + outer * steps[2] : NULL;
    job.out = args[3] + outer * steps[3];
    ND_TRY(search_table(job, descr, dimensions[2], context->error));
  }
  return ND_OK;
}
