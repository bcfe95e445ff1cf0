#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "runtime/cpu_count.h"
#include "support/harness.h"

// A path and its text. Without a text it is a folder.
typedef const char *const entry[2];

// The quota of the group /a/b in a temporary tree of these entries, which end with an empty one.
static int quota_in_tree(entry *entries) {
  char root[512], paths[8][600];
  snprintf(root, sizeof root, "%s/ndcore-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
  CHECK(mkdtemp(root) != NULL);
  int count = 0;
  for (; entries[count][0]; count++) {
    snprintf(paths[count], sizeof paths[count], "%s/%s", root, entries[count][0]);
    if (entries[count][1]) {
      FILE *file = fopen(paths[count], "w");
      CHECK(file && fputs(entries[count][1], file) >= 0 && fclose(file) == 0);
    } else {
      CHECK(mkdir(paths[count], 0700) == 0);
    }
  }
  const int quota = nd_cgroup_cpu_quota(root, "/a/b");
  while (count > 0) CHECK(remove(paths[--count]) == 0);
  CHECK(remove(root) == 0);
  return quota;
}

#define QUOTA(...) quota_in_tree((entry[]){{"a"}, {"a/b"}, __VA_ARGS__, {NULL}})

TEST(quotas_round_up_to_whole_cpus) {
  CHECK(QUOTA({"a/b/cpu.max", "200000 100000\n"}) == 2);
  CHECK(QUOTA({"a/b/cpu.max", "200001 100000\n"}) == 3);
  CHECK(QUOTA({"a/b/cpu.max", "1000 100000\n"}) == 1);
  CHECK(QUOTA({"a/b/cpu.max", "99999999999999999999 1\n"}) == INT32_MAX);
  CHECK(QUOTA({"a/b/cpu.cfs_quota_us", "150000\n"}, {"a/b/cpu.cfs_period_us", "50000\n"}) == 3);
}

TEST(the_tightest_ancestor_decides) {
  CHECK(QUOTA({"a/b/cpu.max", "8 1"}, {"a/cpu.max", "3 1"}, {"cpu.max", "5 1"}) == 3);
  CHECK(QUOTA({"a/b/cpu.max", "max 100000"}, {"cpu.max", "4 1"}) == 4);
  // A container sees its own group at the root, under the name it has on the host.
  CHECK(quota_in_tree((entry[]){{"cpu.max", "2 1"}, {NULL}}) == 2);
}

TEST(absent_unlimited_and_malformed_quotas_count_as_none) {
  CHECK(quota_in_tree((entry[]){{NULL}}) == 0);
  CHECK(QUOTA({"a/b/cpu.max", "max 100000\n"}) == 0);
  CHECK(QUOTA({"a/b/cpu.max", ""}) == 0);
  CHECK(QUOTA({"a/b/cpu.max", "100000 0\n"}) == 0);
  CHECK(QUOTA({"a/b/cpu.cfs_quota_us", "-1\n"}, {"a/b/cpu.cfs_period_us", "100000\n"}) == 0);
}
