#include "ufunc/resolve.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool outputs_are(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop, nd_type type) {
  for (int i = spec->nin; i < spec->nin + spec->nout; i++) {
    if (loop->types[i] != type) return false;
  }
  return true;
}

static const nd_ufunc_loop *first_safe_loop(const nd_ufunc_spec *spec, const nd_type *types,
                                            const nd_descr *dtype) {
  for (const nd_ufunc_loop *loop = spec->loops; loop < spec->loops + spec->loop_count; loop++) {
    int i = 0;
    while (i < spec->nin && nd_casts_safely(types[i], loop->types[i])) i++;
    if (i == spec->nin && (!dtype || outputs_are(spec, loop, dtype->type))) return loop;
  }
  return NULL;
}

static bool is_integer_setting(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop, int input) {
  return spec->settings >> input & 1 && nd_descr_of(loop->types[input])->kind < ND_KIND_FLOAT;
}

// The loop that works wholly in one type, whatever casts that takes.
static const nd_ufunc_loop *uniform_loop(const nd_ufunc_spec *spec, nd_type type) {
  for (const nd_ufunc_loop *loop = spec->loops; loop < spec->loops + spec->loop_count; loop++) {
    int i = 0;
    while (i < spec->nin && (loop->types[i] == type || is_integer_setting(spec, loop, i))) i++;
    if (i == spec->nin && outputs_are(spec, loop, type)) return loop;
  }
  return NULL;
}

static nd_status fail_without_loop(const nd_ufunc_spec *spec, const nd_type *types,
                                   const nd_descr *dtype, nd_error *error) {
  char names[ND_MAX_OPERANDS * 16];
  int length = 0;
  for (int i = 0; i < spec->nin; i++) {
    length += snprintf(names + length, sizeof names - (size_t)length, "%s%s", i ? ", " : "",
                       nd_descr_of(types[i])->name);
  }
  return nd_fail(error, ND_TYPE_ERROR, "there is no loop for inputs of dtype %s%s%s", names,
                 dtype ? " with result dtype " : "", dtype ? dtype->name : "");
}

static nd_status search_loops(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                              const nd_descr *dtype, const nd_ufunc_loop **loop, nd_error *error) {
  // A requested type decides by itself, except for predicates, whose inputs it says nothing about.
  if (dtype && dtype->type != ND_b8 && (*loop = uniform_loop(spec, dtype->type))) {
    const nd_ufunc_loop *safe = first_safe_loop(spec, types, dtype);
    if (safe) *loop = safe;
    return ND_OK;
  }
  if (spec->promote) ND_TRY(spec->promote(spec, inputs, types, error));
  *loop = first_safe_loop(spec, types, dtype);
  if (!*loop && dtype) *loop = uniform_loop(spec, dtype->type);
  return *loop ? ND_OK : fail_without_loop(spec, types, dtype, error);
}

static nd_status search(const nd_ufunc *ufunc, nd_array *inputs, nd_type *types,
                        const nd_descr *dtype, const nd_ufunc_loop **loop, nd_error *error) {
  if (dtype && (dtype->swapped || dtype->parameter != 0)) {
    return nd_fail(error, ND_TYPE_ERROR, "'dtype' selects a type and cannot set the %s; got %s",
                   dtype->swapped ? "byte order" : "unit or length", nd_descr_text(dtype).text);
  }
  unsigned involved = dtype ? 1u << dtype->type : 0;
  for (int i = 0; i < ufunc->spec.nin; i++) involved |= 1u << types[i];
  for (int k = 0; k < ufunc->supplement_count; k++) {
    const nd_supplement *supplement = &ufunc->supplements[k];
    if (!(supplement->claims & involved)) continue;
    nd_ufunc_spec spec = ufunc->spec;
    spec.loops = supplement->spec->loops;
    spec.loop_count = supplement->spec->loop_count;
    if (supplement->spec->promote) spec.promote = supplement->spec->promote;
    // A requested basic type may still be had by casting the inputs.
    const nd_status status = search_loops(&spec, inputs, types, dtype, loop, error);
    if (status == ND_OK || !dtype || !nd_is_basic(dtype->type)) return status;
    break;
  }
  return search_loops(&ufunc->spec, inputs, types, dtype, loop, error);
}

