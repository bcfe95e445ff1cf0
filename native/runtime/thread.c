#define _GNU_SOURCE
#include "runtime/thread.h"

#include "runtime/x87_precision.h"

// Explicit because the default is only 128 KiB with musl and 512 KiB on macOS.
enum { STACK_BYTES = 1 << 20 };

#ifdef _WIN32

static DWORD WINAPI enter(void *entry) {
  nd_use_full_x87_precision();
  ((nd_thread_entry *)entry)->run();
  return 0;
}

bool nd_thread_start(nd_thread *thread, nd_thread_entry *entry) {
  *thread = CreateThread(NULL, STACK_BYTES, enter, entry, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  return *thread != NULL;
}

void nd_thread_join(nd_thread thread) {
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

void nd_thread_yield(void) { SwitchToThread(); }
void nd_mutex_lock(nd_mutex *mutex) { AcquireSRWLockExclusive(mutex); }
void nd_mutex_unlock(nd_mutex *mutex) { ReleaseSRWLockExclusive(mutex); }
void nd_condition_signal(nd_condition *condition) { WakeConditionVariable(condition); }

void nd_condition_wait(nd_condition *condition, nd_mutex *mutex) {
  SleepConditionVariableSRW(condition, mutex, INFINITE, 0);
}

int64_t nd_monotonic_nanoseconds(void) {
  LARGE_INTEGER ticks, per_second;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&per_second);
  int64_t seconds = ticks.QuadPart / per_second.QuadPart,
          rest = ticks.QuadPart % per_second.QuadPart;
  return seconds * 1000000000 + rest * 1000000000 / per_second.QuadPart;
}

#else

#include <sched.h>
#include <signal.h>
#include <time.h>

static void *enter(void *entry) {
  ((nd_thread_entry *)entry)->run();
  return NULL;
}

bool nd_thread_start(nd_thread *thread, nd_thread_entry *entry) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  // The new thread inherits a full signal mask, so the host's signals never land on it. SIGBUS
  // comes from its own reads of a mapped file, and would be fatal if blocked.
  sigset_t all, callers;
  sigfillset(&all);
  sigdelset(&all, SIGBUS);
  pthread_sigmask(SIG_SETMASK, &all, &callers);
  bool started = pthread_create(thread, &attributes, enter, entry) == 0;
  pthread_sigmask(SIG_SETMASK, &callers, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

void nd_thread_join(nd_thread thread) { pthread_join(thread, NULL); }
void nd_thread_yield(void) { sched_yield(); }
void nd_mutex_lock(nd_mutex *mutex) { pthread_mutex_lock(mutex); }
void nd_mutex_unlock(nd_mutex *mutex) { pthread_mutex_unlock(mutex); }
void nd_condition_signal(nd_condition *condition) { pthread_cond_signal(condition); }

void nd_condition_wait(nd_condition *condition, nd_mutex *mutex) {
  pthread_cond_wait(condition, mutex);
}

int64_t nd_monotonic_nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

#endif
