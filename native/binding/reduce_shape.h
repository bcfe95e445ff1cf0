// The part of a request that all reductions share.
#ifndef ND_BINDING_REDUCE_SHAPE_H
#define ND_BINDING_REDUCE_SHAPE_H

#include "binding/request.h"

namespace ndcore {

// axes, keepdims, out?, where?
struct ReduceShape : nd_reduce_shape {
  nd_array out_array, where_array;
  Cell where_cell;

  nd_status read(Request &request) {
    axes = uint32_t(request.read_integer(0, UINT32_MAX));
    keepdims = request.read_integer(0, 1);
    ND_TRY(request.read_optional(&out_array, nullptr));
    ND_TRY(request.read_optional(&where_array, &where_cell));
    out = &out_array;
    where = if_present(where_array);
    allocator = &request;
    return ND_OK;
  }
};

} // namespace ndcore

#endif
