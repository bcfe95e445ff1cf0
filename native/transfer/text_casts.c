#include "transfer/other_casts.h"
#include "transfer/text_item.h"

static nd_status text_to_text(ND_LOOP_PARAMETERS) {
  const nd_descr *from = context->descrs[0], *to = context->descrs[1];
  const nd_intp kept = nd_min(nd_length_of(from), nd_length_of(to));
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *source = args[0] + i * steps[0];
    char *target = args[1] + i * steps[1];
    for (nd_intp k = 0; k < nd_length_of(to); k++)
      nd_set_character(to, target, k, k < kept ? nd_character_at(from, source, k) : 0);
  }
  return ND_OK;
}

nd_loop nd_text_cast(const nd_descr *from, const nd_descr *to) {
  return from->kind == ND_KIND_TEXT && to->kind == ND_KIND_TEXT ? text_to_text : NULL;
}
