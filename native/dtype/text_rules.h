// Casting and promotion for bytes, str and void.
#ifndef ND_DTYPE_TEXT_RULES_H
#define ND_DTYPE_TEXT_RULES_H

#include "dtype/casting.h"

// The length of a text, or the characters that NumPy allows for a number. Zero for anything else.
nd_intp nd_length_as_text(const nd_descr *descr);

// One is bytes, str or void, and the other is different, and no record or object. A target without
// a size stands for one that is large enough.
nd_casting nd_text_casting(const nd_descr *from, const nd_descr *to);

// `a` is bytes or str, and `b` is different, and of no later type.
nd_status nd_promote_texts(const nd_descr *a, const nd_descr *b, nd_descr *common, nd_error *error);

#endif
