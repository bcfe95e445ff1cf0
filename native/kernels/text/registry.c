// The loops for bytes, str and void. Each operand keeps its own length.
#include <string.h>

#include "dtype/text_rules.h"
#include "kernels/builtins.h"
#include "transfer/text_item.h"

// Sets of outcomes of a comparison.
enum { LESS = 1, EQUAL = 2, GREATER = 4 };

static bool is_padding(const char *item, nd_intp from, nd_intp size) {
  for (; from < size; from++) {
    if (item[from] != 0) return false;
  }
  return true;
}

// By bytes or by code points, with the shorter item padded with zeros.
static inline int outcome_of(const char *x, nd_intp x_size, const char *y, nd_intp y_size,
                             bool is_str) {
  const nd_intp shared = nd_min(x_size, y_size);
  nd_intp k = 0;
  for (uint64_t a, b; k + 8 <= shared; k += 8) {
    memcpy(&a, x + k, 8);
    memcpy(&b, y + k, 8);
    if (a == b) continue;
    // Put the first character in the highest place.
    a = is_str ? a << 32 | a >> 32 : __builtin_bswap64(a);
    b = is_str ? b << 32 | b >> 32 : __builtin_bswap64(b);
    return a < b ? LESS : GREATER;
  }
  for (; k < shared; k += is_str ? 4 : 1) {
    uint32_t a = 0, b = 0;
    memcpy(&a, x + k, is_str ? 4 : 1);
    memcpy(&b, y + k, is_str ? 4 : 1);
    if (a != b) return a < b ? LESS : GREATER;
  }
  return !is_padding(x, k, x_size) ? GREATER : !is_padding(y, k, y_size) ? LESS : EQUAL;
}

// The loop's data is the set of outcomes that count as true.
#define COMPARISON_LOOP(name, is_str)                                                           \
  static nd_status name(ND_LOOP_PARAMETERS) {                                                   \
    const nd_intp x_size = context->descrs[0]->itemsize, y_size = context->descrs[1]->itemsize; \
    const nd_intp n = dimensions[0], x_step = steps[0], y_step = steps[1], step = steps[2];     \
    const int wanted = *(const int *)context->data;                                             \
    const char *x = args[0], *y = args[1];                                                      \
    char *results = args[2];                                                                    \
    for (nd_intp i = 0; i < n; i++) {                                                           \
      results[i * step] =                                                                       \
          (outcome_of(x + i * x_step, x_size, y + i * y_step, y_size, is_str) & wanted) != 0;   \
    }                                                                                           \
    return ND_OK;                                                                               \
  }

COMPARISON_LOOP(compare_bytes, false)
COMPARISON_LOOP(compare_str, true)

static nd_status concatenate(ND_LOOP_PARAMETERS) {
  const nd_descr *first = context->descrs[0], *second = context->descrs[1];
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *x = args[0] + i * steps[0];
    char *result = args[2] + i * steps[2];
    const nd_intp used = nd_used_length(first, x) * first->alignment;
    // The second goes first, in case the result begins where it does.
    memmove(result + used, args[1] + i * steps[1], (size_t)second->itemsize);
    memmove(result, x, (size_t)used);
    memset(result + used + second->itemsize, 0, (size_t)(first->itemsize - used));
  }
  return ND_OK;
}

static nd_status choose(ND_LOOP_PARAMETERS) {
  const size_t size = (size_t)context->descrs[3]->itemsize;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const int chosen = args[0][i * steps[0]] ? 1 : 2;
    memmove(args[3] + i * steps[3], args[chosen] + i * steps[chosen], size);
  }
  return ND_OK;
}

static nd_status describe_texts(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  for (int i = 0; i < 2; i++)
    ND_TRY(nd_text_descr(&descrs[i], descrs[i].type, nd_length_as_text(inputs[i]), error));
  return ND_OK;
}

static nd_status describe_sum(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  ND_TRY(describe_texts(inputs, descrs, error));
  return nd_text_descr(&descrs[2], descrs[2].type,
                       nd_length_of(&descrs[0]) + nd_length_of(&descrs[1]), error);
}

