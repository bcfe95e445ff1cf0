// To be included first by files whose float loops the compiler should vectorise.
//
// Under -ftrapping-math Clang vectorises no float operation, so this lifts that option. Clang may
// then compute what a branch would skip, leave anything in spare lanes, and compare quietly. Code
// whose flags that could change stands between ND_BEGIN_EXACT_FLAGS and ND_END_EXACT_FLAGS. Such a
// function cannot be inlined into the others.
#ifndef ND_SIMD_PLAIN_FLOATS_H
#define ND_SIMD_PLAIN_FLOATS_H

#ifdef __clang__
#pragma clang fp exceptions(ignore)
#define ND_BEGIN_EXACT_FLAGS _Pragma("clang fp exceptions(strict)")
#define ND_END_EXACT_FLAGS _Pragma("clang fp exceptions(ignore)")
#else
#define ND_BEGIN_EXACT_FLAGS
#define ND_END_EXACT_FLAGS
#endif

#endif
