#define _GNU_SOURCE
#include "runtime/file.h"

#ifdef _WIN32

int nd_file_reserve(int fd, int64_t position, int64_t length) { return 0; }
bool nd_file_read(int fd, char *target, nd_intp length, int64_t position) { return false; }

#else

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "runtime/pool.h"

// A huge page. Tasks end at its multiples in memory, so no two threads fault in the same one.
enum { TASK_BYTES = 2 << 20 };

int nd_file_reserve(int fd, int64_t position, int64_t length) {
#ifdef __linux__
  while (fallocate(fd, FALLOC_FL_KEEP_SIZE, position, length) != 0) {
    if (errno != EINTR) return errno == ENOSPC || errno == EDQUOT || errno == EFBIG ? errno : 0;
  }
#endif
  return 0;
}

typedef struct {
  int fd;
  char *target;
  nd_intp length, misalignment;
  int64_t position;
} read_job;

static nd_status read_tasks(void *context, nd_tasks *tasks, nd_error *error) {
  const read_job *job = context;
  for (nd_intp task; nd_next_task(tasks, &task);) {
    nd_intp at = task == 0 ? 0 : task * TASK_BYTES - job->misalignment;
    nd_intp end = (task + 1) * TASK_BYTES - job->misalignment;
    if (end > job->length) end = job->length;
    while (at < end) {
      const ssize_t got = pread(job->fd, job->target + at, (size_t)(end - at), job->position + at);
      if (got > 0)
        at += got;
      else if (got == 0 || errno != EINTR)
        return nd_fail(error, ND_VALUE_ERROR, "short read");
    }
  }
  return ND_OK;
}

bool nd_file_read(int fd, char *target, nd_intp length, int64_t position) {
  if (length == 0) return true;
  read_job job = {fd, target, length, (nd_intp)((uintptr_t)target % TASK_BYTES), position};
  const nd_intp count = (job.misalignment + length + TASK_BYTES - 1) / TASK_BYTES;
  nd_error error;
  return nd_parallel(count, nd_threads_for((double)length), read_tasks, &job, &error) == ND_OK;
}

#endif
