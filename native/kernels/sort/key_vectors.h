// Vectors of signed keys of KEY_BITS bits. Without AVX2 a vector is one key, which turns the same
// algorithms into branch-free scalar code.
//
//   load_some, store_some   the first `count` lanes, for any count; the others load as KEY_MAX
//   exchange                swaps each lane with the one whose number differs by the bits `pattern`
//   blend                   `set` in the lanes whose number has `bit`, and `clear` in the others
//   zip                     interleaves the first halves of two vectors, or the second halves
//   gather_below            moves the lanes below `bound` to the front, stably, and counts them
#include <string.h>

#include "runtime/base.h"
#include "simd/vector.h"

#if KEY_BITS == 64
typedef int64_t key;
#define KEY_MAX INT64_MAX
#else
typedef int32_t key;
#define KEY_MAX INT32_MAX
#endif

#ifdef __AVX2__
#include <immintrin.h>

enum { LANES = ND_VECTOR_BYTES / sizeof(key), WORDS = KEY_BITS / 32 };

// For each mask of 8 lanes, a nibble for each place: the lane that goes there, set lanes first.
#define SET_BEFORE(m, i) __builtin_popcount((m) & ((1 << i) - 1))
#define PLACE(m, i) ((m) >> i & 1 ? SET_BEFORE(m, i) : SET_BEFORE(m, 8) + i - SET_BEFORE(m, i))
#define LANE(m, i) (uint32_t) i << 4 * PLACE(m, i)
#define ORDER(m) \
  LANE(m, 1) | LANE(m, 2) | LANE(m, 3) | LANE(m, 4) | LANE(m, 5) | LANE(m, 6) | LANE(m, 7)
#define ORDERS_4(m) ORDER(m), ORDER(m + 1), ORDER(m + 2), ORDER(m + 3)
#define ORDERS_16(m) ORDERS_4(m), ORDERS_4(m + 4), ORDERS_4(m + 8), ORDERS_4(m + 12)
#define ORDERS_64(m) ORDERS_16(m), ORDERS_16(m + 16), ORDERS_16(m + 32), ORDERS_16(m + 48)
__attribute__((unused)) static const uint32_t SET_FIRST[256] = {ORDERS_64(0), ORDERS_64(64),
                                                                ORDERS_64(128), ORDERS_64(192)};
#endif

#if defined(__AVX512F__)
typedef __m512i vector;
#define OF_KEYS(name) ND_PASTE(_mm512_##name##_epi, KEY_BITS)
#define WORD_NUMBERS ((nd_i32v){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})

ND_INLINE vector splat(key x) { return OF_KEYS(set1)(x); }
ND_INLINE vector lesser(vector a, vector b) { return OF_KEYS(min)(a, b); }
ND_INLINE vector greater(vector a, vector b) { return OF_KEYS(max)(a, b); }
ND_INLINE unsigned first_lanes(nd_intp count) { return _bzhi_u32(~0u, (unsigned)nd_max(count, 0)); }
ND_INLINE vector load_some(const key *from, nd_intp count) {
  return OF_KEYS(mask_loadu)(splat(KEY_MAX), first_lanes(nd_min(count, LANES)), from);
}
ND_INLINE void store_some(key *to, vector v, nd_intp count) {
  OF_KEYS(mask_storeu)(to, first_lanes(nd_min(count, LANES)), v);
}
ND_INLINE vector exchange(vector v, int pattern) {
  return _mm512_permutexvar_epi32((vector)(WORD_NUMBERS ^ pattern * WORDS), v);
}
ND_INLINE vector blend(int bit, vector clear, vector set) {
  const unsigned lanes = bit == 1 ? 0xAAAA : bit == 2 ? 0xCCCC : bit == 4 ? 0xF0F0 : 0xFF00;
  return OF_KEYS(mask_blend)(lanes & ((1u << LANES) - 1), clear, set);
}
ND_INLINE vector zip(vector a, vector b, int half) {
  const nd_i32v lane = WORD_NUMBERS >> (WORDS - 1);
  const nd_i32v from = (lane >> 1) * WORDS + (WORD_NUMBERS & (WORDS - 1)) + (lane & 1) * 16;
  return _mm512_permutex2var_epi32(a, (vector)(from + 8 * half), b);
}
ND_INLINE nd_intp gather_below(vector *v, vector bound) {
#if KEY_BITS == 64
  const unsigned below = _mm512_cmplt_epi64_mask(*v, bound);
  const vector order = _mm512_srlv_epi64(_mm512_set1_epi32((int)SET_FIRST[below]),
                                         _mm512_setr_epi64(0, 4, 8, 12, 16, 20, 24, 28));
  *v = _mm512_permutexvar_epi64(order, *v);
#else
  const __mmask16 below = _mm512_cmplt_epi32_mask(*v, bound);
  *v = _mm512_mask_expand_epi32(_mm512_mask_compress_epi32(*v, below, *v),
                                (__mmask16)(~0u << __builtin_popcount(below)),
                                _mm512_mask_compress_epi32(*v, _knot_mask16(below), *v));
#endif
  return __builtin_popcount(below);
}

