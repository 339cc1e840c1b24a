#include "core/cost/kernel/nph-kernel.h"

#include "core/cost/kernel/nph-kernel-gather.h"

#define LANES 16
#define AVX512 __attribute__ ((target ("avx512f,popcnt")))

/* The lanes from @first that are in a list of @size. */
static inline __mmask16
lanes_within (gsize first, gsize size)
{
  return (__mmask16) ((1u << MIN (size - first, LANES)) - 1);
}

AVX512 static inline __m512i
wrap (__m512i x, __m512i n_slots)
{
  return _mm512_min_epu32 (x, _mm512_sub_epi32 (x, n_slots));
}

AVX512 static inline __m512i
reduce (__m512i x, __m512i n_slots, __m512i reciprocal)
{
  __m512i even = _mm512_srli_epi64 (_mm512_mul_epu32 (x, reciprocal), 32);
  __m512i odd = _mm512_mul_epu32 (_mm512_srli_epi64 (x, 32), reciprocal);
  __m512i quotient = _mm512_mask_blend_epi32 (0xaaaa, even, odd);

  return wrap (_mm512_sub_epi32 (x, _mm512_mullo_epi32 (quotient, n_slots)), n_slots);
}

AVX512 static void
start (
    const NphLookupBatch *lookups, const guint32 *h1, const guint32 *h2, guint32 k, guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  __m512i ks = _mm512_set1_epi32 ((int) k), size = _mm512_set1_epi32 ((int) n_slots);
  __m512i reciprocal = _mm512_set1_epi32 ((int) nph_probe_reciprocal (n_slots));

  for (gsize i = 0; i < list.size; i += LANES)
    {
      __mmask16 lanes = lanes_within (i, list.size);
      __m512i slots = reduce (_mm512_xor_si512 (_mm512_maskz_loadu_epi32 (lanes, h1 + i), ks), size,
                              reciprocal);
      __m512i steps = reduce (_mm512_xor_si512 (_mm512_maskz_loadu_epi32 (lanes, h2 + i), ks), size,
                              reciprocal);

      _mm512_storeu_si512 (list.slots + i, slots);
      _mm512_storeu_si512 (list.steps + i, _mm512_max_epu32 (steps, _mm512_set1_epi32 (1)));
    }
}

/* Packing in a register and storing it whole is far quicker than a compressing store on AMD. */
AVX512 static inline void
store_packed (guint32 *at, __mmask16 keep, __m512i lanes)
{
  _mm512_storeu_si512 (at, _mm512_mask_compress_epi32 (lanes, keep, lanes));
}

AVX512 static void
advance (NphLookupBatch *lookups, const guint32 *bits, guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  __m512i size = _mm512_set1_epi32 ((int) n_slots);
  gsize kept = 0;

  /* The last vector's spare lanes look at slot 0, and are masked off. */
  _mm512_storeu_si512 (list.slots + list.size, _mm512_setzero_si512 ());

  for (gsize i = 0; i < list.size; i += LANES)
    {
      __mmask16 lanes = lanes_within (i, list.size);
      __m512i slots = _mm512_loadu_si512 (list.slots + i);
      __m512i steps = _mm512_loadu_si512 (list.steps + i);
      __m512i words =
          _mm512_inserti64x4 (_mm512_castsi256_si512 (nph_kernel_gather (bits, list.slots + i)),
                              nph_kernel_gather (bits, list.slots + i + LANES / 2), 1);
      __mmask16 keep = _mm512_mask_test_epi32_mask (
          lanes, words, _mm512_rolv_epi32 (_mm512_set1_epi32 (1), slots));

      store_packed (list.slots + kept, keep, wrap (_mm512_add_epi32 (slots, steps), size));
      store_packed (list.steps + kept, keep, steps);
      if (list.labels != NULL)
        store_packed (list.labels + kept, keep, _mm512_loadu_si512 (list.labels + i));
      kept += (gsize) __builtin_popcount (keep);
    }
  lookups->size = (guint32) kept;
}

static gboolean
is_supported (void)
{
  return __builtin_cpu_supports ("avx512f");
}

const NphKernel nph_kernel_avx512 = { "avx512", is_supported, start, advance };
