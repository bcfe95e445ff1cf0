#include "binding/operations.h"
#include "binding/text_request.h"

namespace ndcore {

nd_status count_lines(Request &request) {
  const char *text, *end;
  ND_TRY(read_text(request, &text, &end));
  ND_TRY(request.finish_reading());
  request.reply(double(nd_line_number(text, end)));
  return ND_OK;
}

} // namespace ndcore
