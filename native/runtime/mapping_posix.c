#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include "runtime/mapping.h"

#ifndef _WIN32

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime/thread.h"

// The handler reads the table without the lock. `start` is set last and cleared first.
typedef struct {
  atomic_uintptr_t start, end;
  atomic_bool damaged;
} watched_range;

static watched_range ranges[ND_MAX_MAPPINGS];
static atomic_int slots_used, damaged_count;
static int first_free_slot; // none before it is free
static nd_mutex lock = ND_MUTEX_INITIALIZER;
static uintptr_t page_size;
static struct sigaction earlier_action;

static bool cover_with_zeros(uintptr_t start, uintptr_t end) {
  return mmap((void *)start, end - start, PROT_READ | PROT_WRITE,
              MAP_FIXED | MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0) != MAP_FAILED;
}

// Covering all the rest, not one page, keeps a strided walk from splitting the mapping into more
// pieces than the kernel allows.
static bool repair(uintptr_t address) {
  for (watched_range *range = ranges, *last = ranges + slots_used; range < last; range++) {
    const uintptr_t start = range->start, end = range->end;
    if (!start || address < start || address >= end || start != range->start) continue;
    if (!atomic_exchange(&range->damaged, true)) damaged_count++;
    return cover_with_zeros(address & -page_size, end);
  }
  return false;
}

static void on_bus_error(int number, siginfo_t *info, void *context) {
  const int saved_errno = errno;
  const bool is_fault = info->si_code == BUS_ADRERR || info->si_code == BUS_OBJERR ||
                        info->si_code == BUS_ADRALN; // macOS reports every cause as this
  const bool repaired = is_fault && repair((uintptr_t)info->si_addr);
  errno = saved_errno;
  if (repaired) return;
  if (earlier_action.sa_handler == SIG_IGN && !is_fault) return;
  if (earlier_action.sa_handler == SIG_DFL || earlier_action.sa_handler == SIG_IGN) {
    signal(number, SIG_DFL);
    raise(number);
  } else if (earlier_action.sa_flags & SA_SIGINFO) {
    earlier_action.sa_sigaction(number, info, context);
  } else {
    earlier_action.sa_handler(number);
  }
}

// With the lock held. A later handler that takes a siginfo may be passing signals on to ours, and
// the two must not form a loop. Any other has displaced ours.
static void install_handler(void) {
  struct sigaction present;
  sigaction(SIGBUS, NULL, &present);
  const bool may_pass_on = present.sa_handler != SIG_DFL && (present.sa_flags & SA_SIGINFO);
  if (page_size && may_pass_on) return;
  page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
  earlier_action = present;
  struct sigaction ours = {.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
  ours.sa_sigaction = on_bus_error;
  sigemptyset(&ours.sa_mask);
  sigaction(SIGBUS, &ours, NULL);
}

static bool watch(nd_mapping *mapping) {
  nd_mutex_lock(&lock);
  install_handler();
  while (first_free_slot < ND_MAX_MAPPINGS && ranges[first_free_slot].start) first_free_slot++;
  const int slot = mapping->slot = first_free_slot;
  if (slot < ND_MAX_MAPPINGS) {
    ranges[slot].end = ((uintptr_t)mapping->data + mapping->length + page_size - 1) & -page_size;
    ranges[slot].start = (uintptr_t)mapping->data;
    if (slot == slots_used) slots_used++;
  }
  nd_mutex_unlock(&lock);
  return slot < ND_MAX_MAPPINGS;
}

static void unwatch(nd_mapping *mapping) {
  mapping->is_open = false;
  nd_mutex_lock(&lock);
  ranges[mapping->slot].start = 0;
  if (atomic_exchange(&ranges[mapping->slot].damaged, false)) damaged_count--;
  if (mapping->slot < first_free_slot) first_free_slot = mapping->slot;
  nd_mutex_unlock(&lock);
}

int nd_mapping_open(nd_mapping *mapping, intptr_t file, size_t length, bool shared, char *host) {
  *mapping = (nd_mapping){.length = length, .is_shared = shared, .is_hosted = host != NULL};
  struct stat status;
  if (fstat((int)file, &status) != 0) return errno;
  if (!S_ISREG(status.st_mode)) return ENODEV;
  if (length == 0 || length > (uint64_t)status.st_size) return EINVAL;
  // Without MAP_NORESERVE, a private mapping could be no larger than memory.
  const int flags = (shared ? MAP_SHARED : MAP_PRIVATE | MAP_NORESERVE) | (host ? MAP_FIXED : 0);
  char *data = mmap(host, length, PROT_READ | PROT_WRITE, flags, (int)file, 0);
  const int failure = data == MAP_FAILED ? errno : EMFILE;
  if (data != MAP_FAILED) {
    mapping->data = data;
    mapping->is_open = watch(mapping);
    if (mapping->is_open) return 0;
  }
  // Even a failed MAP_FIXED may have removed the host's pages.
  if (host) cover_with_zeros((uintptr_t)host, (uintptr_t)host + length);
  nd_mapping_free(mapping);
  return failure;
}

int nd_mapping_flush(const nd_mapping *mapping) {
  if (!mapping->is_open || !mapping->is_shared) return 0;
  return msync(mapping->data, mapping->length, MS_SYNC) == 0 ? 0 : errno;
}

void nd_mapping_close(nd_mapping *mapping, bool in_use) {
  const uintptr_t start = (uintptr_t)mapping->data;
  if (mapping->is_open && cover_with_zeros(start, start + mapping->length)) unwatch(mapping);
}

void nd_mapping_free(nd_mapping *mapping) {
  if (mapping->is_hosted) nd_mapping_close(mapping, false);
  if (mapping->is_open) unwatch(mapping);
  if (mapping->data && !mapping->is_hosted) munmap(mapping->data, mapping->length);
  mapping->data = NULL;
}

bool nd_mapping_is_intact(const nd_mapping *mapping) {
  if (!mapping->is_open) return true;
  (void)*(volatile char *)(mapping->data + mapping->length - 1);
  return !ranges[mapping->slot].damaged;
}

bool nd_any_mapping_is_damaged(void) {
  return atomic_load_explicit(&damaged_count, memory_order_relaxed) != 0;
}

bool nd_is_damaged(const char *data, size_t length) {
  for (watched_range *range = ranges, *last = ranges + slots_used; range < last; range++) {
    if (!range->damaged) continue;
    const uintptr_t start = range->start;
    if (start && start < (uintptr_t)data + length && (uintptr_t)data < range->end) return true;
  }
  return false;
}

#endif
