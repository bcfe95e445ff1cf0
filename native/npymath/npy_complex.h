// Complex numbers as plain structs, so that the headers also serve C++.
#ifndef NPY_COMPLEX_H
#define NPY_COMPLEX_H

typedef struct {
  float real, imag;
} npy_cfloat;

typedef struct {
  double real, imag;
} npy_cdouble;

#endif
