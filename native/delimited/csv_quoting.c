#include "delimited/csv_quoting.h"

#include <string.h>

static bool starts_with(const char *text, nd_intp length, const char *start) {
  return (size_t)length >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

// The bytes of the blank that starts the text, which a spreadsheet may trim, or zero.
static int blank_length(const char *text, nd_intp length) {
  if (*text == ' ' || *text == '\n') return 1;
  if (starts_with(text, length, "\xc2\xa0")) return 2;
  return starts_with(text, length, "\xef\xbb\xbf") ? 3 : 0;
}

static bool is_formula(const char *text, nd_intp length) {
  nd_intp at = 0;
  for (int blank; at < length && (blank = blank_length(text + at, length - at)) > 0;) at += blank;
  if (at >= length) return false;
  const char first = text[at];
  return first == '=' || first == '+' || first == '-' || first == '@' || first == '\t' ||
         first == '\r';
}

// Whether a reader might see a number, a date, a truth value, a missing value or a comment.
static bool resembles_value(const char *text, nd_intp length) {
  enum { LONGEST = 8 };
  static const char WORDS[][LONGEST + 1] = {"na",   "n/a",   "<na>", "nan",      "nat", "null",
                                            "none", "false", "true", "infinity", "inf", "?"};
  const char first = text[0];
  if ((first >= '0' && first <= '9') || first == '+' || first == '-' || first == '.' ||
      first == '(' || first == '#' || first == '\\')
    return true;
  if (length > LONGEST) return false;
  char word[LONGEST] = {0};
  for (nd_intp i = 0; i < length; i++) word[i] = text[i] | 0x20;
  for (int i = 0; i < ND_COUNT_OF(WORDS); i++) {
    if (memcmp(word, WORDS[i], LONGEST) == 0) return true;
  }
  return false;
}

static bool needs_quotes(const char *text, nd_intp length, char delimiter) {
  if (length == 0 || blank_length(text, length) > 0 || text[length - 1] == ' ') return true;
  // The other usual delimiters count too, since a reader may have to guess which one is meant.
  for (nd_intp i = 0; i < length; i++) {
    const char c = text[i];
    if ((uint8_t)c < ' ' || c == '"' || c == ',' || c == ';' || c == '|' || c == delimiter)
      return true;
  }
  return resembles_value(text, length);
}

char *nd_quote_csv_text(char *text, const char *utf8, nd_intp length, char delimiter,
                        bool escapes_formulas) {
  const bool escaped = escapes_formulas && is_formula(utf8, length);
  if (!escaped && !needs_quotes(utf8, length, delimiter)) {
    memcpy(text, utf8, (size_t)length);
    return text + length;
  }
  *text++ = '"';
  if (escaped) *text++ = '\'';
  for (nd_intp i = 0; i < length; i++) {
    const char c = utf8[i];
    *text++ = c;
    if (c == '"') *text++ = '"';
  }
  *text++ = '"';
  return text;
}
