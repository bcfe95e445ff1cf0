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
typedef long double nd_fld;
typedef npy_clongdouble nd_cld;
typedef int64_t nd_timedelta; // counts of the descriptor's unit
typedef int64_t nd_datetime;  // the same, since 1970

#define ND_NAT INT64_MIN

// In promotion order: no type casts safely to an earlier one. lib/dtype/table.ts has the same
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
  ND_fld,
  ND_cld,
  ND_timedelta,
  ND_datetime,
  ND_bytes,  // padded with zeros
  ND_str,    // 32-bit code points, padded with zeros
  ND_void,   // bytes with no meaning
  ND_record, // the same to the core: only the host knows the fields
  ND_object, // takes part in promotion, but only the host has such arrays
  ND_TYPE_COUNT
} nd_type;

// The basic types, bool to complex128, come first. They have SIMD loops for everything.
enum { ND_BASIC_COUNT = ND_c128 + 1 };

// For sets of types.
#define ND_TYPE_BIT(tag) (1u << ND_##tag)

// Numbers are in the order of the same_kind rule: a cast may stay or move down this list.
typedef enum {
  ND_KIND_BOOL,
  ND_KIND_UNSIGNED,
  ND_KIND_SIGNED,
  ND_KIND_FLOAT,
  ND_KIND_COMPLEX,
  ND_KIND_TIME,
  ND_KIND_TEXT,
  ND_KIND_VOID,
  ND_KIND_OBJECT
} nd_kind;

// From the coarsest to the finest, after the generic unit, which adopts any other.
typedef enum {
  ND_UNIT_GENERIC,
  ND_UNIT_YEAR,
  ND_UNIT_MONTH,
  ND_UNIT_WEEK,
  ND_UNIT_DAY,
  ND_UNIT_HOUR,
  ND_UNIT_MINUTE,
  ND_UNIT_SECOND,
  ND_UNIT_MS,
  ND_UNIT_US,
  ND_UNIT_NS,
  ND_UNIT_PS,
  ND_UNIT_FS,
  ND_UNIT_AS,
  ND_UNIT_COUNT
} nd_unit;

// The core passes descriptors by pointer and takes sizes from them, never from the type number.
typedef struct {
  nd_type type;
  nd_kind kind;
  bool swapped; // stored in the other byte order
  int alignment;
  nd_intp itemsize;
  const char *name; // of the type
  // What the type leaves open, or zero: see the constructors below.
  int64_t parameter;
} nd_descr;

enum { ND_MAX_NUMBER_BYTES = 32, ND_MAX_ITEM_BYTES = (1 << 28) - 1 };

// Indexed by type, then by `swapped`. Times have the generic unit here, and flexible types no size.
extern const nd_descr nd_builtin_descrs[ND_TYPE_COUNT][2];

static inline const nd_descr *nd_descr_of(nd_type type) { return &nd_builtin_descrs[type][0]; }

// False if the type cannot have this parameter.
bool nd_make_descr(nd_descr *descr, nd_type type, bool swapped, int64_t parameter);

// A time that counts `multiple` units, from 1 to INT32_MAX.
nd_descr nd_time_descr(nd_type type, nd_unit unit, int32_t multiple);
static inline nd_unit nd_unit_of(const nd_descr *time) { return (nd_unit)(time->parameter & 15); }
static inline int32_t nd_multiple_of(const nd_descr *time) {
  return (int32_t)(time->parameter >> 4) + 1;
}

// A flexible type's parameter is its item size. A record's has the host's number for it above that.
nd_status nd_text_descr(nd_descr *descr, nd_type type, nd_intp characters, nd_error *error);
static inline nd_intp nd_length_of(const nd_descr *text) {
  return text->type == ND_str ? text->itemsize / 4 : text->itemsize;
}

static inline nd_descr nd_native_descr(const nd_descr *descr) {
  nd_descr native = *descr;
  native.swapped = false;
  return native;
}

// Equal but perhaps for the byte order.
static inline bool nd_descr_equivalent(const nd_descr *a, const nd_descr *b) {
  return a->type == b->type && a->parameter == b->parameter;
}

static inline bool nd_descr_equal(const nd_descr *a, const nd_descr *b) {
  return a == b || (nd_descr_equivalent(a, b) && a->swapped == b->swapped);
}

static inline bool nd_is_basic(nd_type type) { return type <= ND_c128; }
static inline bool nd_is_number(nd_type type) { return type <= ND_cld; }
static inline bool nd_is_flexible(nd_type type) { return type >= ND_bytes && type <= ND_record; }
static inline bool nd_is_integer(nd_type type) { return type >= ND_i8 && type <= ND_u64; }

// The name with its unit or length, and with the byte order if it is not the machine's.
nd_text nd_descr_text(const nd_descr *descr);

#endif
