// The parts of a request that every reader of text has. lib/text-files/dialect.ts writes a dialect.
#ifndef ND_BINDING_TEXT_REQUEST_H
#define ND_BINDING_TEXT_REQUEST_H

#include "binding/request.h"

extern "C" {
#include "delimited/tokenizer.h"
}

namespace ndcore {

// A contiguous array of bytes.
inline nd_status read_text(Request &request, const char **text, const char **end) {
  nd_array array;
  ND_TRY(request.read_operand(&array, nullptr));
  if (array.descr->type != ND_u8 || array.ndim != 1 ||
      (array.shape[0] > 1 && array.strides[0] != 1))
    return nd_fail(&request.error, ND_TYPE_ERROR, "expected contiguous bytes");
  *text = array.data;
  *end = array.data + array.shape[0];
  return ND_OK;
}

// Fields are copied from the text to the output, so the two must lie apart.
inline bool overlaps_text(const char *output, nd_intp bytes, const char *text, const char *end) {
  const uintptr_t start = uintptr_t(output);
  return bytes > 0 && text < end && start < uintptr_t(end) && uintptr_t(text) < start + bytes;
}

// length, bytes...
inline void read_marker(Request &request, nd_marker *marker) {
  marker->length = int(request.read_integer(0, ND_MAX_MARKER_BYTES));
  for (int i = 0; i < marker->length; i++) marker->bytes[i] = char(request.read_integer(0, 255));
}

// delimiter, quote, count, comments..., quotes after spaces, skips blank lines
inline void read_dialect(Request &request, nd_dialect *dialect) {
  read_marker(request, &dialect->delimiter);
  read_marker(request, &dialect->quote);
  dialect->comment_count = int(request.read_integer(0, ND_MAX_COMMENTS));
  for (int i = 0; i < dialect->comment_count; i++) read_marker(request, &dialect->comments[i]);
  dialect->quotes_after_spaces = request.read_integer(0, 1);
  dialect->skips_blank_lines = request.read_integer(0, 1);
  nd_prepare_dialect(dialect);
}

} // namespace ndcore

#endif