nd_status nd_ufunc_init(nd_ufunc *ufunc, const nd_ufunc_spec *spec, nd_error *error) {
  ufunc->spec = *spec;
  ufunc->supplement_count = 0;
  if (spec->signature) {
    ND_TRY(nd_parse_signature(&ufunc->signature, spec->signature, error));
    if (ufunc->signature.nin != spec->nin || ufunc->signature.nout != spec->nout) {
      return nd_fail(error, ND_VALUE_ERROR,
                     "the signature %s does not have %d inputs and %d outputs", spec->signature,
                     spec->nin, spec->nout);
    }
  }
  for (nd_type type = 0; type < ND_TYPE_COUNT; type++) {
    nd_type types[ND_MAX_OPERANDS];
    for (int i = 0; i < spec->nin; i++) types[i] = type;
    nd_error ignored;
    bool refused = !nd_is_basic(type) ||
                   (spec->promote && spec->promote(spec, NULL, types, &ignored) != ND_OK);
    ufunc->loop_for[type] = refused ? NULL : first_safe_loop(spec, types, NULL);
  }
  return ND_OK;
}

static nd_type type_of_weak(nd_type common, nd_weakness weakness) {
  return common != ND_TYPE_COUNT ? common : weakness == ND_WEAK_INT ? ND_i64 : ND_f64;
}

// For a bare setting, the loops' own integer type, or else one that every float loop takes.
static nd_type type_of_bare_setting(const nd_ufunc_spec *spec, int input) {
  const nd_ufunc_loop *widest = &spec->loops[spec->loop_count - 1];
  return is_integer_setting(spec, widest, input) ? widest->types[input] : ND_f16;
}

static nd_status resolve_with_settings(const nd_ufunc *ufunc, nd_array *inputs,
                                       const nd_descr *dtype, const nd_ufunc_loop **loop,
                                       nd_error *error) {
  const nd_ufunc_spec *spec = &ufunc->spec;
  nd_type types[ND_MAX_OPERANDS];
  nd_weakness weakness[ND_MAX_OPERANDS];
  int data_count = 0;
  for (int i = 0; i < spec->nin; i++) {
    if (spec->settings >> i & 1) continue;
    types[data_count] = inputs[i].descr->type;
    weakness[data_count++] = inputs[i].weakness;
  }
  const nd_type common = data_count ? nd_result_type(data_count, types, weakness) : ND_TYPE_COUNT;
  for (int i = 0; i < spec->nin; i++) {
    types[i] = inputs[i].weakness == ND_STRONG ? inputs[i].descr->type
               : spec->settings >> i & 1       ? type_of_bare_setting(spec, i)
                                               : type_of_weak(common, inputs[i].weakness);
  }
  return search(ufunc, inputs, types, dtype, loop, error);
}

nd_status nd_resolve_call(const nd_ufunc *ufunc, nd_array *inputs, const nd_descr *dtype,
                          const nd_ufunc_loop **loop, nd_error *error) {
  if (ufunc->spec.settings) return resolve_with_settings(ufunc, inputs, dtype, loop, error);
  const int nin = ufunc->spec.nin;
  nd_type types[ND_MAX_OPERANDS];
  nd_weakness weakness[ND_MAX_OPERANDS];
  bool any_weak = false, one_type = true;
  for (int i = 0; i < nin; i++) {
    types[i] = inputs[i].descr->type;
    weakness[i] = inputs[i].weakness;
    any_weak |= weakness[i] != ND_STRONG;
  }
  const nd_type common = any_weak ? nd_result_type(nin, types, weakness) : inputs[0].descr->type;
  for (int i = 0; i < nin; i++) {
    if (weakness[i] != ND_STRONG) types[i] = type_of_weak(common, weakness[i]);
    one_type &= types[i] == common;
  }
  // A promoter may want to see the value of a weak scalar.
  if (one_type && !dtype && !(any_weak && ufunc->spec.promote) && (*loop = ufunc->loop_for[common]))
    return ND_OK;
  return search(ufunc, inputs, types, dtype, loop, error);
}

nd_status nd_describe_loop(const nd_ufunc_spec *spec, const nd_ufunc_loop *loop,
                           const nd_array *inputs, const nd_descr **descrs, nd_descr *room,
                           nd_error *error) {
  const int count = spec->nin + spec->nout;
  for (int i = 0; i < count; i++) descrs[i] = nd_descr_of(loop->types[i]);
  if (!loop->describe) return ND_OK;
  const nd_descr *given[ND_MAX_DESCRIBED] = {0};
  for (int i = 0; i < count; i++) {
    room[i] = *descrs[i];
    if (i >= spec->nin) continue;
    given[i] = inputs[i].weakness == ND_WEAK_INT ? nd_descr_of(ND_i64) : inputs[i].descr;
  }
  ND_TRY(loop->describe(given, room, error));
  for (int i = 0; i < count; i++) {
    if (room[i].itemsize == 0)
      return nd_fail(error, ND_TYPE_ERROR, "the length of operand %d is unknown", i);
    if (room[i].parameter == 0) continue;
    // Fast paths compare addresses.
    descrs[i] = i < spec->nin && nd_descr_equal(&room[i], given[i]) ? given[i] : &room[i];
  }
  return ND_OK;
}

