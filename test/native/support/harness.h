// TEST(name) { ... } in any file registers a test, which runs once at each SIMD level of the CPU.
// A failed check ends its test, so checks belong on the thread that the test started on.
#ifndef TEST_SUPPORT_HARNESS_H
#define TEST_SUPPORT_HARNESS_H

#include <string.h>

#include "runtime/error.h"

typedef struct test_case {
  const char *file, *name;
  void (*run)(void);
  struct test_case *next;
} test_case;

void register_test(test_case *test);

#define TEST(name)                                                 \
  static void test_##name(void);                                   \
  __attribute__((constructor)) static void register_##name(void) { \
    static test_case test = {__FILE__, #name, test_##name};        \
    register_test(&test);                                          \
  }                                                                \
  static void test_##name(void)

__attribute__((noreturn, format(printf, 3, 4))) void fail_test(const char *file, int line,
                                                               const char *format, ...);
void check_status(const char *file, int line, nd_status actual, nd_status expected,
                  const char *phrase);

// CHECK_OK and CHECK_FAILS read the message here.
extern nd_error last_error;

#define CHECK_THAT(condition, ...) \
  ((condition) ? (void)0 : fail_test(__FILE__, __LINE__, __VA_ARGS__))
#define CHECK(condition) CHECK_THAT(condition, "%s", #condition)
#define CHECK_OK(call) check_status(__FILE__, __LINE__, call, ND_OK, NULL)
#define CHECK_FAILS(call, status, phrase) check_status(__FILE__, __LINE__, call, status, phrase)

// Repeats a statement, each round with a seed of its own and the last round's memory freed.
#define FOR_ROUNDS(count) for (int round = 0; round < (count) && begin_round(round); round++)
bool begin_round(int round);

// Random bytes, exactly as many as asked for, which live until the round or the test ends.
char *test_memory(nd_intp bytes);
char *copy_of_memory(const char *memory, nd_intp bytes);

uint64_t random_bits(void);
// From `low` to `high` inclusive.
int random_int(int low, int high);
static inline bool one_in(int n) { return random_int(1, n) == 1; }
void random_permutation(int n, int *order);

#endif
