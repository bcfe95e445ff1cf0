#include "binding/operations.h"

namespace ndcore {

nd_status result_type(Request &request) {
  const nd_descr *descrs[ND_MAX_OPERANDS];
  nd_weakness weakness[ND_MAX_OPERANDS];
  const int count = int(request.read_integer(0, ND_MAX_OPERANDS));
  for (int i = 0; i < count; i++) {
    descrs[i] = request.read_descr();
    weakness[i] = nd_weakness(request.read_integer(ND_STRONG, ND_WEAK_FLOAT));
  }
  ND_TRY(request.finish_reading());
  nd_descr common;
  ND_TRY(nd_result_descr(count, descrs, weakness, &common, &request.error));
  request.reply_descr(&common);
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