nd_status nd_resolve_reduction(const nd_ufunc *ufunc, const nd_descr *input, const nd_descr *out,
                               const nd_descr *dtype, const nd_ufunc_loop **loop, nd_error *error) {
  const nd_ufunc_spec *spec = &ufunc->spec;
  if (spec->nin != 2 || spec->nout != 1) {
    return nd_fail(error, ND_VALUE_ERROR, "only ufuncs with two inputs and one output can reduce");
  }
  nd_type types[2] = {dtype ? dtype->type
                      : out ? out->type
                            : input->type,
                      dtype ? dtype->type : input->type};
  if (!dtype && !out && spec->flags & ND_UFUNC_WIDENS && input->kind < ND_KIND_FLOAT) {
    types[0] = types[1] = input->kind == ND_KIND_UNSIGNED ? ND_u64 : ND_i64;
  }
  if (spec->flags & ND_UFUNC_TAKES_TRUTH && types[0] == types[1] && nd_is_integer(types[0]))
    types[0] = types[1] = ND_b8;
  *loop = !dtype && types[0] == types[1] ? ufunc->loop_for[types[0]] : NULL;
  if (!*loop) ND_TRY(search(ufunc, NULL, types, dtype, loop, error));
  const uint8_t *found = (*loop)->types;
  if (nd_is_flexible(found[2]))
    return nd_fail(error, ND_TYPE_ERROR, "cannot reduce %s: its items have a fixed length",
                   input->name);
  if (found[0] == found[2] && found[1] == found[2]) return ND_OK;
  return nd_fail(error, ND_TYPE_ERROR,
                 "cannot reduce %s: the result, of dtype %s, cannot be fed back in", input->name,
                 nd_descr_of(found[2])->name);
}

const nd_ufunc_loop *nd_accumulating_loop(const nd_ufunc *ufunc, const nd_ufunc_loop *loop) {
  if (loop->types[2] != ND_f16) return loop;
  // Extremes come out the same in float32, which has folds.
  const nd_ufunc_loop *wider = ufunc->loop_for[ND_f32];
  return ufunc->spec.flags & ND_UFUNC_WIDENS || (wider && wider->fold) ? wider : loop;
}

nd_status nd_promote_refusing_bool(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                   nd_error *error) {
  for (int i = 0; i < spec->nin; i++) {
    if (types[i] != ND_b8) return ND_OK;
  }
  return nd_fail(error, ND_TYPE_ERROR,
                 "not defined for dtype bool; use a logical function, or cast to an integer dtype");
}

nd_status nd_promote_integers_to_float64(const nd_ufunc_spec *spec, nd_array *inputs,
                                         nd_type *types, nd_error *error) {
  for (int i = 0; i < spec->nin; i++) {
    if (nd_descr_of(types[i])->kind >= ND_KIND_FLOAT) return ND_OK;
  }
  for (int i = 0; i < spec->nin; i++) types[i] = ND_f64;
  return ND_OK;
}

// An int beyond the range of an integer array is no overflow here: it compares as an infinity does.
nd_status nd_promote_for_comparison(const nd_ufunc_spec *spec, nd_array *inputs, nd_type *types,
                                    nd_error *error) {
  for (int i = 0; inputs && i < 2; i++) {
    if (inputs[i].weakness != ND_WEAK_INT || inputs[1 - i].weakness != ND_STRONG ||
        !nd_is_integer(inputs[1 - i].descr->type) || !nd_is_integer(types[i]))
      continue;
    const int side = nd_weak_range_side(&inputs[i], nd_descr_of(types[i]));
    if (side == 0) continue;
    const nd_f64 infinity = side * (nd_f64)INFINITY;
    memcpy(inputs[i].data, &infinity, sizeof infinity);
    inputs[i].descr = nd_descr_of(ND_f64);
    types[i] = ND_f64;
  }
  return ND_OK;
}
