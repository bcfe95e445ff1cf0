#include "kernels/linalg/rotation.h"

#include "runtime/pool.h"

enum { LANES = ND_LANES(double), STRIP = ND_STRIP_VECTORS };

// A strip of rows stays in cache through all the queued sweeps. Within a sweep each rotation's
// second column is the next one's first, and stays in registers.
ND_INLINE void rotate_strip(double *strip, nd_intp pitch, const nd_rotations *queue, int vectors) {
  const nd_queued_rotation *item = queue->items, *end = item + queue->count;
  while (item < end) {
    nd_intp at = item->x;
    nd_f64v x[STRIP];
    ND_UNROLLED
    for (int k = 0; k < vectors; k++) x[k] = nd_load_f64(strip + at * pitch + k * LANES);
    for (; item < end && item->x == at; item++) {
      const nd_f64v c = nd_splat_f64(item->rotation.c), s = nd_splat_f64(item->rotation.s);
      const nd_intp next = item->y;
      ND_UNROLLED
      for (int k = 0; k < vectors; k++) {
        const nd_f64v y = nd_load_f64(strip + next * pitch + k * LANES);
        nd_store_f64(strip + at * pitch + k * LANES, nd_mul_add_f64(c, x[k], s * y));
        x[k] = nd_mul_add_f64(-s, x[k], c * y);
      }
      at = next;
    }
    ND_UNROLLED
    for (int k = 0; k < vectors; k++) nd_store_f64(strip + at * pitch + k * LANES, x[k]);
  }
}

static void copy_strip(double *to, nd_intp to_pitch, const double *from, nd_intp from_pitch,
                       nd_intp cols) {
  for (nd_intp j = 0; j < cols; j++)
    memcpy(to + j * to_pitch, from + j * from_pitch, STRIP * ND_VECTOR_BYTES);
}

// The last vector of a column may reach into its padding.
static void rotate_band(const nd_rotations *queue, nd_intp band) {
  const nd_columns *target = &queue->target, *strip = &queue->strip;
  double *packed = nd_cell(strip, 0, band * strip->cols);
  const nd_intp doubles = target->rows * target->width,
                height = nd_ceil_div(doubles, queue->bands * STRIP * LANES) * STRIP * LANES,
                end = nd_min(doubles, (band + 1) * height);
  nd_intp i = band * height;
  for (; i + (STRIP - 1) * LANES < end; i += STRIP * LANES) {
    // Packed, a strip spans few pages, and the processor prefetches it.
    copy_strip(packed, strip->pitch, target->data + i, target->pitch, strip->cols);
    rotate_strip(packed, STRIP * LANES, queue, STRIP);
    copy_strip(target->data + i, target->pitch, packed, strip->pitch, strip->cols);
  }
  for (; i < end; i += LANES) rotate_strip(target->data + i, target->pitch, queue, 1);
}

static nd_status band_worker(void *queue, nd_tasks *tasks, nd_error *error) {
  for (nd_intp band; nd_next_task(tasks, &band);) rotate_band(queue, band);
  return ND_OK;
}

void nd_flush_rotations(nd_rotations *queue) {
  if (queue->bands == 1) {
    rotate_band(queue, 0);
  } else {
    const double work = 4 * (double)queue->count * (double)queue->target.rows;
    nd_error cancellation;
    (void)nd_parallel(queue->bands, nd_threads_for(work), band_worker, queue, &cancellation);
  }
  queue->count = 0;
}
