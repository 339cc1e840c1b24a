/* Of two keys that want a slot, the one that has probed more keeps it; in a tie, the one there. */
#include "core/table/placement/nph-placement.h"

static gboolean
insert (NphLayout *layout, guint32 key, guint32 max_probes)
{
  NphProbe probe = nph_place_first_probe (layout, key);

  for (guint32 probes = 1;; probes++)
    {
      guint32 occupant = layout->slots[probe.slot];

      layout->effort++;
      if (occupant == NPH_NO_KEY)
        return nph_place_put (layout, key, probe.slot, probes, max_probes);
      if (layout->probes[occupant] < probes)
        {
          if (!nph_place_put (layout, key, probe.slot, probes, max_probes))
            return FALSE;
          key = occupant;
          probes = layout->probes[key];
          probe.step = nph_place_first_probe (layout, key).step;
        }
      nph_probe_advance (&probe, layout->problem->n_slots);
    }
}

gboolean
nph_place_robin_hood (NphLayout *layout, guint32 max_probes, NphCancel *cancel)
{
  for (guint32 key = 0; key < layout->problem->hits.size; key++)
    if (!insert (layout, key, max_probes) || nph_cancel_is_requested (cancel))
      return FALSE;
  return TRUE;
}
