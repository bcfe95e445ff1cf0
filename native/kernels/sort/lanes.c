#include "kernels/sort/lanes.h"

#include "kernels/sort/select.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/transfer.h"

// Lanes are taken a tile at a time. Strided ones come at least 16 together while that fits the
// cache, so that each line that is read is used whole.
enum { TILE_BYTES = 16 << 10, STRIDED_TILE_BYTES = 1 << 20, STRIDED_LANES = 16 };

typedef struct {
  const nd_descr *descr;
  nd_block block;
} operand;

static bool is_dense(operand x, nd_intp rows, nd_intp n) {
  return x.block.col_step == x.descr->itemsize &&
         (rows == 1 || x.block.row_step == n * x.descr->itemsize);
}

static nd_block from_row(operand x, nd_intp row) {
  return (nd_block){x.block.data + row * x.block.row_step, x.block.col_step, x.block.row_step};
}

static nd_status copy_tile(const nd_descr *descr, nd_block to, nd_block from, nd_intp rows,
                           nd_intp n, nd_error *error) {
  nd_transfer plain;
  nd_transfer_init(&plain, descr, descr);
  return nd_transfer_block(&plain, to, from, NULL, rows, n, error);
}

// Each `room` is NULL if that operand is dense.
static nd_status order_tile(const nd_ordering *how, nd_lane_orderer order, operand out, operand in,
                            char *out_room, char *in_room, nd_intp rows, nd_error *error) {
  const nd_intp n = how->n, in_size = in.descr->itemsize, out_size = out.descr->itemsize;
  if (in_room) {
    ND_TRY(
        copy_tile(in.descr, (nd_block){in_room, in_size, n * in_size}, in.block, rows, n, error));
  }
  ND_TRY(order(how, out_room ? out_room : out.block.data, in_room ? in_room : in.block.data, rows,
               error));
  if (out_room) {
    ND_TRY(copy_tile(out.descr, out.block, (nd_block){out_room, out_size, n * out_size}, rows, n,
                     error));
  }
  return nd_check_cancelled(error);
}

static nd_status order_lanes(const nd_ordering *how, nd_lane_orderer order, operand out, operand in,
                             nd_intp lanes, nd_error *error) {
  const nd_intp n = how->n, in_bytes = n * in.descr->itemsize, out_bytes = n * out.descr->itemsize;
  nd_intp tile = TILE_BYTES / in_bytes;
  if (!is_dense(in, 1, n) || !is_dense(out, 1, n))
    tile = nd_max(tile, nd_min(STRIDED_LANES, STRIDED_TILE_BYTES / in_bytes));
  tile = nd_max(nd_min(tile, lanes), 1);
  const nd_intp in_room = is_dense(in, tile, n) ? 0 : nd_whole_lines(tile * in_bytes),
                out_room = is_dense(out, tile, n) ? 0 : tile * out_bytes;
  nd_scratch scratch;
  char *room;
  nd_status status = nd_scratch_open(&scratch, in_room + out_room, &room, error);
  for (nd_intp row = 0; status == ND_OK && row < lanes; row += tile) {
    status = order_tile(how, order, (operand){out.descr, from_row(out, row)},
                        (operand){in.descr, from_row(in, row)}, out_room ? room + in_room : NULL,
                        in_room ? room : NULL, nd_min(tile, lanes - row), error);
  }
  nd_scratch_close(&scratch);
  return status;
}

static nd_status sort(ND_LOOP_PARAMETERS, nd_lane_orderer order, bool stable) {
  const operand in = {context->descrs[0], {args[0], steps[2], steps[0]}},
                out = {context->descrs[1], {args[1], steps[3], steps[1]}};
  return order_lanes(&(nd_ordering){in.descr, dimensions[1], .stable = stable}, order, out, in,
                     dimensions[0], context->error);
}

static nd_status read_ranks(nd_intp *ranks, nd_run given, nd_intp count, nd_intp n,
                            nd_error *error) {
  for (nd_intp k = 0; k < count; k++) {
    const int64_t rank = *(const volatile int64_t *)(void *)(given.data + k * given.step);
    if (rank < 0 || rank >= n)
      return nd_fail(error, ND_VALUE_ERROR, "'kth' is out of bounds for a length of %td", n);
    ranks[k] = rank;
  }
  return nd_sort_items(ND_i64, (char *)ranks, count, error);
}

static nd_status partition(ND_LOOP_PARAMETERS, nd_lane_orderer order) {
  const nd_intp n = dimensions[1], count = dimensions[2];
  const nd_intp sharing_ranks = steps[1] == 0 ? dimensions[0] : 1;
  nd_scratch scratch;
  char *room;
  nd_status status = nd_scratch_open(&scratch, count * 8, &room, context->error);
  nd_intp *ranks = (nd_intp *)(void *)room;
  for (nd_intp row = 0; status == ND_OK && row < dimensions[0]; row += sharing_ranks) {
    const operand in = {context->descrs[0], {args[0] + row * steps[0], steps[3], steps[0]}},
                  out = {context->descrs[2], {args[2] + row * steps[2], steps[5], steps[2]}};
    status =
        read_ranks(ranks, (nd_run){args[1] + row * steps[1], steps[4]}, count, n, context->error);
    if (status != ND_OK) break;
    status = order_lanes(&(nd_ordering){in.descr, n, ranks, count}, order, out, in, sharing_ranks,
                         context->error);
  }
  nd_scratch_close(&scratch);
  return status;
}

nd_status nd_sort_loop(ND_LOOP_PARAMETERS) {
  return sort(args, dimensions, steps, context, nd_order_values, false);
}

nd_status nd_stable_sort_loop(ND_LOOP_PARAMETERS) {
  return sort(args, dimensions, steps, context, nd_order_values, true);
}

nd_status nd_argsort_loop(ND_LOOP_PARAMETERS) {
  return sort(args, dimensions, steps, context, ND_SELECTED(nd_order_indices)->order, true);
}

nd_status nd_partition_loop(ND_LOOP_PARAMETERS) {
  return partition(args, dimensions, steps, context, nd_order_values);
}

nd_status nd_argpartition_loop(ND_LOOP_PARAMETERS) {
  return partition(args, dimensions, steps, context, ND_SELECTED(nd_order_indices)->order);
}
