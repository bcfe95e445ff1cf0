#include "dtype/time_rules.h"

nd_casting nd_time_casting(const nd_descr *from, const nd_descr *to) { return ND_CAST_UNSAFE; }

nd_status nd_promote_times(const nd_descr *a, const nd_descr *b, nd_descr *common,
                           nd_error *error) {
  return nd_fail_promotion(a, b, error);
}
