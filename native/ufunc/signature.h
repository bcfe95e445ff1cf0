// Signatures of generalized ufuncs, such as "(m?,n),(n,p?)->(m?,p?)".
#ifndef ND_UFUNC_SIGNATURE_H
#define ND_UFUNC_SIGNATURE_H

#include "runtime/error.h"

enum { ND_MAX_CORE_NAMES = 16, ND_MAX_CORE_AXES = 32, ND_MAX_SIGNATURE_LENGTH = 512 };

// A distinct core dimension.
typedef struct {
  uint16_t start, length; // of its name in the text
  bool flexible;          // "m?": left out of every operand if an input lacks it
  nd_intp frozen;         // its fixed size, or -1
} nd_core_name;

// One use of a dimension by an operand.
typedef struct {
  uint8_t name;
  bool broadcastable; // "n|1": this operand may have size 1 there, or lack the axis
} nd_core_axis;

typedef struct {
  const char *text; // borrowed
  int nin, nout, name_count;
  nd_core_name names[ND_MAX_CORE_NAMES]; // in order of first appearance
  nd_core_axis axes[ND_MAX_CORE_AXES];
  uint8_t
      first_axis[ND_MAX_OPERANDS + 1]; // operand i has axes first_axis[i] to first_axis[i + 1] - 1
} nd_signature;

nd_status nd_parse_signature(nd_signature *signature, const char *text, nd_error *error);

static inline int nd_core_ndim(const nd_signature *signature, int operand) {
  return signature->first_axis[operand + 1] - signature->first_axis[operand];
}

// The arguments of a "%.*s" that prints a dimension's name.
#define ND_CORE_NAME(signature, index) \
  (int)(signature)->names[index].length, (signature)->text + (signature)->names[index].start

#endif
