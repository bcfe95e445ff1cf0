// Reading and writing the characters of one bytes or str item, at any alignment. A void item reads
// as bytes.
#ifndef ND_TRANSFER_TEXT_ITEM_H
#define ND_TRANSFER_TEXT_ITEM_H

#include <string.h>

#include "dtype/descr.h"

static inline uint32_t nd_character_at(const nd_descr *text, const char *item, nd_intp index) {
  if (text->type != ND_str) return (uint8_t)item[index];
  uint32_t character;
  memcpy(&character, item + 4 * index, sizeof character);
  return text->swapped ? __builtin_bswap32(character) : character;
}

static inline void nd_set_character(const nd_descr *text, char *item, nd_intp index,
                                    uint32_t character) {
  if (text->type != ND_str) {
    item[index] = (char)character;
    return;
  }
  if (text->swapped) character = __builtin_bswap32(character);
  memcpy(item + 4 * index, &character, sizeof character);
}

// The number of characters before the padding.
static inline nd_intp nd_used_length(const nd_descr *text, const char *item) {
  nd_intp bytes = text->itemsize;
  uint64_t word = 0;
  for (; bytes >= 8; bytes -= 8) {
    memcpy(&word, item + bytes - 8, 8);
    if (word != 0) break;
  }
  if (word != 0) bytes -= __builtin_clzll(word) / 8;
  while (bytes > 0 && item[bytes - 1] == 0) bytes--;
  return text->type == ND_str ? (bytes + 3) / 4 : bytes;
}

// Cuts the text short if it does not fit, and pads it if there is room.
static inline void nd_write_ascii(const nd_descr *text, char *item, const char *ascii,
                                  nd_intp length) {
  const nd_intp kept = nd_min(length, nd_length_of(text));
  memset(item, 0, (size_t)text->itemsize);
  if (text->type != ND_str) {
    memcpy(item, ascii, (size_t)kept);
    return;
  }
  char *low_bytes = text->swapped ? item + 3 : item;
  for (nd_intp i = 0; i < kept; i++) low_bytes[4 * i] = ascii[i];
}

// The item's beginning, for a message. What is not printable ASCII becomes '?'.
static inline nd_text nd_item_text(const nd_descr *text, const char *item) {
  enum { SHOWN = 60 };
  const nd_intp length = nd_used_length(text, item);
  nd_text result = {{0}};
  for (nd_intp i = 0; i < nd_min(length, SHOWN); i++) {
    const uint32_t character = nd_character_at(text, item, i);
    result.text[i] = character >= ' ' && character <= '~' ? (char)character : '?';
  }
  if (length > SHOWN) memcpy(result.text + SHOWN, "...", 3);
  return result;
}

#endif
