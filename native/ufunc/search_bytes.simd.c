#include "ufunc/search_bytes.h"

#include "simd/vector.h"

typedef uint8_t byte_vector __attribute__((vector_size(ND_VECTOR_BYTES)));

enum { WIDTH = ND_VECTOR_BYTES, MOST_IN_A_BYTE = 255 };

// 1 for each byte that is not zero.
ND_INLINE byte_vector load_truths(const char *bytes) {
  const nd_f32v loaded = nd_load_f32(bytes);
#if defined(__AVX512F__)
  return (byte_vector)_mm512_min_epu8((__m512i)loaded, _mm512_set1_epi8(1));
#else
  return (byte_vector)((byte_vector)loaded == 0) + 1;
#endif
}

ND_INLINE nd_intp sum_of_bytes(byte_vector v) {
  const uint64_t even = 0x00ff00ff00ff00ff;
  const nd_u64v pairs = ((nd_u64v)v & even) + ((nd_u64v)v >> 8 & even);
  uint64_t fours = 0;
  for (int word = 0; word < ND_LANES(uint64_t); word++) fours += pairs[word];
  return (nd_intp)(fours * 0x0001000100010001 >> 48);
}

ND_INLINE nd_intp count_truths(const char *bytes, nd_intp n) {
  nd_intp total = 0, i = 0;
  while (i + WIDTH <= n) {
    const nd_intp end = nd_min(n, i + MOST_IN_A_BYTE * WIDTH);
    byte_vector sums = {0};
    for (; i + 4 * WIDTH <= end; i += 4 * WIDTH) {
      const byte_vector a = load_truths(bytes + i) + load_truths(bytes + i + WIDTH),
                        b = load_truths(bytes + i + 2 * WIDTH) + load_truths(bytes + i + 3 * WIDTH);
      sums += a + b;
    }
    for (; i + WIDTH <= end; i += WIDTH) sums += load_truths(bytes + i);
    total += sum_of_bytes(sums);
  }
  for (uint64_t word; i + 8 <= n; i += 8) {
    const uint64_t low = 0x7f7f7f7f7f7f7f7f;
    memcpy(&word, bytes + i, sizeof word);
    total += (nd_intp)((((((word & low) + low) | word) & ~low) >> 7) * 0x0101010101010101 >> 56);
  }
  for (; i < n; i++) total += bytes[i] != 0;
  return total;
}

static void count_along(const nd_hit_lines *hits, nd_i64 *restrict counts) {
  for (nd_intp line = 0; line < hits->lines; line++) {
    const nd_intp truths = count_truths(hits->bytes + line * hits->line_step, hits->length);
    counts[line] += hits->seeks_zero ? hits->length - truths : truths;
  }
}

static void count_across(const nd_hit_lines *hits, nd_i64 *restrict counts) {
  const nd_intp n = hits->length, step = hits->line_step;
  for (nd_intp top = 0; top < hits->lines; top += MOST_IN_A_BYTE) {
    const nd_intp lines = nd_min(hits->lines - top, MOST_IN_A_BYTE);
    const char *bytes = hits->bytes + top * step;
    for (nd_intp at = 0; at < n; at += WIDTH) {
      // The last vector overlaps the one before it.
      const nd_intp start = nd_max(nd_min(at, n - WIDTH), 0);
      byte_vector truths = {0};
      uint8_t sums[WIDTH];
      for (nd_intp line = 0; n >= WIDTH && line < lines; line++)
        truths += load_truths(bytes + line * step + start);
      memcpy(sums, &truths, sizeof sums);
      for (nd_intp i = 0; n < WIDTH && i < n; i++) {
        uint8_t sum = 0;
        for (nd_intp line = 0; line < lines; line++) sum += bytes[line * step + i] != 0;
        sums[i] = sum;
      }
      if (hits->seeks_zero) {
        for (int i = 0; i < WIDTH; i++) sums[i] = (uint8_t)(lines - sums[i]);
      }
      if (at + WIDTH <= n) {
        for (int i = 0; i < WIDTH; i++) counts[at + i] += sums[i];
      } else {
        for (nd_intp i = at; i < n; i++) counts[i] += sums[i - start];
      }
    }
  }
}

ND_INLINE bool any_truth(const char *bytes, int vectors) {
  nd_i32v seen = {0};
  ND_UNROLLED
  for (int v = 0; v < vectors; v++) seen |= (nd_i32v)nd_load_f32(bytes + v * WIDTH);
  return nd_any_32(seen != 0);
}

static nd_intp first(const nd_hit_lines *hits, nd_intp line) {
  const char *bytes = hits->bytes + line * hits->line_step;
  const nd_intp n = hits->length;
  if (hits->seeks_zero) {
    const char *zero = memchr(bytes, 0, (size_t)n);
    return zero ? zero - bytes : -1;
  }
  nd_intp i = 0;
  if (n >= WIDTH && !any_truth(bytes, 1)) {
    i = WIDTH - (nd_intp)((uintptr_t)bytes % WIDTH);
    while (i + 8 * WIDTH <= n && !any_truth(bytes + i, 8)) i += 8 * WIDTH;
    while (i < n && !any_truth(bytes + nd_min(i, n - WIDTH), 1)) i += WIDTH;
  }
  for (uint64_t word; i + 8 <= n; i += 8) {
    memcpy(&word, bytes + i, sizeof word);
    if (word) return i + __builtin_ctzll(word) / 8;
  }
  for (; i < n; i++) {
    if (bytes[i]) return i;
  }
  return -1;
}

const nd_hit_counters ND_TARGETED(nd_hit_counters) = {count_along, count_across, first};
