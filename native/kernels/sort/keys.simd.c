#include "simd/plain_floats.h"

#include "kernels/sort/keys.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "simd/vector.h"

#define TOP_BIT ((uint64_t)1 << 63)
#define WORD_PARAMETERS                                                        \
  uint64_t *restrict words, const char *items, nd_intp itemsize, nd_intp word, \
      const int64_t *places, nd_intp n

#define RECODER(name, To, From, expression)                 \
  static void name(void *to, const void *from, nd_intp n) { \
    ND_INDEPENDENT_ITERATIONS                               \
    for (nd_intp i = 0; i < n; i++) {                       \
      const From x = ((const From *)from)[i];               \
      ((To *)to)[i] = (To)(expression);                     \
    }                                                       \
  }

#define WORD_READER(tag, Item, expression)             \
  static void words_##tag(WORD_PARAMETERS) {           \
    for (nd_intp i = 0; i < n; i++) {                  \
      const Item x = ((const Item *)items)[places[i]]; \
      words[i] = (expression);                         \
    }                                                  \
  }

#define INTEGER(tag, Item, Key, to_key, to_item) \
  RECODER(encode_##tag, Key, Item, to_key)       \
  RECODER(decode_##tag, Item, Key, to_item)      \
  WORD_READER(tag, Item, (uint64_t)(Key)(to_key) ^ TOP_BIT)

#define OWN_KEY(tag, Item)                                          \
  static void encode_##tag(void *to, const void *from, nd_intp n) { \
    if (to != from) memmove(to, from, (size_t)n * sizeof(Item));    \
  }                                                                 \
  WORD_READER(tag, Item, (uint64_t)x ^ TOP_BIT)

OWN_KEY(i32, int32_t)
OWN_KEY(i64, int64_t)
#define decode_i32 encode_i32
#define decode_i64 encode_i64
INTEGER(b8, uint8_t, int32_t, x != 0, x)
INTEGER(i8, int8_t, int32_t, x, x)
INTEGER(u8, uint8_t, int32_t, x, x)
INTEGER(i16, int16_t, int32_t, x, x)
INTEGER(u16, uint16_t, int32_t, x, x)
INTEGER(u32, uint32_t, int32_t, x ^ 0x80000000u, (uint32_t)x ^ 0x80000000u)
INTEGER(u64, uint64_t, int64_t, x ^ TOP_BIT, (uint64_t)x ^ TOP_BIT)
// NaT, the least integer, wraps round to the greatest.
INTEGER(time, uint64_t, int64_t, x - 1, (uint64_t)x + 1)

// Flipping the magnitude of negative floats orders their bits as integers, with NaNs at both ends.
// Subtracting the number of negative NaNs then wraps those round to the top.
#define FLOAT(bits, Key, fraction_bits)                                                       \
  static const int##bits##_t NANS_##bits = ((int64_t)1 << fraction_bits) - 1;                 \
  ND_INLINE uint##bits##_t flip_##bits(uint##bits##_t x) {                                    \
    return x ^ ((int##bits##_t)x >> (bits - 1) & INT##bits##_MAX);                            \
  }                                                                                           \
  ND_INLINE bool is_nan_##bits(uint##bits##_t x) {                                            \
    return (int##bits##_t)(x & INT##bits##_MAX) > INT##bits##_MAX - NANS_##bits;              \
  }                                                                                           \
  ND_INLINE uint64_t word_##bits(uint##bits##_t x) {                                          \
    const uint64_t magnitude = x & INT##bits##_MAX, middle = (uint64_t)1 << (bits - 1);       \
    const uint64_t sign = (uint64_t)((int64_t)(int##bits##_t)x >> 63);                        \
    return is_nan_##bits(x) ? UINT##bits##_MAX : middle + ((magnitude ^ sign) - sign);        \
  }                                                                                           \
  RECODER(encode_f##bits, Key, uint##bits##_t, (int##bits##_t)(flip_##bits(x) - NANS_##bits)) \
  RECODER(decode_f##bits, uint##bits##_t, Key, flip_##bits((uint##bits##_t)x + NANS_##bits))  \
  WORD_READER(f##bits, uint##bits##_t, word_##bits(x))

FLOAT(16, int32_t, 10)
FLOAT(32, int32_t, 23)
FLOAT(64, int64_t, 52)

// Complex numbers go first by which of their parts are NaN: neither, the imaginary, the real, both.
// The last three kinds take leading words above that of infinity.
#define COMPLEX(bits)                                                                  \
  ND_INLINE uint64_t complex_word_##bits(const uint##bits##_t *parts, nd_intp word) {  \
    const uint##bits##_t real = parts[0], imag = parts[1];                             \
    const uint64_t nans = 2u * is_nan_##bits(real) + is_nan_##bits(imag);              \
    if (word == 0) return nans == 0 ? word_##bits(real) : UINT##bits##_MAX - 3 + nans; \
    return word_##bits(nans == 1 ? real : imag);                                       \
  }

COMPLEX(32)
COMPLEX(64)

static void words_c64(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++) {
    const uint32_t *parts = (const uint32_t *)items + 2 * places[i];
    words[i] = complex_word_32(parts, 0) << 32 | complex_word_32(parts, 1);
  }
}

static void words_c128(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++)
    words[i] = complex_word_64((const uint64_t *)items + 2 * places[i], word);
}

// The high (0) or low (1) word.
static uint64_t long_double_word(const long double *item, nd_intp word) {
  const long double x = *item;
  if (isnan(x)) return UINT64_MAX;
  if (x == 0) return word == 0 ? TOP_BIT : 0;
  uint64_t stored[2] = {0};
  memcpy(stored, item, sizeof *item);
#if LDBL_MANT_DIG == 64
  const uint64_t high = stored[1] << 48 | stored[0] >> 16, low = stored[0] & 0xFFFF;
#elif LDBL_MANT_DIG == 113
  const uint64_t high = stored[1], low = stored[0];
#else
  const uint64_t high = stored[0], low = 0;
#endif
  const uint64_t ascending = word == 0 ? high | TOP_BIT : low;
  return x < 0 ? ~ascending : ascending;
}

static void words_fld(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++)
    words[i] = long_double_word((const long double *)items + places[i], word);
}

static void words_cld(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++) {
    const long double *parts = (const long double *)items + 2 * places[i];
    words[i] = word == 0 ? 2u * !!isnan(parts[0]) + !!isnan(parts[1])
                         : long_double_word(parts + (word - 1) / 2, (word - 1) % 2);
  }
}

ND_INLINE uint64_t stored_word(const char *item, nd_intp itemsize, nd_intp word) {
  const unsigned char *bytes = (const unsigned char *)item + 8 * word;
  const nd_intp length = itemsize - 8 * word;
  uint64_t x = 0;
  if (length >= 8)
    memcpy(&x, bytes, 8);
  else
    for (nd_intp i = 0; i < length; i++) x |= (uint64_t)bytes[i] << 8 * i;
  return x;
}

static void words_bytes(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++)
    words[i] = __builtin_bswap64(stored_word(items + places[i] * itemsize, itemsize, word));
}

