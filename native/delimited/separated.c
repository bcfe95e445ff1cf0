#include "delimited/separated.h"

#include "delimited/values.h"
#include "runtime/pool.h"
#include "transfer/decimal/parse.h"

enum { ITEMS_BETWEEN_CHECKS = 1 << 16 };

static const char *skip_space(const char *at, const char *end) {
  for (int n; at < end && (n = nd_space_at(at, end)) > 0;) at += n;
  return at;
}

// The place after the separator and the space around it, or NULL. The text's end serves as one.
static const char *pass_separator(const nd_marker *separator, const char *start, const char *end) {
  const char *at = skip_space(start, end);
  if (at == end) return end;
  for (int i = 0; i < separator->length; i++) {
    if (separator->bytes[i] == ' ') {
      at = skip_space(at, end);
    } else if (at == end || *at++ != separator->bytes[i]) {
      return NULL;
    }
  }
  return at > start ? skip_space(at, end) : NULL;
}

// Here NumPy takes any float for a bool.
static const char *scan_item(const nd_descr *number, const char *at, const char *end, char *item) {
  double value;
  const char *stop = number->type == ND_b8 ? nd_parse_double(at, end, &value) : NULL;
  if (!stop) return nd_scan_number(number, at, end, item);
  *item = value != 0;
  return stop;
}

static nd_status fail_item(const nd_separated *input, const nd_descr *number, char *item,
                           nd_error *error) {
  const char *at = input->at, *stop = at, *line = at;
  const nd_marker *separator = &input->separator;
  while (stop < input->end && !nd_space_at(stop, input->end) &&
         (separator->length == 0 || *stop != separator->bytes[0]))
    stop++;
  nd_error cause;
  if (scan_item(number, at, stop, item) == stop ||
      nd_read_value(number, at, stop, item, &cause) == ND_OK) {
    nd_describe_failure(&cause, "'%s' is not followed by the separator '%.*s'",
                        nd_excerpt(at, stop).text, separator->length, separator->bytes);
  }
  long long character = 1;
  while (line > input->text && !nd_is_line_end(line[-1])) character += (*--line & 0xc0) != 0x80;
  return nd_fail(error, ND_VALUE_ERROR, "line %lld, character %lld: %.500s",
                 (long long)nd_line_number(input->text, at), character, cause.message);
}

nd_status nd_read_separated(nd_separated *input, const nd_descr *number, char *items,
                            nd_intp *count, nd_error *error) {
  const nd_intp room = *count;
  const char *end = input->end;
  input->at = skip_space(input->at, end);
  for (*count = 0; *count < room && input->at < end; ++*count) {
    if (*count % ITEMS_BETWEEN_CHECKS == 0) ND_TRY(nd_check_cancelled(error));
    char *item = items + *count * number->itemsize;
    const char *stop = scan_item(number, input->at, end, item);
    const char *next = stop ? pass_separator(&input->separator, stop, end) : NULL;
    // The last item wanted needs only to be whole.
    if (!next && stop && *count == room - 1 && input->is_final && nd_space_at(stop, end))
      next = stop;
    if (!next) return fail_item(input, number, item, error);
    input->at = next;
  }
  return ND_OK;
}
