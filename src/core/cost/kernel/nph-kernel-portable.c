#include "core/cost/kernel/nph-kernel.h"

void
nph_kernel_start_from (guint32 first,
                       const NphLookupBatch *lookups,
                       const guint32 *h1,
                       const guint32 *h2,
                       guint32 k,
                       guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  guint32 reciprocal = nph_probe_reciprocal (n_slots);

  for (guint32 i = first; i < list.size; i++)
    {
      guint32 step = nph_probe_reduce (h2[i] ^ k, n_slots, reciprocal);

      list.slots[i] = nph_probe_reduce (h1[i] ^ k, n_slots, reciprocal);
      list.steps[i] = MAX (step, 1);
    }
}

static void
start (
    const NphLookupBatch *lookups, const guint32 *h1, const guint32 *h2, guint32 k, guint32 n_slots)
{
  nph_kernel_start_from (0, lookups, h1, h2, k, n_slots);
}

static void
advance (NphLookupBatch *lookups, const guint32 *bits, guint32 n_slots)
{
  NphLookupBatch list = *lookups;
  gsize kept = 0;

  /* Every lookup is written out; the next overwrites it if it was dropped. */
  for (gsize i = 0; i < list.size; i++)
    {
      guint32 slot = list.slots[i], step = list.steps[i];

      list.slots[kept] = nph_probe_wrap (slot + step, n_slots);
      list.steps[kept] = step;
      if (list.labels != NULL)
        list.labels[kept] = list.labels[i];
      kept += bits[slot / 32] >> slot % 32 & 1;
    }
  lookups->size = (guint32) kept;
}

static gboolean
is_supported (void)
{
  return TRUE;
}

const NphKernel nph_kernel_portable = { "portable", is_supported, start, advance };
