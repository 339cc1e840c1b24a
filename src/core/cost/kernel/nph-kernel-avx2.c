#include "core/cost/kernel/nph-kernel.h"

#include "core/cost/kernel/nph-kernel-gather.h"

#define LANES 8
#define AVX2 __attribute__ ((target ("avx2,popcnt")))

/* For each mask of lanes to keep, their numbers, packed to the front a nibble each. */
#define BELOW(mask, lane) __builtin_popcount ((mask) & ((1u << (lane)) - 1))
#define LANE(mask, lane) ((((mask) >> (lane)) & 1u) * (lane) << 4 * BELOW (mask, lane))
#define PACK_1(m)                                                                                  \
  (LANE (m, 1) | LANE (m, 2) | LANE (m, 3) | LANE (m, 4) | LANE (m, 5) | LANE (m, 6) | LANE (m, 7))
#define PACK_4(m) PACK_1 (m), PACK_1 ((m) + 1), PACK_1 ((m) + 2), PACK_1 ((m) + 3)
#define PACK_16(m) PACK_4 (m), PACK_4 ((m) + 4), PACK_4 ((m) + 8), PACK_4 ((m) + 12)
#define PACK_64(m) PACK_16 (m), PACK_16 ((m) + 16), PACK_16 ((m) + 32), PACK_16 ((m) + 48)
static const guint32 packings[256] = { PACK_64 (0), PACK_64 (64), PACK_64 (128), PACK_64 (192) };

AVX2 static inline __m256i
load (const guint32 *at)
{
  return _mm256_loadu_si256 ((const __m256i *) at);
}

AVX2 static inline void
store (guint32 *at, __m256i lanes)
{
  _mm256_storeu_si256 ((__m256i *) at, lanes);
}

AVX2 static inline __m256i
wrap (__m256i x, __m256i n_slots)
{
  return _mm256_min_epu32 (x, _mm256_sub_epi32 (x, n_slots));
}

AVX2 static inline __m256i
reduce (__m256i x, __m256i n_slots, __m256i reciprocal)
{
  __m256i even = _mm256_srli_epi64 (_mm256_mul_epu32 (x, reciprocal), 32);
  __m256i odd = _mm256_mul_epu32 (_mm256_srli_epi64 (x, 32), reciprocal);
  __m256i quotient = _mm256_blend_epi32 (even, odd, 0xaa);

  return wrap (_mm256_sub_epi32 (x, _mm256_mullo_epi32 (quotient, n_slots)), n_slots);
}

AVX2 static void
start (
    const NphLookupBatch *lookups, const guint32 *h1, const guint32 *h2, guint32 k, guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  __m256i ks = _mm256_set1_epi32 ((int) k), size = _mm256_set1_epi32 ((int) n_slots);
  __m256i reciprocal = _mm256_set1_epi32 ((int) nph_probe_reciprocal (n_slots));
  guint32 i = 0;

  for (; i + LANES <= list.size; i += LANES)
    {
      __m256i step = reduce (_mm256_xor_si256 (load (h2 + i), ks), size, reciprocal);

      store (list.slots + i, reduce (_mm256_xor_si256 (load (h1 + i), ks), size, reciprocal));
      store (list.steps + i, _mm256_max_epu32 (step, _mm256_set1_epi32 (1)));
    }
  _mm256_zeroupper ();
  nph_kernel_start_from (i, lookups, h1, h2, k, n_slots);
}

/* A bit for each lane whose slot has its bit set. */
AVX2 static inline guint32
test_bits (__m256i words, __m256i slots)
{
  __m256i on_top = _mm256_sllv_epi32 (words, _mm256_andnot_si256 (slots, _mm256_set1_epi32 (31)));

  return (guint32) _mm256_movemask_ps (_mm256_castsi256_ps (on_top));
}

AVX2 static void
advance (NphLookupBatch *lookups, const guint32 *bits, guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  __m256i size = _mm256_set1_epi32 ((int) n_slots);
  __m256i nibbles = _mm256_setr_epi32 (0, 4, 8, 12, 16, 20, 24, 28);
  gsize kept = 0;

  /* The last vector's spare lanes look at slot 0, and are masked off. */
  store (list.slots + list.size, _mm256_setzero_si256 ());
  for (gsize i = 0; i < list.size; i += LANES)
    {
      __m256i slots = load (list.slots + i), steps = load (list.steps + i);
      guint32 keep = test_bits (nph_kernel_gather (bits, list.slots + i), slots) &
                     ((1u << MIN (list.size - i, LANES)) - 1);
      __m256i packing = _mm256_srlv_epi32 (_mm256_set1_epi32 ((int) packings[keep]), nibbles);

      store (list.slots + kept,
             _mm256_permutevar8x32_epi32 (wrap (_mm256_add_epi32 (slots, steps), size), packing));
      store (list.steps + kept, _mm256_permutevar8x32_epi32 (steps, packing));
      if (list.labels != NULL)
        store (list.labels + kept, _mm256_permutevar8x32_epi32 (load (list.labels + i), packing));
      kept += (gsize) __builtin_popcount (keep);
    }
  lookups->size = (guint32) kept;
}

static gboolean
is_supported (void)
{
  return __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("popcnt");
}

const NphKernel nph_kernel_avx2 = { "avx2", is_supported, start, advance };
