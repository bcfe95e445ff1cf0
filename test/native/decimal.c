// Parsing and formatting against the C library, whose conversions are correctly rounded. This
// covers whichever long double the platform has.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/harness.h"
#include "transfer/decimal/format.h"
#include "transfer/decimal/parse.h"

enum { LONG_DOUBLE_BYTES = LDBL_MANT_DIG == 64 ? 10 : sizeof(long double) };

static bool reads_as(const char *text, nd_float_format format, const void *value) {
  if (format.size == 4) return strtof(text, NULL) == *(const float *)value;
  if (format.size == 8) return strtod(text, NULL) == *(const double *)value;
  return strtold(text, NULL) == *(const long double *)value;
}

static void check_parsing(const char *text) {
  const nd_intp length = (nd_intp)strlen(text);
  const char *exact = copy_of_memory(text, length);
  const nd_float_format formats[] = {ND_FLOAT32, ND_FLOAT64, ND_LONG_DOUBLE};
  for (int i = 0; i < 3; i++) {
    union {
      float f32;
      double f64;
      long double fld;
      char bytes[16];
    } value;
    memset(&value, 0xff, sizeof value);
    CHECK(nd_parse_c_float(exact, exact + length, formats[i], &value, &(int){0}) == exact + length);
    CHECK_THAT(reads_as(text, formats[i], &value), "%.80s in %d bytes", text, formats[i].size);
    for (int k = LONG_DOUBLE_BYTES; k < formats[i].size; k++) CHECK(value.bytes[k] == 0);
  }
}

static long double random_long_double(int lowest, int highest) {
  const long double fraction = random_bits() * 0x1p-64L + random_bits() * 0x1p-128L;
  return ldexpl(one_in(8) ? 1 : 1 + fraction, random_int(lowest, highest));
}

TEST(decimals_of_any_length_parse_to_the_nearest_float) {
  static char text[13000];
  FOR_ROUNDS (1500) {
    const int count = one_in(100) ? 12000 : random_int(1, one_in(4) ? 60 : 20);
    const int point = random_int(0, count), reach = one_in(8) ? 5000 : one_in(2) ? 330 : 45;
    char *p = text;
    for (int k = 0; k < count; k++) {
      if (k == point) *p++ = '.';
      *p++ = (char)('0' + random_int(0, 9));
    }
    sprintf(p, "e%d", random_int(-reach, reach) - point);
    check_parsing(text);
    sprintf(text, "%La", random_long_double(-200, 200));
    check_parsing(text);
  }
  // The most work: every digit counts, and the divisor is at its largest.
  memset(text, '7', 12000);
  for (int exponent = -16990; exponent < -16940; exponent++) {
    sprintf(text + 12000, "e%d", exponent);
    check_parsing(text);
  }
}

TEST(midpoints_between_doubles_parse_to_the_even_one) {
  FOR_ROUNDS (300) {
    char text[900];
    const double low = (double)random_long_double(-1080, 1022);
    const int length = sprintf(text, "%.800Le", ((long double)low + nextafter(low, INFINITY)) / 2);
    check_parsing(text);
    text[length - 8] = '1';
    check_parsing(text);
  }
}

static int significant_digits(const char *text) {
  int count = 0, zeros = 0;
  for (; *text && *text != 'e'; text++) {
    if (*text == '0') zeros += count > 0;
    if (*text < '1' || *text > '9') continue;
    count += zeros + 1;
    zeros = 0;
  }
  return count;
}

static void check_formatting(nd_float_format format, const void *value, long double widened) {
  char text[ND_NUMBER_TEXT_BYTES], shorter[ND_NUMBER_TEXT_BYTES];
  *nd_format_float(text, format, value) = 0;
  CHECK_THAT(reads_as(text, format, value), "%La gave %s", widened, text);
  const int digits = significant_digits(text);
  if (digits < 2) return;
  sprintf(shorter, "%.*Le", digits - 2, widened);
  CHECK_THAT(!reads_as(shorter, format, value), "%s would do for %s", shorter, text);
}

TEST(floats_format_to_the_fewest_digits_that_read_back) {
  FOR_ROUNDS (1000) {
    const float f32 = (float)random_long_double(-150, 126);
    const double f64 = (double)random_long_double(-1075, 1022);
    const long double fld = one_in(8) ? random_long_double(LDBL_MIN_EXP - 120, LDBL_MAX_EXP - 2)
                                      : random_long_double(-70, 70);
    check_formatting(ND_FLOAT32, &f32, f32);
    check_formatting(ND_FLOAT64, &f64, f64);
    check_formatting(ND_LONG_DOUBLE, &fld, fld);
  }
  const long double limits[] = {LDBL_TRUE_MIN, LDBL_MIN, LDBL_MAX};
  for (int i = 0; i < 3; i++) check_formatting(ND_LONG_DOUBLE, &limits[i], limits[i]);
}

TEST(any_bytes_format_and_parse_within_their_buffers) {
  static const char ALPHABET[] = "0019..eeE+-jxpinfa()";
  FOR_ROUNDS (3000) {
    char *room = test_memory(ND_NUMBER_TEXT_BYTES), *value = test_memory(2 * sizeof(long double));
    if (one_in(20))
      CHECK(nd_format_complex(room, ND_LONG_DOUBLE, value) <= room + ND_NUMBER_TEXT_BYTES);
    const int length = random_int(1, 12);
    char *text = test_memory(length);
    for (int k = 0; k < length; k++) text[k] = ALPHABET[random_int(0, sizeof ALPHABET - 2)];
    const char *stop = nd_parse_c_float(text, text + length, ND_LONG_DOUBLE, value, &(int){0});
    char *expected;
    memcpy(room, text, (size_t)length);
    room[length] = 0;
    (void)strtold(room, &expected);
    CHECK_THAT((stop ? stop - text : 0) == expected - room, "where %s ends", room);
    stop = nd_parse_complex(text, text + length, ND_FLOAT16, value, &(int){0});
    CHECK(!stop || (stop > text && stop <= text + length));
  }
}
