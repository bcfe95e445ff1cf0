#include "transfer/other_casts.h"

nd_loop nd_long_double_cast(const nd_descr *from, const nd_descr *to) { return NULL; }
