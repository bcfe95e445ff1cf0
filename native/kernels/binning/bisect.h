// Binary search for several keys at once. Each probe depends on the one before, so a single search
// mostly waits for memory; these advance in step and without branches, and their waits overlap.
#ifndef ND_KERNELS_BINNING_BISECT_H
#define ND_KERNELS_BINNING_BISECT_H

#include "runtime/base.h"
#include "simd/vector.h"

enum { ND_SEARCH_LANES = 16 };

#if defined(__clang__) && defined(__x86_64__)
// Clang turns a conditional move that waits for a load into a branch, so it must not see a choice.
ND_INLINE ptrdiff_t nd_choose_place(bool condition, ptrdiff_t chosen, ptrdiff_t otherwise) {
  ptrdiff_t all_ones = -(ptrdiff_t)condition;
  __asm__("" : "+r"(all_ones));
  return otherwise + ((chosen - otherwise) & all_ones);
}
#else
#define nd_choose_place(condition, chosen, otherwise) ((condition) ? (chosen) : (otherwise))
#endif

// Sets places[lane] to the first of `length` >= 1 items from `start` on that fails the condition,
// or to the end of them. The condition is an expression in `probe` and `lane`. Whatever it answers,
// every probe is one of those items. Unrolled, the choice compiles to conditional moves.
#define ND_BISECT(places, lanes, start, length, ...)                            \
  do {                                                                          \
    ND_UNROLLED                                                                 \
    for (int lane = 0; lane < (lanes); lane++) (places)[lane] = (start);        \
    for (ptrdiff_t rest = (length); rest > 1; rest -= rest / 2) {               \
      ND_UNROLLED                                                               \
      for (int lane = 0; lane < (lanes); lane++) {                              \
        const ptrdiff_t probe = (places)[lane] + rest / 2;                      \
        (places)[lane] = nd_choose_place((__VA_ARGS__), probe, (places)[lane]); \
      }                                                                         \
    }                                                                           \
    ND_UNROLLED                                                                 \
    for (int lane = 0; lane < (lanes); lane++) {                                \
      const ptrdiff_t probe = (places)[lane];                                   \
      (places)[lane] += (__VA_ARGS__);                                          \
    }                                                                           \
  } while (0)

// The same for all lanes, among n items. Keys often come in order, so it first asks whether all
// belong shortly after `hint`, which is from 0 to n.
#define ND_BISECT_NEAR(places, hint, n, ...)                                                       \
  do {                                                                                             \
    enum { WINDOW = 16 };                                                                          \
    const ptrdiff_t before = nd_max(nd_min((hint)-1, (n)-WINDOW), 0);                              \
    bool is_near = (n) > WINDOW;                                                                   \
    for (int lane = 0; is_near && lane < ND_SEARCH_LANES; lane++) {                                \
      ptrdiff_t probe = before;                                                                    \
      const bool is_after = (before == 0) | (__VA_ARGS__);                                         \
      probe = nd_min(before + WINDOW, (n)-1);                                                      \
      is_near = is_after > ((before + WINDOW < (n)) & (__VA_ARGS__));                              \
    }                                                                                              \
    ND_BISECT(places, ND_SEARCH_LANES, is_near ? before : 0, is_near ? WINDOW : (n), __VA_ARGS__); \
  } while (0)

#endif
