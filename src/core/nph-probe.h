/* The probe sequence, which every placement and every lookup shares. */
#pragma once

#include "core/nph-problem.h"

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
nph_probe_of (const NphHashedKeys *keys, guint32 index, guint32 k, guint32 n_slots)
{
  return nph_probe_first (keys->h1[index], keys->h2[index], k, n_slots);
}

static inline void
nph_probe_advance (NphProbe *self, guint32 n_slots)
{
  self->slot += self->step;
  if (self->slot >= n_slots)
    self->slot -= n_slots;
}
