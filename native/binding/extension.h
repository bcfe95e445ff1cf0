// Ufuncs that other addons define through include/ndcore.h.
#ifndef ND_BINDING_EXTENSION_H
#define ND_BINDING_EXTENSION_H

#include <napi.h>

#include "binding/core.h"
#include "include/ndcore.h"

namespace ndcore {

// Gives the registry index of a definition: the same one for the same definition, on any thread.
nd_status register_extension(const ndcore_ufunc *definition, int *index, nd_error *error);

// The function table, as a tagged external.
Napi::Value extension_table(Napi::Env env);

// { index, name, nin, nout, generalized } for a handle that the table made; otherwise undefined.
Napi::Value describe_extension(Napi::Value handle);

} // namespace ndcore

#endif
