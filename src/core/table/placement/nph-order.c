/* The paper's placement: in file order, each key to its first empty slot. */
#include "core/table/placement/nph-placement.h"

gboolean
nph_place_order (NphLayout *layout, guint32 max_probes, NphCancel *cancel)
{
  for (guint32 key = 0; key < layout->problem->hits.size; key++)
    {
      NphProbe probe = nph_place_first_probe (layout, key);
      guint32 probes = nph_place_seek_empty (layout, &probe);

      if (!nph_place_put (layout, key, probe.slot, probes, max_probes) ||
          nph_cancel_is_requested (cancel))
        return FALSE;
    }
  return TRUE;
}
