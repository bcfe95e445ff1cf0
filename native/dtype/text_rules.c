#include "dtype/text_rules.h"

static const uint8_t NUMBER_LENGTHS[ND_TYPE_COUNT] = {
    [ND_b8] = 5,   [ND_i8] = 4,    [ND_u8] = 3,   [ND_i16] = 6,  [ND_u16] = 5,  [ND_i32] = 11,
    [ND_u32] = 10, [ND_i64] = 21,  [ND_u64] = 20, [ND_f16] = 32, [ND_f32] = 32, [ND_f64] = 32,
    [ND_c64] = 64, [ND_c128] = 64, [ND_fld] = 48, [ND_cld] = 96};

nd_intp nd_length_as_text(const nd_descr *descr) {
  return descr->kind == ND_KIND_TEXT ? nd_length_of(descr) : NUMBER_LENGTHS[descr->type];
}

nd_casting nd_text_casting(const nd_descr *from, const nd_descr *to) {
  const bool unsized = to->itemsize == 0;
  if (unsized && from->type == to->type) return from->swapped ? ND_CAST_EQUIV : ND_CAST_NO;
  if (to->type == ND_void) {
    if (unsized || to->itemsize >= from->itemsize) return ND_CAST_SAFE;
    return from->type == ND_void ? ND_CAST_SAME_KIND : ND_CAST_UNSAFE;
  }
  if (to->kind != ND_KIND_TEXT || from->type > to->type || from->kind == ND_KIND_TIME)
    return ND_CAST_UNSAFE;
  return unsized || nd_length_of(to) >= nd_length_as_text(from) ? ND_CAST_SAFE : ND_CAST_SAME_KIND;
}

nd_status nd_promote_texts(const nd_descr *a, const nd_descr *b, nd_descr *common,
                           nd_error *error) {
  if (b->kind == ND_KIND_TIME) return nd_fail_promotion(a, b, error);
  return nd_text_descr(common, a->type, nd_max(nd_length_of(a), nd_length_as_text(b)), error);
}
