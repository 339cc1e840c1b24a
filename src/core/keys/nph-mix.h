/* The mix hash, inline because lookups spend most of their time in it. docs/method.md specifies
 * it; stored results and tables depend on every bit. */
#pragma once

#include "core/nph-bytes.h"

#define NPH_MIX_START 0x243f6a8885a308d3u
#define NPH_MIX_WORD 0x13198a2e03707344u
#define NPH_MIX_FINISH 0x9e3779b97f4a7c15u

/* The two halves of the 128-bit product, XORed. */
static inline guint64
nph_mix_fold (guint64 x, guint64 y)
{
#ifdef __SIZEOF_INT128__
  __extension__ unsigned __int128 product = (unsigned __int128) x * y;

  return (guint64) product ^ (guint64) (product >> 64);
#else
  guint64 low = (x & G_MAXUINT32) * (y & G_MAXUINT32);
  guint64 cross = (x >> 32) * (y & G_MAXUINT32) + (low >> 32);
  guint64 other = (x & G_MAXUINT32) * (y >> 32) + (cross & G_MAXUINT32);

  return (x * y) ^ ((x >> 32) * (y >> 32) + (cross >> 32) + (other >> 32));
#endif
}

/* The factors are added back, so that a word which zeroes the product erases nothing. */
static inline guint64
nph_mix_absorb (guint64 state, guint64 a, guint64 b)
{
  guint64 x = a ^ NPH_MIX_WORD;
  guint64 y = b ^ state;

  return nph_mix_fold (x, y) + x + y;
}

/* Two words that, with the length, tell apart all keys of up to 16 bytes. The reads overlap, so
 * that 4 to 16 bytes take no branch. */
static inline void
nph_mix_short_words (const guint8 *key, gsize length, guint64 *a, guint64 *b)
{
  if (G_LIKELY (length >= 4))
    {
      gsize middle = (length >> 3) << 2;

      *a = nph_read_32 (key) | (guint64) nph_read_32 (key + middle) << 32;
      *b = nph_read_32 (key + length - 4 - middle) | (guint64) nph_read_32 (key + length - 4) << 32;
    }
  else
    {
      *a = length == 0 ? 0
                       : key[0] | (guint64) key[length >> 1] << 8 | (guint64) key[length - 1] << 16;
      *b = 0;
    }
}

static inline guint64
nph_mix_finish (guint64 state, guint64 a, guint64 b, gsize length)
{
  return nph_mix_fold (nph_mix_absorb (state, a, b) + length, NPH_MIX_FINISH);
}

static inline guint64
nph_mix (const guint8 *key, gsize length)
{
  guint64 state = NPH_MIX_START;
  guint64 a, b;

  if (G_LIKELY (length <= 16))
    nph_mix_short_words (key, length, &a, &b);
  else
    {
      for (gsize i = 0; i + 16 < length; i += 16)
        state = nph_mix_absorb (state, nph_read_64 (key + i), nph_read_64 (key + i + 8));
      a = nph_read_64 (key + length - 16);
      b = nph_read_64 (key + length - 8);
    }
  return nph_mix_finish (state, a, b, length);
}
