// Filters that carry a state along a signal. The state has the signal's type, so that a signal
// filtered in pieces gives the same bits as the whole.
#include "runtime/memory.h"

// The items of one core, and for a matrix the step along a row.
typedef struct {
  char *data;
  nd_intp step, column_step;
} strided;

// One signal's second-order sections. `initial` and `final` may have no data.
typedef struct {
  strided sos, x, initial, y, final;
  nd_intp m, n;
} cascade;

// Each section waits for its own last output. This many at once fill the processor's time.
enum { SECTIONS_AT_ONCE = 4 };

static inline char *item_at(strided items, nd_intp row, int column) {
  return items.data + row * items.step + column * items.column_step;
}

#define TEMPLATE "kernels/lab/sequences/filters_template.h"
#include "kernels/lab/sequences/each_real.h"
