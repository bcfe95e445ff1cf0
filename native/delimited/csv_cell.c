#include "delimited/csv_cell.h"

#include <math.h>

#include "delimited/csv_date.h"
#include "delimited/csv_number.h"
#include "runtime/memory.h"
#include "transfer/decimal/parse.h"

enum { PHONE_DIGITS = 9, FIRST_NS_YEAR = 1678, LAST_NS_YEAR = 2261 };

static bool may_be_in_number(const nd_marker *marker) {
  const char c = marker->bytes[0];
  return marker->length > 0 &&
         (nd_csv_is_digit(c) || c == '.' || c == '-' || c == '+' || (c >= 'A' && c <= 'z'));
}

void nd_csv_prepare(nd_csv_format *format) {
  const nd_dialect *dialect = &format->dialect;
  format->has_plain_numbers = dialect->delimiter.length == 1 && dialect->comment_count == 0 &&
                              !may_be_in_number(&dialect->delimiter) &&
                              !may_be_in_number(&dialect->quote);
  memset(format->word_lengths, 0, sizeof format->word_lengths);
  for (int i = 0; i < format->word_count; i++) {
    const nd_marker *word = &format->words[i];
    if (word->length > 0)
      format->word_lengths[(uint8_t)word->bytes[0]] |= (uint64_t)1 << word->length;
  }
}

// Moves past the row if it holds no data.
static bool pass_idle_row(const nd_csv_format *format, const char **at, const char *end) {
  const bool may_be_remark = format->skips_remarks && **at == '#';
  const char *next = *at;
  nd_csv_cell cell;
  nd_intp count = 0;
  do {
    nd_csv_next_cell(format, &next, end, &cell);
    const bool is_data =
        may_be_remark ? ++count >= format->width : cell.begin < cell.end || cell.field.is_quoted;
    if (is_data || cell.has_bad_quote) return false;
  } while (!cell.field.is_last);
  *at = next;
  return true;
}

bool nd_csv_next_row(const nd_csv_format *format, const char **at, const char *end) {
  while (nd_next_row(&format->dialect, at, end)) {
    const int8_t first = (int8_t) * *at;
    if (first > '#' && !format->dialect.may_end_field[first]) return true;
    if (!pass_idle_row(format, at, end)) return true;
  }
  return false;
}

// Something follows the closing quote. Spaces are dropped. After anything else the quotes are part
// of the text, as in "Weird Al" Yankovic, unless they hid the end of a cell.
static void settle_tail(const nd_dialect *dialect, nd_csv_cell *cell) {
  nd_field *field = &cell->field;
  const nd_marker *quote = &dialect->quote;
  const char *first = field->begin, *close = field->begin;
  nd_trim(&first, &field->end);
  bool hides_end = false;
  while (close < field->end) {
    if (!nd_is_at(quote, close, field->end)) {
      hides_end |= nd_is_line_end(*close) || nd_is_at(&dialect->delimiter, close, field->end);
      close++;
    } else if (nd_is_at(quote, close + quote->length, field->end)) {
      close += 2 * quote->length;
    } else {
      break;
    }
  }
  if (field->end - close == quote->length) {
    field->end = close;
    return;
  }
  cell->has_bad_quote = hides_end;
  field->begin -= quote->length;
  field->is_escaped = false;
}

void nd_csv_settle_cell(const nd_csv_format *format, const char *end, nd_csv_cell *cell) {
  nd_field *field = &cell->field;
  if (field->is_escaped && !field->is_unclosed &&
      !nd_is_at(&format->dialect.quote, field->end, end))
    settle_tail(&format->dialect, cell);
  cell->begin = field->begin;
  cell->end = field->end;
  nd_trim(&cell->begin, &cell->end);
  if (field->is_quoted) return;
  field->begin = cell->begin;
  field->end = cell->end;
}

static nd_csv_traits range_of_long_integer(const nd_csv_number *number) {
  nd_parsed_integer integer;
  nd_parse_integer(number->start, number->end, &integer);
  const uint64_t size = integer.magnitude;
  if (integer.overflowed || (integer.negative && size > (uint64_t)1 << 63))
    return ND_CSV_BIT(HUGE) | ND_CSV_BIT(INEXACT);
  const bool is_exact = size == 0 || (size >> __builtin_ctzll(size)) >> 53 == 0;
  return (is_exact ? 0 : ND_CSV_BIT(INEXACT)) |
         (!integer.negative && size > INT64_MAX ? ND_CSV_BIT(ABOVE_INT64) : 0);
}

// 12E345 is an identifier, if anything.
static bool is_out_of_range(const nd_csv_number *number) {
  double value = 0;
  nd_parse_double(number->start, number->end, &value);
  if (value != 0) return isinf(value);
  for (const char *p = number->start; p < number->end && (*p | 0x20) != 'e'; p++) {
    if (*p >= '1' && *p <= '9') return true;
  }
  return false;
}

static nd_csv_traits traits_of_number(const nd_csv_format *format, const nd_csv_number *number) {
  const char sign = *number->start;
  const char *digits = number->start + (sign == '-' || sign == '+');
  nd_csv_traits traits = ND_CSV_BIT(NUMBER);
  if (number->whole_digits > 1 && *digits == '0') traits |= ND_CSV_BIT(CODE);
  if (number->has_large_exponent && is_out_of_range(number)) return ND_CSV_BIT(TEXT);
  if (number->has_fraction) return traits | ND_CSV_BIT(REAL);
  traits |= sign == '-' ? ND_CSV_BIT(NEGATIVE) : 0;
  if (sign == '+' && number->whole_digits >= PHONE_DIGITS) traits |= ND_CSV_BIT(CODE);
  if (number->whole_digits > ND_CSV_EXACT_DIGITS) traits |= range_of_long_integer(number);
  if (number->mark && format->thousands == ND_CSV_ANY_MARK) {
    const bool is_address = number->mark == '.' && (number->whole_digits + 2) / 3 == 4;
    if (number->mark == ' ' || is_address) traits |= ND_CSV_BIT(LOOSE);
  }
  return traits;
}

