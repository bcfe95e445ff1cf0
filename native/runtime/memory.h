// Working memory for the duration of a call, and advice on the memory that the host allocates.
#ifndef ND_RUNTIME_MEMORY_H
#define ND_RUNTIME_MEMORY_H

#include "runtime/error.h"

// Uninitialised and aligned to a cache line.
nd_status nd_allocate(nd_intp bytes, char **memory, nd_error *error);
void nd_release(char *memory);

// Scratch that lives in its owner's stack frame when small, so that small calls never allocate.
typedef struct {
  char *heap;
  char local[2048] __attribute__((aligned(ND_CACHE_LINE)));
} nd_scratch;

// Must be paired with nd_scratch_close, even when it fails.
static inline nd_status nd_scratch_open(nd_scratch *scratch, nd_intp bytes, char **memory,
                                        nd_error *error) {
  scratch->heap = NULL;
  *memory = scratch->local;
#ifdef ND_SANITIZED
  if (bytes == 0) return ND_OK; // only on the heap are its bounds exact
#else
  if (bytes <= (nd_intp)sizeof scratch->local) return ND_OK;
#endif
  ND_TRY(nd_allocate(bytes, &scratch->heap, error));
  *memory = scratch->heap;
  return ND_OK;
}

static inline void nd_scratch_close(nd_scratch *scratch) {
  if (scratch->heap) nd_release(scratch->heap);
}

// Asks for huge pages behind a large, not yet touched block.
void nd_advise_huge_pages(void *memory, size_t bytes);

// Encourages the C allocator to reuse the memory of collected arrays.
void nd_retain_freed_memory(void);

#endif
