// To be included first by files of scalar complex functions. GCC 12 joins the two parts of an
// argument or result into a vector by way of the stack, which stalls every call. Earlier versions
// would take the pragma as leave to drop the command line's floating-point options.
#ifndef NPY_COMPLEX_TUNING_H
#define NPY_COMPLEX_TUNING_H

#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC optimize("no-tree-slp-vectorize")
#endif

#endif
