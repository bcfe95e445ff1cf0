// The C core, as C++ sees it.
#ifndef ND_BINDING_CORE_H
#define ND_BINDING_CORE_H

extern "C" {
#include "iter/assign.h"
#include "iter/outline.h"
#include "iter/overlap.h"
#include "kernels/builtins.h"
#include "runtime/fp_flags.h"
#include "runtime/memory.h"
#include "runtime/pool.h"
#include "transfer/loops.h"
#include "ufunc/at.h"
#include "ufunc/fusion.h"
#include "ufunc/gendot.h"
#include "ufunc/gufunc.h"
#include "ufunc/search.h"
}

#endif
