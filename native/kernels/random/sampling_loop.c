#include "kernels/random/samplers.h"

static nd_pcg load_state(nd_lane lane) {
  uint64_t words[ND_STATE_WORDS];
  for (int i = 0; i < ND_STATE_WORDS; i++) words[i] = ND_LANE_AT(uint64_t, lane, i);
  return (nd_pcg){(nd_u128)words[1] << 64 | words[0], (nd_u128)words[3] << 64 | words[2] | 1,
                  words[4] != 0, (uint32_t)words[5]};
}

static void store_state(nd_lane lane, const nd_pcg *pcg) {
  const uint64_t words[ND_STATE_WORDS] = {
      (uint64_t)pcg->state,     (uint64_t)(pcg->state >> 64),
      (uint64_t)pcg->increment, (uint64_t)(pcg->increment >> 64),
      pcg->has_spare,           pcg->spare};
  for (int i = 0; i < ND_STATE_WORDS; i++) ND_LANE_AT(uint64_t, lane, i) = words[i];
}

nd_status nd_sampling_loop(ND_LOOP_PARAMETERS) {
  const nd_sampling *sampling = context->data;
  const int nin = sampling->has_parameters ? 3 : 1, operands = nin + 2;
  for (nd_intp outer = 0; outer < dimensions[0]; outer++) {
    nd_lane lanes[5];
    for (int i = 0; i < operands; i++)
      lanes[i] = (nd_lane){args[i] + outer * steps[i], steps[operands + i]};
    nd_draw draw = {
        .out = lanes[nin + 1], .count = dimensions[2], .descr = context->descrs[nin + 1]};
    if (sampling->has_parameters) {
      draw.first = lanes[1];
      draw.second = lanes[2];
      draw.pairs = dimensions[2];
      draw.count = dimensions[3];
      if (draw.pairs == 0 && draw.count > 0)
        return nd_fail(context->error, ND_VALUE_ERROR, "the parameters are empty");
    }
    nd_pcg pcg = load_state(lanes[0]);
    ND_TRY(sampling->sample(&pcg, &draw, context->error));
    store_state(lanes[nin], &pcg);
  }
  return ND_OK;
}
