#include "kernels/math/large_angle.h"

#include <stdint.h>
#include <string.h>

typedef unsigned __int128 uint128;

// Printed by scripts/coefficients/trigonometric.py. The binary point of 2 / pi follows word 0.
static const uint64_t TWO_OVER_PI[] = {
    0x0000000000000000, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041,
    0xfe5163abdebbc561, 0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e,
    0xe88235f52ebb4484, 0xe99c7026b45f7e41, 0x3991d639835339f4, 0x9c845f8bbdf9283b,
    0x1ff897ffde05980f, 0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7, 0x4f463f669e5fea2d,
    0x7527bac7ebe5f17b, 0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab};
static const uint64_t QUARTER_PI = 0xc90fdaa22168c235;

static uint64_t bits_of_two_over_pi(int first) {
  const uint64_t *words = TWO_OVER_PI + first / 64;
  return words[0] << first % 64 | words[1] >> 1 >> (63 - first % 64);
}

int nd_reduce_large_angle(double x, double *high, double *low) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  const uint64_t digits = (bits & ((1ull << 52) - 1)) | 1ull << 52;
  // Earlier bits of 2 / pi add only whole turns.
  const int first = (int)(bits >> 52) - 1075 + 62;
  // Two bits of quadrant, and 126 of fraction.
  const uint128 quadrants = ((uint128)(digits * bits_of_two_over_pi(first)) << 64) +
                            (uint128)digits * bits_of_two_over_pi(first + 64) +
                            ((uint128)digits * bits_of_two_over_pi(first + 128) >> 64);
  const uint64_t rounds_up = (uint64_t)(quadrants >> 125) & 1;
  const uint128 distance = (quadrants << 2) ^ -(uint128)rounds_up;

  // No double is within 2^-62 quadrants of a multiple of pi / 2, so the upper word is not zero.
  const int zeros = __builtin_clzll((uint64_t)(distance >> 64));
  const uint64_t angle = (uint64_t)((distance << zeros >> 64) * QUARTER_PI >> 64);
  const uint64_t unit_bits = rounds_up << 63 | (uint64_t)(1023 - 63 - zeros) << 52;
  double unit;
  memcpy(&unit, &unit_bits, sizeof unit);
  const double head = (double)(int64_t)(angle >> 11) * 2048 * unit;
  const double tail = (double)(int64_t)(angle & 2047) * unit;
  *high = head + tail;
  *low = tail - (*high - head);
  return (int)((uint64_t)(quadrants >> 126) + rounds_up) & 3;
}
