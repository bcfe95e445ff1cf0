// The cast loops between numbers and bytes or str, under the contract of other_casts.h.
#ifndef ND_TRANSFER_NUMBER_TEXT_H
#define ND_TRANSFER_NUMBER_TEXT_H

#include "dtype/loop.h"

nd_status nd_numbers_to_text(ND_LOOP_PARAMETERS);
// The source may also be void. The target is not bool.
nd_status nd_text_to_numbers(ND_LOOP_PARAMETERS);

#endif
