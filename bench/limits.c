// What the machine can do, measured by loops that share no code with ndcore.
//   limits read|add|copy THREADS BYTES   prints bytes a second, over arrays of BYTES in all
//   limits fma THREADS                   prints float64 operations a second
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { ROUNDS = 7, MOST_THREADS = 64, CHAINS = 12, FMA_STEPS = 1 << 21, HUGE_PAGE = 2 << 20 };
static const double BYTES_PER_ROUND = 1e8;

typedef double vector __attribute__((vector_size(VECTOR_BYTES)));

static const char *kind;
static int threads;
static double bytes, best_rate;
static atomic_int arrivals, started;

// Keeps the compiler from dropping or merging passes.
#define USE(pointer) __asm__ volatile("" : : "r"(pointer) : "memory")

static int is(const char *name) { return strcmp(kind, name) == 0; }

// A run is too short for the scheduler to part two threads that start on one processor.
static void take_own_processor(void) {
#ifdef __linux__
  cpu_set_t allowed, own;
  if (threads == 1 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  CPU_ZERO(&own);
  for (int cpu = 0, skip = atomic_fetch_add(&started, 1); cpu < CPU_SETSIZE; cpu++) {
    if (CPU_ISSET(cpu, &allowed) && skip-- == 0) CPU_SET(cpu, &own);
  }
  sched_setaffinity(0, sizeof own, &own);
#endif
}

// Waits for all threads, and gives the time.
static double meet(void) {
  const int everyone = (atomic_fetch_add(&arrivals, 1) / threads + 1) * threads;
  while (atomic_load(&arrivals) < everyone) continue;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double multiply_and_add(void) {
  static volatile double half = 0.5;
  const vector factor = half - (vector){0};
  vector chains[CHAINS], total = {0};
  for (int k = 0; k < CHAINS; k++) chains[k] = factor + (double)k;
  for (int step = 0; step < FMA_STEPS; step++) {
#pragma GCC unroll 12
    for (int k = 0; k < CHAINS; k++) chains[k] = chains[k] * factor + factor;
  }
  for (int k = 0; k < CHAINS; k++) total += chains[k];
  USE(&total);
  return 2.0 * FMA_STEPS * CHAINS * VECTOR_BYTES / sizeof(double);
}

static void read_all(const vector *a, const vector *b, long count) {
  vector even = {0}, odd = {0};
  for (long i = 0; i < count; i += 2) even += a[i] + b[i], odd += a[i + 1] + b[i + 1];
  const vector total = even + odd;
  USE(&total);
}

static double stream(vector *a, long count, int arrays) {
  vector *b = a + count, *c = b + count;
  double moved = 0;
  for (; moved < BYTES_PER_ROUND; moved += (double)count * arrays * VECTOR_BYTES) {
    if (is("read")) read_all(a, b, count);
    if (is("copy")) memcpy(b, a, (size_t)count * VECTOR_BYTES);
    if (is("add"))
      for (long i = 0; i < count; i++) c[i] = a[i] + b[i];
    USE(a);
  }
  return moved;
}

static void *work(void *is_first) {
  take_own_processor();
  const int arrays = is("add") ? 3 : 2;
  const long count = 2 * (1 + (long)(bytes / threads / arrays / VECTOR_BYTES / 2));
  const size_t size = ((size_t)count * arrays * VECTOR_BYTES / HUGE_PAGE + 1) * HUGE_PAGE;
  vector *memory = aligned_alloc(HUGE_PAGE, size);
  if (!memory) exit(1);
#ifdef MADV_HUGEPAGE
  madvise(memory, size, MADV_HUGEPAGE);
#endif
  memset(memory, 0x3f, size);
  for (int round = 0; round < ROUNDS; round++) {
    const double start = meet();
    const double done = is("fma") ? multiply_and_add() : stream(memory, count, arrays);
    const double rate = done * threads / (meet() - start);
    if (is_first && rate > best_rate) best_rate = rate;
  }
  free(memory);
  return NULL;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  kind = argv[1], threads = atoi(argv[2]), bytes = argc > 3 ? atof(argv[3]) : 0;
  if (threads < 1 || threads > MOST_THREADS) return 2;
  pthread_t others[MOST_THREADS];
  for (int i = 1; i < threads; i++) {
    if (pthread_create(&others[i], NULL, work, NULL) != 0) return 1;
  }
  work(&threads);
  for (int i = 1; i < threads; i++) pthread_join(others[i], NULL);
  printf("%g\n", best_rate);
  return 0;
}
