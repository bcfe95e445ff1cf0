// Element types and their descriptors.
#ifndef ND_DTYPE_DESCR_H
#define ND_DTYPE_DESCR_H

#include "npymath/npy_complex.h"
#include "npymath/npy_half.h"
#include "runtime/error.h"

// Each type has a short tag. Macros paste it to reach the C type (nd_f32), the type number (ND_f32)
// and kernels (add_f32). The lists call X(tag, extra arguments).
// clang-format off
#define ND_FOR_SIGNED(X, ...) \
  X(i8, __VA_ARGS__) X(i16, __VA_ARGS__) X(i32, __VA_ARGS__) X(i64, __VA_ARGS__)
#define ND_FOR_UNSIGNED(X, ...) \
  X(u8, __VA_ARGS__) X(u16, __VA_ARGS__) X(u32, __VA_ARGS__) X(u64, __VA_ARGS__)
#define ND_FOR_INTEGERS(X, ...) \
  X(i8, __VA_ARGS__) X(u8, __VA_ARGS__) X(i16, __VA_ARGS__) X(u16, __VA_ARGS__) \
  X(i32, __VA_ARGS__) X(u32, __VA_ARGS__) X(i64, __VA_ARGS__) X(u64, __VA_ARGS__)
// The floats that C computes in; float16 loops borrow the float32 ones.
#define ND_FOR_C_FLOATS(X, ...) X(f32, __VA_ARGS__) X(f64, __VA_ARGS__)
#define ND_FOR_FLOATS(X, ...) X(f16, __VA_ARGS__) ND_FOR_C_FLOATS(X, __VA_ARGS__)
#define ND_FOR_COMPLEX(X, ...) X(c64, __VA_ARGS__) X(c128, __VA_ARGS__)
#define ND_FOR_INEXACT(X, ...) ND_FOR_FLOATS(X, __VA_ARGS__) ND_FOR_COMPLEX(X, __VA_ARGS__)
#define ND_FOR_NUMBERS(X, ...) ND_FOR_INTEGERS(X, __VA_ARGS__) ND_FOR_INEXACT(X, __VA_ARGS__)
#define ND_FOR_ALL(X, ...) X(b8, __VA_ARGS__) ND_FOR_NUMBERS(X, __VA_ARGS__)
// clang-format on

typedef uint8_t nd_b8; // any non-zero byte reads as true; kernels write 0 or 1
typedef int8_t nd_i8;
typedef uint8_t nd_u8;
typedef int16_t nd_i16;
typedef uint16_t nd_u16;
typedef int32_t nd_i32;
typedef uint32_t nd_u32;
typedef int64_t nd_i64;
typedef uint64_t nd_u64;
typedef npy_half nd_f16;
typedef float nd_f32;
typedef double nd_f64;
typedef npy_cfloat nd_c64;
typedef npy_cdouble nd_c128;

// In promotion order: no type casts safely to an earlier one. lib/dtype/dtype.ts has the same
// order.
typedef enum {
  ND_b8,
  ND_i8,
  ND_u8,
  ND_i16,
  ND_u16,
  ND_i32,
  ND_u32,
  ND_i64,
  ND_u64,
  ND_f16,
  ND_f32,
  ND_f64,
  ND_c64,
  ND_c128,
  ND_TYPE_COUNT
} nd_type;

// In the order of the same_kind rule: a cast may stay or move down this list.
typedef enum {
  ND_KIND_BOOL,
  ND_KIND_UNSIGNED,
  ND_KIND_SIGNED,
  ND_KIND_FLOAT,
  ND_KIND_COMPLEX
} nd_kind;

// The core passes descriptors by pointer and takes sizes from them, never from the type number.
typedef struct {
  nd_type type;
  nd_kind kind;
  bool swapped; // stored in the other byte order
  int alignment;
  nd_intp itemsize;
  const char *name;
} nd_descr;

enum { ND_MAX_NUMBER_BYTES = 16 };

// Indexed by type, then by `swapped`.
extern const nd_descr nd_builtin_descrs[ND_TYPE_COUNT][2];

static inline const nd_descr *nd_descr_of(nd_type type) { return &nd_builtin_descrs[type][0]; }

static inline bool nd_descr_equal(const nd_descr *a, const nd_descr *b) {
  return a == b || (a->type == b->type && a->swapped == b->swapped && a->itemsize == b->itemsize);
}

static inline bool nd_is_integer(nd_type type) { return type >= ND_i8 && type <= ND_u64; }

// The name, with the byte order if it is not the machine's.
nd_text nd_descr_text(const nd_descr *descr);

#endif
