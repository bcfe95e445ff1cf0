#include "transfer/time_text.h"

#include "dtype/iso8601.h"
#include "transfer/loop_templates.h"
#include "transfer/text_item.h"

// An item's characters, with '?' for those beyond ASCII. The room allows for padding with spaces.
typedef struct {
  char text[256];
  nd_intp length;
} ascii;

static bool read_ascii(const nd_descr *descr, const char *item, ascii *result) {
  const nd_intp length = result->length = nd_used_length(descr, item);
  if (length > (nd_intp)sizeof result->text) return false;
  for (nd_intp i = 0; i < length; i++) {
    const uint32_t character = nd_character_at(descr, item, i);
    result->text[i] = character < 128 ? (char)character : '?';
  }
  return true;
}

static nd_status fail_reading(const nd_loop_context *context, const char *item, nd_status status,
                              const char *as, const char *fault) {
  return nd_fail(context->error, status, "cannot read '%s' as %s: %s",
                 nd_item_text(context->descrs[0], item).text, as, fault);
}

// NaT gets the generic unit. `wanted` is the unit asked for, if any.
static nd_status parse_datetime(const nd_loop_context *context, const char *item, nd_unit wanted,
                                nd_iso_time *parsed) {
  ascii given;
  parsed->unit = ND_UNIT_GENERIC;
  const char *fault = "it is too long";
  if (read_ascii(context->descrs[0], item, &given)) {
    if (nd_is_nat_text(given.text, given.length)) return ND_OK;
    fault = nd_parse_iso_time(given.text, given.length, parsed);
  }
  // 20240102 is hardly meant as a year, nor a spreadsheet's 45293 where days are wanted.
  const int most_digits = wanted == ND_UNIT_GENERIC ? 5 : 4;
  if (!fault && parsed->unit == ND_UNIT_YEAR && wanted != ND_UNIT_YEAR &&
      parsed->unsigned_year_digits > most_digits)
    fault = "write a date as YYYY-MM-DD, a count as a number, or so large a year with a sign";
  return fault ? fail_reading(context, item, ND_VALUE_ERROR, "a datetime", fault) : ND_OK;
}

nd_status nd_find_written_units(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    nd_iso_time parsed;
    ND_TRY(parse_datetime(context, args[0] + i * steps[0], ND_UNIT_GENERIC, &parsed));
    args[1][i * steps[1]] = (char)parsed.unit;
  }
  return ND_OK;
}

nd_status nd_parse_datetimes(ND_LOOP_PARAMETERS) {
  const nd_descr *to = context->descrs[1];
  const nd_unit unit = nd_unit_of(to);
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *item = args[0] + i * steps[0];
    nd_iso_time parsed;
    ND_TRY(parse_datetime(context, item, unit, &parsed));
    nd_i64 count = ND_NAT;
    if (parsed.unit != ND_UNIT_GENERIC) {
      if (unit == ND_UNIT_GENERIC)
        return fail_reading(context, item, ND_VALUE_ERROR, to->name, "the dtype has no unit");
      if (!nd_count_from_civil(&parsed.time, unit, nd_multiple_of(to), &count)) {
        return fail_reading(context, item, ND_OVERFLOW_ERROR, nd_descr_text(to).text,
                            "it is out of range; use a coarser unit");
      }
    }
    nd_put_i64(args[1] + i * steps[1], 0, count);
  }
  return ND_OK;
}

static nd_status parse_count(const char *at, const char *end, nd_i64 *count) {
  while (at < end && (*at == ' ' || (*at >= '\t' && *at <= '\r'))) at++;
  const int sign = at < end && *at == '-' ? -1 : 1;
  at += at < end && (*at == '-' || *at == '+');
  if (at == end) return ND_VALUE_ERROR;
  bool overflows = false;
  for (*count = 0; at < end; at++) {
    if (*at < '0' || *at > '9') return ND_VALUE_ERROR;
    overflows |= __builtin_mul_overflow(*count, 10, count);
    overflows |= __builtin_add_overflow(*count, sign * (*at - '0'), count);
  }
  return overflows ? ND_OVERFLOW_ERROR : ND_OK;
}

