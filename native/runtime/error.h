// A function that can fail returns an nd_status and describes the failure in the caller's nd_error.
#ifndef ND_RUNTIME_ERROR_H
#define ND_RUNTIME_ERROR_H

#include "runtime/base.h"

// lib/core/request.ts maps these to error classes by position.
typedef enum {
  ND_OK,
  ND_TYPE_ERROR,
  ND_VALUE_ERROR,
  ND_AXIS_ERROR,
  ND_INDEX_ERROR,
  ND_OVERFLOW_ERROR,
  ND_MEMORY_ERROR,
  ND_LINALG_ERROR,
  ND_CANCELLED,  // the background call was asked to stop
  ND_HOST_ERROR, // a callback failed, and the host holds the exception
  ND_STOP,       // not a failure: the answer is known, so the remaining work can be dropped
} nd_status;

typedef struct {
  char message[768];
} nd_error;

// To MinGW, plain `printf` means Microsoft's, which lacks C99's formats.
#ifdef __MINGW32__
#define ND_PRINTF gnu_printf
#else
#define ND_PRINTF printf
#endif

__attribute__((cold, format(ND_PRINTF, 2, 3))) void nd_describe_failure(nd_error *error,
                                                                        const char *format, ...);

// Records the message and evaluates to `status`.
#define nd_fail(error, status, ...) (nd_describe_failure(error, __VA_ARGS__), status)

#define ND_TRY(expression)                             \
  do {                                                 \
    nd_status status_ = (expression);                  \
    if (ND_UNLIKELY(status_ != ND_OK)) return status_; \
  } while (0)

// Text returned by value, for use as `f(x).text` among a message's arguments.
typedef struct {
  char text[160];
} nd_text;

// "[2, 3]", cut short with "..." if it does not fit.
nd_text nd_shape_text(int ndim, const nd_intp *shape);

#endif