#elif defined(__AVX2__)
typedef __m256i vector;
#define OF_KEYS(name) ND_PASTE(_mm256_##name##_epi, KEY_BITS)
#define WORD_NUMBERS ((nd_i32v){0, 1, 2, 3, 4, 5, 6, 7})

#if KEY_BITS == 64
ND_INLINE vector splat(key x) { return _mm256_set1_epi64x(x); }
ND_INLINE vector swapping(vector a, vector b) { return (a ^ b) & _mm256_cmpgt_epi64(a, b); }
ND_INLINE vector lesser(vector a, vector b) { return a ^ swapping(a, b); }
ND_INLINE vector greater(vector a, vector b) { return b ^ swapping(a, b); }
#else
ND_INLINE vector splat(key x) { return _mm256_set1_epi32(x); }
ND_INLINE vector lesser(vector a, vector b) { return _mm256_min_epi32(a, b); }
ND_INLINE vector greater(vector a, vector b) { return _mm256_max_epi32(a, b); }
#endif
ND_INLINE vector first_lanes(nd_intp count) { return (vector)(WORD_NUMBERS < (int)count * WORDS); }
ND_INLINE vector load_some(const key *from, nd_intp count) {
  const vector wanted = first_lanes(count);
  return _mm256_maskload_epi32((const int *)from, wanted) | (splat(KEY_MAX) & ~wanted);
}
ND_INLINE void store_some(key *to, vector v, nd_intp count) {
  _mm256_maskstore_epi32((int *)to, first_lanes(count), v);
}
ND_INLINE vector exchange(vector v, int pattern) {
  return _mm256_permutevar8x32_epi32(v, (vector)(WORD_NUMBERS ^ pattern * WORDS));
}
ND_INLINE vector blend(int bit, vector clear, vector set) {
  return bit * WORDS == 1   ? _mm256_blend_epi32(clear, set, 0xAA)
         : bit * WORDS == 2 ? _mm256_blend_epi32(clear, set, 0xCC)
                            : _mm256_blend_epi32(clear, set, 0xF0);
}
ND_INLINE vector zip(vector a, vector b, int half) {
  const vector low = OF_KEYS(unpacklo)(a, b), high = OF_KEYS(unpackhi)(a, b);
  return half ? _mm256_permute2x128_si256(low, high, 0x31)
              : _mm256_permute2x128_si256(low, high, 0x20);
}
ND_INLINE nd_intp gather_below(vector *v, vector bound) {
  const unsigned below = (unsigned)_mm256_movemask_ps((__m256)OF_KEYS(cmpgt)(bound, *v));
  const vector order =
      _mm256_srlv_epi32(_mm256_set1_epi32((int)SET_FIRST[below]), (vector)(WORD_NUMBERS * 4));
  *v = _mm256_permutevar8x32_epi32(*v, order);
  return (unsigned)__builtin_popcount(below) / WORDS;
}

#else
typedef key vector;
enum { LANES = 1 };

ND_INLINE vector splat(key x) { return x; }
ND_INLINE vector lesser(vector a, vector b) { return a < b ? a : b; }
ND_INLINE vector greater(vector a, vector b) { return a < b ? b : a; }
ND_INLINE vector load_some(const key *from, nd_intp count) { return count > 0 ? *from : KEY_MAX; }
ND_INLINE void store_some(key *to, vector v, nd_intp count) {
  if (count > 0) *to = v;
}
ND_INLINE vector exchange(vector v, int pattern) { return v; }
ND_INLINE vector blend(int bit, vector clear, vector set) { return clear; }
ND_INLINE vector zip(vector a, vector b, int half) { return half ? b : a; }
ND_INLINE nd_intp gather_below(vector *v, vector bound) { return *v < bound; }
#endif

ND_INLINE vector load(const key *from) {
  vector v;
  memcpy(&v, from, sizeof v);
  return v;
}
ND_INLINE void store(key *to, vector v) { memcpy(to, &v, sizeof v); }
