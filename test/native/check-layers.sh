#!/bin/sh
# Fails if a folder of the native sources includes a header from a later layer.
# Usage: check-layers.sh path/to/native
cd "$1" || exit 1
grep -rn '^ *# *include *"' -- */ | awk -F '"' '
  BEGIN {
    count = split("include npymath simd runtime dtype transfer delimited iter ufunc kernels binding", layers, " ")
    for (i = 1; i <= count; i++) rank[layers[i]] = i
  }
  {
    split($1, source, "/")
    own = source[1]
    used = split($2, header, "/") > 1 ? header[1] : own
    if (!(own in rank) || !(used in rank) || rank[used] > rank[own] || $2 ~ /\.\./) {
      print "breaks the order of layers: " $0
      failed = 1
    }
  }
  END { exit failed || NR == 0 }'
