// Pairs the loops of a product with those of a sum.
#include <string.h>

#include "ufunc/gendot.h"

static bool is_binary(const nd_ufunc *ufunc) {
  return !ufunc->spec.signature && ufunc->spec.nin == 2 && ufunc->spec.nout == 1;
}

static bool reduces_vectors(const nd_ufunc *ufunc) {
  const nd_signature *signature = &ufunc->signature;
  return ufunc->spec.signature && signature->nin == 1 && signature->nout == 1 &&
         nd_core_ndim(signature, 0) == 1 && nd_core_ndim(signature, 1) == 0 &&
         signature->names[0].frozen < 0;
}

// A product's describer gives its own output a unit, which is right only if the sum keeps the type.
static bool continues(const nd_ufunc_loop *sum, int sum_inputs, const nd_ufunc_loop *product) {
  const nd_type type = product->types[2];
  if (nd_is_flexible(type) || sum->types[0] != type) return false;
  if (sum_inputs == 2) return sum->types[1] == type && sum->types[2] == type;
  return !product->describe || sum->types[1] == type;
}

static const nd_ufunc_loop *find_sum(const nd_ufunc *sum, const nd_ufunc_loop *product) {
  for (int k = -1; k < sum->supplement_count; k++) {
    const nd_ufunc_spec *part = k < 0 ? &sum->spec : sum->supplements[k].spec;
    for (int i = 0; i < part->loop_count; i++) {
      if (continues(&part->loops[i], sum->spec.nin, product)) return &part->loops[i];
    }
  }
  return NULL;
}

// Turns a copy of one of the product's loop tables into the composed one.
static void compose_loops(nd_gendot *self, nd_ufunc_spec *part) {
  const nd_ufunc_spec *sum_spec = &self->sum->spec;
  const int first = self->loop_count;
  for (int i = 0; i < part->loop_count && self->loop_count < ND_MAX_GENDOT_LOOPS; i++) {
    const nd_ufunc_loop *product = &part->loops[i], *sum = find_sum(self->sum, product);
    if (!sum) continue;
    nd_gendot_pair *pair = &self->pairs[self->loop_count];
    *pair = (nd_gendot_pair){&self->product->spec, sum_spec, product, sum};
    self->loops[self->loop_count++] = (nd_ufunc_loop){
        {product->types[0], product->types[1], sum->types[sum_spec->nin]},
        sum_spec->signature ? nd_gendot_reducing : nd_gendot_folding,
        pair,
        .describe = product->describe,
    };
  }
  part->loops = self->loops + first;
  part->loop_count = self->loop_count - first;
}

static nd_status check_length(const nd_ufunc_spec *spec, nd_intp *sizes, nd_error *error) {
  const nd_ufunc_spec *sum = &((const nd_gendot *)spec)->sum->spec;
  if (sizes[0] == 0 && (sum->signature || sum->identity == ND_NO_IDENTITY))
    return nd_fail(error, ND_VALUE_ERROR, "n is 0, and %s has no identity", sum->name);
  return sum->process_core_dims ? sum->process_core_dims(sum, sizes, error) : ND_OK;
}

nd_status nd_gendot_compose(nd_gendot *self, const nd_ufunc *product, const nd_ufunc *sum,
                            nd_error *error) {
  if (!is_binary(product)) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "'prodfunc' must be element-wise, with 2 inputs and 1 output, unlike %s",
                   product->spec.name);
  }
  if (!is_binary(sum) && !reduces_vectors(sum)) {
    return nd_fail(error, ND_VALUE_ERROR,
                   "'sumfunc' must be element-wise, with 2 inputs and 1 output, or have the "
                   "signature (n)->(), unlike %s",
                   sum->spec.name);
  }
  self->product = product;
  self->sum = sum;
  self->loop_count = 0;
  nd_ufunc *gufunc = &self->gufunc;
  nd_ufunc_spec *spec = &gufunc->spec;
  *spec = product->spec;
  spec->flags = (spec->flags & ND_UFUNC_TAKES_TRUTH) | (sum->spec.flags & ND_UFUNC_ZEROED_OUTPUTS);
  spec->settings = 0;
  spec->cost = (product->spec.cost + sum->spec.cost) / 2; // counted for each input
  spec->signature = "(n),(n)->()";
  spec->process_core_dims = check_length;
  compose_loops(self, spec);
  memset(gufunc->loop_for, 0, sizeof gufunc->loop_for);
  gufunc->supplement_count = product->supplement_count;
  for (int k = product->supplement_count - 1; k >= 0; k--) {
    self->supplements[k] = *product->supplements[k].spec;
    compose_loops(self, &self->supplements[k]);
    gufunc->supplements[k] = (nd_supplement){product->supplements[k].claims, &self->supplements[k]};
  }
  if (self->loop_count == 0) {
    return nd_fail(error, ND_VALUE_ERROR, "no loop of %s gives a dtype that a loop of %s takes",
                   product->spec.name, sum->spec.name);
  }
  return nd_parse_signature(&gufunc->signature, spec->signature, error);
}
