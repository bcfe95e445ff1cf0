// The tables of transfer loops, one set per instruction set. Operands may have any alignment.
#ifndef ND_TRANSFER_LOOPS_H
#define ND_TRANSFER_LOOPS_H

#include "dtype/loop.h"
#include "simd/cpu.h"

// Writes to[r * to_step + c * itemsize] = from[c * from_step + r * itemsize].
typedef void (*nd_transpose)(char *to, nd_intp to_step, const char *from, nd_intp from_step,
                             nd_intp rows, nd_intp cols);

// Loops that move items of one size without reading them as numbers.
typedef struct {
  nd_loop copy;           // source, destination
  nd_loop masked_copy;    // source, destination, mask bytes
  nd_transpose transpose; // NULL for sizes without one
} nd_item_loops;

typedef struct {
  nd_item_loops of_size[5]; // 1, 2, 4, 8 and 16 bytes
  nd_item_loops any_size;   // takes the size from the first descriptor
} nd_copy_loops;

typedef struct {
  nd_loop swap[ND_BASIC_COUNT];
  nd_loop cast[ND_BASIC_COUNT][ND_BASIC_COUNT]; // [from][to], both in the machine's byte order
  // Continues the arithmetic progression set by the first two of n contiguous items.
  void (*progression[ND_BASIC_COUNT])(char *items, nd_intp n);
} nd_cast_loops;

ND_DECLARE_TARGETED(const nd_copy_loops, nd_copy_loops);
ND_DECLARE_TARGETED(const nd_cast_loops, nd_cast_loops);

static inline const nd_item_loops *nd_loops_for_size(nd_intp itemsize) {
  const nd_copy_loops *loops = ND_SELECTED(nd_copy_loops);
  bool listed = itemsize > 0 && itemsize <= 16 && (itemsize & (itemsize - 1)) == 0;
  return listed ? &loops->of_size[__builtin_ctz((unsigned)itemsize)] : &loops->any_size;
}

#endif
