// What a ufunc is made of.
#ifndef ND_UFUNC_UFUNC_H
#define ND_UFUNC_UFUNC_H

#include "dtype/loop.h"
#include "iter/array.h"
#include "ufunc/signature.h"

// Combines n >= 1 contiguous items into one, in an order that depends on n alone.
typedef void (*nd_fold)(char *result, const char *items, nd_intp n);

// Combines `rows` rows of n contiguous items, from the top down, into n results that lie apart from
// them. A row has at least ND_NARROWEST_FOLDED_ROW bytes.
typedef void (*nd_column_fold)(char *results, const char *items, nd_intp row_step, nd_intp rows,
                               nd_intp n);
enum { ND_NARROWEST_FOLDED_ROW = 64 };

// Works out the units and lengths of a loop's operands from the descriptors of the call's inputs,
// which may be of other types. `descrs` has the inputs and then the outputs, with no parameters
// yet.
typedef nd_status (*nd_describer)(const nd_descr *const *inputs, nd_descr *descrs, nd_error *error);

// The most operands of a loop with a describer.
enum { ND_MAX_DESCRIBED = 4 };

// One typed implementation. Its operands arrive aligned and in the machine's byte order.
typedef struct {
  uint8_t types[ND_MAX_OPERANDS]; // nd_type of each input, then of each output
  nd_loop loop;
  const void *data;
  // The rest is for reductions, which fall back on `loop`.
  nd_fold fold;
  nd_column_fold fold_columns;
  // Applies the operation left to right. Its arguments are a cell that carries the running value in
  // and out, the input, and the place for each running value.
  nd_loop scan;
  // For `at`. Its arguments are an origin, the int64 byte offset of each element, and the second
  // input.
  nd_loop indexed;
  bool keeps_order;      // regrouping would change more than rounding: a product could overflow
  bool signals;          // its floating-point flags count even in a quiet ufunc
  nd_describer describe; // for loops with times or flexible types
} nd_ufunc_loop;

typedef enum {
  ND_NO_IDENTITY,
  ND_IDENTITY_ZERO,
  ND_IDENTITY_ONE,
  ND_IDENTITY_MINUS_ONE,
  ND_IDENTITY_MINUS_INFINITY
} nd_identity;

enum {
  // Associative and commutative up to rounding. Without an identity it must be idempotent too.
  ND_UFUNC_REORDERABLE = 1 << 0,
  // No operand is an error, so floating-point flags that the loops raise mean nothing.
  ND_UFUNC_QUIET = 1 << 1,
  // Reductions count small integers in 64 bits, and float16 in float32.
  ND_UFUNC_WIDENS = 1 << 2,
  // Only the truth of inputs matters, so they become bool under any casting rule.
  ND_UFUNC_TAKES_TRUTH = 1 << 3,
  // A gufunc's loop may leave parts of a new output unwritten, so it starts as zeros.
  ND_UFUNC_ZEROED_OUTPUTS = 1 << 4,
};

typedef struct nd_ufunc_spec nd_ufunc_spec;

// Adjusts the input types before a loop is sought for them, or refuses them. `inputs` is NULL in a
// reduction.
typedef nd_status (*nd_promoter)(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                 nd_error *error);

struct nd_ufunc_spec {
  const char *name;
  int nin, nout;
  const nd_ufunc_loop *loops; // the first to which all inputs cast safely is used
  int loop_count;
  unsigned flags;
  nd_identity identity;
  nd_promoter promote;
  // Bit i is set if input i is a setting, such as a count or a flag, and not data. It takes no part
  // in promotion, and a bare number there adopts the loop's type.
  uint8_t settings;
  float cost; // of one element, as the bytes that stream in the same time; zero if memory-bound

  // The rest is for gufuncs (ufunc/gufunc.h). Sizes are those of the distinct core dimensions.
  const char *signature;
  // Optional. Runs before outputs are allocated, to refuse the sizes or fill in those that are -1.
  nd_status (*process_core_dims)(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error);
  // Optional. The cost of one outer iteration in float64, if not that of streaming its operands.
  double (*core_cost)(const nd_intp *sizes);
};

// More loops for a ufunc, for calls that involve certain types. Of `spec`, only the loops and the
// promoter count; without a promoter, the ufunc's own serves.
typedef struct {
  unsigned claims; // ND_TYPE_BIT of each
  const nd_ufunc_spec *spec;
} nd_supplement;

enum { ND_MAX_SUPPLEMENTS = 3 };

typedef struct {
  nd_ufunc_spec spec;
  // The first to claim one of a call's types resolves it alone.
  nd_supplement supplements[ND_MAX_SUPPLEMENTS];
  int supplement_count;
  // The loop for inputs that all have one basic type, which spares the common call its search.
  const nd_ufunc_loop *loop_for[ND_TYPE_COUNT];
  nd_signature signature; // if the spec has one
} nd_ufunc;

static inline bool nd_is_quiet(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop) {
  return spec->flags & ND_UFUNC_QUIET && !loop->signals;
}

nd_status nd_ufunc_init(nd_ufunc *ufunc, const nd_ufunc_spec *spec, nd_error *error);

#endif
