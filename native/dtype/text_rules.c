#include "dtype/text_rules.h"

nd_casting nd_text_casting(const nd_descr *from, const nd_descr *to) { return ND_CAST_UNSAFE; }

nd_status nd_promote_texts(const nd_descr *a, const nd_descr *b, nd_descr *common,
                           nd_error *error) {
  if (b->kind != ND_KIND_TEXT) return nd_fail_promotion(a, b, error);
  return nd_text_descr(common, a->type, nd_max(nd_length_of(a), nd_length_of(b)), error);
}
