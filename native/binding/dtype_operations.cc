#include "binding/operations.h"

namespace ndcore {

nd_status result_type(Request &request) {
  nd_type types[ND_MAX_OPERANDS];
  nd_weakness weakness[ND_MAX_OPERANDS];
  const int count = int(request.read_integer(0, ND_MAX_OPERANDS));
  for (int i = 0; i < count; i++) {
    types[i] = request.read_descr()->type;
    weakness[i] = nd_weakness(request.read_integer(ND_STRONG, ND_WEAK_FLOAT));
  }
  ND_TRY(request.finish_reading());
  request.reply_descr(nd_descr_of(nd_result_type(count, types, weakness)));
  return ND_OK;
}

nd_status can_cast(Request &request) {
  const nd_descr *from = request.read_descr(), *to = request.read_descr();
  const nd_casting casting = request.read_casting();
  ND_TRY(request.finish_reading());
  request.reply(nd_can_cast(from, to, casting));
  return ND_OK;
}

} // namespace ndcore
