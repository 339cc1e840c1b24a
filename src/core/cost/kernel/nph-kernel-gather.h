/* The words of a bitmap that hold eight slots' bits. Eight loads take half the time of the gather
 * instruction on AMD, and Intel's fix for Downfall slows that instruction too. */
#pragma once

#include <glib.h>
#include <immintrin.h>

/* @slots is volatile so that each is loaded, and not slowly taken out of a vector. */
__attribute__ ((target ("avx2"))) static inline __m256i
nph_kernel_gather (const guint32 *bits, const volatile guint32 *slots)
{
#define WORD(lane) _mm256_set1_epi32 ((int) bits[slots[lane] / 32])
#define PAIR(lane) _mm256_blend_epi32 (WORD (lane), WORD ((lane) + 1), 0xaa)
#define FOUR(lane) _mm256_blend_epi32 (PAIR (lane), PAIR ((lane) + 2), 0xcc)
  return _mm256_blend_epi32 (FOUR (0), FOUR (4), 0xf0);
#undef FOUR
#undef PAIR
#undef WORD
}
