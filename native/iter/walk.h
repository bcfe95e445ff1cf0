// Visits every block of an iteration once, on as many threads as repay their cost.
#ifndef ND_ITER_WALK_H
#define ND_ITER_WALK_H

#include "iter/cursor.h"

typedef struct {
  // Called for each block, possibly on several threads at once. ND_STOP ends the walk early.
  nd_status (*visit)(const nd_cursor *cursor, const void *context, nd_error *error);
  const void *context;
  nd_intp spare_bytes; // per-thread scratch, at cursor->spare
  double cost;         // of computing one element, as the bytes that stream in the same time
} nd_visitor;

nd_status nd_iter_walk(const nd_iter *iter, const nd_visitor *visitor, nd_error *error);

#endif
