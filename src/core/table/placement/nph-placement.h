/* The placements: each decides which key gets which slot of its probe sequence. */
#pragma once

#include "core/table/nph-table.h"

/* Fills the slots and probes of @table, which is empty and has its k, and adds to its effort.
 * Returns FALSE if it was cancelled, or if a key would need more than @max_probes (0 for any). */
typedef gboolean NphPlaceFunc (NphTable *table, guint32 max_probes, NphCancel *cancel);

#define NPH_DECLARE_PLACEMENT(constant, function, ...) NphPlaceFunc nph_place_##function;
NPH_PLACEMENTS (NPH_DECLARE_PLACEMENT)

static inline NphProbe
nph_place_first_probe (const NphTable *table, guint32 key)
{
  return nph_probe_of (&table->problem->hits, key, table->genome, table->problem->n_slots);
}

/* Moves @probe on to the first empty slot, and returns how many slots it examined. */
static inline guint32
nph_place_seek_empty (NphTable *table, NphProbe *probe)
{
  guint32 probes = 1;

  for (; table->slots[probe->slot] != NPH_NO_KEY; probes++)
    nph_probe_advance (probe, table->problem->n_slots);
  table->effort += probes;
  return probes;
}

/* Returns whether @probes is within @max_probes. */
static inline gboolean
nph_place_put (NphTable *table, guint32 key, guint32 slot, guint32 probes, guint32 max_probes)
{
  table->slots[slot] = key;
  table->probes[key] = probes;
  return max_probes == 0 || probes <= max_probes;
}
