// NumPy orders complex numbers by real part, then by imaginary part. A NaN in either part makes a
// number unordered.
#ifndef ND_KERNELS_COMPLEX_ORDER_H
#define ND_KERNELS_COMPLEX_ORDER_H

#define ND_COMPLEX_ISNAN(z) ((z.real != z.real) | (z.imag != z.imag))

// `tie` is < or <=, and decides between equal real parts. Only then does a NaN in an imaginary
// part raise the invalid flag.
#define ND_COMPLEX_PRECEDES(x, tie, y)                             \
  (((x.real < y.real) & (x.imag == x.imag) & (y.imag == y.imag)) | \
   ((x.real == y.real) && (x.imag tie y.imag)))

#endif
