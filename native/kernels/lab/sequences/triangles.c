// The areas of triangles in any number of dimensions.
#include "runtime/memory.h"

// Finds the three vertices of one outer iteration.
typedef nd_status (*vertex_finder)(char *const *args, const nd_intp *dimensions,
                                   const nd_intp *steps, nd_intp outer, const char **vertices,
                                   nd_error *error);

static nd_status find_rows(char *const *args, const nd_intp *dimensions, const nd_intp *steps,
                           nd_intp outer, const char **vertices, nd_error *error) {
  for (int v = 0; v < 3; v++) vertices[v] = args[0] + outer * steps[0] + v * steps[2];
  return ND_OK;
}

static nd_status find_indexed_rows(char *const *args, const nd_intp *dimensions,
                                   const nd_intp *steps, nd_intp outer, const char **vertices,
                                   nd_error *error) {
  const nd_intp m = dimensions[1];
  for (int v = 0; v < 3; v++) {
    const int64_t i = *(const volatile int64_t *)(args[1] + outer * steps[1] + v * steps[5]);
    if (i < -m || i >= m)
      return nd_fail(error, ND_INDEX_ERROR, "index %lld is out of bounds for %td points",
                     (long long)i, m);
    vertices[v] = args[0] + outer * steps[0] + (i < 0 ? i + m : i) * steps[3];
  }
  return ND_OK;
}

#define TEMPLATE "kernels/lab/sequences/triangles_template.h"
#include "kernels/lab/sequences/each_real.h"
