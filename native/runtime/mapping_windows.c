// Windows refuses to truncate a mapped file, so no mapping is ever marked as damaged.
#include "runtime/mapping.h"

#ifdef _WIN32

#include <windows.h>

int nd_mapping_open(nd_mapping *mapping, intptr_t file, size_t length, bool shared, char *host) {
  *mapping = (nd_mapping){.length = length, .is_shared = shared};
  if (host) return ERROR_NOT_SUPPORTED;
  if (length == 0 || (HANDLE)file == INVALID_HANDLE_VALUE) return ERROR_INVALID_PARAMETER;
  const HANDLE section =
      CreateFileMappingW((HANDLE)file, NULL, shared ? PAGE_READWRITE : PAGE_WRITECOPY, 0, 0, NULL);
  if (!section) return (int)GetLastError();
  mapping->data = MapViewOfFile(section, shared ? FILE_MAP_WRITE : FILE_MAP_COPY, 0, 0, length);
  const HANDLE self = GetCurrentProcess();
  mapping->is_open =
      mapping->data && (!shared || DuplicateHandle(self, (HANDLE)file, self, &mapping->file, 0,
                                                   FALSE, DUPLICATE_SAME_ACCESS));
  const int failure = mapping->is_open ? 0 : (int)GetLastError();
  CloseHandle(section); // the view keeps it
  if (failure) nd_mapping_free(mapping);
  return failure;
}

int nd_mapping_flush(const nd_mapping *mapping) {
  if (!mapping->is_open || !mapping->is_shared) return 0;
  const bool flushed = FlushViewOfFile(mapping->data, 0) && FlushFileBuffers(mapping->file);
  return flushed ? 0 : (int)GetLastError();
}

void nd_mapping_close(nd_mapping *mapping, bool in_use) {
  if (!in_use) nd_mapping_free(mapping);
}

void nd_mapping_free(nd_mapping *mapping) {
  if (mapping->data) UnmapViewOfFile(mapping->data);
  if (mapping->file) CloseHandle(mapping->file);
  *mapping = (nd_mapping){0};
}

bool nd_mapping_is_intact(const nd_mapping *mapping) { return true; }
bool nd_any_mapping_is_damaged(void) { return false; }
bool nd_is_damaged(const char *data, size_t length) { return false; }

#endif
