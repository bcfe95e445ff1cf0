// Real plane rotations, and a queue that applies many of them to a matrix in one pass.
#ifndef ND_KERNELS_LINALG_ROTATION_H
#define ND_KERNELS_LINALG_ROTATION_H

#include "kernels/linalg/columns.h"

// Takes (x, y) to (c x + s y, c y - s x).
typedef struct {
  double c, s;
} nd_rotation;

// The rotation that takes (f, g) to (*r, 0). Their squares must not overflow.
ND_INLINE nd_rotation nd_make_rotation(double f, double g, double *r) {
  double unscale = 1;
  if (f * f + g * g < 0x1p-900) f *= 0x1p600, g *= 0x1p600, unscale = 0x1p-600;
  if (g == 0) {
    *r = f * unscale;
    return (nd_rotation){1, 0};
  }
  const double length = sqrt(f * f + g * g);
  *r = length * unscale;
  return (nd_rotation){f / length, g / length};
}

typedef struct {
  nd_rotation rotation;
  nd_intp x, y; // the two columns
} nd_queued_rotation;

typedef struct {
  nd_columns target; // starts at the top of its columns; without rows, rotations are dropped
  nd_queued_rotation *items;
  nd_intp count, capacity;
  nd_intp bands;    // of rows, which threads rotate independently
  nd_columns strip; // room for a few rows of the columns that rotate; one follows for each band
} nd_rotations;

enum { ND_STRIP_VECTORS = 4 };

// A queue for the first n columns of `target`.
static inline nd_rotations nd_take_rotations(nd_arena *arena, nd_columns target, nd_intp n) {
  const nd_intp capacity = target.rows ? n * nd_min(n, 64) : 0;
  void *items =
      nd_take_doubles(arena, (double)capacity * sizeof(nd_queued_rotation) / sizeof(double));
  const nd_intp height = ND_STRIP_VECTORS * ND_LANES(double), cols = capacity ? n : 0;
  const nd_intp bands = target.rows < 128 ? 1 : 4;
  const nd_columns strip = {nd_take_doubles(arena, (double)(bands * height * cols)), height, cols,
                            height, 1};
  return (nd_rotations){target, items, 0, capacity, bands, strip};
}

// Stops half done if the call is cancelled, which the caller must check.
#define nd_flush_rotations ND_TARGETED(nd_flush_rotations)
void nd_flush_rotations(nd_rotations *queue);

ND_INLINE void nd_rotate_columns(nd_rotations *queue, nd_intp x, nd_intp y, nd_rotation rotation) {
  if (queue->capacity == 0) return;
  queue->items[queue->count++] = (nd_queued_rotation){rotation, x, y};
  if (queue->count == queue->capacity) nd_flush_rotations(queue);
}

// An unreduced block of a bidiagonal or tridiagonal matrix, seen from the end where sweeps start:
// d[k * step] is its k-th diagonal element, and e[k * step] joins that to the next.
typedef struct {
  double *d, *e;
  nd_intp origin, step, last; // the index of d[0] in the matrix; 1 or -1; the largest k
} nd_chase;

static inline nd_chase nd_chase_over(double *d, double *e, nd_intp low, nd_intp high, bool down) {
  return down ? (nd_chase){d + low, e + low, low, 1, high - low}
              : (nd_chase){d + high, e + high - 1, high, -1, high - low};
}

// A bound on the rotations of an iteration, which typically takes n^2.
static inline double nd_rotation_budget(nd_intp n) { return 30 * (double)n * (double)n + 300; }

#endif
