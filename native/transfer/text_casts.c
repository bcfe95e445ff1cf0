#include "transfer/number_text.h"
#include "transfer/other_casts.h"
#include "transfer/text_item.h"

// Cuts items short, or pads them with zeros.
static nd_status resize(ND_LOOP_PARAMETERS) {
  const nd_intp size = context->descrs[1]->itemsize,
                kept = nd_min(context->descrs[0]->itemsize, size);
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    char *target = args[1] + i * steps[1];
    memcpy(target, args[0] + i * steps[0], (size_t)kept);
    memset(target + kept, 0, (size_t)(size - kept));
  }
  return ND_OK;
}

// The bytes that a change of byte order reverses as one.
static nd_intp swap_unit(const nd_descr *descr) {
  if (descr->type == ND_str) return 4;
  return descr->kind == ND_KIND_COMPLEX ? descr->itemsize / 2 : descr->itemsize;
}

// Either the source or the target is swapped, and the other is not.
static nd_status resize_swapping(ND_LOOP_PARAMETERS) {
  const nd_descr *from = context->descrs[0], *to = context->descrs[1];
  const nd_intp flip = swap_unit(from) - 1, size = to->itemsize, available = from->itemsize;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *source = args[0] + i * steps[0];
    char *target = args[1] + i * steps[1];
    for (nd_intp k = 0; k < size; k++) target[k] = k < available ? source[k ^ flip] : 0;
  }
  return ND_OK;
}

static nd_status fail_beyond_ascii(const nd_descr *from, const char *item, nd_intp index,
                                   nd_error *error) {
  return nd_fail(error, ND_VALUE_ERROR,
                 "bytes and str share only ASCII, but '%s' has the %s 0x%X at position %td",
                 nd_item_text(from, item).text, from->type == ND_str ? "code point" : "byte",
                 nd_character_at(from, item, index), index);
}

// Between bytes and str. As in NumPy, what is cut off must be ASCII too.
static nd_status recode(ND_LOOP_PARAMETERS) {
  const nd_descr from = *context->descrs[0], to = *context->descrs[1];
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    const char *source = args[0] + i * steps[0];
    char *target = args[1] + i * steps[1];
    const nd_intp length = nd_used_length(&from, source);
    for (nd_intp k = 0; k < length; k++) {
      if (nd_character_at(&from, source, k) > 127)
        return fail_beyond_ascii(&from, source, k, context->error);
    }
    memset(target, 0, (size_t)to.itemsize);
    for (nd_intp k = 0; k < nd_min(length, nd_length_of(&to)); k++)
      nd_set_character(&to, target, k, nd_character_at(&from, source, k));
  }
  return ND_OK;
}

static nd_status truth(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++)
    args[1][i * steps[1]] = nd_used_length(context->descrs[0], args[0] + i * steps[0]) > 0;
  return ND_OK;
}

// No stage swaps beside a void.
static nd_status void_to_swapped_numbers(ND_LOOP_PARAMETERS) {
  const nd_descr *to = context->descrs[1];
  const nd_intp one = 1, flip = swap_unit(to) - 1;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    char value[ND_MAX_NUMBER_BYTES];
    ND_TRY(nd_text_to_numbers((char *[]){args[0] + i * steps[0], value}, &one, steps, context));
    for (nd_intp k = 0; k < to->itemsize; k++) args[1][i * steps[1] + k] = value[k ^ flip];
  }
  return ND_OK;
}

static nd_status refuse_void(ND_LOOP_PARAMETERS) {
  return nd_fail(context->error, ND_VALUE_ERROR,
                 "%s cannot be converted to %s; use view to reinterpret its bytes",
                 nd_descr_text(context->descrs[0]).text, nd_descr_text(context->descrs[1]).text);
}

nd_loop nd_text_cast(const nd_descr *from, const nd_descr *to) {
  if (to->type == ND_void || from->type == to->type)
    return from->swapped == to->swapped ? resize : resize_swapping;
  if (to->type == ND_b8) return truth;
  if (nd_is_number(to->type))
    return from->type == ND_void && to->swapped ? void_to_swapped_numbers : nd_text_to_numbers;
  if (from->type == ND_void) return refuse_void;
  return nd_is_number(from->type) ? nd_numbers_to_text : recode;
}
