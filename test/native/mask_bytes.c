#include "npymath/npy_mask.h"
#include "support/arrays.h"

TEST(a_mask_byte_holds_the_exposed_bit_below_its_payload) {
  for (unsigned byte = 0; byte < 256; byte++) {
    CHECK(npy_mask_create(byte % 2, byte / 2) == byte);
    CHECK(npy_mask_is_exposed((npy_mask)byte) == (byte % 2 == 1));
    CHECK(npy_mask_payload((npy_mask)byte) == byte / 2);
  }
  CHECK(npy_mask_create(false, NPY_MASK_MAX_PAYLOAD + 2) == 2);
}
