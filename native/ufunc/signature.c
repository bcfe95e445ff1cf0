#include "ufunc/signature.h"

#include <string.h>

typedef struct {
  nd_signature *signature;
  const char *at;
  int operands, axes;
  nd_error *error;
} parser;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

static void skip_spaces(parser *self) {
  while (*self->at == ' ' || *self->at == '\t') self->at++;
}

static bool accept(parser *self, const char *token) {
  skip_spaces(self);
  if (strncmp(self->at, token, strlen(token)) != 0) return false;
  self->at += strlen(token);
  return true;
}

static nd_status fail(const parser *self, const char *problem) {
  return nd_fail(self->error, ND_VALUE_ERROR, "%s at position %td of the signature '%s'", problem,
                 self->at - self->signature->text, self->signature->text);
}

static nd_status parse_name(parser *self, nd_core_name *name) {
  skip_spaces(self);
  const char *start = self->at;
  name->frozen = is_digit(*start) ? 0 : -1;
  for (; is_digit(*self->at) || (name->frozen < 0 && is_letter(*self->at)); self->at++) {
    if (name->frozen >= 0 && (name->frozen = 10 * name->frozen + (*self->at - '0')) > ND_MAX_SIZE)
      return fail(self, "a size is too big");
  }
  if (self->at == start) return fail(self, "expected a dimension's name or size");
  if (name->frozen == 0) return fail(self, "a fixed size must be positive");
  name->start = (uint16_t)(start - self->signature->text);
  name->length = (uint16_t)(self->at - start);
  name->flexible = accept(self, "?");
  return ND_OK;
}

static bool same_name(const char *text, const nd_core_name *a, const nd_core_name *b) {
  if (a->frozen >= 0 || b->frozen >= 0) return a->frozen == b->frozen;
  return a->length == b->length && memcmp(text + a->start, text + b->start, a->length) == 0;
}

static nd_status parse_axis(parser *self, bool is_input) {
  nd_signature *signature = self->signature;
  nd_core_name name;
  ND_TRY(parse_name(self, &name));
  const bool broadcastable = accept(self, "|");
  if (broadcastable && !accept(self, "1")) return fail(self, "expected '1' after '|'");
  if (broadcastable && (!is_input || name.flexible))
    return fail(self, "only an input's dimension without '?' can take '|1'");
  int index = 0;
  while (index < signature->name_count &&
         !same_name(signature->text, &signature->names[index], &name))
    index++;
  if (index == ND_MAX_CORE_NAMES || self->axes == ND_MAX_CORE_AXES)
    return fail(self, "there are too many core dimensions");
  if (index == signature->name_count) signature->names[signature->name_count++] = name;
  if (signature->names[index].flexible != name.flexible)
    return fail(self, "a dimension must have '?' everywhere or nowhere");
  signature->axes[self->axes++] = (nd_core_axis){(uint8_t)index, broadcastable};
  return ND_OK;
}

static nd_status parse_operands(parser *self, bool are_inputs) {
  do {
    if (!accept(self, "(")) return fail(self, "expected '('");
    if (self->operands == ND_MAX_OPERANDS) return fail(self, "there are too many operands");
    if (!accept(self, ")")) {
      do ND_TRY(parse_axis(self, are_inputs));
      while (accept(self, ","));
      if (!accept(self, ")")) return fail(self, "expected ',' or ')'");
    }
    self->signature->first_axis[++self->operands] = (uint8_t)self->axes;
  } while (accept(self, ","));
  return ND_OK;
}

nd_status nd_parse_signature(nd_signature *signature, const char *text, nd_error *error) {
  if (strlen(text) > ND_MAX_SIGNATURE_LENGTH) {
    return nd_fail(error, ND_VALUE_ERROR, "a signature has at most %d characters",
                   ND_MAX_SIGNATURE_LENGTH);
  }
  parser self = {.signature = signature, .at = text, .error = error};
  signature->text = text;
  signature->name_count = signature->first_axis[0] = 0;
  ND_TRY(parse_operands(&self, true));
  signature->nin = self.operands;
  if (!accept(&self, "->")) return fail(&self, "expected ',' or '->'");
  ND_TRY(parse_operands(&self, false));
  signature->nout = self.operands - signature->nin;
  skip_spaces(&self);
  return *self.at == '\0' ? ND_OK : fail(&self, "expected ',' or the end");
}
