// Casts with a type on either side that is not basic. Each function gives the loop for two
// different descriptors, or NULL if there is none.
//
// A loop finds the two in its context. Items may have any alignment. Those of a number or a time
// are in the machine's byte order whatever the descriptor says, unless the other side is void;
// those of a str are as stored.
#ifndef ND_TRANSFER_OTHER_CASTS_H
#define ND_TRANSFER_OTHER_CASTS_H

#include "dtype/loop.h"

// Both are numbers.
nd_loop nd_long_double_cast(const nd_descr *from, const nd_descr *to);
// One is a time, and the other a number, a time, bytes or str.
nd_loop nd_time_cast(const nd_descr *from, const nd_descr *to);
// One is void; or one is bytes or str, and the other a number, bytes or str. Two strs may differ in
// byte order alone.
nd_loop nd_text_cast(const nd_descr *from, const nd_descr *to);

#endif
