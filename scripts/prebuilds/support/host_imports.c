// Finds Node-API in the program that loads the addon. An import library would name node.exe, and so
// fail in Electron, Bun, Deno or a renamed Node.
#include <windows.h>

// A call to a dllimport function goes through the pointer of this name.
#define HOST_FUNCTION(name) __attribute__((used)) FARPROC __imp_##name;
#include "host_functions.h"
#undef HOST_FUNCTION

__attribute__((constructor(101))) static void find_host_functions(void) {
  HMODULE host = GetModuleHandleW(L"libnode.dll"); // where Node is embedded as a library
  if (!host) host = GetModuleHandleW(NULL);
#define HOST_FUNCTION(name) __imp_##name = GetProcAddress(host, #name);
#include "host_functions.h"
}
