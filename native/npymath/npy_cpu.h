// The processor family and byte order of the compilation target.
#ifndef NPY_CPU_H
#define NPY_CPU_H

#if defined(__x86_64__) || defined(_M_AMD64)
#define NPY_CPU_AMD64 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define NPY_CPU_ARMEL_AARCH64 1
#else
#error "npymath supports x86-64 and arm64"
#endif

#define NPY_LITTLE_ENDIAN 1234
#define NPY_BIG_ENDIAN 4321

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define NPY_BYTE_ORDER NPY_BIG_ENDIAN
#else
#define NPY_BYTE_ORDER NPY_LITTLE_ENDIAN
#endif

#ifdef __cplusplus
#define NPY_BEGIN_DECLS extern "C" {
#define NPY_END_DECLS }
#else
#define NPY_BEGIN_DECLS
#define NPY_END_DECLS
#endif

#endif
