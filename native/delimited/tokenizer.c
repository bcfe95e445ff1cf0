#include "delimited/tokenizer.h"

void nd_prepare_dialect(nd_dialect *dialect) {
  bool *ends = dialect->may_end_field;
  memset(ends, 0, sizeof dialect->may_end_field);
  ends['\n'] = ends['\r'] = true;
  for (int i = 0; i < dialect->comment_count; i++) {
    if (dialect->comments[i].length > 0) ends[(uint8_t)dialect->comments[i].bytes[0]] = true;
  }
  if (dialect->delimiter.length > 0) {
    ends[(uint8_t)dialect->delimiter.bytes[0]] = true;
    return;
  }
  for (const char *c = " \t\v\f\x1c\x1d\x1e\x1f\xc2\xe1\xe2\xe3"; *c; c++) ends[(uint8_t)*c] = true;
}

// Python's white space, which is Unicode's and the four ASCII separators.
int nd_space_at(const char *at, const char *end) {
  const uint8_t first = (uint8_t)*at;
  if (first < 0xc2) return (first >= 0x1c && first <= ' ') || (first >= '\t' && first <= '\r');
  if (end - at < 2) return 0;
  const uint8_t second = (uint8_t)at[1];
  if (first == 0xc2) return second == 0x85 || second == 0xa0 ? 2 : 0;
  if (end - at < 3) return 0;
  const int bytes = first << 16 | second << 8 | (uint8_t)at[2];
  const bool is_space = (bytes >= 0xe28080 && bytes <= 0xe2808a) || bytes == 0xe19a80 ||
                        bytes == 0xe280a8 || bytes == 0xe280a9 || bytes == 0xe280af ||
                        bytes == 0xe2819f || bytes == 0xe38080;
  return is_space ? 3 : 0;
}

void nd_trim(const char **begin, const char **end) {
  for (int n; *begin < *end && (n = nd_space_at(*begin, *end)) > 0;) *begin += n;
  while (*begin < *end) {
    const char *last = *end - 1;
    while (last > *begin && *end - last < 3 && (*last & 0xc0) == 0x80) last--;
    if (nd_space_at(last, *end) != *end - last) break;
    *end = last;
  }
}

// The first LF, CR or `other`, or else `end`.
static inline const char *find_line_end_or(char other, const char *at, const char *end) {
  typedef uint8_t bytes __attribute__((vector_size(16)));
  for (bytes block; end - at >= 16; at += 16) {
    memcpy(&block, at, 16);
    const bytes hits = (bytes)((block == '\n') | (block == '\r') | (block == (uint8_t)other));
    uint64_t halves[2];
    memcpy(halves, &hits, 16);
    if (halves[0] | halves[1])
      return at + (halves[0] ? __builtin_ctzll(halves[0]) : 64 + __builtin_ctzll(halves[1])) / 8;
  }
  while (at < end && !nd_is_line_end(*at) && *at != other) at++;
  return at;
}

static inline const char *pass_line_end(const char *at, const char *end) {
  if (at == end) return end;
  return at + 1 + (*at == '\r' && end - at > 1 && at[1] == '\n');
}

const char *nd_skip_line(const char *at, const char *end) {
  return pass_line_end(find_line_end_or('\n', at, end), end);
}

static inline const char *skip_blanks(const char *at, const char *end) {
  for (int n; at < end && !nd_is_line_end(*at) && (n = nd_space_at(at, end)) > 0;) at += n;
  return at;
}

static inline bool ends_row(const nd_dialect *dialect, const char *at, const char *end) {
  if (at == end) return true;
  if (!dialect->may_end_field[(uint8_t)*at]) return false;
  if (nd_is_line_end(*at)) return true;
  for (int i = 0; i < dialect->comment_count; i++) {
    if (nd_is_at(&dialect->comments[i], at, end)) return true;
  }
  return false;
}

static bool is_blank_line(const nd_dialect *dialect, const char *at, const char *end) {
  for (int n; !ends_row(dialect, at, end); at += n) {
    if ((n = nd_space_at(at, end)) == 0 || nd_is_at(&dialect->delimiter, at, end) ||
        nd_is_at(&dialect->quote, at, end))
      return false;
  }
  return true;
}

