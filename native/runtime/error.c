#include "runtime/error.h"

#include <stdarg.h>
#include <stdio.h>

void nd_describe_failure(nd_error *error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}

nd_text nd_shape_text(int ndim, const nd_intp *shape) {
  enum { LONGEST_ENTRY = 32 };
  nd_text result = {"["};
  size_t length = 1;
  int axis = 0;
  for (; axis < ndim && length + LONGEST_ENTRY < sizeof result.text; axis++) {
    length += (size_t)snprintf(result.text + length, LONGEST_ENTRY, "%s%td", axis ? ", " : "",
                               shape[axis]);
  }
  snprintf(result.text + length, sizeof result.text - length, axis < ndim ? ", ...]" : "]");
  return result;
}