static void words_str(WORD_PARAMETERS) {
  for (nd_intp i = 0; i < n; i++) {
    const uint64_t pair = stored_word(items + places[i] * itemsize, itemsize, word);
    words[i] = pair << 32 | pair >> 32;
  }
}

#define REAL(tag) words_##tag, 1, encode_##tag, decode_##tag
#define INTEGER_ROW(tag, unused) [ND_##tag] = {REAL(tag)},
#define FLOAT_ROW(bits, nans) [ND_f##bits] = {REAL(f##bits), INT##bits##_MAX - 2 * (nans), -(nans)}

// clang-format off
const nd_key_table ND_TARGETED(nd_sort_keys_table) = {{
    [ND_b8] = {REAL(b8)},
    ND_FOR_INTEGERS(INTEGER_ROW, )
    FLOAT_ROW(16, (1 << 10) - 1),
    FLOAT_ROW(32, (1 << 23) - 1),
    FLOAT_ROW(64, ((int64_t)1 << 52) - 1),
    [ND_c64] = {words_c64, 1},
    [ND_c128] = {words_c128, 2},
    [ND_fld] = {words_fld, 2},
    [ND_cld] = {words_cld, 5},
    [ND_timedelta] = {REAL(time)},
    [ND_datetime] = {REAL(time)},
    [ND_bytes] = {words_bytes},
    [ND_str] = {words_str},
    [ND_void] = {words_bytes},
}};
// clang-format on
