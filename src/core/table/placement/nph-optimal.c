/* The smallest bound on probes that can be met, then the fewest probes within it. */
#include "core/nph-memory.h"
#include "core/table/nph-size.h"
#include "core/table/placement/nph-assignment.h"
#include "core/table/placement/nph-placement.h"

#include <string.h>

/* Up to this many keys one probe too many would show in the total, so it is solved exactly, unless
 * a poor hash makes that take more than this effort. */
#define MAX_EXACT_KEYS 4096
#define MAX_EXACT_EFFORT 20000000

static gboolean
solve (NphAssignment *self, guint32 bound, NphAuctionGoal goal)
{
  guint32 n_keys = self->keys->size;
  guint64 started = self->effort;
  guint32 key = 0;

  self->bound = bound = MIN (bound, n_keys);
  if (bound < nph_size_lowest_bound (n_keys, self->n_slots) && nph_assignment_rule_out (self))
    return FALSE;

  memset (self->seats, 0, self->n_slots * sizeof *self->seats);
  if (goal == NPH_AUCTION_FINE && n_keys <= MAX_EXACT_KEYS)
    for (; key < n_keys && self->effort - started < MAX_EXACT_EFFORT; key++)
      if (!nph_assignment_augment (self, key))
        return FALSE;
  return nph_assignment_auction (self, key, goal);
}

/* No bound below @low can be met. Good hashes meet the one that their fill allows, or the next. */
static gboolean
solve_lowest (NphAssignment *self, guint32 low)
{
  guint32 n_keys = self->keys->size;
  guint32 high;

  for (; low <= nph_size_lowest_bound (n_keys, self->n_slots); low++)
    if (solve (self, low, NPH_AUCTION_FINE))
      return TRUE;

  high = low;
  for (guint32 stride = 1; high < n_keys && !solve (self, high, NPH_AUCTION_COARSE); stride *= 2)
    {
      if (nph_cancel_is_requested (self->cancel))
        return FALSE;
      low = high + 1;
      high = MIN (high + stride, n_keys);
    }
  while (low < high && !nph_cancel_is_requested (self->cancel))
    {
      guint32 middle = low + (high - low) / 2;

      if (solve (self, middle, NPH_AUCTION_COARSE))
        high = middle;
      else
        low = middle + 1;
    }
  return solve (self, high, NPH_AUCTION_FINE);
}

/* A coarsened auction can leave a key beyond an empty slot, where no lookup would find it. Returns
 * whether it moved any. */
static gboolean
pull_forward (NphLayout *layout, const NphProbe *firsts)
{
  guint32 n_slots = layout->problem->n_slots;
  gboolean moved = FALSE;

  for (guint32 key = 0; key < layout->problem->hits.size; key++)
    {
      NphProbe probe = firsts[key], old;
      guint32 probes = 1;

      for (; probes < layout->probes[key] && layout->slots[probe.slot] != NPH_NO_KEY; probes++)
        nph_probe_advance (&probe, n_slots);
      if (probes == layout->probes[key])
        continue;

      old = probe;
      for (guint32 i = probes; i < layout->probes[key]; i++)
        nph_probe_advance (&old, n_slots);
      layout->slots[old.slot] = NPH_NO_KEY;
      nph_place_put (layout, key, probe.slot, probes, 0);
      moved = TRUE;
    }
  return moved;
}

gboolean
nph_place_optimal (NphLayout *layout, guint32 max_probes, NphCancel *cancel)
{
  const NphProblem *problem = layout->problem;
  guint32 n_keys = problem->hits.size;
  guint32 limit = max_probes > 0 ? MIN (max_probes, n_keys) : n_keys;
  g_autofree NphProbe *firsts = nph_large_new (NphProbe, n_keys);
  g_autofree NphSeat *seats = nph_large_new (NphSeat, problem->n_slots);
  NphAssignment assignment = { &problem->hits, problem->n_slots, .firsts = firsts, .seats = seats,
                               .cancel = cancel };
  guint32 low;
  gboolean solved;

  for (guint32 key = 0; key < n_keys; key++)
    firsts[key] = nph_place_first_probe (layout, key);

  low = nph_assignment_count_bound (&assignment, limit);
  solved = low <= limit && (max_probes > 0 ? solve (&assignment, limit, NPH_AUCTION_FINE)
                                           : solve_lowest (&assignment, low));
  layout->effort += assignment.effort;
  g_clear_pointer (&assignment.paths, nph_path_finder_free);
  if (!solved)
    return FALSE;

  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    if (seats[slot].probes != 0)
      nph_place_put (layout, seats[slot].key, slot, seats[slot].probes, 0);
  while (assignment.coarsened && pull_forward (layout, firsts) && !nph_cancel_is_requested (cancel))
    ;
  return !nph_cancel_is_requested (cancel);
}
