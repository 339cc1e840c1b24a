/* The paper's placement: in file order, each key to its first empty slot. */
#include "core/table/placement/nph-placement.h"

gboolean
nph_place_order (NphTable *table, guint32 max_probes, NphCancel *cancel)
{
  for (guint32 key = 0; key < table->problem->hits.size; key++)
    {
      NphProbe probe = nph_place_first_probe (table, key);
      guint32 probes = nph_place_seek_empty (table, &probe);

      if (!nph_place_put (table, key, probe.slot, probes, max_probes) ||
          nph_cancel_is_requested (cancel))
        return FALSE;
    }
  return TRUE;
}
