#define _GNU_SOURCE
#include "runtime/memory.h"

#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

// AddressSanitizer would otherwise accept an overrun into the room left by aligning a block.
#ifdef ND_SANITIZED
#include <sanitizer/asan_interface.h>
#define FORBID __asan_poison_memory_region
#define ALLOW __asan_unpoison_memory_region
#else
#define FORBID(memory, bytes) ((void)0)
#define ALLOW(memory, bytes) ((void)0)
#endif

// Below this, too little of a block lies in whole 2 MiB pages to repay the system call.
#define HUGE_PAGE_THRESHOLD ((size_t)4 << 20)

// Aligning by hand is portable, and several times faster than glibc's posix_memalign. The pointer
// to free is kept just before the aligned block.
nd_status nd_allocate(nd_intp bytes, char **memory, nd_error *error) {
  char *block = malloc((size_t)bytes + ND_CACHE_LINE + sizeof block);
  if (!block) {
    return nd_fail(error, ND_MEMORY_ERROR, "unable to allocate %td bytes of working memory", bytes);
  }
  char *start = block + sizeof block;
  *memory = start + (-(uintptr_t)start & (ND_CACHE_LINE - 1));
  memcpy(*memory - sizeof block, &block, sizeof block);
  FORBID(block, (size_t)(*memory - block));
  FORBID(*memory + bytes, (size_t)(start + ND_CACHE_LINE - *memory));
  nd_advise_huge_pages(*memory, (size_t)bytes);
  return ND_OK;
}

void nd_release(char *memory) {
  if (!memory) return;
  char *block;
  ALLOW(memory - sizeof block, sizeof block);
  memcpy(&block, memory - sizeof block, sizeof block);
  free(block);
}

void nd_advise_huge_pages(void *memory, size_t bytes) {
  if (bytes < HUGE_PAGE_THRESHOLD) return;
#ifdef MADV_HUGEPAGE
  uintptr_t first_page = (uintptr_t)memory & -(uintptr_t)sysconf(_SC_PAGESIZE);
  madvise((void *)first_page, (uintptr_t)memory + bytes - first_page, MADV_HUGEPAGE);
#else
  (void)memory;
#endif
}

// The garbage collector frees arrays in batches of tens of megabytes. glibc hands such a batch back
// to the kernel, and the next results then pay a page fault for every 4 KiB, ten times the cost of
// an add. glibc keeps up to twice the largest mapped block (at most 32 MiB) that it has seen freed,
// so we free one. Unlike mallopt, this leaves thresholds that the user has set alone.
void nd_retain_freed_memory(void) {
#ifdef __GLIBC__
  void *volatile block = malloc(((size_t)32 << 20) - ((size_t)128 << 10));
  free(block);
#endif
}
