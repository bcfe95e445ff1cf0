// Files mapped into memory, which stay safe to touch whatever happens to the file.
//
// Every mapping is writeable, so a stray write cannot fault; only a shared one reaches the file.
// Where the file is cut short or the disk fails, POSIX raises SIGBUS on the thread that touches the
// page. A handler then covers the rest of the mapping with zeros and marks it as damaged.
#ifndef ND_RUNTIME_MAPPING_H
#define ND_RUNTIME_MAPPING_H

#include "runtime/base.h"

// Half of Linux's default allowance for a process, since the engine aborts when it runs out.
enum { ND_MAX_MAPPINGS = 32768 };

// No page is larger, so a host with this much to spare holds a mapping at any address.
enum { ND_MAPPING_ALIGNMENT = 65536 };

typedef struct {
  char *data; // null once freed
  size_t length;
  bool is_open;   // whether the file is behind `data`
  bool is_shared; // whether writes reach it
  bool is_hosted;
  int slot;   // POSIX: its place in the handler's table
  void *file; // Windows: a handle for flushing
} nd_mapping;

// These return 0 or the system's error number: errno, or GetLastError on Windows.

// Maps the first `length` bytes of a file, given by its descriptor or Windows handle, which may
// then be closed. A `host` is the caller's own aligned memory, which the file replaces until the
// mapping is closed; Windows refuses one.
int nd_mapping_open(nd_mapping *mapping, intptr_t file, size_t length, bool shared, char *host);

// Waits until the changes are on the disk.
int nd_mapping_flush(const nd_mapping *mapping);

// Lets go of the file, and leaves zeros at its addresses. Windows cannot do that in one step, so
// there the file stays if `in_use`, and otherwise the addresses go too.
void nd_mapping_close(nd_mapping *mapping, bool in_use);

// Gives up the addresses, unless they are a host's.
void nd_mapping_free(nd_mapping *mapping);

// Touches the last page first, so that a truncation shows before anything is read.
bool nd_mapping_is_intact(const nd_mapping *mapping);

// One load, so that every call can afford to ask.
bool nd_any_mapping_is_damaged(void);

// Whether these bytes overlap a damaged mapping.
bool nd_is_damaged(const char *data, size_t length);

#endif
