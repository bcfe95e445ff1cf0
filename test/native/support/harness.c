// Usage: run-tests [filter [seed]]. Runs the tests whose file or name contains the filter.
#include "support/harness.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "kernels/builtins.h"
#include "npymath/npy_fpstatus.h"
#include "runtime/pool.h"

#ifndef HIGHEST_LEVEL
#define HIGHEST_LEVEL ND_SIMD_AVX512
#endif

nd_error last_error;

static test_case *tests, **end_of_tests = &tests;
static jmp_buf on_failure;
static int current_round;
static uint64_t seed, random_state;
static char *blocks[1024];
static int block_count;

void register_test(test_case *test) {
  *end_of_tests = test;
  end_of_tests = &test->next;
}

void fail_test(const char *file, int line, const char *format, ...) {
  printf("FAILED\n  %s:%d (%s, round %d): ", file, line, nd_simd_name(), current_round);
  va_list arguments;
  va_start(arguments, format);
  vprintf(format, arguments);
  va_end(arguments);
  putchar('\n');
  longjmp(on_failure, 1);
}

void check_status(const char *file, int line, nd_status actual, nd_status expected,
                  const char *phrase) {
  if (actual != expected || (phrase && !strstr(last_error.message, phrase))) {
    fail_test(file, line, "expected status %d \"%s\", got %d \"%s\"", expected,
              phrase ? phrase : "", actual, last_error.message);
  }
  last_error.message[0] = '\0';
}

// Steele, Lea and Flood's SplitMix64.
uint64_t random_bits(void) {
  uint64_t z = random_state += 0x9e3779b97f4a7c15u;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
  z = (z ^ z >> 27) * 0x94d049bb133111ebu;
  return z ^ z >> 31;
}

int random_int(int low, int high) {
  return low + (int)(random_bits() % (unsigned)(high - low + 1));
}

void random_permutation(int n, int *order) {
  for (int i = 0; i < n; i++) {
    const int other = random_int(0, i);
    order[i] = other == i ? i : order[other];
    order[other] = i;
  }
}

bool begin_round(int round) {
  while (block_count > 0) free(blocks[--block_count]);
  current_round = round;
  random_state = (seed << 48) + ((uint64_t)round << 24);
  return true;
}

static char *allocate_block(nd_intp bytes) {
  CHECK(block_count < ND_COUNT_OF(blocks));
  char *block = blocks[block_count++] = malloc((size_t)bytes);
  CHECK(block != NULL);
  return block;
}

char *test_memory(nd_intp bytes) {
  char *block = allocate_block(bytes);
  for (nd_intp at = 0; at < bytes; at += 8) {
    const uint64_t bits = random_bits();
    if (bytes - at >= 8) {
      memcpy(block + at, &bits, 8);
    } else {
      memcpy(block + at, &bits, (size_t)(bytes - at));
    }
  }
  return block;
}

char *copy_of_memory(const char *memory, nd_intp bytes) {
  return memcpy(allocate_block(bytes), memory, (size_t)bytes);
}

static void run_at_every_level(const test_case *test) {
  for (nd_simd_level level = ND_SIMD_BASELINE; level <= HIGHEST_LEVEL; level++) {
    nd_initialize(level);
    if (nd_simd_selected != level) break;
    nd_pool_set_threads(2);
    npy_clear_floatstatus();
    begin_round(0);
    test->run();
  }
}

static bool passes(const test_case *test) {
  // Named beforehand, in case a sanitizer ends the process.
  printf("%s: %s ... ", test->file, test->name);
  fflush(stdout);
  if (setjmp(on_failure)) return false;
  run_at_every_level(test);
  puts("ok");
  return true;
}

int main(int argc, char **argv) {
  const char *filter = argc > 1 ? argv[1] : "";
  if (argc > 2) seed = strtoull(argv[2], NULL, 10);
  int passed = 0, failed = 0;
  for (const test_case *test = tests; test; test = test->next) {
    if (strstr(test->name, filter) || strstr(test->file, filter))
      ++*(passes(test) ? &passed : &failed);
  }
  nd_pool_stop();
  nd_initialize(HIGHEST_LEVEL);
  printf("SIMD levels: up to %s\n%d passed, %d failed\n", nd_simd_name(), passed, failed);
  fflush(stdout);
  // A failed test skips its clean-up, so a leak report would only be noise.
  if (failed > 0 || passed == 0) _Exit(EXIT_FAILURE);
  return EXIT_SUCCESS;
}