nd_status nd_parse_timedeltas(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *item = args[0] + i * steps[0];
    ascii given;
    nd_i64 count = ND_NAT;
    nd_status status = read_ascii(context->descrs[0], item, &given) ? ND_OK : ND_VALUE_ERROR;
    if (status == ND_OK && !nd_is_nat_text(given.text, given.length))
      status = parse_count(given.text, given.text + given.length, &count);
    if (status != ND_OK)
      return fail_reading(context, item, status, "a timedelta", "expected a 64-bit integer or NaT");
    nd_put_i64(args[1] + i * steps[1], 0, count);
  }
  return ND_OK;
}

static char *append(char *text, const char *more) {
  while (*more) *text++ = *more++;
  return text;
}

static char *write_datetime(char *text, nd_civil_time time, nd_time_format format, int offset) {
  const bool has_offset = format.zone == ND_ZONE_OFFSET;
  if (has_offset) nd_add_minutes(&time, offset);
  nd_unit unit = format.unit;
  if (unit == ND_UNIT_GENERIC) {
    unit = nd_exact_unit(&time);
    // An hour looks odd without its minutes, and an offset needs a time to follow.
    if (unit == ND_UNIT_HOUR || (unit == ND_UNIT_DAY && has_offset)) unit = ND_UNIT_MINUTE;
  }
  text = nd_write_iso_time(text, &time, unit);
  if (unit < ND_UNIT_HOUR || format.zone == ND_ZONE_NONE) return text;
  return has_offset ? nd_write_iso_offset(text, offset) : append(text, "Z");
}

nd_status nd_format_datetimes(ND_LOOP_PARAMETERS) {
  enum { DAY_MINUTES = 24 * 60 };
  const nd_descr *from = context->descrs[0], *to = context->descrs[2];
  const nd_time_format format = *(const nd_time_format *)context->data;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const nd_i64 count = nd_get_i64(args[0] + i * steps[0], 0);
    char text[ND_MAX_ISO_LENGTH], *end;
    if (count == ND_NAT) {
      end = append(text, "NaT");
    } else if (nd_unit_of(from) == ND_UNIT_GENERIC) {
      return nd_fail(context->error, ND_VALUE_ERROR, "a datetime64 with no unit can only be NaT");
    } else {
      end = write_datetime(text, nd_civil_from_count(count, nd_unit_of(from), nd_multiple_of(from)),
                           format, nd_get_i16(args[1] + i * steps[1], 0) % DAY_MINUTES);
    }
    if (end - text > nd_length_of(to)) {
      return nd_fail(context->error, ND_VALUE_ERROR, "the datetime %.*s is too long for %s",
                     (int)(end - text), text, nd_descr_text(to).text);
    }
    nd_write_ascii(to, args[2] + i * steps[2], text, end - text);
  }
  return ND_OK;
}

nd_status nd_print_datetimes(ND_LOOP_PARAMETERS) {
  const nd_descr *descrs[] = {context->descrs[0], nd_descr_of(ND_i16), context->descrs[1]};
  const nd_time_format format = {nd_unit_of(descrs[0]), ND_ZONE_NONE};
  return nd_format_datetimes((char *[]){args[0], (char *)&(nd_i16){0}, args[1]}, dimensions,
                             (nd_intp[]){steps[0], 0, steps[1]},
                             &(nd_loop_context){descrs, &format, context->error});
}

nd_status nd_print_timedeltas(ND_LOOP_PARAMETERS) {
  static const char *const UNITS[ND_UNIT_COUNT] = {" generic time units",
                                                   " years",
                                                   " months",
                                                   " weeks",
                                                   " days",
                                                   " hours",
                                                   " minutes",
                                                   " seconds",
                                                   " milliseconds",
                                                   " microseconds",
                                                   " nanoseconds",
                                                   " picoseconds",
                                                   " femtoseconds",
                                                   " attoseconds"};
  const nd_descr *from = context->descrs[0];
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const nd_i64 count = nd_get_i64(args[0] + i * steps[0], 0);
    char text[64];
    const char *end =
        count == ND_NAT ? append(text, "NaT")
                        : append(nd_write_decimal(text, (__int128)count * nd_multiple_of(from), 1),
                                 UNITS[nd_unit_of(from)]);
    nd_write_ascii(context->descrs[1], args[1] + i * steps[1], text, end - text);
  }
  return ND_OK;
}
