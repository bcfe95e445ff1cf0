// NumPy 2's casting rules and type promotion.
#ifndef ND_DTYPE_CASTING_H
#define ND_DTYPE_CASTING_H

#include "dtype/descr.h"

typedef enum {
  ND_CAST_NO,
  ND_CAST_EQUIV,
  ND_CAST_SAFE,
  ND_CAST_SAME_KIND,
  ND_CAST_UNSAFE,
  ND_CAST_NEVER // no rule, but the need of a cast that none allows
} nd_casting;

// A weak operand is a bare scalar of the host language: it has a kind, but takes its precision from
// the other operands (NEP 50).
typedef enum { ND_STRONG, ND_WEAK_INT, ND_WEAK_FLOAT } nd_weakness;

// For choosing a loop: a number casts to wider numbers, and any other type only to itself.
bool nd_casts_safely(nd_type from, nd_type to);
bool nd_can_cast(const nd_descr *from, const nd_descr *to, nd_casting casting);

// A TypeError unless the cast is allowed. `role` names the value, as in "the output".
nd_status nd_check_cast(const nd_descr *from, const nd_descr *to, nd_casting casting,
                        const char *role, nd_error *error);

// The smallest type that holds all the operands, whatever their order, or ND_TYPE_COUNT unless they
// are all numbers. The types of weak operands are ignored.
nd_type nd_result_type(int count, const nd_type *types, const nd_weakness *weakness);

// The common descriptor, in the machine's byte order, of two descriptors or of a call's operands.
nd_status nd_promote(const nd_descr *a, const nd_descr *b, nd_descr *common, nd_error *error);
nd_status nd_result_descr(int count, const nd_descr *const *descrs, const nd_weakness *weakness,
                          nd_descr *common, nd_error *error);
nd_status nd_fail_promotion(const nd_descr *a, const nd_descr *b, nd_error *error);

#endif
