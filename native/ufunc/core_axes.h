// Where an operand's core axes are, private to the gufunc files.
#ifndef ND_UFUNC_CORE_AXES_H
#define ND_UFUNC_CORE_AXES_H

#include "ufunc/gufunc.h"

// Refuses options that the signature has no use for.
nd_status nd_check_core_axes(const nd_signature *signature, const nd_core_axes *axes,
                             nd_error *error);

// Sets `order` to the axes of an operand that has `ndim` of them, `core` being core axes: first the
// outer ones, then the core ones.
nd_status nd_order_core_axes(const nd_core_axes *axes, int operand, int ndim, int core, int *order,
                             nd_error *error);

#endif
