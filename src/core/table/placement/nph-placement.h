/* The placements: each decides which key gets which slot of its probe sequence. */
#pragma once

#include "core/table/nph-probe.h"

/* The parts of a table that a placement works on. It borrows them all. */
typedef struct
{
  const NphProblem *problem;
  NphGenome genome;
  guint32 *slots;
  guint32 *probes;
  guint64 effort;
} NphLayout;

/* Fills the slots and probes of @layout, which is empty, and adds to its effort.
 * Returns FALSE if it was cancelled, or if a key would need more than @max_probes (0 for any). */
typedef gboolean NphPlaceFunc (NphLayout *layout, guint32 max_probes, NphCancel *cancel);

#define NPH_DECLARE_PLACEMENT(constant, function, ...) NphPlaceFunc nph_place_##function;
NPH_PLACEMENTS (NPH_DECLARE_PLACEMENT)

static inline NphProbe
nph_place_first_probe (const NphLayout *layout, guint32 key)
{
  return nph_probe_of (&layout->problem->hits, key, layout->genome, layout->problem->n_slots);
}

/* Moves @probe on to the first empty slot, and returns how many slots it examined. */
static inline guint32
nph_place_seek_empty (NphLayout *layout, NphProbe *probe)
{
  guint32 probes = 1;

  for (; layout->slots[probe->slot] != NPH_NO_KEY; probes++)
    nph_probe_advance (probe, layout->problem->n_slots);
  layout->effort += probes;
  return probes;
}

/* Returns whether @probes is within @max_probes. */
static inline gboolean
nph_place_put (NphLayout *layout, guint32 key, guint32 slot, guint32 probes, guint32 max_probes)
{
  layout->slots[slot] = key;
  layout->probes[key] = probes;
  return max_probes == 0 || probes <= max_probes;
}
