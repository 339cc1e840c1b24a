/* Of two keys that want a slot, the one that has probed more keeps it; in a tie, the one there. */
#include "core/table/placement/nph-placement.h"

static gboolean
insert (NphTable *table, guint32 key, guint32 max_probes)
{
  NphProbe probe = nph_place_first_probe (table, key);

  for (guint32 probes = 1;; probes++)
    {
      guint32 occupant = table->slots[probe.slot];

      table->effort++;
      if (occupant == NPH_NO_KEY)
        return nph_place_put (table, key, probe.slot, probes, max_probes);
      if (table->probes[occupant] < probes)
        {
          if (!nph_place_put (table, key, probe.slot, probes, max_probes))
            return FALSE;
          key = occupant;
          probes = table->probes[key];
          probe.step = nph_place_first_probe (table, key).step;
        }
      nph_probe_advance (&probe, table->problem->n_slots);
    }
}

gboolean
nph_place_robin_hood (NphTable *table, guint32 max_probes, NphCancel *cancel)
{
  for (guint32 key = 0; key < table->problem->hits.size; key++)
    if (!insert (table, key, max_probes) || nph_cancel_is_requested (cancel))
      return FALSE;
  return TRUE;
}
