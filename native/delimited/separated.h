// Reads numbers with a separator between them and no rows, for fromfile.
#ifndef ND_DELIMITED_SEPARATED_H
#define ND_DELIMITED_SEPARATED_H

#include "delimited/tokenizer.h"
#include "dtype/descr.h"

typedef struct {
  const char *text, *end;
  const char *at; // moves past each number and its separator
  // White space may surround it, and a space in it stands for any amount. If it is empty, white
  // space alone separates.
  nd_marker separator;
  bool is_final; // whether no more items are wanted after those of this call
} nd_separated;

// Reads until `*count` items are filled or the text ends, and leaves in `*count` how many are.
nd_status nd_read_separated(nd_separated *input, const nd_descr *number, char *items,
                            nd_intp *count, nd_error *error);

#endif