// Zero if it is no number.
static nd_csv_traits classify_number(const nd_csv_format *format, const char *begin,
                                     const char *end) {
  nd_csv_number number, other;
  const char thousands = format->thousands;
  if (format->decimal != ND_CSV_ANY_MARK) {
    if (!nd_csv_read_number(begin, end, format->decimal, thousands, &number)) return 0;
    return traits_of_number(format, &number);
  }
  if (!nd_csv_read_number(begin, end, '.', thousands, &number)) {
    if (!nd_csv_read_number(begin, end, ',', thousands, &number)) return 0;
    return traits_of_number(format, &number) | ND_CSV_BIT(COMMA);
  }
  const nd_csv_traits traits = traits_of_number(format, &number);
  if (!number.has_decimal_mark && number.mark != ',') return traits;
  const bool may_be_open = number.mark || (end - begin >= 5 && end[-4] == '.');
  if (!may_be_open || !nd_csv_read_number(begin, end, ',', thousands, &other))
    return traits | ND_CSV_BIT(POINT);
  return ND_CSV_BIT(NUMBER) | (*number.start == '-' ? ND_CSV_BIT(NEGATIVE) : 0) |
         (number.mark ? ND_CSV_BIT(OPEN_COMMA) : ND_CSV_BIT(OPEN_POINT));
}

// Zero if it is no date.
static nd_csv_traits classify_date(const char *begin, const char *end) {
  nd_csv_date date;
  if (!nd_csv_read_date(begin, end, &date)) return 0;
  const bool month_first = nd_csv_date_exists(&date, false);
  const bool day_first = date.is_order_open && nd_csv_date_exists(&date, true);
  if (!month_first && !day_first) return 0;
  nd_csv_traits traits = ND_CSV_BIT(DATE);
  if (date.is_order_open && date.day != date.month) {
    traits |= !day_first     ? ND_CSV_BIT(MONTH_FIRST)
              : !month_first ? ND_CSV_BIT(DAY_FIRST)
                             : ND_CSV_BIT(OPEN_ORDER);
  }
  if (date.has_short_year) traits |= ND_CSV_BIT(SHORT_YEAR);
  if (date.year < FIRST_NS_YEAR || date.year > LAST_NS_YEAR) traits |= ND_CSV_BIT(FAR);
  if (date.unit > ND_UNIT_DAY) traits |= date.has_zone ? ND_CSV_BIT(ZONED) : ND_CSV_BIT(LOCAL);
  if (date.unit >= ND_UNIT_DAY) traits |= ND_CSV_BIT(DAYS) << (date.unit - ND_UNIT_DAY);
  return traits;
}

static nd_csv_traits classify_word(const char *begin, const char *end) {
  if (nd_csv_is_word(begin, end, "true") || nd_csv_is_word(begin, end, "false"))
    return ND_CSV_BIT(BOOL);
  begin += *begin == '-' || *begin == '+';
  if (nd_csv_is_word(begin, end, "nan")) return ND_CSV_BIT(NAN);
  if (nd_csv_is_word(begin, end, "inf") || nd_csv_is_word(begin, end, "infinity"))
    return ND_CSV_BIT(NUMBER) | ND_CSV_BIT(REAL);
  return ND_CSV_BIT(TEXT);
}

nd_csv_traits nd_csv_classify(const nd_csv_format *format, const nd_csv_cell *cell) {
  const char *begin = cell->begin, *end = cell->end;
  if (cell->has_bad_quote) return ND_CSV_BIT(TEXT) | ND_CSV_BIT(BAD_QUOTE);
  if (begin == end) return ND_CSV_BIT(EMPTY);
  if (nd_csv_is_missing_word(format, cell)) return ND_CSV_BIT(MISSING);
  nd_csv_traits traits = *begin < 'A' || *begin == '\xe2' ? classify_number(format, begin, end) : 0;
  if (!traits && end - begin >= 6) traits = classify_date(begin, end);
  if (!traits) traits = classify_word(begin, end);
  const bool is_bare = traits & (ND_CSV_BIT(BOOL) | ND_CSV_BIT(NUMBER)) && !cell->field.is_quoted;
  return is_bare ? traits | ND_CSV_BIT(UNQUOTED) : traits;
}

nd_status nd_csv_text_of(const nd_csv_format *format, const nd_csv_cell *cell, nd_csv_room *room,
                         const char **begin, const char **end, nd_error *error) {
  *begin = cell->field.begin;
  *end = cell->field.end;
  if (!cell->field.is_escaped) return ND_OK;
  if (*end - *begin >= room->size) {
    const nd_intp size = 2 * (*end - *begin) + 1;
    nd_csv_release_room(room);
    ND_TRY(nd_allocate(size, &room->bytes, error));
    room->size = size;
  }
  *begin = room->bytes;
  *end = room->bytes + nd_unescape(&format->dialect, &cell->field, room->bytes);
  return ND_OK;
}

void nd_csv_release_room(nd_csv_room *room) {
  if (room->bytes) nd_release(room->bytes);
  *room = (nd_csv_room){0};
}
