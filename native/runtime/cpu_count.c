#define _GNU_SOURCE
#include "runtime/cpu_count.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/base.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sched.h>
#include <unistd.h>
#endif

enum { MAX_PATH_LENGTH = 1024 };

// Reads the first two numbers of a file. Missing ones, and the word "max", read as zero.
static void read_numbers(const char *folder, const char *name, long long numbers[2]) {
  char path[MAX_PATH_LENGTH + 32], line[64] = "", *rest;
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "r");
  if (file) {
    if (!fgets(line, sizeof line, file)) line[0] = '\0';
    fclose(file);
  }
  numbers[0] = strtoll(line, &rest, 10);
  numbers[1] = strtoll(rest, NULL, 10);
}

static int quota_of_folder(const char *folder) {
  long long limit[2], period[2];
  read_numbers(folder, "cpu.max", limit);
  if (limit[0] <= 0) { // control groups version 1
    read_numbers(folder, "cpu.cfs_quota_us", limit);
    read_numbers(folder, "cpu.cfs_period_us", period);
    limit[1] = period[0];
  }
  if (limit[0] <= 0 || limit[1] <= 0) return 0;
  return (int)nd_min((limit[0] - 1) / limit[1] + 1, INT32_MAX);
}

static int tighter(int a, int b) { return a == 0 || (b != 0 && b < a) ? b : a; }

int nd_cgroup_cpu_quota(const char *root, const char *group) {
  char folder[MAX_PATH_LENGTH];
  if (snprintf(folder, sizeof folder, "%s%s", root, group) >= (int)sizeof folder) return 0;
  int quota = quota_of_folder(folder);
  for (char *slash; (slash = strrchr(folder + strlen(root), '/')) != NULL;) {
    *slash = '\0';
    quota = tighter(quota, quota_of_folder(folder));
  }
  return quota;
}

#if defined(__linux__)

static int own_quota(void) {
  FILE *groups = fopen("/proc/self/cgroup", "r");
  if (!groups) return 0;
  int quota = 0;
  // Lines read "id:controllers:path"; version 2 lists no controllers.
  for (char line[MAX_PATH_LENGTH]; fgets(line, sizeof line, groups);) {
    line[strcspn(line, "\n")] = '\0';
    const char *path = strstr(line, ":/");
    if (!path) continue;
    if (strstr(line, "::/")) {
      quota = tighter(quota, nd_cgroup_cpu_quota("/sys/fs/cgroup", path + 1));
    } else if (strstr(line, "cpu,") || strstr(line, "cpu:")) {
      quota = tighter(quota, nd_cgroup_cpu_quota("/sys/fs/cgroup/cpu", path + 1));
    }
  }
  fclose(groups);
  return quota;
}

int nd_usable_cpu_count(void) {
  cpu_set_t allowed;
  bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  int count = known ? CPU_COUNT(&allowed) : (int)sysconf(_SC_NPROCESSORS_ONLN);
  return tighter(count > 0 ? count : 1, own_quota());
}

#elif defined(_WIN32)

int nd_usable_cpu_count(void) {
  DWORD_PTR allowed, system;
  if (!GetProcessAffinityMask(GetCurrentProcess(), &allowed, &system) || !allowed) return 1;
  return __builtin_popcountll(allowed);
}

#else

int nd_usable_cpu_count(void) { return (int)nd_max(1, sysconf(_SC_NPROCESSORS_ONLN)); }

#endif
