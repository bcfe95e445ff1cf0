// The gufuncs behind sort, argsort, partition and argpartition.
#include "kernels/family.h"
#include "kernels/sort/lanes.h"
#include "kernels/sort/quicksort.h"

// Of the first `count` operands, those of the input's type take its unit or length.
static nd_status describe(const nd_descr *input, nd_descr *descrs, int count, nd_error *error) {
  if (input->type != descrs[0].type)
    return nd_fail(error, ND_TYPE_ERROR, "cannot order %s as %s", input->name, descrs[0].name);
  for (int i = 0; i < count; i++) {
    if (descrs[i].type == input->type) descrs[i] = nd_native_descr(input);
  }
  return ND_OK;
}

static nd_status describe_sort(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error) {
  return describe(inputs[0], descrs, 2, error);
}

static nd_status describe_partition(const nd_descr *const *inputs, nd_descr *descrs,
                                    nd_error *error) {
  return describe(inputs[0], descrs, 3, error);
}

// clang-format off
#define FOR_ORDERED(X, loop) \
  ND_FOR_ALL(X, loop) X(fld, loop) X(cld, loop) X(timedelta, loop) X(datetime, loop) \
  X(bytes, loop) X(str, loop) X(void, loop)
// clang-format on
#define SORT(tag, loop) {{ND_##tag, ND_##tag}, loop, .describe = describe_sort},
#define ARGSORT(tag, loop) {{ND_##tag, ND_i64}, loop, .describe = describe_sort},
#define PARTITION(tag, loop) {{ND_##tag, ND_i64, ND_##tag}, loop, .describe = describe_partition},
#define ARGPARTITION(tag, loop) {{ND_##tag, ND_i64, ND_i64}, loop, .describe = describe_partition},

static const nd_ufunc_loop SORTS[] = {FOR_ORDERED(SORT, nd_sort_loop)},
                           STABLE_SORTS[] = {FOR_ORDERED(SORT, nd_stable_sort_loop)},
                           ARGSORTS[] = {FOR_ORDERED(ARGSORT, nd_argsort_loop)},
                           PARTITIONS[] = {FOR_ORDERED(PARTITION, nd_partition_loop)},
                           ARGPARTITIONS[] = {FOR_ORDERED(ARGPARTITION, nd_argpartition_loop)};

#define ORDERING(name, nin, signature, table)                                 \
  {                                                                           \
    ND_GUFUNC(name, nin, 1, signature, table), .flags = ND_UFUNC_QUIET,       \
                                               .cost = ND_SORT_COST / nin / 2 \
  }

static const nd_ufunc_spec UFUNCS[] = {
    ORDERING("sort", 1, "(n)->(n)", SORTS),
    ORDERING("stableSort", 1, "(n)->(n)", STABLE_SORTS),
    ORDERING("argsort", 1, "(n)->(n)", ARGSORTS),
    ORDERING("partition", 2, "(n),(k)->(n)", PARTITIONS),
    ORDERING("argpartition", 2, "(n),(k)->(n)", ARGPARTITIONS),
};

ND_FAMILY(sort, UFUNCS);
