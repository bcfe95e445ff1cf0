// Casts between times, and between times and numbers.
#include <math.h>

#include "dtype/calendar.h"
#include "dtype/time_rules.h"
#include "transfer/loop_templates.h"
#include "transfer/other_casts.h"
#include "transfer/time_loops.h"
#include "transfer/time_text.h"
#include "transfer/transfer.h"

static nd_descr as_number(const nd_descr *descr) {
  return descr->kind == ND_KIND_TIME ? *nd_descr_of(ND_i64) : nd_native_descr(descr);
}

// Any time counts as the int64 that it stores.
static nd_status as_counts(ND_LOOP_PARAMETERS) {
  const nd_descr from = as_number(context->descrs[0]), to = as_number(context->descrs[1]);
  nd_transfer transfer;
  nd_transfer_init(&transfer, &from, &to);
  return nd_transfer_run(&transfer, (nd_run){args[1], steps[1]}, (nd_run){args[0], steps[0]},
                         dimensions[0], context->error);
}

static nd_status from_narrow_float(ND_LOOP_PARAMETERS) {
  enum { CHUNK = 512 };
  const nd_loop widen = ND_SELECTED(nd_cast_loops)->cast[context->descrs[0]->type][ND_f64];
  nd_f64 widened[CHUNK];
  for (nd_intp done = 0; done < dimensions[0]; done += CHUNK) {
    const nd_intp n = nd_min(CHUNK, dimensions[0] - done);
    ND_TRY(widen((char *[]){args[0] + done * steps[0], (char *)widened}, &n,
                 (nd_intp[]){steps[0], sizeof(nd_f64)}, context));
    ND_TRY(ND_SELECTED(nd_time_cast_loops)
               ->from_f64((char *[]){(char *)widened, args[1] + done * steps[1]}, &n,
                          (nd_intp[]){sizeof(nd_f64), steps[1]}, context));
  }
  return ND_OK;
}

static nd_status from_long_double(ND_LOOP_PARAMETERS) {
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    nd_fld x;
    memcpy(&x, args[0] + i * steps[0], sizeof x);
    const bool fits = isgreaterequal(x, -0x1p63L) && isless(x, 0x1p63L);
    if (!fits && !isnan(x)) npy_set_floatstatus(NPY_FPE_INVALID);
    nd_put_i64(args[1] + i * steps[1], 0, fits ? (nd_i64)x : ND_NAT);
  }
  return ND_OK;
}

static bool scale_count(nd_i64 *count, nd_ratio ratio) {
  const __int128 product = (__int128)*count * ratio.numerator;
  const __int128 scaled = (product - (product < 0 ? ratio.denominator - 1 : 0)) / ratio.denominator;
  *count = (nd_i64)scaled;
  return scaled == *count && *count != ND_NAT;
}

static bool recount_date(nd_i64 *count, const nd_descr *from, const nd_descr *to) {
  const nd_civil_time time = nd_civil_from_count(*count, nd_unit_of(from), nd_multiple_of(from));
  return nd_count_from_civil(&time, nd_unit_of(to), nd_multiple_of(to), count);
}

static nd_status change_unit(ND_LOOP_PARAMETERS) {
  const nd_descr *from = context->descrs[0], *to = context->descrs[1];
  nd_ratio ratio;
  ND_TRY(nd_unit_ratio(from, to, &ratio, context->error));
  const bool by_calendar = from->type == ND_datetime && nd_is_calendar_unit(nd_unit_of(from)) !=
                                                            nd_is_calendar_unit(nd_unit_of(to));
  if (!by_calendar && (ratio.numerator == 1 || ratio.denominator == 1)) {
    const nd_time_cast_loops *loops = ND_SELECTED(nd_time_cast_loops);
    const nd_i64 factor = ratio.numerator * ratio.denominator;
    const nd_loop loop = factor == 1            ? as_counts
                         : ratio.numerator == 1 ? loops->to_coarser
                                                : loops->to_finer;
    return loop(args, dimensions, steps,
                &(nd_loop_context){context->descrs, &factor, context->error});
  }
  bool all_fit = true;
  for (nd_intp i = 0; i < dimensions[0]; i++) {
    nd_i64 count = nd_get_i64(args[0] + i * steps[0], 0);
    if (count != ND_NAT)
      all_fit &= by_calendar ? recount_date(&count, from, to) : scale_count(&count, ratio);
    nd_put_i64(args[1] + i * steps[1], 0, count);
  }
  if (!all_fit) npy_set_floatstatus(NPY_FPE_OVERFLOW);
  return ND_OK;
}

static nd_status refuse_dropping_unit(ND_LOOP_PARAMETERS) {
  return nd_fail(context->error, ND_VALUE_ERROR, "cannot convert %s to a time with no unit",
                 nd_descr_text(context->descrs[0]).text);
}

nd_loop nd_time_cast(const nd_descr *from, const nd_descr *to) {
  if (from->kind == ND_KIND_TEXT)
    return to->type == ND_datetime ? nd_parse_datetimes : nd_parse_timedeltas;
  if (to->kind == ND_KIND_TEXT)
    return from->type == ND_datetime ? nd_print_datetimes : nd_print_timedeltas;
  if (from->type == to->type && nd_unit_of(from) != ND_UNIT_GENERIC)
    return nd_unit_of(to) == ND_UNIT_GENERIC ? refuse_dropping_unit : change_unit;
  if (from->kind != ND_KIND_FLOAT) return as_counts;
  if (from->type == ND_f64) return ND_SELECTED(nd_time_cast_loops)->from_f64;
  return from->type == ND_fld ? from_long_double : from_narrow_float;
}
