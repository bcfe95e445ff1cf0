// What Node's fs lacks for large files. Where the system lacks it too, these do nothing.
#ifndef ND_RUNTIME_FILE_H
#define ND_RUNTIME_FILE_H

#include "runtime/base.h"

// Sets disk blocks aside for a range, without changing the file's length. Returns errno if there is
// no room for them, and otherwise 0.
int nd_file_reserve(int fd, int64_t position, int64_t length);

// Reads a range on the pool's threads. False if any of it was not read, for whatever reason.
bool nd_file_read(int fd, char *target, nd_intp length, int64_t position);

#endif
