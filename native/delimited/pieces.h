// Cuts text between rows, into pieces that threads can read independently.
#ifndef ND_DELIMITED_PIECES_H
#define ND_DELIMITED_PIECES_H

#include "delimited/tokenizer.h"
#include "runtime/error.h"

typedef struct {
  const char *begin, *end;
  nd_intp first_row, rows; // as nd_next_row finds them
  bool is_unclosed;        // it ends inside quotes, as only the text's last row can
} nd_piece;

// The cuts depend on the text alone. A piece may be empty.
typedef struct {
  nd_piece *pieces;
  nd_intp count;
  nd_intp rows;
  bool is_unclosed;
  int threads; // as many as repay their cost on this text
} nd_pieces;

// `text` is the start of a line. Must be paired with nd_release_pieces, even when it fails.
nd_status nd_cut_into_pieces(const nd_dialect *dialect, const char *text, const char *end,
                             nd_pieces *pieces, nd_error *error);
void nd_release_pieces(nd_pieces *pieces);

typedef nd_status (*nd_piece_reader)(void *context, const nd_piece *piece, nd_error *error);

// Runs `read` on each piece, on the pool. Of several failures it gives the earliest piece's, which
// it reads a second time for the message.
nd_status nd_read_pieces(const nd_pieces *pieces, nd_piece_reader read, void *context,
                         nd_error *error);

#endif
