/* The probe sequence, which every placement and every lookup shares. */
#pragma once

#include "core/genes/nph-genome.h"
#include "core/table/nph-problem.h"

typedef struct
{
  guint32 slot;
  guint32 step;
} NphProbe;

static inline NphProbe
nph_probe_first (guint32 h1, guint32 h2, guint32 k, guint32 n_slots)
{
  guint32 step = (h2 ^ k) % n_slots;

  return (NphProbe){ (h1 ^ k) % n_slots, step != 0 ? step : 1 };
}

static inline NphProbe
nph_probe_of (const NphHashedKeys *keys, guint32 index, NphGenome genome, guint32 n_slots)
{
  return nph_probe_first (keys->h1[index], keys->h2[index],
                          nph_genome_k_for (genome, keys->h2[index]), n_slots);
}

static inline void
nph_probe_advance (NphProbe *self, guint32 n_slots)
{
  self->slot += self->step;
  if (self->slot >= n_slots)
    self->slot -= n_slots;
}

/* From below twice @n_slots to below it: the wrong one of the two wraps to a huge number. */
static inline guint32
nph_probe_wrap (guint32 x, guint32 n_slots)
{
  return MIN (x, x - n_slots);
}

/* The high half of x times this is x / n_slots or one less, which spares a division. */
static inline guint32
nph_probe_reciprocal (guint32 n_slots)
{
  return (guint32) ((G_GUINT64_CONSTANT (1) << 32) / n_slots);
}

/* @x modulo @n_slots. */
static inline guint32
nph_probe_reduce (guint32 x, guint32 n_slots, guint32 reciprocal)
{
  return nph_probe_wrap (x - (guint32) ((guint64) x * reciprocal >> 32) * n_slots, n_slots);
}

/* A place can also be a fraction of the table, in 2^-64ths: a hash times one slot's fraction. Sums
 * then wrap around by overflow, with no division. Each term is off by under 2^32, so a start and
 * up to six steps stay within their slot in a table no larger than this. */
#define NPH_PROBE_MAX_SLOTS_AS_FRACTIONS (1u << 29)

static inline guint64
nph_probe_one_slot (guint32 n_slots)
{
  return G_MAXUINT64 / n_slots + 1;
}

static inline guint32
nph_probe_slot_at (guint64 fraction, guint32 n_slots)
{
  return (guint32) (((fraction >> 32) + 1) * n_slots >> 32);
}
