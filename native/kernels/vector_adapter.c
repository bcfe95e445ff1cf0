#include <stdalign.h>

#include "kernels/vector_loops.h"
#include "transfer/loops.h"

enum { CHUNK_BYTES = 2048, MAX_VECTOR_OPERANDS = 3 };

// A lone item, as accumulate passes, fills its vector without the calls that a gather makes.
ND_INLINE nd_status run_one(ND_LOOP_PARAMETERS, nd_loop whole, int nin, size_t itemsize,
                            nd_intp lanes) {
  alignas(ND_CACHE_LINE) uint64_t vectors[MAX_VECTOR_OPERANDS][ND_CACHE_LINE / 8];
  for (int i = 0; i < nin; i++) {
    uint64_t word = 0;
    memcpy(&word, args[i], itemsize);
    if (itemsize == 4) word |= word << 32;
    for (int k = 0; k < ND_CACHE_LINE / 8; k++) vectors[i][k] = word;
  }
  ND_TRY(whole((char *[]){(char *)vectors[0], (char *)vectors[1], (char *)vectors[2]}, &lanes,
               steps, context));
  memcpy(args[nin], vectors[nin], itemsize);
  return ND_OK;
}

static void copy(nd_loop loop, char *to, nd_intp to_step, char *from, nd_intp from_step,
                 nd_intp n) {
  if (n > 0) loop((char *[]){from, to}, &n, (nd_intp[]){from_step, to_step}, NULL);
}

// Contiguous operands that are not in place, in spans that overlap as those of ND_IN_VECTORS_ do.
static nd_status run_in_spans(ND_LOOP_PARAMETERS, nd_loop whole, int nin, nd_intp itemsize,
                              nd_intp lanes) {
  const nd_intp n = dimensions[0], vector_bytes = lanes * itemsize;
  const nd_intp skew =
      n < 64 * lanes ? 0
                     : (nd_intp)(-(uintptr_t)args[0] & (uintptr_t)(vector_bytes - 1)) / itemsize;
  for (nd_intp start = 0;; start = start < skew ? skew : n - lanes) {
    const nd_intp length = start < skew ? lanes : (n - start) & -lanes;
    char *span[MAX_VECTOR_OPERANDS];
    for (int i = 0; i <= nin; i++) span[i] = args[i] + start * itemsize;
    ND_TRY(whole(span, &length, steps, context));
    if (start + length == n) return ND_OK;
  }
}

nd_status nd_run_in_whole_vectors(ND_LOOP_PARAMETERS, nd_loop whole, int nin, nd_intp itemsize,
                                  nd_intp lanes) {
  const nd_intp n = dimensions[0];
  if (n == 1 && lanes * itemsize <= ND_CACHE_LINE) {
    if (itemsize == 4) return run_one(args, dimensions, steps, context, whole, nin, 4, lanes);
    if (itemsize == 8) return run_one(args, dimensions, steps, context, whole, nin, 8, lanes);
  }
  bool contiguous = true, in_place = false;
  for (int i = 0; i <= nin; i++) contiguous &= steps[i] == itemsize;
  for (int i = 0; i < nin; i++) in_place |= args[i] == args[nin];
  const nd_intp direct = contiguous ? n & -lanes : 0;
  if (direct > 0 && !in_place)
    return run_in_spans(args, dimensions, steps, context, whole, nin, itemsize, lanes);
  if (direct > 0) ND_TRY(whole(args, &direct, steps, context));

  const nd_loop move = nd_loops_for_size(itemsize)->copy;
  alignas(ND_CACHE_LINE) char chunks[MAX_VECTOR_OPERANDS][CHUNK_BYTES];
  for (nd_intp done = direct, count; done < n; done += count) {
    count = (n - done) * itemsize < CHUNK_BYTES ? n - done : CHUNK_BYTES / itemsize;
    const nd_intp padded = (count + lanes - 1) & -lanes;
    char *gathered[MAX_VECTOR_OPERANDS];
    for (int i = 0; i <= nin; i++) {
      char *items = args[i] + done * steps[i];
      gathered[i] = steps[i] == itemsize && padded == count ? items : chunks[i];
      if (i == nin || gathered[i] == items || (steps[i] == 0 && done > 0)) continue;
      copy(move, chunks[i], itemsize, items, steps[i], count);
      copy(move, chunks[i] + count * itemsize, itemsize, items, 0, padded - count);
    }
    ND_TRY(whole(gathered, &padded, steps, context));
    if (gathered[nin] == chunks[nin])
      copy(move, args[nin] + done * steps[nin], steps[nin], chunks[nin], itemsize, count);
  }
  return ND_OK;
}
