// The operations that go through the frame. Each comment gives the request, then the reply.
#ifndef ND_BINDING_OPERATIONS_H
#define ND_BINDING_OPERATIONS_H

#include "binding/request.h"

namespace ndcore {

// ufunc, has options, [casting, order, dtype?, where?], outputs?..., inputs...
// -> FP flags, allocated outputs
nd_status call(Request &request);
// ufunc, axes, keepdims, without identity, dtype?, input, out?, where?, initial?
// -> FP flags, allocated output
nd_status reduce(Request &request);
// casting, destination, source, where? -> FP flags
nd_status assign(Request &request);
// array, 1-D and contiguous, whose first two items are set
nd_status continue_progression(Request &request);

// count, (dtype, weakness)... -> dtype
nd_status result_type(Request &request);
// from, to, casting -> whether allowed
nd_status can_cast(Request &request);

} // namespace ndcore

#endif
