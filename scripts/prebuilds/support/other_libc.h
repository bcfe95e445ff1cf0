// Comes before each C++ file. Debian's libstdc++ headers were configured for Debian's glibc, and
// this fits them to an older one, or to musl.
#include <features.h>

#ifndef __GLIBC__
#define __GLIBC_PREREQ(major, minor) 1
#define __locale_t locale_t
#endif

// A weak reference would not make the linker record that libpthread is needed.
#define _GLIBCXX_GTHREAD_USE_WEAK 0

#include <bits/c++config.h>

#undef _GLIBCXX_USE_PTHREAD_COND_CLOCKWAIT
#undef _GLIBCXX_USE_PTHREAD_MUTEX_CLOCKLOCK
