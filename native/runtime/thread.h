// The few threading primitives that the pool needs, over pthreads or Win32.
#ifndef ND_RUNTIME_THREAD_H
#define ND_RUNTIME_THREAD_H

#include "runtime/base.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE nd_thread;
typedef SRWLOCK nd_mutex;
typedef CONDITION_VARIABLE nd_condition;
#define ND_MUTEX_INITIALIZER SRWLOCK_INIT
#define ND_CONDITION_INITIALIZER CONDITION_VARIABLE_INIT
#else
#include <pthread.h>
typedef pthread_t nd_thread;
typedef pthread_mutex_t nd_mutex;
typedef pthread_cond_t nd_condition;
#define ND_MUTEX_INITIALIZER PTHREAD_MUTEX_INITIALIZER
#define ND_CONDITION_INITIALIZER PTHREAD_COND_INITIALIZER
#endif

typedef struct {
  void (*run)(void);
} nd_thread_entry;

// `entry` must outlive the thread.
bool nd_thread_start(nd_thread *thread, nd_thread_entry *entry);
void nd_thread_join(nd_thread thread);
void nd_thread_yield(void);

void nd_mutex_lock(nd_mutex *mutex);
void nd_mutex_unlock(nd_mutex *mutex);
void nd_condition_wait(nd_condition *condition, nd_mutex *mutex);
void nd_condition_signal(nd_condition *condition);

int64_t nd_monotonic_nanoseconds(void);

// One turn of a busy wait.
static inline void nd_spin_pause(void) {
#ifdef NPY_CPU_AMD64
  __builtin_ia32_pause();
#else
  __asm__ volatile("yield");
#endif
}

#endif