bool nd_next_row(const nd_dialect *dialect, const char **at, const char *end) {
  for (; *at < end; *at = nd_skip_line(*at, end)) {
    if (dialect->delimiter.length == 0) *at = skip_blanks(*at, end);
    if (!(dialect->skips_blank_lines ? is_blank_line(dialect, *at, end)
                                     : ends_row(dialect, *at, end)))
      return true;
  }
  return false;
}

// Reads from after the opening quote to after the closing one.
static const char *read_quoted(const nd_marker *quote, const char *at, const char *end,
                               nd_field *field) {
  *field = (nd_field){.begin = at, .end = end, .is_quoted = true};
  while ((at = find_line_end_or(quote->bytes[0], at, end)) < end) {
    if (!nd_is_at(quote, at, end)) {
      field->is_escaped |= *at++ == '\r';
    } else if (nd_is_at(quote, at + quote->length, end)) {
      field->is_escaped = true;
      at += 2 * quote->length;
    } else {
      field->end = at;
      return at + quote->length;
    }
  }
  field->is_unclosed = true;
  return end;
}

// Returns where unquoted text stops, and moves `*next` past what stops it.
static inline const char *read_plain(const nd_dialect *dialect, const char *at, const char *end,
                                     const char **next, bool *is_last) {
  for (;; at++) {
    while (at < end && !dialect->may_end_field[(uint8_t)*at]) at++;
    if (nd_is_at(&dialect->delimiter, at, end)) {
      *next = at + dialect->delimiter.length;
      return at;
    }
    *next = dialect->delimiter.length == 0 ? skip_blanks(at, end) : at;
    if ((*is_last = ends_row(dialect, *next, end))) *next = nd_skip_line(*next, end);
    if (*is_last || *next > at) return at;
  }
}

void nd_next_field(const nd_dialect *dialect, const char **at, const char *end, nd_field *field) {
  const char *plain = *at, *opening = *at;
  *field = (nd_field){.begin = plain};
  if (dialect->quotes_after_spaces) {
    while (opening < end && *opening == ' ' && !dialect->may_end_field[' ']) opening++;
  }
  if (nd_is_at(&dialect->quote, opening, end))
    plain = read_quoted(&dialect->quote, opening + dialect->quote.length, end, field);
  const char *stop = read_plain(dialect, plain, end, at, &field->is_last);
  if (field->is_quoted && stop == plain) return;
  field->is_escaped = field->is_quoted;
  field->end = stop;
}

bool nd_skip_row(const nd_dialect *dialect, const char **at, const char *end) {
  const char quote = dialect->quote.length > 0 ? dialect->quote.bytes[0] : '\n';
  const char *found = find_line_end_or(quote, *at, end);
  if (found == end || nd_is_line_end(*found)) {
    *at = pass_line_end(found, end);
    return true;
  }
  nd_field field;
  do nd_next_field(dialect, at, end, &field);
  while (!field.is_last);
  return !field.is_unclosed;
}

nd_intp nd_unescape(const nd_dialect *dialect, const nd_field *field, char *value) {
  const nd_marker *quote = &dialect->quote;
  nd_intp length = 0;
  bool is_inside = true;
  for (const char *at = field->begin; at < field->end;) {
    if (is_inside && nd_is_at(quote, at, field->end)) {
      at += quote->length;
      if (!(is_inside = nd_is_at(quote, at, field->end))) continue;
      memcpy(value + length, quote->bytes, (size_t)quote->length);
      length += quote->length;
      at += quote->length;
    } else if (*at == '\r') {
      value[length++] = '\n';
      at = pass_line_end(at, field->end);
    } else {
      value[length++] = *at++;
    }
  }
  return length;
}

nd_intp nd_line_number(const char *text, const char *at) {
  nd_intp line = 1;
  for (; (text = find_line_end_or('\n', text, at)) < at; line++) text = pass_line_end(text, at);
  return line;
}

nd_intp nd_column_number(const nd_dialect *dialect, const char *row, const char *at,
                         const char *end) {
  for (nd_intp column = 1;; column++) {
    nd_field field;
    nd_next_field(dialect, &row, end, &field);
    if (field.is_last || row > at) return column;
  }
}