static nd_status describe_voids(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  ND_TRY(nd_promote(inputs[0], inputs[1], &descrs[0], error));
  descrs[1] = descrs[0];
  return ND_OK;
}

static nd_status describe_choices(const nd_descr *const *inputs, nd_descr *descrs,
                                  nd_error *error) {
  ND_TRY(nd_promote(inputs[1], inputs[2], &descrs[3], error));
  descrs[1] = descrs[2] = descrs[3];
  return ND_OK;
}

static nd_status promote_choices(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                 nd_error *error) {
  if (!inputs) return ND_OK;
  nd_descr common;
  ND_TRY(nd_result_descr(2, (const nd_descr *[]){inputs[1].descr, inputs[2].descr},
                         (nd_weakness[]){inputs[1].weakness, inputs[2].weakness}, &common, error));
  types[0] = ND_b8;
  types[1] = types[2] = common.type;
  return ND_OK;
}

// clang-format off
#define TEXT_COMPARISONS(outcomes) \
  {{ND_bytes, ND_bytes, ND_b8}, compare_bytes, &(const int){outcomes}, .describe = describe_texts}, \
  {{ND_str, ND_str, ND_b8}, compare_str, &(const int){outcomes}, .describe = describe_texts}
#define ALL_COMPARISONS(outcomes) \
  TEXT_COMPARISONS(outcomes), \
  {{ND_void, ND_void, ND_b8}, compare_bytes, &(const int){outcomes}, .describe = describe_voids}
#define SUM(tag) {{ND_##tag, ND_##tag, ND_##tag}, concatenate, .describe = describe_sum}
#define CHOICE(tag) {{ND_b8, ND_##tag, ND_##tag, ND_##tag}, choose, .describe = describe_choices}
// clang-format on

static const nd_ufunc_loop EQUAL_LOOPS[] = {ALL_COMPARISONS(EQUAL)};
static const nd_ufunc_loop NOT_EQUAL_LOOPS[] = {ALL_COMPARISONS(LESS | GREATER)};
static const nd_ufunc_loop LESS_LOOPS[] = {TEXT_COMPARISONS(LESS)};
static const nd_ufunc_loop LESS_EQUAL_LOOPS[] = {TEXT_COMPARISONS(LESS | EQUAL)};
static const nd_ufunc_loop GREATER_LOOPS[] = {TEXT_COMPARISONS(GREATER)};
static const nd_ufunc_loop GREATER_EQUAL_LOOPS[] = {TEXT_COMPARISONS(GREATER | EQUAL)};
static const nd_ufunc_loop ADD_LOOPS[] = {SUM(bytes), SUM(str)};
static const nd_ufunc_loop WHERE_LOOPS[] = {CHOICE(bytes), CHOICE(str), CHOICE(void),
                                            CHOICE(record)};

#define SUPPLEMENT(ufunc, table) .name = ufunc, .loops = table, .loop_count = ND_COUNT_OF(table)

static const nd_ufunc_spec UFUNCS[] = {
    {SUPPLEMENT("equal", EQUAL_LOOPS)},
    {SUPPLEMENT("notEqual", NOT_EQUAL_LOOPS)},
    {SUPPLEMENT("less", LESS_LOOPS)},
    {SUPPLEMENT("lessEqual", LESS_EQUAL_LOOPS)},
    {SUPPLEMENT("greater", GREATER_LOOPS)},
    {SUPPLEMENT("greaterEqual", GREATER_EQUAL_LOOPS)},
    {SUPPLEMENT("add", ADD_LOOPS)},
    {SUPPLEMENT("where", WHERE_LOOPS), .promote = promote_choices},
};

const nd_supplements nd_supplements_text = {ND_TYPE_BIT(bytes) | ND_TYPE_BIT(str) |
                                                ND_TYPE_BIT(void) | ND_TYPE_BIT(record),
                                            UFUNCS, ND_COUNT_OF(UFUNCS)};
