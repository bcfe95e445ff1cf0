// The exports that work on open files. A failure of the system is returned as its error number.
//
// reserveFile(fd, position, length) is nd_file_reserve.
// readFile(fd, bytes, position) is nd_file_read, into a Uint8Array.
// mapFile(fd, length, shared) returns an ArrayBuffer over the start of the file.
// mapFileInto(fd, length, shared, buffer, host) puts the file into the shared memory that the
//   DataView `host` spans, until the object `buffer` is collected. It returns { start }.
// flushMapping(buffer) is nd_mapping_flush.
// isMappingIntact(buffer) is nd_mapping_is_intact.
// closeMapping(buffer, inUse) detaches the buffer, if it can be, and lets go of the file.
#ifndef ND_BINDING_FILES_H
#define ND_BINDING_FILES_H

#include <napi.h>

namespace ndcore {

void add_file_functions(Napi::Object exports);

} // namespace ndcore

#endif
