#include "delimited/csv_value.h"

#include "delimited/csv_date.h"
#include "delimited/csv_number.h"
#include "dtype/iso8601.h"
#include "npymath/npy_fpstatus.h"
#include "transfer/decimal/parse.h"

static nd_float_format format_of(const nd_descr *descr) {
  if (descr->type == ND_f16) return ND_FLOAT16;
  if (descr->type == ND_f32 || descr->type == ND_c64) return ND_FLOAT32;
  return descr->type == ND_f64 || descr->type == ND_c128 ? ND_FLOAT64 : ND_LONG_DOUBLE;
}

// 1, 0, or -1 for neither.
static int read_truth(const char *begin, const char *end) {
  static const char *const WORDS[] = {"false", "true", "no", "yes", "f", "t", "n", "y"};
  if (end - begin == 1 && (*begin == '0' || *begin == '1')) return *begin & 1;
  for (int i = 0; i < ND_COUNT_OF(WORDS); i++) {
    if (nd_csv_is_word(begin, end, WORDS[i])) return i & 1;
  }
  return -1;
}

// The word true or false, spelled again as a digit.
static bool respell_truth(const char **begin, const char **end) {
  const bool truth = nd_csv_is_word(*begin, *end, "true");
  if (!truth && !nd_csv_is_word(*begin, *end, "false")) return false;
  *begin = truth ? "1" : "0";
  *end = *begin + 1;
  return true;
}

// For text that a plain parser has refused.
static bool respell(const nd_csv_column *column, char thousands, const char **begin,
                    const char **end, nd_csv_number *number) {
  if (!nd_csv_read_number(*begin, *end, column->decimal, thousands, number))
    return respell_truth(begin, end);
  *begin = number->start;
  *end = number->end;
  return true;
}

static bool store_integer(const nd_csv_column *column, char thousands, const char *begin,
                          const char *end, char *item) {
  nd_parsed_integer integer;
  if (nd_parse_integer(begin, end, &integer) != end) {
    nd_csv_number number;
    if (!respell(column, thousands, &begin, &end, &number)) return false;
    const char *p = nd_parse_integer(begin, end, &integer);
    if (p && p < end && *p == '.') {
      for (p++; p < end && *p == '0';) p++;
    }
    if (p != end) return false;
  }
  const nd_intp size = column->descr.itemsize;
  const uint64_t all = UINT64_MAX >> (64 - 8 * size);
  const uint64_t most = column->descr.kind != ND_KIND_UNSIGNED ? all / 2 + integer.negative
                        : integer.negative                     ? 0
                                                               : all;
  if (integer.overflowed || integer.magnitude > most) return false;
  const uint64_t value = integer.negative ? -integer.magnitude : integer.magnitude;
  if (size == sizeof value)
    memcpy(item, &value, sizeof value);
  else
    memcpy(item, &value, (size_t)size);
  return true;
}

static bool parse_inexact(const nd_descr *descr, const char *begin, const char *end, char *item) {
  if (descr->type == ND_f64) {
    double value = 0;
    const bool is_whole = nd_parse_double(begin, end, &value) == end;
    memcpy(item, &value, sizeof value);
    return is_whole;
  }
  _Alignas(16) char value[ND_MAX_NUMBER_BYTES] = {0};
  int flags = 0;
  const char *stop;
  if (descr->kind == ND_KIND_FLOAT) {
    stop = nd_parse_float(begin, end, format_of(descr), value, &flags);
  } else {
    if (end - begin > 2 && *begin == '(' && end[-1] == ')') begin++, end--;
    stop = nd_parse_complex(begin, end, format_of(descr), value, &flags);
  }
  memcpy(item, value, (size_t)descr->itemsize);
  return stop == end && !(flags & NPY_FPE_OVERFLOW);
}

static bool store_inexact(const nd_csv_column *column, char thousands, const char *begin,
                          const char *end, char *item) {
  const bool is_plain = column->decimal == '.' || !memchr(begin, '.', (size_t)(end - begin));
  if (is_plain && parse_inexact(&column->descr, begin, end, item)) return true;
  nd_csv_number number;
  return respell(column, thousands, &begin, &end, &number) &&
         parse_inexact(&column->descr, begin, end, item);
}

static bool count_datetime(const nd_csv_column *column, const char *begin, const char *end,
                           int64_t *count) {
  const nd_unit unit = nd_unit_of(&column->descr);
  const int32_t multiple = nd_multiple_of(&column->descr);
  if (unit == ND_UNIT_GENERIC) return false;
  char dashed[10] = {[4] = '-', [7] = '-'};
  if (end - begin == 8 && nd_csv_skip_digits(begin, end) == end) {
    memcpy(dashed, begin, 4), memcpy(dashed + 5, begin + 4, 2), memcpy(dashed + 8, begin + 6, 2);
    begin = dashed, end = dashed + sizeof dashed;
  }
  nd_csv_date date;
  if (nd_csv_read_date(begin, end, &date)) {
    return nd_csv_date_exists(&date, column->day_first) &&
           nd_csv_count_date(&date, column->day_first, unit, multiple, count);
  }
  // A bare number is a year only if it has four digits: 44259 is a spreadsheet's count of days.
  nd_iso_time iso;
  if (nd_parse_iso_time(begin, end - begin, &iso)) return false;
  if (iso.unit == ND_UNIT_YEAR && iso.unsigned_year_digits != 4) return false;
  return (iso.unsigned_year_digits == 0 || iso.unsigned_year_digits >= 4) &&
         nd_count_from_civil(&iso.time, unit, multiple, count);
}

bool nd_csv_store_value(const nd_csv_column *column, char thousands, const char *begin,
                        const char *end, char *item) {
  const nd_descr *descr = &column->descr;
  if (descr->kind == ND_KIND_FLOAT || descr->kind == ND_KIND_COMPLEX)
    return store_inexact(column, thousands, begin, end, item);
  if (descr->kind == ND_KIND_BOOL) {
    const int truth = read_truth(begin, end);
    *item = truth > 0;
    return truth >= 0;
  }
  if (descr->type != ND_datetime) return store_integer(column, thousands, begin, end, item);
  int64_t count;
  if (!count_datetime(column, begin, end, &count)) return false;
  memcpy(item, &count, sizeof count);
  return true;
}

bool nd_csv_store_missing(const nd_descr *descr, char *item) {
  static const char NAN_TEXT[] = "nan";
  if (descr->kind == ND_KIND_FLOAT || descr->kind == ND_KIND_COMPLEX)
    return parse_inexact(descr, NAN_TEXT, NAN_TEXT + 3, item);
  if (descr->kind == ND_KIND_TIME) memcpy(item, &(int64_t){ND_NAT}, sizeof(int64_t));
  return descr->kind == ND_KIND_TIME || descr->kind == ND_KIND_TEXT;
}
