/* The placements that insert the keys one by one, in file order. */
#include "core/table/placement/nph-placement.h"

/* Keys whose first slots are fetched together, since those are at random. */
#define BLOCK 64

/* The paper's placement: in file order, each key to its first empty slot. */
gboolean
nph_place_order (NphLayout *layout, guint32 max_probes, NphCancel *cancel)
{
  guint32 n_keys = layout->problem->hits.size;

  for (guint32 first = 0; first < n_keys; first += BLOCK)
    {
      guint32 count = MIN (BLOCK, n_keys - first);
      NphProbe block[BLOCK];

      for (guint32 i = 0; i < count; i++)
        {
          block[i] = nph_place_first_probe (layout, first + i);
          __builtin_prefetch (&layout->slots[block[i].slot], 1);
        }
      for (guint32 i = 0; i < count; i++)
        {
          guint32 probes = nph_place_seek_empty (layout, &block[i]);

          if (!nph_place_put (layout, first + i, block[i].slot, probes, max_probes) ||
              nph_cancel_is_requested (cancel))
            return FALSE;
        }
    }
  return TRUE;
}

/* The new key takes @slot; its occupant, if @pushes > 0, goes that many steps on to @refuge. */
typedef struct
{
  guint32 slot;
  guint32 probes;
  guint32 pushes;
  guint32 refuge;
} Move;

/* The move that adds the fewest probes; of equals, the one that keeps the new key nearest. */
static Move
find_move (NphLayout *layout, guint32 key)
{
  guint32 n_slots = layout->problem->n_slots;
  NphProbe probe = nph_place_first_probe (layout, key);
  NphProbe empty = probe;
  Move best = { .probes = nph_place_seek_empty (layout, &empty) };

  best.slot = empty.slot;
  for (guint32 probes = 1; probes + 1 < best.probes + best.pushes; probes++)
    {
      NphProbe pushed = { probe.slot,
                          nph_place_first_probe (layout, layout->slots[probe.slot]).step };

      /* A key with the same step would only walk the same way. */
      for (guint32 pushes = 1;
           pushed.step != probe.step && probes + pushes < best.probes + best.pushes; pushes++)
        {
          nph_probe_advance (&pushed, n_slots);
          layout->effort++;
          if (layout->slots[pushed.slot] == NPH_NO_KEY)
            best = (Move){ probe.slot, probes, pushes, pushed.slot };
        }
      nph_probe_advance (&probe, n_slots);
    }
  return best;
}

/* Brent's variation: a new key may push one earlier key along that key's own sequence. */
gboolean
nph_place_brent (NphLayout *layout, guint32 max_probes, NphCancel *cancel)
{
  for (guint32 key = 0; key < layout->problem->hits.size; key++)
    {
      Move move = find_move (layout, key);
      guint32 pushed = layout->slots[move.slot];

      if (move.pushes > 0 && !nph_place_put (layout, pushed, move.refuge,
                                             layout->probes[pushed] + move.pushes, max_probes))
        return FALSE;
      if (!nph_place_put (layout, key, move.slot, move.probes, max_probes) ||
          nph_cancel_is_requested (cancel))
        return FALSE;
    }
  return TRUE;
}

/* Of two keys that want a slot, the one that has probed more keeps it; in a tie, the one there. */
static gboolean
insert_robin_hood (NphLayout *layout, guint32 key, guint32 max_probes)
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
    if (!insert_robin_hood (layout, key, max_probes) || nph_cancel_is_requested (cancel))
      return FALSE;
  return TRUE;
}
