#include "kernels/linalg/rotation.h"

enum { LANES = ND_LANES(double), STRIP = 4 };

// A strip of rows stays in cache through all the queued sweeps. Within a sweep each rotation's
// second column is the next one's first, and stays in registers.
ND_INLINE void rotate_strip(double *strip, const nd_rotations *queue, int vectors) {
  const nd_queued_rotation *item = queue->items, *end = item + queue->count;
  while (item < end) {
    nd_intp at = item->x;
    nd_f64v x[STRIP];
    ND_UNROLLED
    for (int k = 0; k < vectors; k++) x[k] = nd_load_f64(strip + at + k * LANES);
    for (; item < end && item->x == at; item++) {
      const nd_f64v c = nd_splat_f64(item->rotation.c), s = nd_splat_f64(item->rotation.s);
      const nd_intp next = item->y;
      ND_UNROLLED
      for (int k = 0; k < vectors; k++) {
        const nd_f64v y = nd_load_f64(strip + next + k * LANES);
        nd_store_f64(strip + at + k * LANES, nd_mul_add_f64(c, x[k], s * y));
        x[k] = nd_mul_add_f64(-s, x[k], c * y);
      }
      at = next;
    }
    ND_UNROLLED
    for (int k = 0; k < vectors; k++) nd_store_f64(strip + at + k * LANES, x[k]);
  }
}

// The last vector of a column may reach into its padding.
void nd_flush_rotations(nd_rotations *queue) {
  const nd_intp doubles = queue->target.rows * queue->target.width;
  nd_intp i = 0;
  for (; i + (STRIP - 1) * LANES < doubles; i += STRIP * LANES)
    rotate_strip(queue->target.data + i, queue, STRIP);
  for (; i < doubles; i += LANES) rotate_strip(queue->target.data + i, queue, 1);
  queue->count = 0;
}
