#ifndef ND_RUNTIME_CPU_COUNT_H
#define ND_RUNTIME_CPU_COUNT_H

// How many CPUs this process may keep busy, given its affinity mask and any container quota.
int nd_usable_cpu_count(void);

// The tightest CPU quota, in whole CPUs rounded up, on `group` or its ancestors in the
// control-group tree mounted at `root`. Zero if there is none.
int nd_cgroup_cpu_quota(const char *root, const char *group);

#endif
