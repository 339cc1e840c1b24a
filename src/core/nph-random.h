/* SplitMix64. A seed must give the same run in every release, which GRand does not promise. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  guint64 state;
} NphRandom;

static inline guint64
nph_random_64 (NphRandom *self)
{
  guint64 z = self->state += 0x9e3779b97f4a7c15u;

  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
  return z ^ (z >> 31);
}

static inline guint32
nph_random_32 (NphRandom *self)
{
  return (guint32) (nph_random_64 (self) >> 32);
}

/* From 0 to @bound - 1. */
static inline guint32
nph_random_below (NphRandom *self, guint32 bound)
{
  return (guint32) (((guint64) nph_random_32 (self) * bound) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double
nph_random_unit (NphRandom *self)
{
  return (double) (nph_random_64 (self) >> 11) * 0x1p-53;
}

/* These two decide nph_random_unit() < @chance, with no conversion for each draw. */
static inline guint64
nph_random_threshold (double chance)
{
  return (guint64) ceil (chance * 0x1p53);
}

static inline gboolean
nph_random_chance (NphRandom *self, guint64 threshold)
{
  return nph_random_64 (self) >> 11 < threshold;
}
