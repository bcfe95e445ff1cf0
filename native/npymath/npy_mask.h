// Mask bytes: bit 0 says whether an element is exposed, and bits 1 to 7 are the caller's payload.
//
// A write mask selects every element whose byte is not zero, as in NumPy. So a hidden element that
// carries a payload is written too, unless the mask is first reduced to npy_mask_is_exposed.
#ifndef NPY_MASK_H
#define NPY_MASK_H

#include <stdbool.h>
#include <stdint.h>

typedef uint8_t npy_mask;

#define NPY_MASK_MAX_PAYLOAD 127

// Only the low seven bits of `payload` are kept.
static inline npy_mask npy_mask_create(bool exposed, unsigned payload) {
  return (npy_mask)((payload & NPY_MASK_MAX_PAYLOAD) << 1 | (exposed ? 1u : 0u));
}

static inline bool npy_mask_is_exposed(npy_mask mask) { return (mask & 1) != 0; }

static inline uint8_t npy_mask_payload(npy_mask mask) { return (uint8_t)(mask >> 1); }

#endif
