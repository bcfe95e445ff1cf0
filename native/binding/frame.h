// The frame: one Float64Array that carries every number across the boundary. lib/core/frame.ts is
// the other side of this format.
#ifndef ND_BINDING_FRAME_H
#define ND_BINDING_FRAME_H

#include <napi.h>

#include "binding/core.h"

namespace ndcore {

// Fixed places. A request starts at kBody, and its reply overwrites it.
enum Slot { kStatus, kSlabUsed, kAllocatedAt, kBody };

constexpr size_t kFrameLength = 8192;
constexpr nd_intp kSlabItemLimit = 16 << 10;

// A dtype's code is twice its type, plus one if swapped. From here on, its parameter follows.
constexpr int kFirstCodeWithParameter = 2 * ND_timedelta;

// An operand starts with one of these. An array starts instead with a number whose four bytes are
// its dtype code, its dimensions, which argument is its buffer, and whether it is writeable; then
// come its dtype's parameter if it has one, its offset, and the length and stride of each axis.
enum Tag { kAbsent = -1, kNumber = -2, kBoolean = -3, kComplex = -4, kInt64 = -5, kUint64 = -6 };

// What one copy of the JavaScript library has registered.
struct Connection {
  double *frame; // in a SharedArrayBuffer, which cannot be detached or shrunk
  Napi::ObjectReference frame_owner;
  Napi::FunctionReference allocate; // weak, so that a discarded copy can be collected
};

} // namespace ndcore

#endif
